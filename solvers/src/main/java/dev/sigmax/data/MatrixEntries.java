package dev.sigmax.data;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** The language's functions of single entries, on a matrix. Labels are kept, and a missing entry stays missing. */
public final class MatrixEntries {
    private MatrixEntries() {}

    /** |x|, which of a complex number is its modulus. */
    public static Matrix abs(Matrix x) {
        return x.isComplex() ? ComplexMatrices.moduli(x) : keepingZeros(x, Math::abs);
    }

    /** x². */
    public static Matrix square(Matrix x) {
        return x.isComplex() ? x.timesEntrywise(x) : keepingZeros(x, entry -> entry * entry);
    }

    /** max(x, 0). */
    public static Matrix positivePart(Matrix x) {
        return keepingZeros(x, entry -> Math.max(entry, 0));
    }

    /** eˣ, of complex entries too. For the exponential of the matrix as a whole, use {@code matrixExp}. */
    public static Matrix exp(Matrix x) {
        var size = ComplexMatrices.real(x).map(Math::exp);
        var angle = ComplexMatrices.imaginary(x);
        return x.isComplex() ? size.timesEntrywise(angle.map(Math::cos).withImaginary(angle.map(Math::sin))) : size;
    }

    /** The natural logarithm. */
    public static Matrix log(Matrix x) {
        return nonnegative(x, "log").map(Math::log);
    }

    /** √x. */
    public static Matrix sqrt(Matrix x) {
        return keepingZeros(nonnegative(x, "sqrt"), Math::sqrt);
    }

    /** xᵖ. A negative entry needs a whole p. */
    public static Matrix power(Matrix x, double p) {
        var base = Require.finite("The power", p) == Math.rint(p) ? x : nonnegative(x, "a fractional power");
        return base.map(entry -> Double.isNaN(entry) ? entry : Math.pow(entry, p));
    }

    /** The larger of each two entries, aligned by label. A 1 × 1 matrix stands for every entry. */
    public static Matrix maximum(Matrix x, Matrix y) {
        return pairwise(x, y, Math::max);
    }

    /** The larger of each entry and a number. */
    public static Matrix maximum(Matrix x, double y) {
        return x.map(entry -> Math.max(entry, y));
    }

    /** The smaller of each two entries, aligned by label. A 1 × 1 matrix stands for every entry. */
    public static Matrix minimum(Matrix x, Matrix y) {
        return pairwise(x, y, Math::min);
    }

    /** The smaller of each entry and a number. */
    public static Matrix minimum(Matrix x, double y) {
        return x.map(entry -> Math.min(entry, y));
    }

    /** log(1 + eˣ), without overflow. */
    public static Matrix logistic(Matrix x) {
        return x.map(entry -> Math.max(entry, 0) + Math.log1p(Math.exp(-Math.abs(entry))));
    }

    /** −x log x, which is 0 at 0. */
    public static Matrix entropy(Matrix x) {
        return keepingZeros(nonnegative(x, "entropy"), entry -> entry == 0 ? 0 : 0 - entry * Math.log(entry));
    }

    /** x log(x/y), which is 0 where x is. */
    public static Matrix relativeEntropy(Matrix x, Matrix y) {
        return pairwise(
                nonnegative(x, "relativeEntropy"),
                nonnegative(y, "relativeEntropy"),
                (a, b) -> a == 0 && !Double.isNaN(b) ? 0 : a * Math.log(a / b));
    }

    /** x²/2 up to δ, and then δ(|x| − δ/2). */
    public static Matrix huber(Matrix x, double delta) {
        Require.positive("Huber's δ", delta);
        return keepingZeros(
                bySize(x),
                entry -> Math.abs(entry) <= delta ? entry * entry / 2 : delta * (Math.abs(entry) - delta / 2));
    }

    /** A real matrix with entries of the same sizes, for a function that sees nothing else. */
    static Matrix bySize(Matrix x) {
        return x.isComplex() ? abs(x) : x;
    }

    /** A function that is 0 at 0, under which a sparse matrix stays sparse. */
    static Matrix keepingZeros(Matrix x, DoubleUnaryOperator function) {
        if (!x.isSparse()) {
            return x.map(function);
        }
        var result = new SparseEntries(x.rows(), x.columns());
        SparseEntries.forEach(x, (i, j, value) -> result.add(i, j, function.applyAsDouble(value)));
        return result.build().withLabels(x.rowLabels(), x.columnLabels());
    }

    static Matrix pairwise(Matrix x, Matrix given, DoubleBinaryOperator function) {
        if (isScalar(x) != isScalar(given)) {
            return isScalar(x)
                    ? given.map(entry -> function.applyAsDouble(x.get(0), entry))
                    : x.map(entry -> function.applyAsDouble(entry, given.get(0)));
        }
        var y = Checks.sameShape(Labels.align(given, x, "The second matrix"), "The second matrix", x, "the first");
        return Matrix.of(x.rows(), x.columns(), (i, j) -> function.applyAsDouble(x.get(i, j), y.get(i, j)))
                .withLabels(
                        Labels.either(x.rowLabels(), y.rowLabels()), Labels.either(x.columnLabels(), y.columnLabels()));
    }

    private static boolean isScalar(Matrix x) {
        return x.rows() == 1 && x.columns() == 1;
    }

    static Matrix nonnegative(Matrix x, String call) {
        SparseEntries.forEach(x, (i, j, value) -> {
            if (value < 0) {
                throw new SigmaxException("The entry at " + Labels.cell(x, i, j) + " is " + Words.number(value)
                        + ", but " + call + " takes no negative number.");
            }
        });
        return x;
    }
}
