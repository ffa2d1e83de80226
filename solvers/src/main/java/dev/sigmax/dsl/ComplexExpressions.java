package dev.sigmax.dsl;

import dev.sigmax.data.ComplexMatrices;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.expr.Linear;
import dev.sigmax.internal.expr.Notation;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.Shape;
import java.util.function.Function;
import java.util.function.Supplier;

/** Complex variables, and the calls that make a complex expression and take it apart. */
public final class ComplexExpressions {
    private ComplexExpressions() {}

    /** A variable that is a Hermitian matrix of order n. */
    public static Affine hermitian(String name, int n) {
        return Dsl.variable(name, Shape.symmetric(n).over(Field.COMPLEX));
    }

    /** The same without a name. */
    public static Affine hermitian(int n) {
        return Dsl.unnamed(Shape.symmetric(n).over(Field.COMPLEX));
    }

    /** A variable that is one column of n complex entries. */
    public static Affine complexVector(String name, int n) {
        return complexRectangular(name, n, 1);
    }

    /** The same without a name. */
    public static Affine complexVector(int n) {
        return complexRectangular(n, 1);
    }

    /** A variable that is any complex m × n matrix. */
    public static Affine complexRectangular(String name, int m, int n) {
        return Dsl.variable(name, Shape.general(m, n).over(Field.COMPLEX));
    }

    /** The same without a name. */
    public static Affine complexRectangular(int m, int n) {
        return Dsl.unnamed(Shape.general(m, n).over(Field.COMPLEX));
    }

    /** re + i · im, for two real expressions. */
    public static Affine complex(Affine re, Affine im) {
        var imaginary = im.requireReal("complex").general();
        return re.requireReal("complex")
                .plus(imaginary.apply(
                        Linear.ComplexPart.TIMES_I, imaginary.shape().over(Field.COMPLEX)));
    }

    /** The same with a constant real part. */
    public static Affine complex(Matrix re, Affine im) {
        return complex(Dsl.constant(re), im);
    }

    /** The same with a constant imaginary part. */
    public static Affine complex(Affine re, Matrix im) {
        return complex(re, Dsl.constant(im));
    }

    /** The real part. */
    public static Affine real(Affine z) {
        return z.isComplex() ? z.apply(Linear.ComplexPart.REAL, z.shape().over(Field.REAL)) : z;
    }

    /** The imaginary part. */
    public static Affine imaginary(Affine z) {
        return z.over(Field.COMPLEX)
                .general()
                .apply(Linear.ComplexPart.IMAGINARY, Shape.general(z.rows(), z.columns()));
    }

    /** An expression that is linear in a complex constant, from the rule for a real one. */
    static Affine byParts(Matrix constant, Function<Matrix, Affine> rule, Supplier<Notation> spelling) {
        var re = rule.apply(ComplexMatrices.real(constant)).over(Field.COMPLEX);
        var im = rule.apply(ComplexMatrices.imaginary(constant));
        var turned = im.isComplex()
                ? complex(imaginary(im).negate(), real(im))
                : im.general().apply(Linear.ComplexPart.TIMES_I, re.shape().general());
        return new Affine(re.plus(turned).node.spelled(spelling));
    }
}
