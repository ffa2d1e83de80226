package dev.sigmax.internal.methods.rank;

import dev.sigmax.internal.certify.DualProver;
import dev.sigmax.internal.compile.Congruence;
import dev.sigmax.internal.methods.Composite;
import dev.sigmax.internal.methods.Report;
import dev.sigmax.internal.methods.Run;
import dev.sigmax.internal.methods.alm.AlmSettings;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Term;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds multipliers that bound a rank-constrained form from below, by its Lagrangian dual (Gao, §4.3). */
final class DualAscent {
    /** Any multipliers give a bound, so the search for better ones gets only a small part of the solve's effort. */
    private static final int MOST_BFGS_STEPS = 150;

    private static final int MOST_NEWTON_ITERATIONS = 10;
    private static final int MOST_NEWTON_STEPS = 20;

    /** The relaxation's bound is far below the answer in any case, so a few digits of it do. */
    private static final double RELAXATION_ACCURACY = 1e-4;

    private final Run run;
    private final double objective;
    private final double tolerance;
    private double bound = Double.NEGATIVE_INFINITY;
    private double[][] multipliers;

    private DualAscent(Run run, Candidate answer, double objective, double tolerance) {
        this.run = run;
        this.objective = objective;
        this.tolerance = tolerance;
        multipliers = answer.z();
    }

    /** The same answer, with the best multipliers found for its bound. */
    static Report after(Report last, Run run, double tolerance) {
        var answer = last.candidate().get();
        var ascent = new DualAscent(run, answer, last.objective(), tolerance);
        ascent.search(answer);
        var result = new Candidate(answer.x(), answer.z(), ascent.multipliers);
        return last.with(() -> result).as("dual bound", 0);
    }

    private void search(Candidate answer) {
        var congruence = new Congruence(run.form());
        var even = congruence.result();
        var start = congruence.forward(answer);
        var prover = new DualProver(even, run.stopped());
        Consumer<@Nullable Report> offer = report -> {
            if (report != null) {
                var found = new Candidate(start.x(), report.candidate().get().z());
                keep(prover.bound(found), congruence.backward(found));
            }
        };
        keep(prover.bound(start), answer);
        if (isOpen() && even.hasSmoothDual() && !even.terms().isEmpty()) {
            // Under weights that the dual hardly sees, the answer's own multipliers are worse than none.
            var from = bound > even.baseConstant() || even.terms().stream().allMatch(Term::constraint) ? start : null;
            var newton = DualNewton.ascent(inner(even, from, tolerance / 10))
                    .runTo(0, MOST_NEWTON_ITERATIONS, run.stopped());
            offer.accept(newton);
            if (isOpen() && even.terms().stream().allMatch(Term::isEquality)) {
                offer.accept(byBfgs(
                        inner(even, newton == null ? from : newton.candidate().get(), tolerance / 10)));
            }
        }
        if (isOpen() && !(even.hasSmoothDual() && even.terms().stream().allMatch(Term::constraint))) {
            // What the dual cannot see of the rank limit, the convex relaxation's multipliers may make up for.
            var relaxed = AlmSettings.WANG_TANG
                    .withMostNewtonSteps(MOST_NEWTON_STEPS)
                    .start(inner(run.form().relaxation(), null, RELAXATION_ACCURACY))
                    .runTo(RELAXATION_ACCURACY, MOST_NEWTON_ITERATIONS, run.stopped());
            if (relaxed != null) {
                var found = relaxed.candidate().get();
                keep(new DualProver(run.form(), run.stopped()).bound(found), found);
            }
        }
    }

    private Run inner(Form form, @Nullable Candidate start, double accuracy) {
        return new Run(form, start, () -> accuracy, run.stopped(), run.space());
    }

    private void keep(double proved, Candidate found) {
        if (proved > bound) {
            bound = proved;
            multipliers = found.z();
        }
    }

    private boolean isOpen() {
        return objective - bound > tolerance / 2 * Math.abs(objective)
                && !run.stopped().getAsBoolean();
    }

    /** BFGS copes with the kink at which Newton's steps ended. Every step of it rises, so its last is its best. */
    private @Nullable Report byBfgs(Run inner) {
        var method = new QuasiNewton(new Composite(inner.form(), true, inner.space()), inner);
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
        return best;
    }
}
