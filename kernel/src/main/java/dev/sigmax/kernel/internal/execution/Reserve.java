package dev.sigmax.kernel.internal.execution;

import org.jspecify.annotations.Nullable;

/** Heap that is held back, so that the compiler has room to run the cell that frees memory after one has filled it. */
public final class Reserve {
    private static final int BYTES = 40 << 20;

    @SuppressWarnings("UnusedVariable")
    private static volatile byte @Nullable [] block;

    private Reserve() {}

    /** Sets the memory aside, if there is plenty. */
    public static void hold() {
        var runtime = Runtime.getRuntime();
        if (block == null && runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory() > 3L * BYTES) {
            block = new byte[BYTES];
        }
    }

    public static void release() {
        block = null;
    }
}
