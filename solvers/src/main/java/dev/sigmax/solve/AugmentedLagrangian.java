package dev.sigmax.solve;

import dev.sigmax.base.Require;
import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.internal.methods.alm.AlmSettings;
import dev.sigmax.parts.InnerStop;
import dev.sigmax.parts.PenaltyRule;
import dev.sigmax.parts.Preconditioner;
import java.util.List;
import java.util.Map;

/**
 * The augmented Lagrangian method with semismooth Newton steps: with Chen's rules SNDPPA, and with Wang and Tang's their
 * Algorithms 1 to 4. Penalties and tolerances refer to the scaled data.
 */
public final class AugmentedLagrangian extends NewtonMethod<AugmentedLagrangian> {
    private final AlmSettings usual;

    AugmentedLagrangian(AlmSettings usual, Map<String, Object> settings) {
        super(usual.name(), settings);
        this.usual = usual;
    }

    @Override
    AugmentedLagrangian with(Map<String, Object> changed) {
        return new AugmentedLagrangian(usual, changed);
    }

    /** The first penalty: Chen's λ₀, Wang and Tang's σ₀. By default it follows from the warm start's. */
    public AugmentedLagrangian penalty(double sigma) {
        return set("penalty", Require.positive("The penalty", sigma));
    }

    /** What the penalty is multiplied by when it grows. */
    public AugmentedLagrangian penaltyGrowth(double factor) {
        return set(
                "penaltyGrowth", Require.that(factor >= 1 && factor <= 1e3, "penaltyGrowth", factor, "from 1 to 1000"));
    }

    /** The summable criterion: the k-th subproblem ends with a gradient of at most ε₀/k^1.5. The default ε₀ is 1. */
    public AugmentedLagrangian summableAccuracy(double first) {
        return set("summableAccuracy", Require.positive("summableAccuracy", first));
    }

    /** The relative criterion, Chen's (4.13): the gradient is also at most δ′ times the multiplier's step over σ. */
    public AugmentedLagrangian relativeAccuracy(double delta) {
        return set("relativeAccuracy", Require.positive("relativeAccuracy", delta));
    }

    /** The most Newton steps for one subproblem. The default is 40. */
    public AugmentedLagrangian maxNewtonSteps(int count) {
        return set("maxNewtonSteps", Require.atLeast("maxNewtonSteps", count, 1));
    }

    /** η: a Newton system is solved to the relative residual min(η, ‖gradient‖^τ). */
    public AugmentedLagrangian forcing(double eta) {
        return set("forcing", Require.between("forcing", eta, 0, 1));
    }

    /** τ of {@link #forcing}. */
    public AugmentedLagrangian forcingExponent(double tau) {
        return set(
                "forcingExponent", Require.that(tau > 0 && tau <= 1, "forcingExponent", tau, "above 0 and at most 1"));
    }

    /** τ₁: the first Newton matrix is shifted by τ₁‖gradient‖. */
    public AugmentedLagrangian regularization(double tau) {
        return set("regularization", Require.positive("regularization", tau));
    }

    /** The residual at which the first-order warm start ends. The default is 5e-3. */
    public AugmentedLagrangian warmUpTolerance(double tolerance) {
        return set("warmUpTolerance", Require.nonnegative("warmUpTolerance", tolerance));
    }

    /** Whether the warm start is Wang and Tang's proximal ALM, in place of ADM. */
    public AugmentedLagrangian warmUpByProximalAlm(boolean proximal) {
        return set("warmUpByProximalAlm", proximal);
    }

    /**
     * Where the Newton steps work: "primal", "dual", or "automatic" for the smaller or smoother side. For the entropy,
     * "primal" is Wang and Tang's route, and the default is the smooth dual.
     */
    public AugmentedLagrangian side(String side) {
        return set("side", parse("side", side, List.of(AlmSettings.Side.values())));
    }

    /**
     * Replaces the rule for the penalty, which is asked after each outer iteration. A smooth problem has no penalty.
     *
     * <pre>sndppa().penaltyRule(it -> Math.min(2 * it.penalty(), 1e6))</pre>
     */
    public AugmentedLagrangian penaltyRule(PenaltyRule rule) {
        return set(OWN_PENALTY_RULE, rule);
    }

    /**
     * Replaces the summable and the relative criterion, after each Newton step. {@link #maxNewtonSteps} still holds.
     *
     * <pre>sndppa().innerStop(it -> it.gradient() <= 0.1 * it.primalResidual())</pre>
     */
    public AugmentedLagrangian innerStop(InnerStop rule) {
        return set(OWN_INNER_STOP, rule);
    }

    /**
     * Solves each Newton system by conjugate gradients with this preconditioner.
     *
     * <pre>sndppa().preconditioner(system -> r -> r)</pre>
     */
    public AugmentedLagrangian preconditioner(Preconditioner preconditioner) {
        return set(OWN_PRECONDITIONER, preconditioner);
    }

    @Override
    Algorithm algorithm() {
        var outer = usual.outer();
        var inner = usual.inner();
        return ownParts()
                .in(new AlmSettings(
                        usual.name(),
                        new AlmSettings.Outer(
                                number("penalty", outer.penalty()),
                                number("penaltyGrowth", outer.growth()),
                                outer.onlyWhenSlow(),
                                number("summableAccuracy", outer.summable()),
                                number("relativeAccuracy", outer.relative())),
                        new AlmSettings.Inner(
                                count("maxNewtonSteps", inner.mostSteps()),
                                number("forcing", inner.forcing()),
                                number("forcingExponent", inner.exponent()),
                                number("regularization", inner.regularization()),
                                lineSearch(),
                                system()),
                        new AlmSettings.WarmUp(
                                count("warmUpSteps", usual.warmUp().mostSteps()),
                                number("warmUpTolerance", usual.warmUp().tolerance()),
                                flag("warmUpByProximalAlm", false)),
                        choice("side", AlmSettings.Side.class, usual.side())));
    }
}
