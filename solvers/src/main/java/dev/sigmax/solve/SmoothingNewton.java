package dev.sigmax.solve;

import dev.sigmax.base.Require;
import dev.sigmax.internal.functions.Smoothing;
import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.internal.methods.smoothing.SmoothingSettings;
import java.util.List;
import java.util.Map;

/**
 * The squared smoothing Newton method: on the KKT system (Chen, Algorithm 6.1), or for least-squares semidefinite and
 * nuclear-norm problems on the dual equation (Gao, Algorithm 5.1).
 */
public final class SmoothingNewton extends NewtonMethod<SmoothingNewton> {
    SmoothingNewton(Map<String, Object> settings) {
        super("smoothing Newton", settings);
    }

    @Override
    SmoothingNewton with(Map<String, Object> changed) {
        return new SmoothingNewton(changed);
    }

    /** The dual equation's smoothing: "huber", the default, or "smale". The KKT system always takes a barrier. */
    public SmoothingNewton smoothing(String which) {
        return set("smoothing", parse("smoothing", which, List.of(Smoothing.HUBER, Smoothing.SMALE)));
    }

    /** The first smoothing parameter ε̂, relative to the size of an entry of the data. The default is 1. */
    public SmoothingNewton firstSmoothing(double epsilon) {
        return set("firstSmoothing", Require.positive("firstSmoothing", epsilon));
    }

    /** r: each step aims at ε = r · min(1, φ) · ε̂. The default is 0.5. */
    public SmoothingNewton reduction(double r) {
        return set("reduction", Require.between("reduction", r, 0, 1));
    }

    /** The least share of ε that a step on the KKT system keeps. Zero gives Chen's rule as printed. */
    public SmoothingNewton safeguard(double share) {
        return set("safeguard", Require.that(share >= 0 && share < 1, "safeguard", share, "at least 0 and below 1"));
    }

    /** Gao's κ in the dual equation. The default is 0.01. */
    public SmoothingNewton regularization(double kappa) {
        return set("regularization", Require.positive("regularization", kappa));
    }

    @Override
    Algorithm algorithm() {
        var usual = SmoothingSettings.USUAL;
        return new SmoothingSettings(
                choice("smoothing", Smoothing.class, usual.smoothing()),
                number("firstSmoothing", usual.firstEpsilon()),
                number("reduction", usual.reduction()),
                number("safeguard", usual.floor()),
                number("regularization", usual.regularization()),
                count("warmUpSteps", usual.warmUpSteps()),
                lineSearch(),
                system());
    }
}
