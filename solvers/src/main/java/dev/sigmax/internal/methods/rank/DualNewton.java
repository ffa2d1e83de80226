package dev.sigmax.internal.methods.rank;

import dev.sigmax.internal.compile.Congruence;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.internal.methods.Report;
import dev.sigmax.internal.methods.Run;
import dev.sigmax.internal.methods.Stepper;
import dev.sigmax.internal.methods.alm.AlmSettings;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;
import java.util.ArrayDeque;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Semismooth Newton steps on the Lagrangian dual of a form with a rank limit (Gao, §4.3). Where the last value that the
 * limit keeps stands clear of the first that it drops, the dual is smooth at its maximum, and its gradient there gives
 * the global optimum. At a kink the steps stop gaining, and it ends.
 */
public record DualNewton() implements Algorithm {
    public static final String NAME = "dual Newton";

    /** The point is scored only at the end, and must meet its constraints with little repair. */
    private static final double ACCURACY = 1e-3;

    /** It ends after this many iterations that have not halved the residual. */
    private static final int PATIENCE = 4;

    /** With inequalities an iteration is a subproblem, which takes this many Newton steps only at a kink. */
    private static final int MOST_NEWTON_STEPS = 8;

    @Override
    public @Nullable String objection(Form form) {
        if (form.isConvex()) {
            return "it is for models with a rank limit";
        }
        var even = new Congruence(form).result();
        return even.hasSmoothDual()
                        && even.terms().stream()
                                .allMatch(term -> term.constraint() && !Form.limitsRank(term.function()))
                ? null
                : "it needs a least-squares objective, with weights that are equal or are products hᵢhⱼ";
    }

    @Override
    public int usualLimit() {
        return 100;
    }

    @Override
    public boolean isHeuristic() {
        return true;
    }

    @Override
    public Stepper start(Run run) {
        var congruence = new Congruence(run.form());
        UnaryOperator<Report> backward = report ->
                report.with(() -> congruence.backward(report.candidate().get()));
        var start = run.start();
        var ascent = ascent(new Run(
                congruence.result(),
                start == null ? null : congruence.forward(start),
                () -> ACCURACY * run.target().getAsDouble(),
                run.stopped(),
                run.space(),
                run.observer().ofSubproblem(backward)));
        return () -> {
            var report = ascent.next();
            return report == null ? null : backward.apply(report);
        };
    }

    /** The steps on a form whose dual is smooth but for the rank limit, until they reach the target or stop gaining. */
    static Stepper ascent(Run run) {
        var form = run.form();
        if (form.terms().isEmpty()) {
            return new ArrayDeque<>(List.of(truncation(form, run.space())))::poll;
        }
        var newton = AlmSettings.WANG_TANG
                .withMostNewtonSteps(MOST_NEWTON_STEPS)
                .on(AlmSettings.Side.DUAL)
                .start(run);
        return new Stepper() {
            private double halved = Double.POSITIVE_INFINITY;
            private int idle;

            @Override
            public @Nullable Report next() {
                var report = idle < PATIENCE ? newton.next() : null;
                if (report == null) {
                    return null;
                }
                idle = report.residual() < halved / 2 ? 0 : idle + 1;
                halved = idle == 0 ? report.residual() : halved;
                idle = report.residual() <= run.target().getAsDouble() ? PATIENCE : idle;
                return report.as(NAME, report.innerSteps());
            }
        };
    }

    /** Without constraints there is no multiplier, and the answer is Eckart and Young's. */
    private static Report truncation(Form form, Workspace space) {
        var x = form.origin();
        double objective = form.constant();
        for (int j = 0; j < x.length; j++) {
            var part = form.parts().get(j);
            var gradient =
                    part.function().conjugateGradient(space.vector(part.cost()).scale(-1));
            x[j] = gradient.point().toArray();
            objective -= gradient.value();
        }
        return new Report(() -> new Candidate(x, new double[0][]), NAME, objective, 0, 0, 0, 0, 0);
    }
}
