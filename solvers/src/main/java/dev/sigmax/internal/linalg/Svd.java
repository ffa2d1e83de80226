package dev.sigmax.internal.linalg;

import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A thin singular value decomposition A = L* Diag(values) R of a matrix that is not tall, largest value first. The rows
 * of L and R are the left and the right vectors, or of a complex matrix their adjoints.
 */
public final class Svd {
    /** Through the Gram matrix, a right vector's error is about 10⁻¹⁶ over the square of its value's share of the largest. */
    private static final double BASIS_RANGE = 1e-4;

    /** Through the Gram matrix, a value below this share of the largest is mostly rounding error. */
    private static final double NEGLIGIBLE = 1e-7;

    /** A Gram matrix larger than this, or smaller than its inverse, may have overflowed or lost entries to underflow. */
    private static final double SAFE_SQUARE = 1e250;

    private final Field field;
    private final double[] values;
    private final @Nullable Eigen gram;
    private final Dense source;
    private final Workspace space;
    private @Nullable Dense left;
    private @Nullable Dense right;

    private Svd(Field field, double[] values, @Nullable Eigen gram, Dense source, Workspace space) {
        this.field = field;
        this.values = values;
        this.gram = gram;
        this.source = source;
        this.space = space;
    }

    /** The decomposition of a host's matrix to full accuracy. Destroys the matrix. */
    public static Svd of(Dense a) {
        return of(Field.REAL, a, Workspace.COLLECTED);
    }

    /** The same for either field and on any back end, with the vectors in a workspace. */
    public static Svd of(Field field, Dense a, Workspace space) {
        int m = a.rows();
        Blas.require(m <= field.columns(a) && a.backend() == space.backend());
        Work.count(Work.Kind.DECOMPOSITION);
        try (var scratch = a.scratch()) {
            var u = field.matrix(m, m, scratch);
            var v = space.matrix(m, a.columns());
            var result = new Svd(field, field.decompositions(a.backend()).singularTriples(a, u, v), null, v, space);
            result.left = field.adjoint(u, field.matrix(m, m, space));
            result.right = v;
            return result;
        }
    }

    /**
     * The decomposition through the eigenvectors of AAᵀ, which is several times faster. A value σ carries an error of
     * about 10⁻¹⁶ σ₁²/σ, so only the large ones and their vectors can be trusted. Keeps the host's matrix.
     */
    public static Svd throughGram(Dense a) {
        return throughGram(Field.REAL, a, Workspace.COLLECTED);
    }

    /** The same for either field and on any back end, with the vectors in a workspace. */
    public static Svd throughGram(Field field, Dense a, Workspace space) {
        int m = a.rows();
        var square = field.gram(1, a, false, 0, field.matrix(m, m, space));
        double size = Vectors.largest(field.diagonal(square).toArray());
        double factor = size > 1 / SAFE_SQUARE && size < SAFE_SQUARE ? 1 : formScaledGram(field, a, square);
        var gram = new Eigen(field, square, space);
        return new Svd(field, Vectors.of(m, i -> Math.sqrt(Math.max(0, gram.values()[i])) / factor), gram, a, space);
    }

    /** Forms the Gram matrix of A times the power of two that brings its entries near 1, and returns that factor. */
    private static double formScaledGram(Field field, Dense a, Dense square) {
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
            field.gram(1, scaled, false, 0, square);
        }
        return factor;
    }

    /** The singular values alone, of a matrix of any shape, which is left as it is. */
    public static double[] values(Dense matrix) {
        return values(Field.REAL, matrix);
    }

    /** The same for either field. */
    public static double[] values(Field field, Dense matrix) {
        Work.count(Work.Kind.DECOMPOSITION);
        int m = Math.min(matrix.rows(), field.columns(matrix));
        try (var scratch = matrix.scratch()) {
            var a = field.matrix(m, Math.max(matrix.rows(), field.columns(matrix)), scratch);
            return field.decompositions(a.backend())
                    .singularValues(matrix.rows() == m ? a.load(matrix) : field.adjoint(matrix, a));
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
                var scaled = field.matrix(count, source.rows(), scratch).loadScaled(left(count), inverses);
                right = field.multiply(1, scaled, source, 0, space.matrix(count, source.columns()));
            }
        }
        return right.rowBlock(0, count);
    }
}
