package dev.sigmax.internal.linalg;

import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A thin singular value decomposition A = Σ σᵢ uᵢvᵢᵀ of a matrix that is not tall, largest value first. */
public final class Svd {
    /** Through the Gram matrix, a right vector's error is about 10⁻¹⁶ over the square of its value's share of the largest. */
    private static final double BASIS_RANGE = 1e-4;

    /** Through the Gram matrix, a value below this share of the largest is mostly rounding error. */
    private static final double NEGLIGIBLE = 1e-7;

    /** A Gram matrix larger than this, or smaller than its inverse, may have overflowed or lost entries to underflow. */
    private static final double SAFE_SQUARE = 1e250;

    private final double[] values;
    private final @Nullable Eigen gram;
    private final Dense source;
    private final Workspace space;
    private @Nullable Dense left;
    private @Nullable Dense right;

    private Svd(double[] values, @Nullable Eigen gram, Dense source, Workspace space) {
        this.values = values;
        this.gram = gram;
        this.source = source;
        this.space = space;
    }

    /** The decomposition of a host's matrix to full accuracy. Destroys the matrix. */
    public static Svd of(Dense a) {
        return of(a, Workspace.COLLECTED);
    }

    /** The same on any back end, with the vectors in a workspace. */
    public static Svd of(Dense a, Workspace space) {
        int m = a.rows();
        Blas.require(m <= a.columns() && a.backend() == space.backend());
        Work.count(Work.Kind.DECOMPOSITION);
        try (var scratch = a.scratch()) {
            var u = scratch.matrix(m, m);
            var v = space.matrix(m, a.columns());
            var result = new Svd(a.backend().singularTriples(a, u, v), null, v, space);
            result.left = space.matrix(m, m).loadTransposed(u);
            result.right = v;
            return result;
        }
    }

    /**
     * The decomposition through the eigenvectors of AAᵀ, which is several times faster. A value σ carries an error of
     * about 10⁻¹⁶ σ₁²/σ, so only the large ones and their vectors can be trusted. Keeps the host's matrix.
     */
    public static Svd throughGram(Dense a) {
        return throughGram(a, Workspace.COLLECTED);
    }

    /** The same on any back end, with the vectors in a workspace. */
    public static Svd throughGram(Dense a, Workspace space) {
        int m = a.rows();
        var square = Blas.gram(1, a, false, 0, space.matrix(m, m));
        double size = Vectors.largest(square.diagonal().toArray());
        double factor = size > 1 / SAFE_SQUARE && size < SAFE_SQUARE ? 1 : formScaledGram(a, square);
        var gram = new Eigen(square, space);
        return new Svd(Vectors.of(m, i -> Math.sqrt(Math.max(0, gram.values()[i])) / factor), gram, a, space);
    }

    /** Forms the Gram matrix of A times the power of two that brings its entries near 1, and returns that factor. */
    private static double formScaledGram(Dense a, Dense square) {
        double largest = IntStream.range(0, a.rows())
                .mapToDouble(i -> Vectors.largest(a.rowBlock(i, 1).toArray()))
                .max()
                .orElse(0);
        if (largest == 0) {
            return 1;
        }
        double factor = Math.scalb(1.0, -Math.getExponent(largest));
        try (var scratch = a.scratch()) {
            var scaled = scratch.matrix(a.rows(), a.columns()).loadScaled(a, Vectors.filled(a.rows(), factor));
            Blas.gram(1, scaled, false, 0, square);
        }
        return factor;
    }

    /** The singular values alone, of a matrix of any shape, which is left as it is. */
    public static double[] values(Dense matrix) {
        Work.count(Work.Kind.DECOMPOSITION);
        int m = Math.min(matrix.rows(), matrix.columns());
        try (var scratch = matrix.scratch()) {
            var a = scratch.matrix(m, Math.max(matrix.rows(), matrix.columns()));
            return a.backend().singularValues(matrix.rows() == m ? a.load(matrix) : a.loadTransposed(matrix));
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
            var inverses = Vectors.of(count, i -> values[i] > NEGLIGIBLE * values[0] ? 1 / values[i] : 0);
            try (var scratch = source.scratch()) {
                var scaled = scratch.matrix(count, source.rows()).loadScaled(left(count), inverses);
                right = Blas.multiply(1, scaled, source, 0, space.matrix(count, source.columns()));
            }
        }
        return right.rowBlock(0, count);
    }
}
