package dev.sigmax.kernel.internal.eval;

import dev.sigmax.study.Brake;

/** Ends a user's method that overruns its time limit, at the next {@link Checkpoint} in its code. */
public final class CheckpointBrake implements Brake {
    @Override
    public void apply(Thread thread) {
        Checkpoint.arm(() -> Thread.currentThread().equals(thread));
    }

    @Override
    public void release() {
        Checkpoint.disarm();
    }
}
