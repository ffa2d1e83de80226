package dev.sigmax.solve;

import dev.sigmax.base.Words;
import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Smoothing;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.maps.DiagonalMap;
import dev.sigmax.internal.maps.SparseMap;
import dev.sigmax.internal.methods.Fallback;
import dev.sigmax.internal.methods.NewtonAlm;
import dev.sigmax.internal.methods.NewtonSystem;
import dev.sigmax.internal.methods.Smoothed;
import dev.sigmax.internal.problem.Form;
import java.util.List;

/** The method that is fastest for a problem's shape, with the reason. It looks at sizes and structure only. */
record Choice(Tunable<?> method, String reason) {
    /**
     * Smoothing Newton takes about 20 steps however degenerate the solution is. SNDPPA's hundred decompositions and
     * thousands of CG steps cost about this many n³ flops for each of those 20, and more on a degenerate problem.
     */
    private static final double CUBES_PER_STEP = 100;

    /** Below this many flops a step, any method is done at once. */
    private static final double NEGLIGIBLE = 1e8;

    /** Forming the Schur complement costs about this many flops for each pair of the map's entries. */
    private static final double PAIR_COST = 60;

    static Choice of(Form form) {
        if (!form.isConvex()) {
            return new Choice(Methods.majorizedPenalty(), "the model limits a rank");
        }
        if (form.prefersDual() && form.hasSmoothDual()) {
            boolean equalities = form.terms().stream()
                    .allMatch(term -> term.function().hasSmoothConjugate()
                            || (term.function() instanceof Piecewise f && f.isEquality()));
            if (equalities) {
                return new Choice(
                        Methods.augmentedLagrangian(),
                        "the dual is smooth, so one Newton solve on its " + Words.count(form.rowCount(), "multiplier")
                                + " is all it takes");
            }
            if (Smoothed.usesDualEquation(form)
                    && form.parts().stream()
                            .allMatch(part -> part.function() instanceof Spectral f
                                    && f.magnitude().curvature() > 0)) {
                return new Choice(
                        guardedSmoothing(),
                        "the objective is strongly convex, so the inequalities fit in one equation on the dual");
            }
        }
        if (hasCheapSchurComplement(form)) {
            return new Choice(
                    guardedSmoothing(),
                    "the map is sparse and the Schur complement, of order "
                            + (form.prefersDual() ? form.rowCount() : form.dimension()) + ", is cheap to factor");
        }
        if (form.prefersDual()) {
            return new Choice(
                    Methods.augmentedLagrangian(),
                    "the dual has only " + Words.count(form.rowCount(), "multiplier") + " against "
                            + Words.count(form.dimension(), "variable"));
        }
        // Ten steps of ADM do most of the good that the thesis's fifty do.
        return new Choice(
                Methods.sndppa().warmUpSteps(10).named(NewtonAlm.SNDPPA.name()),
                "its Newton steps work only on the few values that are active, where smoothing Newton would work on them all");
    }

    /** Smoothing Newton needs interior points, which SNDPPA does not. */
    private static Tunable<?> guardedSmoothing() {
        return (Tunable<?>)
                PlainMethod.of(Methods.smoothingNewton().name(), new Fallback(Smoothed.USUAL, NewtonAlm.SNDPPA));
    }

    /** In words. */
    String explanation() {
        return method.name() + ", because " + reason + "."
                + (method.algorithm() instanceof Fallback
                        ? " If it stalls, SNDPPA goes on, and the solution says so."
                        : "");
    }

    /** The name of what ran, given the history. */
    static String ran(Tunable<?> method, List<Iteration> history) {
        boolean handedOver = method.algorithm() instanceof Fallback
                && history.stream().anyMatch(record -> record.phase().equals(NewtonAlm.SNDPPA.name()));
        return handedOver ? method.name() + ", then " + NewtonAlm.SNDPPA.name() : method.name();
    }

    private static boolean hasCheapSchurComplement(Form form) {
        if (Smoothed.usesDualEquation(form) || !form.functions().allMatch(Choice::hasKroneckerBarrier)) {
            return false;
        }
        double entries = 0;
        for (var term : form.terms()) {
            for (var map : term.maps()) {
                if (!(map instanceof SparseMap || map instanceof DiagonalMap)) {
                    return false;
                }
                // A few dense columns go through matrix products, so no column counts for more than a short one.
                entries += Math.min(
                        map instanceof SparseMap sparse ? sparse.sparse().count() : map.rows(),
                        4.0 * Math.min(map.rows(), map.columns()));
            }
        }
        int order = form.prefersDual() ? form.rowCount() : form.dimension();
        double cubes = form.functions()
                .mapToDouble(f -> f instanceof Spectral s ? Math.pow(s.shape().rows(), 3) : 0)
                .sum();
        return NewtonSystem.canFactor(order)
                && Math.pow(order, 3) / 3 + PAIR_COST * entries * entries <= NEGLIGIBLE + CUBES_PER_STEP * cubes;
    }

    private static boolean hasKroneckerBarrier(ConvexFunction f) {
        return f instanceof Spectral spectral
                ? spectral.shape().symmetric()
                        && f.admits(Smoothing.BARRIER)
                        && (spectral.isSemidefiniteCone() || !spectral.kernel().isSeparable())
                : f instanceof Piecewise piecewise && piecewise.isIndicator();
    }
}
