package dev.sigmax.kernel.internal.execution;

import dev.sigmax.internal.study.LoopInterrupter;

/** Ends a user's method that overruns its time limit, at the next {@link Checkpoint} in its code. */
public final class CheckpointInterrupter implements LoopInterrupter {
    @Override
    public void interrupt(Thread thread) {
        Checkpoint.arm(() -> Thread.currentThread().equals(thread));
    }

    @Override
    public void release() {
        Checkpoint.disarm();
    }
}
