package dev.sigmax.internal.methods.rank;

import dev.sigmax.internal.certify.DualProver;
import dev.sigmax.internal.methods.Composite;
import dev.sigmax.internal.methods.Report;
import dev.sigmax.internal.methods.Run;
import dev.sigmax.internal.methods.alm.AlmSettings;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Finds multipliers that bound a rank-constrained form from below, by its Lagrangian dual (Gao, §4.3). */
final class DualAscent {
    /** Any multipliers give a bound, so the search for better ones gets only a small part of the solve's effort. */
    private static final int MOST_BFGS_STEPS = 150;

    private static final int MOST_NEWTON_ITERATIONS = 10;

    /** The relaxation's bound is far below the answer in any case, so a few digits of it do. */
    private static final double RELAXATION_ACCURACY = 1e-4;

    private DualAscent() {}

    /** The same answer, with the best multipliers found for its bound. */
    static Report after(Report last, Run run, double tolerance) {
        var answer = last.candidate().get();
        var form = run.form();
        var proposals = new ArrayList<>(List.of(answer));
        var inner = new Run(form, answer, () -> tolerance / 10, run.stopped(), run.space());
        boolean unweighted = form.terms().stream().allMatch(Term::constraint) && form.hasSmoothDual();
        if (unweighted && form.terms().stream().allMatch(Term::isEquality)) {
            proposals.addAll(form.terms().isEmpty() ? List.of() : byBfgs(inner, last.objective(), tolerance));
        } else if (unweighted) {
            proposals.addAll(byNewton(inner));
        } else {
            // With weights, the dual sees little of the rank limit, and the convex relaxation's multipliers do as well.
            proposals.addAll(
                    byNewton(new Run(form.relaxation(), null, () -> RELAXATION_ACCURACY, run.stopped(), run.space())));
        }

        var bound = new DualProver(form, run.stopped());
        var values = proposals.stream().mapToDouble(bound::bound).toArray();
        int best = IntStream.range(0, values.length).reduce(0, (a, b) -> values[b] > values[a] ? b : a);
        var result = new Candidate(answer.x(), answer.z(), proposals.get(best).z());
        return new Report(
                () -> result, "dual bound", last.objective(), last.primal(), last.dual(), 0, last.penalty(), 0);
    }

    private static List<Candidate> byNewton(Run run) {
        var report = AlmSettings.WANG_TANG
                .withMostNewtonSteps(run.form().isConvex() ? 20 : 3)
                .start(run)
                .runTo(run.target().getAsDouble(), MOST_NEWTON_ITERATIONS, run.stopped());
        return report == null ? List.of() : List.of(report.candidate().get());
    }

    /** Every step of BFGS rises, so its last is its best. It ends once the gap to the objective is closed. */
    private static List<Candidate> byBfgs(Run run, double objective, double tolerance) {
        var method = new QuasiNewton(new Composite(run.form(), true, run.space()), run);
        Report best = null;
        for (int step = 0; step < MOST_BFGS_STEPS && !run.stopped().getAsBoolean(); step++) {
            var report = method.next();
            best = report != null ? report : best;
            if (report == null
                    || report.residual() <= tolerance / 10
                    || objective - report.objective() <= tolerance / 2 * Math.abs(objective)) {
                break;
            }
        }
        return best == null ? List.of() : List.of(best.candidate().get());
    }
}
