package dev.sigmax.internal.methods.alm;

import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.internal.methods.Composite;
import dev.sigmax.internal.methods.LineSearch;
import dev.sigmax.internal.methods.NewtonSystem;
import dev.sigmax.internal.methods.Run;
import dev.sigmax.internal.methods.Stepper;

/** The parameters of {@link NewtonAlm}, of which SNDPPA and Wang and Tang's method are two choices. */
public record AlmSettings(String name, Outer outer, Inner inner, WarmUp warmUp, Side side) implements Algorithm {
    /** Which problem the Newton steps work on. */
    public enum Side {
        AUTOMATIC,
        PRIMAL,
        DUAL
    }

    /**
     * The rules of the outer loop.
     *
     * @param penalty the first σ, or NaN to take it from the warm start
     * @param growth what σ is multiplied by
     * @param onlyWhenSlow Chen's rule: σ grows only if the residual has not halved, or the subproblem was easy
     * @param summable ε₀ of criterion (A): the k-th subproblem's gradient is at most ε₀/k^1.5
     * @param relative δ′ of criterion (B′), Chen's (4.13): it is also at most δ′‖Δz‖/σ
     */
    public record Outer(double penalty, double growth, boolean onlyWhenSlow, double summable, double relative) {}

    /**
     * The rules of the Newton steps.
     *
     * @param forcing η: the Newton residual is at most min(η, ‖∇φ‖^τ) times ‖∇φ‖
     * @param exponent τ
     * @param regularization τ₁: the Newton matrix is shifted by τ₁‖∇φ‖ at first, and by less while full steps succeed
     */
    public record Inner(
            int mostSteps,
            double forcing,
            double exponent,
            double regularization,
            LineSearch lineSearch,
            NewtonSystem.Options system) {}

    /** First-order steps before the first Newton step, until their residuals reach a tolerance. */
    public record WarmUp(int mostSteps, double tolerance, boolean proximalAlm) {}

    private static final Inner USUAL_INNER = new Inner(40, 0.1, 0.2, 1, LineSearch.USUAL, NewtonSystem.Options.USUAL);

    public static final AlmSettings SNDPPA = new AlmSettings(
            "SNDPPA", new Outer(Double.NaN, 3, true, 1, 2), USUAL_INNER, new WarmUp(50, 5e-3, false), Side.AUTOMATIC);

    public static final AlmSettings WANG_TANG = new AlmSettings(
            "augmented Lagrangian",
            new Outer(Double.NaN, 3, false, 1, 2),
            USUAL_INNER,
            new WarmUp(10, 5e-3, false),
            Side.AUTOMATIC);

    /** The same with at most this many first-order steps. */
    public AlmSettings withWarmUp(int steps) {
        return new AlmSettings(name, outer, inner, new WarmUp(steps, warmUp.tolerance(), warmUp.proximalAlm()), side);
    }

    /** The same on one side. */
    public AlmSettings on(Side chosen) {
        return new AlmSettings(name, outer, inner, warmUp, chosen);
    }

    /** The same with at most this many Newton steps for a subproblem. */
    public AlmSettings withMostNewtonSteps(int steps) {
        var fewer = new Inner(
                steps, inner.forcing(), inner.exponent(), inner.regularization(), inner.lineSearch(), inner.system());
        return new AlmSettings(name, outer, fewer, warmUp, side);
    }

    @Override
    public int usualLimit() {
        return 500;
    }

    @Override
    public Stepper start(Run run) {
        boolean dual = side == Side.AUTOMATIC ? run.form().prefersDual() : side == Side.DUAL;
        return new NewtonAlm(this, run, new Composite(run.form(), dual, run.space()));
    }
}
