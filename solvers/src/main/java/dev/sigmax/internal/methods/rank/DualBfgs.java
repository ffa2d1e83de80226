package dev.sigmax.internal.methods.rank;

import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.internal.methods.Composite;
import dev.sigmax.internal.methods.Report;
import dev.sigmax.internal.methods.Run;
import dev.sigmax.internal.methods.Stepper;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Term;
import org.jspecify.annotations.Nullable;

/** Gao's baseline Dual-BFGS: quasi-Newton ascent on the Lagrangian dual, whose gradient gives the matrix. */
public record DualBfgs() implements Algorithm {
    @Override
    public @Nullable String objection(Form form) {
        return form.hasSmoothDual()
                        && !form.terms().isEmpty()
                        && form.terms().stream().allMatch(Term::isEquality)
                ? null
                : "it needs an unweighted least-squares objective and equality constraints only";
    }

    @Override
    public Stepper start(Run run) {
        var method = new QuasiNewton(new Composite(run.form(), true, run.space()), run);
        return new Stepper() {
            private boolean done;

            @Override
            public @Nullable Report next() {
                var report = done ? null : method.next();
                done = report == null
                        || (!run.form().isConvex()
                                && report.residual() <= run.target().getAsDouble() / 10);
                return report;
            }
        };
    }

    @Override
    public int usualLimit() {
        return 500;
    }

    @Override
    public boolean isHeuristic() {
        return true;
    }
}
