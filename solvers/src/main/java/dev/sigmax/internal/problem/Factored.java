package dev.sigmax.internal.problem;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.Factor;
import dev.sigmax.internal.linalg.NativeMemory;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Svd;
import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;

/**
 * A matrix that is held as a factor: RRᵀ if its shape is symmetric, and else the product of the factor's first rows
 * with the transpose of the others.
 */
public record Factored(Shape shape, Factor factor) {
    /** A value below this share of the largest is rounding error, or as good as zero for a start. */
    private static final double NEGLIGIBLE = 1e-7;

    /** No value of more entries than this, 2 GB, is written out. */
    private static final double MOST_ENTRIES = 1 << 28;

    /** The rows of the factor of a matrix of this shape. */
    public static int height(Shape shape) {
        return shape.symmetric() ? shape.rows() : Math.addExact(shape.rows(), shape.columns());
    }

    /** Factors the positive part of a symmetric matrix, or any other matrix with factors of equal norm. */
    public static Factored of(Shape shape, Dense matrix) {
        if (shape.symmetric()) {
            var eigen = new Eigen(matrix.copy());
            var roots = roots(eigen.values());
            return new Factored(shape, Factor.of(columns(eigen.leading(roots.length), roots)));
        }
        boolean tall = shape.rows() > shape.columns();
        var svd = Svd.of(tall ? matrix.transposed() : matrix.copy());
        var roots = roots(svd.values());
        var first = columns(svd.left(roots.length), roots).toArray();
        var second = columns(svd.right(roots.length), roots).toArray();
        return new Factored(
                shape, Factor.of(height(shape), tall ? Vectors.join(second, first) : Vectors.join(first, second)));
    }

    private static double[] roots(double[] values) {
        long kept = Arrays.stream(values)
                .filter(value -> value > NEGLIGIBLE * Math.abs(values[0]))
                .count();
        return Vectors.of((int) Math.max(1, kept), k -> Math.sqrt(Math.max(0, values[k])));
    }

    private static Dense columns(Dense rows, double[] scales) {
        return Dense.zeros(rows.rows(), rows.columns()).loadScaled(rows, scales).transposed();
    }

    /** The factor with one row for each row of the matrix. */
    public Factor left() {
        return factor.rowRange(0, shape.rows());
    }

    /** The factor with one row for each column of the matrix. */
    public Factor right() {
        return factor.rowRange(factor.rows() - shape.columns(), factor.rows());
    }

    /** The matrix written out. If it is too large, the error calls it by its name, and its factors by theirs. */
    public Dense expand(String name, String formula) {
        double entries = (double) shape.rows() * shape.columns();
        if (entries > MOST_ENTRIES || !NativeMemory.hasRoom(2 * Double.BYTES * entries)) {
            throw new SigmaxException(name + " is " + shape + ", and would take " + Words.bytes(Double.BYTES * entries)
                    + " as a dense matrix. It has rank " + factor.width() + " at most, and is held as factors"
                    + formula + ".");
        }
        var product = Dense.zeros(shape.rows(), shape.columns());
        try (var scratch = new Scratch()) {
            var all = scratch.matrix(factor.rows(), factor.width()).load(factor.entries());
            return shape.symmetric()
                    ? Blas.gram(1, all, false, 0, product).mirrorUpper()
                    : Blas.multiplyByTranspose(
                            1, all.rowBlock(0, shape.rows()), all.rowBlock(shape.rows(), shape.columns()), 0, product);
        }
    }
}
