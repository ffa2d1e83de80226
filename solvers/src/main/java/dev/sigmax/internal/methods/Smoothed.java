package dev.sigmax.internal.methods;

import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Smoothing;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.problem.Form;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The squared smoothing Newton method (Chen's Algorithm 6.1, Gao's Algorithm 5.1). It drives φ = ε² + ‖G(ε, w)‖² to
 * zero, where G is a smoothed optimality equation, and treats ε as one more unknown. There are two such equations.
 *
 * @param smoothing of the dual equation; the KKT system always takes the barrier
 * @param firstEpsilon ε̂, relative to the size of an entry of the data
 * @param reduction r: each step aims at ε = r · min(1, φ) · ε̂
 * @param floor but at no less than this share of the current ε, without which rounding stalls the line search
 * @param regularization Gao's κ
 */
public record Smoothed(
        Smoothing smoothing,
        double firstEpsilon,
        double reduction,
        double floor,
        double regularization,
        int warmUpSteps,
        LineSearch lineSearch,
        NewtonSystem.Options system)
        implements Algorithm {
    public static final Smoothed USUAL =
            new Smoothed(Smoothing.HUBER, 1, 0.5, 0.2, 0.01, 0, LineSearch.USUAL, NewtonSystem.Options.USUAL);

    static final String NAME = "smoothing Newton";
    private static final int MOST_TRIALS = 30;

    /** An equation at one point (ε, w). */
    interface Equation {
        double epsilon();

        /** φ. */
        double merit();

        /** Solves for the Newton direction that also changes ε as given, and returns the points along it. */
        DoubleFunction<Equation> newton(double epsilonChange);

        Report report();
    }

    @Override
    public int usualLimit() {
        return 300;
    }

    /** Whether the form has Gao's shape: functions with a Huber smoothing, on the variables and on few rows. */
    public static boolean usesDualEquation(Form form) {
        boolean linearObjective = form.functions()
                .allMatch(f -> f instanceof Piecewise piecewise
                        ? piecewise.isIndicator()
                        : f instanceof Spectral spectral && spectral.isSemidefiniteCone());
        return !linearObjective
                && !form.terms().isEmpty()
                && form.rowCount() <= 2L * form.dimension()
                && form.parts().stream().noneMatch(Form.Part::isFree)
                && form.functions().allMatch(f -> f.admits(Smoothing.HUBER));
    }

    @Override
    public @Nullable String objection(Form form) {
        if (form.isConvex()
                && !usesDualEquation(form)
                && !form.functions().allMatch(f -> f.admits(Smoothing.BARRIER))) {
            return "one of the model's functions has no smoothing";
        }
        return Algorithm.super.objection(form);
    }

    @Override
    public Stepper start(Run run) {
        if (usesDualEquation(run.form())) {
            return new DualEquation(this, run);
        }
        var form = run.form();
        boolean dual = form.prefersDual()
                && form.functions().allMatch(f -> f.conjugate().admits(Smoothing.BARRIER));
        return new KktEquation(this, run, new Composite(form, dual));
    }

    /** One Newton step with its line search, for a solve that began at {@code first}. Null if φ does not fall. */
    @Nullable
    Equation step(Equation at, double first, double least, BooleanSupplier stopped) {
        double aim = Math.max(reduction * Math.min(1, at.merit() / (first * first)) * first, least * at.epsilon());
        if (least > 0) {
            // The safeguard also keeps ε from running ahead of the residual, where the line search would crawl.
            aim = Math.max(aim, Math.sqrt(Math.max(0, at.merit() - at.epsilon() * at.epsilon())));
        }
        var line = at.newton(Math.min(aim, at.epsilon()) - at.epsilon());
        double t = 1;
        for (int trial = 0; trial < MOST_TRIALS && (trial == 0 || !stopped.getAsBoolean()); trial++) {
            var to = line.apply(t);
            if (to.merit() <= (1 - 2 * lineSearch.sufficient() * (1 - reduction) * t) * at.merit()) {
                return to;
            }
            t *= lineSearch.backtrack();
        }
        return null;
    }
}
