package dev.sigmax.internal.linalg;

/** Counts and times the work of the current thread, so that a solve can report where its time went. */
public final class Work {
    /** What is counted. The first three are timed as well. */
    public enum Kind {
        DECOMPOSITION,
        FACTORIZATION,
        PRODUCT,
        MAP_PRODUCT,
        NEWTON_STEP,
        KRYLOV_STEP
    }

    private static final PerThread<Work> CURRENT = new PerThread<>(Work::new);

    private final long[] counts = new long[Kind.values().length];
    private final long[] nanos = new long[counts.length];

    private Work() {}

    /** Counts one event. */
    @SuppressWarnings("EnumOrdinal")
    public static void count(Kind kind) {
        CURRENT.get().counts[kind.ordinal()]++;
    }

    /** Books the time since {@code start}, a reading of {@link System#nanoTime}. */
    @SuppressWarnings("EnumOrdinal")
    static void book(Kind kind, long start) {
        CURRENT.get().nanos[kind.ordinal()] += System.nanoTime() - start;
    }

    /** Starts the clock for work that calls other timed routines, whose time must not be booked twice. */
    static long beginOuter() {
        return System.nanoTime() - CURRENT.get().booked();
    }

    /** Books the time since {@link #beginOuter} that the routines called in between have not booked. */
    static void bookOuter(Kind kind, long start) {
        book(kind, start + CURRENT.get().booked());
    }

    private long booked() {
        long sum = 0;
        for (long part : nanos) {
            sum += part;
        }
        return sum;
    }

    /** Does work that is not the solve's own, and so leaves the totals as they were. */
    public static void uncounted(Runnable work) {
        var before = total();
        try {
            work.run();
        } finally {
            System.arraycopy(before.counts, 0, CURRENT.get().counts, 0, before.counts.length);
            System.arraycopy(before.nanos, 0, CURRENT.get().nanos, 0, before.nanos.length);
        }
    }

    /** The totals so far. */
    public static Work total() {
        return CURRENT.get().since(new Work());
    }

    /** The work between an earlier total and this one. */
    public Work since(Work earlier) {
        var result = new Work();
        for (int k = 0; k < counts.length; k++) {
            result.counts[k] = counts[k] - earlier.counts[k];
            result.nanos[k] = nanos[k] - earlier.nanos[k];
        }
        return result;
    }

    @SuppressWarnings("EnumOrdinal")
    public long events(Kind kind) {
        return counts[kind.ordinal()];
    }

    @SuppressWarnings("EnumOrdinal")
    public double seconds(Kind kind) {
        return nanos[kind.ordinal()] / 1e9;
    }
}
