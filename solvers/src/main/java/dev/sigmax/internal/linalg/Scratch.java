package dev.sigmax.internal.linalg;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Short-lived native matrices, borrowed from the thread's pool and returned on {@link #close}. A solve thus allocates
 * its workspace once, and {@link #trim} lets it go at the end.
 */
public final class Scratch implements AutoCloseable {
    /** Blocks up to this many doubles outlive a solve, which makes loops over small problems cheap. */
    private static final int KEPT_DOUBLES = 1 << 17;

    private static final ThreadLocal<List<DoubleBuffer>> POOL = ThreadLocal.withInitial(ArrayList::new);

    private final List<DoubleBuffer> free = POOL.get();
    private final List<DoubleBuffer> borrowed = new ArrayList<>();

    /** A matrix with arbitrary contents. */
    public Dense matrix(int rows, int columns) {
        long needed = (long) rows * columns;
        int best = -1;
        int outgrown = -1;
        for (int k = 0; k < free.size(); k++) {
            int capacity = free.get(k).capacity();
            if (capacity >= needed) {
                best = best < 0 || capacity < free.get(best).capacity() ? k : best;
            } else {
                outgrown = outgrown < 0 || capacity > free.get(outgrown).capacity() ? k : outgrown;
            }
        }
        if (best < 0 && outgrown >= 0) {
            free.remove(outgrown);
        }
        var block = best >= 0 ? free.remove(best) : NativeMemory.doubles(needed);
        borrowed.add(block);
        return new Dense(block, rows, columns, columns);
    }

    /** A copy of a vector, as a single row. */
    public Dense row(double[] entries) {
        return matrix(1, entries.length).load(entries);
    }

    @Override
    public void close() {
        free.addAll(borrowed);
        borrowed.clear();
    }

    /** Lets go of this thread's large idle blocks. */
    public static void trim() {
        POOL.get().removeIf(block -> block.capacity() > KEPT_DOUBLES);
    }
}
