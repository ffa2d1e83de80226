package dev.sigmax.internal.methods.smoothing;

import dev.sigmax.internal.methods.Report;
import dev.sigmax.internal.methods.Stepper;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The squared smoothing Newton method (Chen's Algorithm 6.1, Gao's Algorithm 5.1). It drives φ = ε² + ‖G(ε, w)‖² to
 * zero, where G is a smoothed optimality equation, and treats ε as one more unknown.
 */
record SquaredSmoothingNewton(SmoothingSettings settings, SmoothedEquation equation, BooleanSupplier stopped)
        implements Stepper {
    static final String NAME = "smoothing Newton";

    /** This many halvings leave a step whose decrease is lost in rounding. */
    private static final int MOST_TRIALS = 30;

    @Override
    public @Nullable Report next() {
        var warmUp = equation.warmUp();
        if (warmUp != null) {
            return warmUp;
        }
        var at = equation.current();

        // Step 1: aim at ε = r · min(1, φ) · ε̂, with φ in units of ε̂².
        double first = equation.firstEpsilon();
        double aim = safeguarded(settings.reduction() * Math.min(1, at.merit() / (first * first)) * first, at);

        // Step 2: solve G + G′(Δε, Δw) = 0, with Δε = aim − ε.
        var line = at.newton(aim - at.epsilon());

        // Step 3: take the first t in 1, ρ, ρ², … with φ(ε + tΔε, w + tΔw) ≤ (1 − 2σ(1 − r)t) φ.
        double decrease = 2 * settings.lineSearch().sufficient() * (1 - settings.reduction());
        double t = 1;
        for (int trial = 0; trial < MOST_TRIALS && (trial == 0 || !stopped.getAsBoolean()); trial++) {
            var to = line.apply(t);
            if (to.merit() <= (1 - decrease * t) * at.merit()) {
                return to.accept();
            }
            to.close();
            t *= settings.lineSearch().backtrack();
        }
        return equation.afterFailedStep();
    }

    /** Keeps ε from rising, from falling too fast, and from running ahead of ‖G‖, where the line search would crawl. */
    private double safeguarded(double aim, SmoothedEquation.Point at) {
        double epsilon = at.epsilon();
        double least = equation.floor() > 0
                ? Math.max(equation.floor() * epsilon, Math.sqrt(Math.max(0, at.merit() - epsilon * epsilon)))
                : 0;
        return Math.min(epsilon, Math.max(aim, least));
    }
}
