package dev.sigmax.internal.methods;

import dev.sigmax.base.Words;
import dev.sigmax.internal.functions.LargestSum;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Ray;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Watches a run that has stopped improving, whose iterates may be drifting along a proof that there is no optimum. */
final class Divergence {
    /** A checked certificate, in words. */
    record Proof(boolean infeasible, String explanation) {}

    private static final int FIRST_LOOK = 4;
    /** Before this iteration, it takes two idle looks in a row to raise suspicion. */
    private static final int EARLY = 13;

    private static final int SEARCH_STEPS = 500;
    private static final double LOOK_SPACING = 1.5;

    /** A run whose residual has fallen below this share since the last look is left alone. */
    private static final double PROGRESS = 0.8;

    /** A direction of descent proves unboundedness only from a point that is feasible to this accuracy. */
    private static final double FEASIBLE = 1e-6;

    private final Form form;
    private @Nullable Ray infeasibility;
    private @Nullable Ray unboundedness;

    private @Nullable Report earlier;

    private double leastResidual = Double.POSITIVE_INFINITY;
    private int idleLooks;
    private int nextLook = FIRST_LOOK;

    Divergence(Form form) {
        this.form = form;
    }

    /**
     * A last look, after a run has stalled far from a solution. Its last report may be a certificate, or may
     * leave no direction to test, whereas ADM's iterates always drift along a certificate if there is one. Nothing else is taken from them.
     */
    static @Nullable Proof search(Form form, @Nullable Report last, BooleanSupplier stopped) {
        var watch = new Divergence(form);
        var direct = last == null ? null : watch.test(last, last, true, true);
        if (direct != null) {
            return direct;
        }
        var search = AlternatingDirections.USUAL.start(new Run(form, null, () -> 0, stopped));
        for (int step = 1; step <= SEARCH_STEPS && !stopped.getAsBoolean(); step++) {
            var report = Objects.requireNonNull(search.next());
            var proof = watch.check(step, report);
            if (proof != null || report.residual() < FEASIBLE) {
                return proof;
            }
        }
        return null;
    }

    @Nullable
    Proof check(int iteration, Report report) {
        if (iteration < nextLook) {
            return null;
        }
        nextLook = Math.max(iteration + 1, (int) (LOOK_SPACING * iteration));
        var before = earlier;
        earlier = report;
        // A test costs several decompositions, so a run that is merely slow to start must not pay for many.
        boolean improved = report.residual() < PROGRESS * leastResidual;
        leastResidual = Math.min(leastResidual, report.residual());
        idleLooks = improved ? 0 : idleLooks + 1;
        if (before == null || idleLooks < (iteration < EARLY ? 2 : 1)) {
            return null;
        }

        return test(
                report,
                before,
                report.primal() >= PROGRESS * before.primal() && report.primal() > 0,
                report.dual() >= PROGRESS * before.dual() && report.dual() > 0);
    }

    private @Nullable Proof test(Report report, Report before, boolean primalStuck, boolean dualStuck) {
        if (primalStuck && Ray.isPossible(form)) {
            infeasibility = infeasibility != null ? infeasibility : new Ray(form);
            var conflict = test(
                    infeasibility,
                    report.candidate().get().z(),
                    before.candidate().get().z());
            if (conflict != null) {
                return new Proof(true, "The constraints conflict: " + Words.list(conflict) + " cannot all be met.");
            }
        }
        if (dualStuck && mayBeUnbounded()) {
            unboundedness = unboundedness != null ? unboundedness : new Ray(form.dual());
            var x = report.candidate().get().x();
            var along = test(unboundedness, x, before.candidate().get().x());
            if (along != null && isFeasible(x)) {
                return new Proof(false, "The objective improves without end along " + Words.list(along) + ".");
            }
        }
        return null;
    }

    private static @Nullable List<String> test(Ray ray, double[][] now, double[][] before) {
        var conflict = ray.conflict(Vectors.plus(now, -1, before));
        return conflict != null ? conflict : ray.conflict(now);
    }

    /** Only a linear cost or a sum of eigenvalues can fall without end. */
    private boolean mayBeUnbounded() {
        return !form.hasSmoothDual()
                && (form.parts().stream().anyMatch(part -> Vectors.largest(part.cost()) > 0)
                        || form.functions()
                                .anyMatch(f -> f instanceof Spectral spectral
                                        && spectral.kernel() instanceof LargestSum sum
                                        && !sum.absolute()));
    }

    private boolean isFeasible(double[][] x) {
        return form.terms().stream().allMatch(term -> {
            double distance = term.function().measure(term.argument(x)).distance();
            double offset = Vectors.norm(term.offset());
            return distance <= FEASIBLE * (offset > 0 ? offset : Vectors.norm(term.image(x)));
        });
    }
}
