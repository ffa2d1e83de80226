package dev.sigmax.data;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.Lapack;
import dev.sigmax.internal.linalg.LinearSystems;
import dev.sigmax.internal.linalg.Svd;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Factorizations, inverses and matrix functions. Each is dense, costs O(n³) on LAPACK, and carries labels through. Of a complex matrix, "symmetric" means Hermitian, and a transpose is an adjoint. */
public final class LinearAlgebra {
    private static final String MATRIX = "The matrix";
    private static final double EPSILON = Math.ulp(1.0);

    /** An eigenvalue may lie below zero by this share of the largest, as rounding leaves it in a singular matrix. */
    private static final double NEGATIVE_ROUNDING = 1e-10;

    /** A diagonal entry below this share of the largest may be rounding alone, so nothing is divided by it. */
    private static final double NEGLIGIBLE_DIAGONAL = 1e-14;

    private LinearAlgebra() {}

    /** A matrix's entries as LAPACK takes them, which must not be changed. */
    static Dense entries(Matrix a) {
        return Storage.dense(Storage.field(a), a);
    }

    /** A⁻¹, with A's column labels on its rows. A matrix that is singular to rounding is refused. */
    public static Matrix inverse(Matrix a) {
        Checks.square(Checks.finite(a, MATRIX), MATRIX);
        return solve(a, Matrix.identity(a.rows()).withLabels(a.rowLabels(), a.rowLabels()));
    }

    static Matrix solve(Matrix a, Matrix given) {
        Checks.finite(a, MATRIX);
        var b = Labels.alignRows(Checks.finite(given, "The right side"), a.rowLabels(), "The right side");
        if (b.rows() != a.rows()) {
            throw new SigmaxException("Cannot solve with a " + Storage.shape(a) + " matrix and a " + Storage.shape(b)
                    + " right side: they need the same number of rows.");
        }
        var field = Storage.field(a, b);
        var solved = a.rows() == a.columns()
                ? LinearSystems.square(field, Storage.dense(field, a), Storage.dense(field, b))
                : LinearSystems.leastSquares(field, Storage.dense(field, a), Storage.dense(field, b));
        if (!(solved.reciprocalCondition() > EPSILON * Math.min(a.rows(), a.columns()))) {
            throw new SigmaxException("The " + Storage.shape(a) + " matrix is singular: its "
                    + (a.rows() < a.columns() ? "rows" : "columns")
                    + " depend on each other, to rounding. Remove the dependent ones, or use pseudoInverse.");
        }
        return Storage.matrix(field, solved.x()).withLabels(a.columnLabels(), b.columnLabels());
    }

    /** The Moore–Penrose inverse. Singular values below max(m, n) · ε · σ₁ count as zero. */
    public static Matrix pseudoInverse(Matrix a) {
        var parts = svd(a);
        double least = negligible(a, parts.values());
        var reciprocals = parts.values().map(value -> value > least ? 1 / value : 0);
        return scaleColumns(parts.v(), reciprocals).times(parts.u().adjoint());
    }

    /** The number of singular values above max(m, n) · ε · σ₁. */
    public static int rank(Matrix a) {
        var values = Matrices.singularValues(a);
        double least = negligible(a, values);
        return (int)
                Arrays.stream(values.entries()).filter(value -> value > least).count();
    }

    private static double negligible(Matrix a, Matrix values) {
        return Math.max(a.rows(), a.columns()) * EPSILON * values.get(0);
    }

    /** The lower triangle L with LLᵀ = A, for a positive semidefinite A, which may be singular. */
    public static Matrix cholesky(Matrix given) {
        var a = symmetric(given);
        var field = Storage.field(a);
        var factor = LinearSystems.cholesky(field, entries(a));
        return (factor != null ? Storage.matrix(field, factor) : semidefiniteFactor(a))
                .withLabels(a.rowLabels(), a.columnLabels());
    }

    /** Elimination is unstable past a zero pivot, so a square root from the eigenvectors is rotated into a triangle. */
    private static Matrix semidefiniteFactor(Matrix a) {
        int n = a.rows();
        var field = Storage.field(a);
        var diagonal = field.diagonal(entries(a)).toArray();
        double top = Vectors.largest(diagonal);
        var scales = Vectors.of(
                n, i -> Math.sqrt(diagonal[i] > NEGLIGIBLE_DIAGONAL * top ? diagonal[i] : top > 0 ? top : 1));
        var exact = Storage.matrix(field, field.mirrorUpper(entries(a).copy()));
        var parts = eigen(ComplexMatrices.linear(
                exact, part -> Matrix.of(n, n, (i, j) -> part.get(i, j) / (scales[i] * scales[j]))));
        if (isIndefinite(parts.values())) {
            throw indefinite(Matrices.eigenvalues(a), "a Cholesky factor");
        }
        double noise = negligible(a, parts.values());
        var root = scaleColumns(parts.vectors(), parts.values().map(value -> value > noise ? Math.sqrt(value) : 0));
        var l = LinearSystems.triangularFactor(field, entries(root));
        var pivots = field.diagonal(l).toArray();
        return ComplexMatrices.linear(
                Storage.matrix(field, l),
                part -> Matrix.of(n, n, (i, j) -> 0.0 + scales[i] * part.get(i, j) * (pivots[j] < 0 ? -1 : 1)));
    }

    private static boolean isIndefinite(Matrix values) {
        return values.get(values.rows() - 1) < -NEGATIVE_ROUNDING * Math.abs(values.get(0));
    }

    private static SigmaxException indefinite(Matrix values, String wanted) {
        return new SigmaxException("The matrix is " + (values.get(0) > 0 ? "indefinite, " : "")
                + "not positive semidefinite: its least eigenvalue is " + Words.number(values.get(values.rows() - 1))
                + ". For " + wanted + ", repair it first with nearestCorrelation or nearestCovariance.");
    }

    /** The eigenvalues, largest first, and eigenvectors of a symmetric matrix. Each vector's largest entry is positive. */
    public static Eigendecomposition eigen(Matrix given) {
        var a = symmetric(given);
        var field = Storage.field(a);
        var parts = new Eigen(field, entries(a).copy(), Workspace.COLLECTED);
        var vectors = Storage.matrix(field, field.adjoint(parts.vectors())).withLabels(a.rowLabels(), List.of());
        return new Eigendecomposition(Matrix.column(parts.values()), scaleColumns(vectors, signs(vectors)));
    }

    /** The thin singular value decomposition. Each left vector's largest entry is positive. */
    public static SingularValueDecomposition svd(Matrix a) {
        boolean wide = Checks.finite(a, MATRIX).rows() <= a.columns();
        var field = Storage.field(a);
        var parts = Svd.of(field, wide ? entries(a).copy() : field.adjoint(entries(a)), Workspace.COLLECTED);
        int count = parts.values().length;
        var left = Storage.matrix(field, field.adjoint(parts.left(count)));
        var right = Storage.matrix(field, field.adjoint(parts.right(count)));
        var u = (wide ? left : right).withLabels(a.rowLabels(), List.of());
        var v = (wide ? right : left).withLabels(a.columnLabels(), List.of());
        var signs = signs(u);
        return new SingularValueDecomposition(
                scaleColumns(u, signs), Matrix.column(parts.values()), scaleColumns(v, signs));
    }

    /** The factor of modulus 1 that makes each column's largest entry positive, by which a vector is made the same on every machine. */
    private static Matrix signs(Matrix vectors) {
        var sizes = MatrixEntries.bySize(vectors);
        var largest = new int[vectors.columns()];
        for (int i = 0; i < vectors.rows(); i++) {
            for (int j = 0; j < largest.length; j++) {
                largest[j] = Math.abs(sizes.get(i, j)) > Math.abs(sizes.get(largest[j], j)) ? i : largest[j];
            }
        }
        return ComplexMatrices.linear(
                        vectors,
                        part -> Matrix.of(
                                largest.length,
                                1,
                                (j, unused) -> part.get(largest[j], j) / Math.abs(sizes.get(largest[j], j))))
                .conjugate();
    }

    private static Matrix scaleColumns(Matrix a, Matrix factors) {
        return ComplexMatrices.bilinear(
                        a,
                        factors,
                        (part, each) -> Matrix.of(a.rows(), a.columns(), (i, j) -> part.get(i, j) * each.get(j, 0)))
                .withLabels(a.rowLabels(), List.of());
    }

    /** The eigenvalues of any square matrix, one to a row as real and imaginary part, the rightmost first. */
    public static Matrix poles(Matrix given) {
        var a = Labels.columnsLikeRows(Checks.square(Checks.finite(given, MATRIX), MATRIX));
        var parts = Lapack.generalEigenvalues(Storage.field(a), entries(a));
        var rows = IntStream.range(0, a.rows())
                .mapToObj(k -> new double[] {parts[0][k], parts[1][k]})
                .sorted(Comparator.<double[]>comparingDouble(pole -> -pole[0]).thenComparingDouble(pole -> -pole[1]))
                .toArray(double[][]::new);
        return Matrix.of(rows).withLabels(List.of(), List.of("real", "imaginary"));
    }

    /** The semidefinite square root of a positive semidefinite matrix. */
    public static Matrix matrixSqrt(Matrix a) {
        var parts = eigen(a);
        return rebuilt(parts, semidefinite(parts.values(), "a square root").map(Math::sqrt));
    }

    /** The logarithm of a positive definite matrix. */
    public static Matrix matrixLog(Matrix a) {
        var parts = eigen(a);
        var values = semidefinite(parts.values(), "a logarithm");
        if (values.get(a.rows() - 1) <= negligible(a, values)) {
            throw singular("a logarithm");
        }
        return rebuilt(parts, values.map(Math::log));
    }

    /** The exponential of a symmetric matrix. */
    public static Matrix matrixExp(Matrix a) {
        var parts = eigen(a);
        double top = parts.values().get(0);
        Require.that(
                Math.exp(top) < Double.POSITIVE_INFINITY,
                "The largest eigenvalue",
                top,
                "below 709, or its exponential overflows");
        return rebuilt(parts, parts.values().map(Math::exp));
    }

    private static Matrix rebuilt(Eigendecomposition parts, Matrix values) {
        var q = parts.vectors();
        var field = Storage.field(q);
        var product = field.multiplyByAdjoint(
                1,
                entries(scaleColumns(q, values)),
                entries(q),
                0,
                field.matrix(q.rows(), q.rows(), Workspace.COLLECTED));
        return Storage.matrix(field, field.mirrorUpper(product)).withLabels(q.rowLabels(), q.rowLabels());
    }

    /** Eigenvalues without the negative ones that rounding leaves. Any others are refused. */
    static Matrix semidefinite(Matrix values, String wanted) {
        if (isIndefinite(values)) {
            throw indefinite(values, wanted);
        }
        return values.map(value -> Math.max(0, value));
    }

    /** The Cholesky factor of a matrix that must be positive definite. */
    static Matrix definiteFactor(Matrix given, String wanted) {
        var a = symmetric(given);
        var field = Storage.field(a);
        var l = LinearSystems.cholesky(field, entries(a));
        if (l == null
                || IntStream.range(0, a.rows())
                        .anyMatch(i -> Math.pow(field.diagonal(l).get(i, 0), 2)
                                <= a.rows() * EPSILON * ComplexMatrices.real(a).get(i, i))) {
            var values = Matrices.eigenvalues(a);
            throw isIndefinite(values) ? indefinite(values, wanted) : singular(wanted);
        }
        return Storage.matrix(field, l).withLabels(a.rowLabels(), List.of());
    }

    private static SigmaxException singular(String wanted) {
        return new SigmaxException("The matrix is singular, but " + wanted
                + " needs it positive definite: add a multiple of the identity, or repair it with minEigenvalue.");
    }

    /** A symmetric matrix with its columns in the order of its rows, and with the labels of either side on both. */
    static Matrix symmetric(Matrix given) {
        var a = Checks.symmetric(Labels.columnsLikeRows(Checks.finite(given, MATRIX)), MATRIX);
        var labels = Labels.either(a.rowLabels(), a.columnLabels());
        return a.withLabels(labels, labels);
    }
}
