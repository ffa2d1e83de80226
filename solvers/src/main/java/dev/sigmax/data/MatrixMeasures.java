package dev.sigmax.data;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The language's functions that give one number, on a matrix. A missing or infinite entry is refused. */
public final class MatrixMeasures {
    /** An imaginary part below this share of the entries that it was summed from is rounding. */
    private static final double ROUNDING = 1e-13;

    private MatrixMeasures() {}

    /** A linear function's value, which must be real, as the trace of a Hermitian matrix is. */
    private static double realValue(String call, Matrix z, ToDoubleFunction<Matrix> function) {
        double real = function.applyAsDouble(ComplexMatrices.real(z));
        double imaginary = function.applyAsDouble(ComplexMatrices.imaginary(z));
        if (Math.abs(imaginary) > ROUNDING * l1Norm(z)) {
            throw new SigmaxException("The " + call + " is " + Words.complex(real, imaginary, 6)
                    + ", which a double cannot hold: write " + call + "(real(Z)) or " + call + "(imaginary(Z)).");
        }
        return real;
    }

    private static double[] entries(Matrix x) {
        return Checks.finite(x, "The matrix").entries();
    }

    /** All entries but the zeros of a sparse matrix, which one zero stands for. */
    private static double[] stored(Matrix x) {
        if (!x.isSparse()) {
            return entries(x);
        }
        var sparse = Checks.finite(x, "The matrix").sparse();
        int count = sparse.count();
        return Vectors.of(
                count < (long) x.rows() * x.columns() ? count + 1 : count, k -> k < count ? sparse.value(k) : 0);
    }

    /** The sum of all entries, which must be real. */
    public static double sum(Matrix x) {
        return x.isComplex()
                ? realValue("sum", x, MatrixMeasures::sum)
                : Arrays.stream(stored(x)).sum();
    }

    /** The largest entry. */
    public static double max(Matrix x) {
        return Arrays.stream(stored(x)).max().orElseThrow();
    }

    /** The least entry. */
    public static double min(Matrix x) {
        return Arrays.stream(stored(x)).min().orElseThrow();
    }

    /** The sum of the k largest entries. */
    public static double sumLargest(Matrix x, int k) {
        var entries = entries(x);
        Require.that(k >= 1 && k <= entries.length, "The number of values to sum", k, "from 1 to " + entries.length);
        return Arrays.stream(entries).sorted().skip(entries.length - k).sum();
    }

    /** log Σ eˣ, without overflow. */
    public static double logSumExp(Matrix x) {
        double top = max(x);
        return top
                + Math.log(Arrays.stream(entries(x))
                        .map(entry -> Math.exp(entry - top))
                        .sum());
    }

    /** The geometric mean of the entries. */
    public static double geoMean(Matrix x) {
        var entries = entries(MatrixEntries.nonnegative(x, "geoMean"));
        return Math.exp(Arrays.stream(entries).map(Math::log).sum() / entries.length);
    }

    /** (Σ |x|ᵖ)^(1/p) over all entries. p may be infinite. */
    public static double pNorm(Matrix x, double p) {
        Require.that(p > 0, "The norm's p", p, "positive");
        var entries = stored(MatrixEntries.bySize(x));
        double top = Vectors.largest(entries);
        if (top == 0 || Double.isInfinite(p)) {
            return top;
        }
        // A power of two guards against overflow without rounding, and the largest entry serves where p is large.
        double scale = p <= 2 ? Math.scalb(1.0, Math.getExponent(top)) : top;
        return scale
                * Math.pow(
                        Arrays.stream(entries)
                                .map(entry -> Math.pow(Math.abs(entry) / scale, p))
                                .sum(),
                        1 / p);
    }

    /** The sum of the absolute entries. */
    public static double l1Norm(Matrix x) {
        return pNorm(x, 1);
    }

    /** The Euclidean length of a vector. */
    public static double l2Norm(Matrix x) {
        if (x.rows() > 1 && x.columns() > 1) {
            throw new SigmaxException("l2Norm needs a vector, but the matrix is " + Storage.shape(x)
                    + ": use frobeniusNorm or spectralNorm.");
        }
        return pNorm(x, 2);
    }

    /** The root of the sum of the squared entries. */
    public static double frobeniusNorm(Matrix x) {
        return pNorm(x, 2);
    }

    /** The largest absolute entry. */
    public static double maxNorm(Matrix x) {
        return Vectors.largest(stored(MatrixEntries.bySize(x)));
    }

    /** Half the sum of the squared entries. */
    public static double leastSquares(Matrix x) {
        var entries = stored(MatrixEntries.bySize(x));
        return Vectors.dot(entries, entries) / 2;
    }

    /** The sum of the Euclidean lengths of consecutive groups of entries, read row by row. */
    public static double groupNorm(Matrix x, int groupSize) {
        var entries = entries(MatrixEntries.bySize(x));
        Require.that(
                groupSize >= 1 && entries.length % groupSize == 0,
                "The group size",
                groupSize,
                "a divisor of " + entries.length);
        return IntStream.range(0, entries.length / groupSize)
                .mapToDouble(g -> Vectors.norm(Arrays.copyOfRange(entries, g * groupSize, (g + 1) * groupSize)))
                .sum();
    }

    /** ⟨C, X⟩, the sum of the entrywise products, aligned by label. Of complex matrices it is Re tr(C*X). */
    public static double inner(Matrix c, Matrix x) {
        return sum(ComplexMatrices.real(Checks.sameShape(c, "The first matrix", x, "the second")
                .conjugate()
                .timesEntrywise(x)));
    }

    /** xᵀPx. If either is complex it is x*Px, and P must be Hermitian. */
    public static double quadForm(Matrix x, Matrix p) {
        var square = Labels.columnsLikeRows(Checks.square(Checks.finite(p, "P"), "P"));
        var labels = Labels.either(square.rowLabels(), square.columnLabels());
        var y = Labels.alignRows(Checks.vector(Checks.finite(x, "x"), "quadForm"), labels, "x")
                .withLabels(List.of(), List.of());
        var checked = x.isComplex() || p.isComplex() ? Checks.symmetric(square, "P") : square;
        return ComplexMatrices.real(y.adjoint().times(checked.times(y))).get(0);
    }

    /** ‖x‖²/t. */
    public static double quadOverLin(Matrix x, double t) {
        return 2 * leastSquares(x) / Require.positive("The divisor", t);
    }

    /** The sum of the diagonal, which must be real. */
    public static double trace(Matrix x) {
        return x.isComplex() ? realValue("trace", x, MatrixMeasures::trace) : sum(MatrixShapes.diag(x));
    }

    /** The largest singular value. */
    public static double spectralNorm(Matrix x) {
        return Matrices.singularValues(x).get(0);
    }

    /** Half the square of the largest singular value. */
    public static double halfSquaredSpectralNorm(Matrix x) {
        return Math.pow(spectralNorm(x), 2) / 2;
    }

    /** The sum of the singular values. */
    public static double nuclearNorm(Matrix x) {
        return sum(Matrices.singularValues(x));
    }

    /** The sum of the k largest singular values. */
    public static double kyFanNorm(Matrix x, int k) {
        return sumLargest(Matrices.singularValues(x), k);
    }

    /** The largest eigenvalue of a symmetric matrix. */
    public static double maxEigenvalue(Matrix x) {
        return max(Matrices.eigenvalues(x));
    }

    /** The least eigenvalue of a symmetric matrix. */
    public static double minEigenvalue(Matrix x) {
        return min(Matrices.eigenvalues(x));
    }

    /** The sum of the k largest eigenvalues of a symmetric matrix, with their signs. */
    public static double sumLargestEigenvalues(Matrix x, int k) {
        return sumLargest(Matrices.eigenvalues(x), k);
    }

    /** tr X log X, for a positive semidefinite X. */
    public static double negativeVonNeumannEntropy(Matrix x) {
        return 0 - sum(MatrixEntries.entropy(LinearAlgebra.semidefinite(Matrices.eigenvalues(x), "an entropy")));
    }

    /** log det X, for a positive definite X. */
    public static double logDet(Matrix x) {
        return 2
                * sum(MatrixEntries.log(
                        MatrixShapes.diag(ComplexMatrices.real(LinearAlgebra.definiteFactor(x, "logDet")))));
    }

    /** tr X⁻¹, for a positive definite X. */
    public static double traceInverse(Matrix x) {
        return 2 * leastSquares(LinearAlgebra.inverse(LinearAlgebra.definiteFactor(x, "traceInverse")));
    }

    /** xᵀP⁻¹x, for a positive definite P. */
    public static double matrixFrac(Matrix x, Matrix p) {
        return 2 * leastSquares(LinearAlgebra.definiteFactor(p, "matrixFrac").solve(x));
    }

    /** Of a vector, Σ |xᵢ₊₁ − xᵢ|. Of a matrix, the sum of the lengths of each entry's two forward differences. */
    public static double totalVariation(Matrix x) {
        int m = Checks.finite(x, "The matrix").rows();
        int n = x.columns();
        var plain = x.withLabels(List.of(), List.of());
        if (m == 1 || n == 1) {
            return m == n ? 0 : l1Norm(MatrixShapes.diff(m == 1 ? plain.transpose() : plain));
        }
        var corner = plain.slice(0, m - 1, 0, n - 1);
        var across = MatrixEntries.abs(plain.slice(0, m - 1, 1, n).minus(corner));
        var down = MatrixEntries.abs(plain.slice(1, m, 0, n - 1).minus(corner));
        return sum(MatrixEntries.pairwise(across, down, Math::hypot));
    }
}
