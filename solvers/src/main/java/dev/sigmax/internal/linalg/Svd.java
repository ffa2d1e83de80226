package dev.sigmax.internal.linalg;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A thin singular value decomposition A = Σ σᵢ uᵢvᵢᵀ of a matrix that is not tall, largest value first. */
public final class Svd {
    /** Through the Gram matrix, a right vector's error is about 10⁻¹⁶ over the square of its value's share of the largest. */
    private static final double BASIS_RANGE = 1e-4;

    private final double[] values;
    private final @Nullable Eigen gram;
    private final Dense source;
    private @Nullable Dense left;
    private @Nullable Dense right;

    private Svd(double[] values, @Nullable Eigen gram, Dense source) {
        this.values = values;
        this.gram = gram;
        this.source = source;
    }

    /** The decomposition to full accuracy. Destroys the matrix. */
    public static Svd of(Dense a) {
        Work.count(Work.Kind.DECOMPOSITION);
        int m = a.rows();
        try (var scratch = new Scratch()) {
            var values = scratch.matrix(1, m);
            var u = scratch.matrix(m, m);
            var v = Dense.zeros(m, a.columns());
            Lapack.singular(a, true, values, u, v);
            var result = new Svd(values.toArray(), null, v);
            result.left = u.transposed();
            result.right = v;
            return result;
        }
    }

    /**
     * The decomposition through the eigenvectors of AAᵀ, which is several times faster. A value σ carries an error of
     * about 10⁻¹⁶ σ₁²/σ, so only the large ones and their vectors can be trusted. Keeps the matrix.
     */
    public static Svd throughGram(Dense a) {
        var gram = new Eigen(Blas.gram(1, a, false, 0, Dense.zeros(a.rows(), a.rows())));
        return new Svd(Vectors.of(a.rows(), i -> Math.sqrt(Math.max(0, gram.values()[i]))), gram, a);
    }

    /** The singular values alone, of a matrix of any shape, which is left as it is. */
    public static double[] values(Dense matrix) {
        Work.count(Work.Kind.DECOMPOSITION);
        int m = Math.min(matrix.rows(), matrix.columns());
        try (var scratch = new Scratch()) {
            var a = scratch.matrix(m, Math.max(matrix.rows(), matrix.columns()));
            var values = scratch.matrix(1, m);
            Lapack.singular(
                    matrix.rows() == m ? a.load(matrix) : a.loadTransposed(matrix), false, values, values, values);
            return values.toArray();
        }
    }

    public double[] values() {
        return values;
    }

    /** Whether the small values and their vectors are accurate too. */
    public boolean isExact() {
        return gram == null;
    }

    /** Whether all the right vectors are orthonormal to at least eight digits, so that they can serve as a basis. */
    public boolean hasRightBasis() {
        return isExact() || values[values.length - 1] > BASIS_RANGE * values[0];
    }

    /** The first left vectors, as rows. */
    public Dense left(int count) {
        return gram != null ? gram.leading(count) : Objects.requireNonNull(left).rowBlock(0, count);
    }

    /** The first right vectors, as rows. Through the Gram matrix, those of negligible values are zero. */
    public Dense right(int count) {
        if (right == null || right.rows() < count) {
            double negligible = 1e-7 * values[0];
            var scaled = left(count).copy();
            for (int i = 0; i < count; i++) {
                double factor = values[i] > negligible ? 1 / values[i] : 0;
                scaled.setRow(i, Vectors.times(factor, scaled.rowBlock(i, 1).toArray()));
            }
            right = Blas.product(scaled, source);
        }
        return right.rowBlock(0, count);
    }
}
