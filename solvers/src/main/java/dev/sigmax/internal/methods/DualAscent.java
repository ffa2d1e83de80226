package dev.sigmax.internal.methods;

import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Composite;

/** Raises the Lagrangian bound of a rank-constrained form (Gao, §4.3), starting from a method's last multipliers. */
final class DualAscent {
    private static final int MOST_ITERATIONS = 150;

    private DualAscent() {}

    /** The same answer, with better multipliers for its bound. */
    static Report after(Report last, Run run, double tolerance) {
        var answer = last.candidate().get();
        var form = run.form();
        var bound = answer.z();
        int steps = 0;
        if (form.hasSmoothDual() && !form.terms().isEmpty()) {
            var inner = new Run(form, answer, () -> tolerance / 10, run.stopped());
            var problem = new Composite(form, true);
            boolean smooth =
                    problem.blocks().stream().allMatch(block -> block.function().isSmooth());
            var method = smooth ? new QuasiNewton(problem, inner) : NewtonAlm.WANG_TANG.start(inner);
            double highest = Double.NEGATIVE_INFINITY;
            for (; steps < (smooth ? MOST_ITERATIONS : 8) && !run.stopped().getAsBoolean(); steps++) {
                var report = method.next();
                if (report == null) {
                    break;
                }
                if (report.objective() > highest || !smooth) {
                    highest = report.objective();
                    bound = report.candidate().get().z();
                }
                if (report.residual() <= tolerance / 10
                        || (smooth && last.objective() - highest <= tolerance / 2 * Math.abs(highest))) {
                    break;
                }
            }
        }
        var result = new Candidate(answer.x(), answer.z(), bound);
        return new Report(
                () -> result, "dual bound", last.objective(), last.primal(), last.dual(), 0, last.penalty(), steps);
    }
}
