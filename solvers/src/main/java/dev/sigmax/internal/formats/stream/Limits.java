package dev.sigmax.internal.formats.stream;

import dev.sigmax.base.Words;
import dev.sigmax.internal.linalg.NativeMemory;

/** The bounds on what a file may ask for. Each lies well above real use. */
public final class Limits {
    /** Rows or columns of a matrix, nodes of a graph. */
    public static final int SIDE = 100_000_000;

    /** Matrices in one file. */
    public static final int MATRICES = 1_000_000;

    /** Characters in one line of text. */
    public static final int LINE = 1 << 25;

    /** Levels of cells, structures, groups or brackets inside each other. */
    static final int NESTING = 32;

    /** Compressed data may always expand to this many bytes, which take a fraction of a second to count. */
    private static final long FREE_EXPANSION = 1L << 28;

    /** Beyond that, it may expand by this factor. Real data reaches about 100, and a run of zeros 1,000. */
    private static final int RATIO = 300;

    private Limits() {}

    public static void requireExpansion(Source source, long packed, long unpacked) {
        if (unpacked > FREE_EXPANSION && unpacked / RATIO > packed) {
            throw source.fault("it expands more than " + RATIO + "-fold to over " + Words.bytes((double) FREE_EXPANSION)
                    + ", which is beyond the limit: if you trust it, unpack it or save it without compression");
        }
    }

    public static void requireShape(Source source, long rows, long columns) {
        if (rows < 0 || columns < 0 || rows > SIDE || columns > SIDE) {
            throw source.fault("it declares a size of " + Words.shape(rows, columns) + ", but the limit is "
                    + Words.count(SIDE, "row") + " or columns: check the file's header");
        }
    }

    public static void requireDense(Source source, long rows, long columns) {
        requireShape(source, rows, columns);
        if (rows * columns > NativeMemory.MAX_DOUBLES) {
            throw source.fault("a dense " + Words.shape(rows, columns) + " matrix is beyond the limit of "
                    + Words.count(NativeMemory.MAX_DOUBLES, "entry") + ": save it in a sparse format");
        }
    }

    public static void requireMatrices(Source source, long count) {
        if (count < 0 || count > MATRICES) {
            throw source.fault(
                    "it declares " + count + " matrices, but the limit is " + MATRICES + ": check the file's header");
        }
    }

    public static void requireNesting(Source source, int depth) {
        if (depth > NESTING) {
            throw source.fault(
                    "it is nested deeper than the limit of " + NESTING + " levels: save the data on its own");
        }
    }
}
