package dev.sigmax.solve;

import dev.sigmax.internal.methods.AlternatingProjections;
import dev.sigmax.internal.methods.alm.AlmSettings;
import dev.sigmax.internal.methods.alm.ProximalAlm;
import dev.sigmax.internal.methods.gradient.ProjectedGradient;
import dev.sigmax.internal.methods.interior.InteriorPoint;
import dev.sigmax.internal.methods.rank.DualBfgs;
import dev.sigmax.internal.methods.rank.DualNewton;
import dev.sigmax.internal.methods.rank.Major;
import dev.sigmax.internal.methods.rank.ModifiedPca;
import dev.sigmax.internal.methods.rank.SemiNewton;
import java.util.List;
import java.util.Map;

/** The methods, and the call that compares them. */
public final class Methods {
    private Methods() {}

    /** Whichever method {@link Model#solve()} picks, for when you want to set its tolerance, limits or start. */
    public static Method automatic() {
        return new Automatic(Map.of());
    }

    /** The alternating direction method: cheap steps, and a slow tail. It takes every convex model. */
    public static Adm adm() {
        return new Adm(Map.of());
    }

    /** Chen's semismooth Newton-CG dual proximal point algorithm, with its ADM warm start. It takes every convex model. */
    public static AugmentedLagrangian sndppa() {
        return new AugmentedLagrangian(AlmSettings.SNDPPA, Map.of());
    }

    /** Wang and Tang's augmented Lagrangian method with semismooth Newton steps. It takes every convex model. */
    public static AugmentedLagrangian augmentedLagrangian() {
        return new AugmentedLagrangian(AlmSettings.WANG_TANG, Map.of());
    }

    /** The squared smoothing Newton method, for convex models whose functions have a smoothing. */
    public static SmoothingNewton smoothingNewton() {
        return new SmoothingNewton(Map.of());
    }

    /** The homogeneous primal-dual interior-point method, for convex models without the entropy or a function of your own. */
    public static Method interiorPoint() {
        return PlainMethod.of(InteriorPoint.NAME, InteriorPoint.USUAL);
    }

    /**
     * Burer and Monteiro's factored method, for sparse semidefinite programs with a bounded trace and for nuclear norms.
     * It forms no square matrix. The solution has "factor", or "left" and "right".
     */
    public static Method lowRank() {
        return new LowRank(Map.of());
    }

    /** The spectral projected gradient method, for a smooth fit of a semidefinite matrix whose trace is given. */
    public static Method projectedGradient() {
        return PlainMethod.of(ProjectedGradient.NAME, new ProjectedGradient());
    }

    /** Gao's majorized penalty method, for models with a rank limit. */
    public static MajorizedPenalty majorizedPenalty() {
        return new MajorizedPenalty(Map.of());
    }

    /** Newton's method on the Lagrangian dual of a rank-limited fit. Without a duality gap it proves the optimum in a few steps. */
    public static Method dualNewton() {
        return PlainMethod.of(DualNewton.NAME, new DualNewton());
    }

    /** A baseline: Wang and Tang's proximal augmented Lagrangian method, which solves no linear system. */
    public static Method proximalAlm() {
        return PlainMethod.of("proximal ALM", ProximalAlm.USUAL);
    }

    /** A baseline: Higham's alternating projections, for unweighted nearest correlation matrices. */
    public static Method alternatingProjections() {
        return PlainMethod.of("alternating projections", new AlternatingProjections());
    }

    /** A baseline: one truncated eigendecomposition, rescaled to a correlation matrix. */
    public static Method modifiedPca() {
        return PlainMethod.of("modified PCA", new ModifiedPca());
    }

    /** A baseline: Pietersz and Groenen's Major, for correlation matrices of low rank. */
    public static Method major() {
        return PlainMethod.of("Major", new Major());
    }

    /** A baseline: BFGS on the Lagrangian dual, for unweighted problems with equalities only. */
    public static Method dualBfgs() {
        return PlainMethod.of("Dual-BFGS", new DualBfgs());
    }

    /** A baseline: Li and Qi's sequential semismooth Newton method, for unweighted correlation matrices of low rank. */
    public static Method semiNewton() {
        return PlainMethod.of(SemiNewton.NAME, new SemiNewton());
    }

    /** Solves a model with each method, for a table and a convergence chart. */
    public static Comparison compare(Model model, Method... methods) {
        return Comparison.of(model, List.of(methods));
    }
}
