package dev.sigmax.data;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Sparse;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** The calls that make a complex matrix and take it apart. */
public final class ComplexMatrices {
    private ComplexMatrices() {}

    /** re + i · im, aligned by label. It is sparse if both are. */
    public static Matrix complex(Matrix re, Matrix im) {
        if (re.isComplex() || im.isComplex()) {
            throw new SigmaxException(
                    "The " + (re.isComplex() ? "real" : "imaginary")
                            + " part given to complex is itself complex: give two real matrices, or write a + complex(0, 1) * b.");
        }
        var aligned =
                Checks.sameShape(Labels.align(im, re, "The imaginary part"), "The imaginary part", re, "the real part");
        return re.withImaginary(aligned)
                .withLabels(
                        Labels.either(re.rowLabels(), im.rowLabels()),
                        Labels.either(re.columnLabels(), im.columnLabels()));
    }

    /** One complex number, as a 1 × 1 matrix. In a sum or a product it stands for that number. */
    public static Matrix complex(double re, double im) {
        return complex(Matrix.column(re), Matrix.column(im));
    }

    /** The real part. */
    public static Matrix real(Matrix z) {
        return z.realPart();
    }

    /** The imaginary part, which of a real matrix is zero. */
    public static Matrix imaginary(Matrix z) {
        var part = z.imaginaryPart();
        return (part != null ? part : Storage.matrix(new Sparse.Builder(z.rows(), z.columns()).build()))
                .withLabels(z.rowLabels(), z.columnLabels());
    }

    /** The image under a linear rule with real coefficients, which is only ever given real matrices. */
    static Matrix linear(Matrix z, UnaryOperator<Matrix> rule) {
        return z.isComplex() ? rule.apply(real(z)).withImaginary(rule.apply(imaginary(z))) : rule.apply(z);
    }

    /** The same for a product, which is linear in each factor. */
    static Matrix bilinear(Matrix a, Matrix b, BinaryOperator<Matrix> rule) {
        if (!a.isComplex() || !b.isComplex()) {
            return linear(a, left -> linear(b, right -> rule.apply(left, right)));
        }
        return rule.apply(real(a), real(b))
                .minus(rule.apply(imaginary(a), imaginary(b)))
                .withImaginary(rule.apply(real(a), imaginary(b)).plus(rule.apply(imaginary(a), real(b))));
    }

    /** Every entry times one number, which is a 1 × 1 matrix. */
    static Matrix multiple(Matrix number, Matrix z) {
        return bilinear(number, z, (factor, part) -> part.times(factor.get(0)));
    }

    /** The entries' moduli. A sparse matrix stays sparse. */
    static Matrix moduli(Matrix z) {
        var re = real(z);
        var im = imaginary(z);
        if (!z.isSparse()) {
            return MatrixEntries.pairwise(re, im, Math::hypot);
        }
        var pattern = MatrixEntries.abs(re).plus(MatrixEntries.abs(im)).sparse();
        var moduli = pattern.withValues(
                k -> Math.hypot(re.get(pattern.row(k), pattern.column(k)), im.get(pattern.row(k), pattern.column(k))));
        return new Matrix(null, moduli, z.listedZeros()).withLabels(z.rowLabels(), z.columnLabels());
    }

    /** An entry as text: "0.5", or "0.5 - 2i". */
    static String text(Matrix z, int i, int j) {
        return z.isComplex() ? Words.complex(real(z).get(i, j), imaginary(z).get(i, j), 6) : Words.number(z.get(i, j));
    }

    /** A copy in which each real part is followed by its imaginary part. */
    static Dense interleaved(Matrix z) {
        var result = Dense.zeros(z.rows(), Math.multiplyExact(2, z.columns()));
        var parts = new Dense[] {real(z).dense(), imaginary(z).dense()};
        var line = new double[z.columns()];
        var both = new double[result.columns()];
        for (int i = 0; i < z.rows(); i++) {
            for (int part = 0; part < 2; part++) {
                parts[part].getRow(i, line);
                for (int j = 0; j < line.length; j++) {
                    both[2 * j + part] = line[j];
                }
            }
            result.setRow(i, both);
        }
        return result;
    }

    /** The inverse of {@link #interleaved}. */
    static Matrix separated(Dense both) {
        int columns = both.columns() / 2;
        return Matrix.of(both.rows(), columns, (i, j) -> both.get(i, 2 * j))
                .withImaginary(Matrix.of(both.rows(), columns, (i, j) -> both.get(i, 2 * j + 1)));
    }
}
