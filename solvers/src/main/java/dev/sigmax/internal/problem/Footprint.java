package dev.sigmax.internal.problem;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.NativeMemory;
import dev.sigmax.internal.linalg.Shape;

/** Refuses a problem that cannot fit in memory, before anything large is allocated. */
public final class Footprint {
    /** Flat vectors alive at once in a Newton step, with the best iterate and the scorer's, for each block. */
    private static final int FLAT_COPIES = 14;

    /** Native matrices of a decomposition, its workspace and its Jacobian. */
    private static final int MATRIX_COPIES = 6;

    private Footprint() {}

    /** For a block of this shape alone. */
    public static void require(Shape shape) {
        double entries = doubles(shape);
        require(FLAT_COPIES * entries / (shape.symmetric() ? 2 : 1), MATRIX_COPIES * entries);
    }

    /** Whether {@link #require(Shape)} would pass. */
    public static boolean fits(Shape shape) {
        try {
            require(shape);
            return true;
        } catch (SigmaxException tooLarge) {
            return false;
        }
    }

    /** For the flat vectors of an expression that is about to be compiled. */
    public static void requireFlat(Shape shape) {
        require(doubles(shape) * (shape.symmetric() ? FLAT_COPIES / 2.0 : 1), 0);
    }

    private static double doubles(Shape shape) {
        return (double) shape.field().width() * shape.rows() * shape.columns();
    }

    public static void require(Form form) {
        double flat = Math.max(form.dimension(), form.rowCount());
        double matrices = form.functions()
                .mapToDouble(f -> f instanceof Spectral s ? doubles(s.shape()) : 0)
                .sum();
        require(FLAT_COPIES * flat, MATRIX_COPIES * matrices);
    }

    /** For matrices of this many entries in all, which a model is about to build. */
    public static void requireData(double entries) {
        require(entries, 0);
    }

    private static void require(double heapDoubles, double nativeDoubles) {
        double available = (double) Runtime.getRuntime().maxMemory();
        if (Double.BYTES * heapDoubles > available) {
            throw new SigmaxException("This problem needs about "
                    + Words.bytes(Double.BYTES * (heapDoubles + nativeDoubles))
                    + " of memory, " + Words.bytes(Double.BYTES * heapDoubles) + " of it on the heap, which has "
                    + Words.bytes(available) + ": use a smaller problem, or raise SIGMAX_MEMORY.");
        }
        if (!NativeMemory.hasRoom(Double.BYTES * nativeDoubles)) {
            throw new SigmaxException("This problem needs about " + Words.bytes(Double.BYTES * nativeDoubles)
                    + " of memory outside the heap, where all matrices together may take "
                    + Words.bytes((double) NativeMemory.limit())
                    + ": drop variables that you no longer need, use a smaller problem, or raise SIGMAX_MEMORY.");
        }
    }
}
