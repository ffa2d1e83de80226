package dev.sigmax.internal.problem;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.Factor;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.NativeMemory;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Svd;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import java.util.Arrays;

/**
 * A matrix that is held as a factor: RRᵀ if its shape is symmetric, and else the product of the factor's first rows
 * with the transpose of the others. Each row of a complex factor is held as two, its real and its imaginary part, and
 * the product is with the adjoint.
 */
public record Factored(Shape shape, Factor factor) {
    /** A value below this share of the largest is rounding error, or as good as zero for a start. */
    private static final double NEGLIGIBLE = 1e-7;

    /** No value of more entries than this, 2 GB, is written out. */
    private static final double MOST_ENTRIES = 1 << 28;

    /** The rows of the factor of a matrix of this shape. */
    public static int height(Shape shape) {
        return Math.multiplyExact(
                shape.field().width(), shape.symmetric() ? shape.rows() : Math.addExact(shape.rows(), shape.columns()));
    }

    /** Factors the positive part of a symmetric matrix, or any other matrix with factors of equal norm. */
    public static Factored of(Shape shape, Dense matrix) {
        var field = shape.field();
        if (shape.symmetric()) {
            var eigen = new Eigen(field, matrix.copy(), Workspace.COLLECTED);
            var roots = roots(eigen.values());
            return new Factored(shape, Factor.of(height(shape), columns(field, eigen.leading(roots.length), roots)));
        }
        boolean tall = shape.rows() > shape.columns();
        var svd = Svd.of(field, tall ? field.adjoint(matrix) : matrix.copy(), Workspace.COLLECTED);
        var roots = roots(svd.values());
        var first = columns(field, svd.left(roots.length), roots);
        var second = columns(field, svd.right(roots.length), roots);
        return new Factored(
                shape, Factor.of(height(shape), tall ? Vectors.join(second, first) : Vectors.join(first, second)));
    }

    private static double[] roots(double[] values) {
        long kept = Arrays.stream(values)
                .filter(value -> value > NEGLIGIBLE * Math.abs(values[0]))
                .count();
        return Vectors.of((int) Math.max(1, kept), k -> Math.sqrt(Math.max(0, values[k])));
    }

    /** The entries of the factor that is the adjoint of some scaled rows. */
    private static double[] columns(Field field, Dense rows, double[] scales) {
        var entries = field.adjoint(Dense.zeros(rows.rows(), rows.columns()).loadScaled(rows, scales))
                .toArray();
        return field == Field.REAL ? entries : eachTransposed(entries, scales.length, 2);
    }

    /** Transposes each of a list of small matrices. That parts the halves of a complex row, or shuffles them together. */
    private static double[] eachTransposed(double[] entries, int rows, int columns) {
        int size = rows * columns;
        return Vectors.of(entries.length, k -> entries[k - k % size + k % rows * columns + k % size / rows]);
    }

    /** The whole factor in its field's layout. */
    private Dense laidOut(Workspace space) {
        var field = shape.field();
        return field.matrix(factor.rows() / field.width(), factor.width(), space)
                .load(field == Field.REAL ? factor.entries() : eachTransposed(factor.entries(), 2, factor.width()));
    }

    private Matrix rows(int from, int to) {
        try (var scratch = new Scratch()) {
            var rows = laidOut(scratch).rowBlock(from, to - from);
            return Storage.matrix(shape.field(), Dense.of(rows.rows(), rows.columns(), rows.toArray()));
        }
    }

    /** The factor with one row for each row of the matrix. */
    public Matrix left() {
        return rows(0, shape.rows());
    }

    /** The factor with one row for each column of the matrix. */
    public Matrix right() {
        return shape.symmetric() ? left() : rows(shape.rows(), shape.rows() + shape.columns());
    }

    /** The matrix written out. If it is too large, the error calls it by its name, and its factors by theirs. */
    public Dense expand(String name, String formula) {
        double entries = (double) shape.general().dimension();
        if (entries > MOST_ENTRIES || !NativeMemory.hasRoom(2 * Double.BYTES * entries)) {
            throw new SigmaxException(name + " is " + shape + ", and would take " + Words.bytes(Double.BYTES * entries)
                    + " as a dense matrix. It has rank " + factor.width() + " at most, and is held as factors"
                    + formula + ".");
        }
        var field = shape.field();
        var product = Dense.zeros(shape.rows(), field.width() * shape.columns());
        try (var scratch = new Scratch()) {
            var all = laidOut(scratch);
            return shape.symmetric()
                    ? field.mirrorUpper(field.gram(1, all, false, 0, product))
                    : field.multiplyByAdjoint(
                            1, all.rowBlock(0, shape.rows()), all.rowBlock(shape.rows(), shape.columns()), 0, product);
        }
    }
}
