package dev.sigmax.internal.methods.lowrank;

import dev.sigmax.internal.linalg.Work;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The Riemannian trust-region method (Absil, Baker and Gallivan, 2007, Algorithm 1). Its radius outlasts a subproblem. */
final class TrustRegion {
    /** The radius is relative to the factor's length. */
    private static final double LARGEST_RADIUS = 1;

    private static final double LEAST_FIRST_RADIUS = 0.02;

    /** A step is taken if it gains this share of what the model promised. The other two steer the radius. */
    private static final double ACCEPTED = 0.05;

    private static final double POOR = 0.25;
    private static final double GOOD = 0.75;

    /** Each linear solve gains a digit, unless less is needed. */
    private static final double FALL = 0.1;

    private static final int MOST_PRODUCTS = 500;

    /** After this many steps the rank may be what holds the method up. */
    private static final int MOST_STEPS = 12;

    private final BooleanSupplier stopped;
    private double radius = LARGEST_RADIUS / 2;
    private int steps;
    private int products;

    TrustRegion(BooleanSupplier stopped) {
        this.stopped = stopped;
    }

    /** The steps of the last subproblem. */
    int steps() {
        return steps;
    }

    /** Its products with the Hessian. */
    int products() {
        return products;
    }

    /** Descends until the stationarity is below a goal. It takes over the start, and shows each later point but the last. */
    Derivatives minimize(Point start, double goal, Consumer<Derivatives> observer) {
        var here = new Derivatives(start);
        radius = Math.max(radius, LEAST_FIRST_RADIUS);
        products = 0;
        for (steps = 0; steps < MOST_STEPS && here.stationarity() > goal && !stopped.getAsBoolean(); steps++) {
            if (steps > 0) {
                observer.accept(here);
            }
            Work.count(Work.Kind.NEWTON_STEP);
            double fall = Math.max(FALL, Math.min(0.5, 0.5 * goal / here.stationarity()));
            var step = new TruncatedCg(here).solve(radius, fall, MOST_PRODUCTS, stopped);
            products += step.products();
            var trial = here.at.at(here.at.r.plus(1, step.direction()));
            // Near the solution both decreases are lost in rounding, and the model is trusted.
            double rounding = Math.ulp(here.at.size + Math.abs(here.at.value)) * 100;
            double ratio = (here.at.value - trial.value + rounding) / (step.decrease() + rounding);
            if (!(ratio >= POOR)) {
                radius = step.length() / (ratio >= ACCEPTED ? 2 : 4);
            } else if (ratio > GOOD && step.atBoundary()) {
                radius = Math.min(LARGEST_RADIUS, 2 * radius);
            }
            if (ratio >= ACCEPTED) {
                here.at.close();
                here = new Derivatives(trial);
            } else {
                trial.close();
            }
        }
        return here;
    }
}
