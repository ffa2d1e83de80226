package dev.sigmax.internal.methods;

import org.jspecify.annotations.Nullable;

/**
 * One method and, only if that stalls or crawls, another. The history shows which took each step. Only the automatic
 * choice uses it: a method that is asked for by name never hands over.
 */
public record Fallback(Algorithm first, Algorithm second) implements Algorithm {
    /** The first method is given up after this many iterations without halving its residual. */
    private static final int PATIENCE = 40;

    /** The second starts from the first one's best point only if its residual is below this. */
    private static final double WORTH_KEEPING = 1e-3;

    @Override
    public int usualLimit() {
        return first.usualLimit() + second.usualLimit();
    }

    @Override
    public Stepper start(Run run) {
        return new Stepper() {
            private Stepper current = first.start(run);
            private boolean handedOver;
            private @Nullable Report best;
            private int idle;

            @Override
            public @Nullable Report next() {
                var report = handedOver || idle < PATIENCE ? current.next() : null;
                if (report == null && !handedOver && !run.stopped().getAsBoolean()) {
                    handedOver = true;
                    var start = best != null && best.residual() < WORTH_KEEPING
                            ? best.candidate().get()
                            : run.start();
                    current = second.start(new Run(run.form(), start, run.target(), run.stopped()));
                    return current.next();
                }
                idle++;
                if (report != null && (best == null || report.residual() < best.residual() / 2)) {
                    best = report;
                    idle = 0;
                }
                return report;
            }
        };
    }
}
