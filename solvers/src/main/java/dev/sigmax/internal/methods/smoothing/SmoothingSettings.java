package dev.sigmax.internal.methods.smoothing;

import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Smoothing;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.internal.methods.Composite;
import dev.sigmax.internal.methods.LineSearch;
import dev.sigmax.internal.methods.NewtonSystem;
import dev.sigmax.internal.methods.Run;
import dev.sigmax.internal.methods.Stepper;
import dev.sigmax.internal.problem.Form;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of {@link SquaredSmoothingNewton}, and the choice between its two equations.
 *
 * @param smoothing of the dual equation; the KKT system always takes the barrier
 * @param firstEpsilon ε̂, relative to the size of an entry of the data
 * @param reduction r: each step aims at ε = r · min(1, φ) · ε̂
 * @param floor but at no less than this share of the current ε, without which rounding stalls the line search
 * @param regularization Gao's κ
 */
public record SmoothingSettings(
        Smoothing smoothing,
        double firstEpsilon,
        double reduction,
        double floor,
        double regularization,
        int warmUpSteps,
        LineSearch lineSearch,
        NewtonSystem.Options system)
        implements Algorithm {
    public static final SmoothingSettings USUAL =
            new SmoothingSettings(Smoothing.HUBER, 1, 0.5, 0.2, 0.01, 0, LineSearch.USUAL, NewtonSystem.Options.USUAL);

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
        return new SquaredSmoothingNewton(this, equation(run), run.stopped());
    }

    private SmoothedEquation equation(Run run) {
        var form = run.form();
        if (usesDualEquation(form)) {
            return new DualEquation(this, run);
        }
        boolean dual = form.prefersDual()
                && form.functions().allMatch(f -> f.conjugate().admits(Smoothing.BARRIER));
        return new KktEquation(this, run, new Composite(form, dual, run.space()));
    }
}
