package dev.sigmax.internal.run;

import dev.sigmax.base.Lazy;
import dev.sigmax.base.Words;
import dev.sigmax.internal.certify.RayProver;
import dev.sigmax.internal.functions.LargestSum;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Backend;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.methods.Report;
import dev.sigmax.internal.methods.Run;
import dev.sigmax.internal.methods.adm.AdmSettings;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Ray;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Watches a run that has stopped improving, whose iterates may be drifting along a proof that there is no optimum. */
final class RayWatch {
    /** A checked ray, in words. */
    record Proof(Ray.Kind kind, String explanation) {}

    private static final int FIRST_LOOK = 4;

    /** Before this iteration, it takes two idle looks in a row to raise suspicion. */
    private static final int EARLY = 13;

    private static final int SEARCH_STEPS = 500;
    private static final double LOOK_SPACING = 1.5;

    /** A run whose residual has fallen below this share since the last look is left alone. */
    private static final double PROGRESS = 0.8;

    /** A search whose residual falls below this is converging, and will find no ray. */
    private static final double CONVERGING = 1e-6;

    private final Form form;
    private final BooleanSupplier stopped;
    private final Lazy<RayProver> infeasibility;
    private final Lazy<RayProver> unboundedness;
    private @Nullable Report earlier;
    private double leastResidual = Double.POSITIVE_INFINITY;
    private int idleLooks;
    private int nextLook = FIRST_LOOK;

    RayWatch(Form form, BooleanSupplier stopped) {
        this.form = form;
        this.stopped = stopped;
        infeasibility = new Lazy<>(() -> new RayProver(form, stopped));
        unboundedness = new Lazy<>(() -> new RayProver(form.dual(), stopped));
    }

    /**
     * A last look, after a run has stalled far from a solution. Its last report may be a certificate, or may leave no
     * direction to test, whereas ADM's iterates always drift along a certificate if there is one. Nothing else is taken
     * from them.
     */
    @Nullable
    Proof search(@Nullable Report last) {
        var direct = last == null ? null : test(last, last, true, true);
        if (direct != null) {
            return direct;
        }
        try (var space = Workspace.forSolve(Backend.host())) {
            var search = AdmSettings.USUAL.start(new Run(form, null, () -> 0, stopped, space));
            for (int step = 1; step <= SEARCH_STEPS && !stopped.getAsBoolean(); step++) {
                var report = Objects.requireNonNull(search.next());
                var proof = check(step, report);
                if (proof != null || report.residual() < CONVERGING) {
                    return proof;
                }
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
        var now = report.candidate().get();
        var then = before.candidate().get();
        var rays = new ArrayList<Ray>();
        if (primalStuck) {
            rays.add(new Ray(Ray.Kind.INFEASIBLE, Vectors.plus(now.z(), -1, then.z())));
            rays.add(new Ray(Ray.Kind.INFEASIBLE, now.z()));
        }
        if (dualStuck) {
            rays.add(new Ray(Ray.Kind.UNBOUNDED, Vectors.plus(now.x(), -1, then.x())));
            rays.add(new Ray(Ray.Kind.UNBOUNDED, now.x()));
        }
        return test(rays);
    }

    /** The first of some rays that is proved. */
    @Nullable
    Proof test(List<Ray> rays) {
        for (var ray : rays) {
            boolean infeasible = ray.kind() == Ray.Kind.INFEASIBLE;
            boolean possible = infeasible ? RayProver.isPossible(form) : mayBeUnbounded();
            var names = possible
                    ? (infeasible ? infeasibility : unboundedness).get().conflict(ray.direction())
                    : null;
            if (names != null) {
                return new Proof(
                        ray.kind(),
                        infeasible
                                ? "The constraints conflict: " + Words.list(names) + " cannot all be met."
                                : "The objective improves without end along " + Words.list(names) + ".");
            }
        }
        return null;
    }

    /** Only a linear cost or a sum of eigenvalues can fall without end. */
    private boolean mayBeUnbounded() {
        return !form.hasSmoothDual()
                && (form.parts().stream().anyMatch(part -> Vectors.largest(part.cost()) > 0)
                        || form.functions()
                                .anyMatch(f -> (f instanceof Spectral spectral ? spectral.kernel() : f)
                                                instanceof LargestSum sum
                                        && !sum.absolute()));
    }
}
