package dev.sigmax.internal.linalg;

import java.util.stream.IntStream;

/**
 * Cuts a loop into chunks that run on all cores. The cuts depend on the sizes alone, and partial sums are added in order,
 * so the result is the same on any number of threads.
 */
public final class Chunks {
    /** Handing a chunk to another thread takes about as long as a tenth of this many multiplications. */
    private static final double LEAST_WORK = 1e5;

    private static final int MOST_CHUNKS = 64;

    /** The loop's body, on the indices from one up to another. It returns its share of a sum. */
    @FunctionalInterface
    public interface Body {
        double run(int from, int to);
    }

    private Chunks() {}

    /** Runs a loop over {@code count} indices that does {@code work} multiplications in all, and adds up the shares. */
    public static double sum(int count, double work, Body body) {
        int chunks = Integer.highestOneBit((int) Math.min(MOST_CHUNKS, work / LEAST_WORK));
        if (chunks <= 1) {
            return body.run(0, count);
        }
        var shares = new double[chunks];
        var indices = IntStream.range(0, chunks);
        (Runtime.getRuntime().availableProcessors() > 1 ? indices.parallel() : indices)
                .forEach(k -> shares[k] =
                        body.run((int) ((long) count * k / chunks), (int) ((long) count * (k + 1) / chunks)));
        return Vectors.sum(shares);
    }
}
