package dev.sigmax.kernel.internal.eval;

import dev.sigmax.base.Words;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Times code that is run again and again, for {@code %timeit}. */
final class Timing {
    private static final double NANOSECONDS_PER_RUN = 1e8;
    private static final double SLOW_RUN = 2e9;

    private final Callable<?> body;

    /** Keeps the compiler from dropping work whose result is unused. */
    @SuppressWarnings("UnusedVariable")
    private volatile @Nullable Object sink;

    Timing(Callable<?> body) {
        this.body = body;
    }

    /** Finding the number of loops also warms the code up. */
    String measure() throws Exception {
        long loops = 1;
        double first = run(loops);
        while (first < NANOSECONDS_PER_RUN) {
            loops *= first < NANOSECONDS_PER_RUN / 10 ? 10 : 2;
            first = run(loops);
        }
        var times = new double[first > SLOW_RUN ? 3 : 7];
        for (int k = 0; k < times.length; k++) {
            times[k] = run(loops) / loops;
        }
        double mean = Arrays.stream(times).average().orElseThrow();
        double variance = Arrays.stream(times).map(t -> (t - mean) * (t - mean)).sum() / (times.length - 1);
        return duration(mean) + " ± " + duration(Math.sqrt(variance)) + " per loop (mean ± std. dev. of " + times.length
                + " runs, " + Words.count(loops, "loop") + " each)";
    }

    static String duration(double nanoseconds) {
        String[] units = {"ns", "µs", "ms", "s"};
        int unit = (int) Math.max(0, Math.min(3, Math.log10(nanoseconds) / 3));
        return Words.number(nanoseconds / Math.pow(1000, unit), 3) + " " + units[unit];
    }

    private double run(long loops) throws Exception {
        long start = System.nanoTime();
        for (long k = 0; k < loops; k++) {
            sink = body.call();
        }
        return (double) (System.nanoTime() - start);
    }
}
