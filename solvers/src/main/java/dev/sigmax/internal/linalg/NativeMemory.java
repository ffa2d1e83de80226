package dev.sigmax.internal.linalg;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.Cleaner;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Memory outside the Java heap, which BLAS reads without a copy. A workspace's blocks come from {@code malloc}, and are
 * freed by their owner. A matrix that a user holds has no known end, so that one is left to the garbage collector.
 */
public final class NativeMemory {
    /** The most doubles that one buffer can address. A longer block is seen through several. */
    public static final int MAX_DOUBLES = Integer.MAX_VALUE / Double.BYTES;

    /** A long block's windows begin 2 to this power apart, so each overlaps the next by half. */
    static final int WINDOW_BITS = 27;

    /** The collector cannot see users' dropped matrices, so it is called when this much was made since it last ran. */
    private static final long BYTES_BETWEEN_COLLECTIONS = 384L << 20;

    /** A user's matrix this large is worth a collection of its own, since work on it takes far longer than that. */
    private static final long LARGE_BYTES = 128L << 20;

    /** What the collector has found is freed on another thread, which is given this long before a request fails. */
    private static final long CLEANING_NANOS = 500_000_000;

    private static final int CLEANING_CHECKS = 50;

    /** The JVM holds direct buffers to the limit by themselves. From this size on, the workspaces are counted too. */
    private static final long CHECKED_BYTES = 1 << 16;

    private static final String LIMIT_PROPERTY = "sigmax.native.megabytes";
    private static final boolean LIMIT_IS_SET = Long.getLong(LIMIT_PROPERTY) != null;
    private static final long LIMIT = LIMIT_IS_SET
            ? Long.getLong(LIMIT_PROPERTY, 0) << 20
            : Runtime.getRuntime().maxMemory();

    private static final Cleaner CLEANER = Cleaner.create();
    private static final AtomicLong HELD = new AtomicLong();
    private static final AtomicLong SINCE_COLLECTION = new AtomicLong();
    private static volatile WeakReference<Object> sentinel = new WeakReference<>(new Object());

    /** A block of doubles. If nobody frees it, that happens once no window onto it can be reached. */
    record Block(long capacity, DoubleBuffer[] windows, List<Cleaner.Cleanable> cleanups) {
        void free() {
            cleanups.forEach(Cleaner.Cleanable::clean);
        }
    }

    /** Java's management classes are slow to load, so this waits for its first use. */
    private static final class DirectBuffers {
        static final BufferPoolMXBean POOL = ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                .filter(pool -> pool.getName().equals("direct"))
                .findFirst()
                .orElseThrow();
    }

    private NativeMemory() {}

    /** The bytes that were taken from {@code malloc} and are not yet freed. */
    public static long heldBytes() {
        return HELD.get();
    }

    /** The most bytes outside the heap. Unless the launcher has set a limit, it is the heap's. */
    public static long limit() {
        return LIMIT;
    }

    /** The bytes that can still be had. Where the limit was set, users' matrices count against it too. */
    private static long room() {
        return LIMIT - HELD.get() - (LIMIT_IS_SET ? DirectBuffers.POOL.getMemoryUsed() : 0);
    }

    /** Whether this many bytes can be had, if need be after the matrices that were dropped are freed. */
    public static boolean hasRoom(double bytes) {
        if (bytes > room() && bytes <= LIMIT) {
            System.gc();
            for (long waited = 0;
                    bytes > room() && waited < CLEANING_NANOS;
                    waited += CLEANING_NANOS / CLEANING_CHECKS) {
                LockSupport.parkNanos(CLEANING_NANOS / CLEANING_CHECKS);
            }
        }
        return bytes <= room();
    }

    /** A block of zeros for the garbage collector to own. */
    static Block collected(long count) {
        long bytes = bytes(count);
        collectIfDue(bytes);
        if (count > MAX_DOUBLES) {
            var block = allocate(count, true);
            if (block == null) {
                throw exhausted(count, null);
            }
            return block;
        }
        if (HELD.get() > 0 && bytes >= CHECKED_BYTES && !hasRoom((double) bytes)) {
            throw exhausted(count, null);
        }
        try {
            var buffer = ByteBuffer.allocateDirect((int) bytes).order(ByteOrder.nativeOrder());
            return new Block(count, new DoubleBuffer[] {buffer.asDoubleBuffer()}, List.of());
        } catch (OutOfMemoryError e) {
            throw exhausted(count, e);
        }
    }

    /** A block for its owner to free. Null if the system has no room, or all blocks would outgrow the limit. */
    static @Nullable Block allocate(long count, boolean zeroed) {
        long bytes = bytes(count);
        if (!hasRoom((double) bytes)) {
            return null;
        }
        var allocation = Allocation.of(bytes, zeroed);
        if (allocation == null) {
            return null;
        }
        HELD.addAndGet(bytes);
        var windows = new DoubleBuffer[count <= MAX_DOUBLES ? 1 : (int) ((count - 1) >> WINDOW_BITS) + 1];
        var open = new AtomicInteger(windows.length);
        var cleanups = new ArrayList<Cleaner.Cleanable>();
        for (int w = 0; w < windows.length; w++) {
            long from = ((long) w << WINDOW_BITS) * Double.BYTES;
            long length = Math.min(bytes - from, (long) MAX_DOUBLES * Double.BYTES);
            var window = allocation.window(from, length);
            windows[w] = window.asDoubleBuffer();
            cleanups.add(CLEANER.register(window, () -> {
                if (open.decrementAndGet() == 0) {
                    allocation.free();
                    HELD.addAndGet(-bytes);
                }
            }));
        }
        return new Block(count, windows, cleanups);
    }

    static SigmaxException exhausted(long count, @Nullable Throwable cause) {
        var error = new SigmaxException(
                "There is no memory left for an array of " + Words.bytes((double) Double.BYTES * count)
                        + ": drop variables that you no longer need, or raise SIGMAX_MEMORY.");
        error.initCause(cause);
        return error;
    }

    /** A block of integers, for LAPACK's pivots and workspaces. */
    static IntBuffer ints(int count) {
        return ByteBuffer.allocateDirect(Math.max(1, count) * Integer.BYTES)
                .order(ByteOrder.nativeOrder())
                .asIntBuffer();
    }

    private static long bytes(long count) {
        return Math.min(Math.max(1, count), Long.MAX_VALUE / Double.BYTES) * Double.BYTES;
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
