package dev.sigmax.internal.linalg;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Memory outside the Java heap, which BLAS reads without a copy. The garbage collector owns it, so no block can be
 * used after it is freed.
 */
public final class NativeMemory {
    /** The most doubles that one direct buffer can address. */
    public static final int MAX_DOUBLES = Integer.MAX_VALUE / Double.BYTES;

    /** The collector cannot see native garbage, so it is called when this much was allocated since it last ran. */
    private static final long BYTES_BETWEEN_COLLECTIONS = 384L << 20;

    /** A block this large is worth a collection of its own, since work on it takes far longer than that. */
    private static final long LARGE_BYTES = 128L << 20;

    private static final AtomicLong SINCE_COLLECTION = new AtomicLong();
    private static volatile WeakReference<Object> sentinel = new WeakReference<>(new Object());

    private NativeMemory() {}

    /** A block of zeros. */
    static DoubleBuffer doubles(long count) {
        if (count > MAX_DOUBLES) {
            throw new SigmaxException("A dense array of " + Words.count(count, "entry") + " is beyond the limit of "
                    + Words.count(MAX_DOUBLES, "entry") + ": use a sparse matrix or a smaller problem.");
        }
        long bytes = Math.max(1, count) * Double.BYTES;
        collectIfDue(bytes);
        try {
            return ByteBuffer.allocateDirect((int) bytes)
                    .order(ByteOrder.nativeOrder())
                    .asDoubleBuffer();
        } catch (OutOfMemoryError e) {
            throw new SigmaxException(
                    "There is no memory left for an array of " + Words.bytes((double) bytes)
                            + ": drop variables that you no longer need, or raise SIGMAX_MEMORY.",
                    e);
        }
    }

    /** A block of integers, for LAPACK's pivots and workspaces. */
    static IntBuffer ints(int count) {
        return ByteBuffer.allocateDirect(Math.max(1, count) * Integer.BYTES)
                .order(ByteOrder.nativeOrder())
                .asIntBuffer();
    }

    private static void collectIfDue(long bytes) {
        if (sentinel.refersTo(null)) {
            sentinel = new WeakReference<>(new Object());
            SINCE_COLLECTION.set(0);
        }
        if (SINCE_COLLECTION.getAndAdd(bytes) > BYTES_BETWEEN_COLLECTIONS || bytes >= LARGE_BYTES) {
            SINCE_COLLECTION.set(bytes);
            System.gc();
        }
    }
}
