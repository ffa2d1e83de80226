package dev.sigmax.study;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Watcher;
import dev.sigmax.base.Words;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.internal.methods.Report;
import dev.sigmax.internal.methods.ResidualEstimator;
import dev.sigmax.internal.methods.Run;
import dev.sigmax.internal.methods.Stepper;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Puts a user's iteration under the driver. Only its iterates are believed. */
record OwnAlgorithm(OwnMethod method) implements Algorithm {
    @Override
    public int usualLimit() {
        return 20_000;
    }

    @Override
    public Stepper start(Run run) {
        return new Running(method, run);
    }

    private static final class Running implements Stepper {
        private final OwnMethod method;
        private final Watchdog watchdog;
        private final ResidualEstimator estimator;
        private final SaddleProblem problem;
        private OwnMethod.@Nullable Step step;
        private Iterate at;
        private double residual = Double.POSITIVE_INFINITY;

        Running(OwnMethod method, Run run) {
            this.method = method;
            estimator = new ResidualEstimator(run);
            watchdog = new Watchdog(run.stopped());
            problem = new SaddleProblem(estimator.problem(), run.observer(), watchdog::check);
            var start = estimator.start();
            at = new Iterate(
                    new Vec(start.u().toArray()), new Vec(Vectors.join(start.z().toArrays())));
        }

        @Override
        public @Nullable Report next() {
            try {
                var next = watchdog.guard(() -> {
                    if (step == null) {
                        step = Objects.requireNonNull(method.start(problem), "the method gave no step");
                    }
                    return step.next(at);
                });
                if (next == null) {
                    Watcher.CURRENT
                            .get()
                            .warn("The method declared itself finished at a residual of " + Words.number(residual, 2)
                                    + ".");
                    return null;
                }
                at = next;
                return judge();
            } catch (Watchdog.Halt halt) {
                return null;
            } catch (SigmaxException e) {
                // The driver takes this type for a fault in the model, but here it is the method's.
                throw new ArithmeticException(String.valueOf(e.getMessage()).replaceFirst("\\.$", ""));
            }
        }

        private Report judge() {
            var x = at.x().entries("The iterate's x", estimator.problem().size());
            var z = problem.cut("The iterate's z", at.z());
            if (!Double.isFinite(at.x().norm() + at.z().norm())) {
                throw new ArithmeticException("its iterate is not finite");
            }
            var report = estimator.judge(x, z);
            residual = report.residual();
            return report;
        }

        @Override
        public double secondsOffClock() {
            return estimator.seconds();
        }
    }
}
