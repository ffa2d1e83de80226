package dev.sigmax.kernel.internal.operators;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;
import dev.sigmax.dsl.Affine;
import dev.sigmax.dsl.Constraint;
import dev.sigmax.dsl.Convex;
import dev.sigmax.dsl.Dsl;
import dev.sigmax.dsl.Expression;
import dev.sigmax.dsl.Rank;
import dev.sigmax.study.Vec;

/**
 * What the operators in a cell call. Each method needs an operand of one of Sigmax's types, and hands over to the plain
 * call that a Java project would write.
 */
public final class Arithmetic {
    /** The {@code A[i]} of {@code A[i][j]}. */
    public record MatrixRow(Matrix matrix, int index) {}

    /** The {@code X[i]} of {@code X[i][j]}. */
    public record AffineRow(Affine expression, int index) {}

    private Arithmetic() {}

    public static Matrix plus(Matrix a, Matrix b) {
        return a.plus(b);
    }

    public static Matrix plus(Matrix a, double b) {
        return a.plus(b);
    }

    public static Matrix plus(double a, Matrix b) {
        return plus(b, a);
    }

    public static Vec plus(Vec a, Vec b) {
        return a.plus(b);
    }

    public static Affine plus(Affine a, Affine b) {
        return a.plus(b);
    }

    public static Affine plus(Affine a, Matrix b) {
        return a.plus(b);
    }

    public static Affine plus(Matrix a, Affine b) {
        return b.plus(a);
    }

    public static Affine plus(Affine a, double b) {
        return a.plus(b);
    }

    public static Affine plus(double a, Affine b) {
        return b.plus(a);
    }

    public static Convex plus(Convex a, Convex b) {
        return a.plus(b);
    }

    public static Convex plus(Convex a, Affine b) {
        return a.plus(b);
    }

    public static Convex plus(Affine a, Convex b) {
        return b.plus(a);
    }

    public static Convex plus(Convex a, Matrix b) {
        return a.plus(b);
    }

    public static Convex plus(Matrix a, Convex b) {
        return a.plus(b);
    }

    public static Convex plus(Convex a, double b) {
        return a.plus(b);
    }

    public static Convex plus(double a, Convex b) {
        return b.plus(a);
    }

    public static Matrix minus(Matrix a, Matrix b) {
        return a.minus(b);
    }

    public static Matrix minus(Matrix a, double b) {
        return plus(a, -b);
    }

    public static Matrix minus(double a, Matrix b) {
        return b.times(-1).plus(a);
    }

    public static Vec minus(Vec a, Vec b) {
        return a.minus(b);
    }

    public static Affine minus(Affine a, Affine b) {
        return a.minus(b);
    }

    public static Affine minus(Affine a, Matrix b) {
        return a.minus(b);
    }

    public static Affine minus(Matrix a, Affine b) {
        return b.negate().plus(a);
    }

    public static Affine minus(Affine a, double b) {
        return a.minus(b);
    }

    public static Affine minus(double a, Affine b) {
        return b.negate().plus(a);
    }

    public static Convex minus(Convex a, Convex b) {
        return a.minus(b);
    }

    public static Convex minus(Convex a, Affine b) {
        return a.minus(b);
    }

    public static Convex minus(Affine a, Convex b) {
        return b.negate().plus(a);
    }

    public static Convex minus(Convex a, Matrix b) {
        return a.minus(b);
    }

    public static Convex minus(Matrix a, Convex b) {
        return a.minus(b);
    }

    public static Convex minus(Convex a, double b) {
        return a.minus(b);
    }

    public static Convex minus(double a, Convex b) {
        return b.negate().plus(a);
    }

    public static Matrix times(Matrix a, Matrix b) {
        return a.times(b);
    }

    public static Matrix times(Matrix a, double b) {
        return a.times(b);
    }

    public static Matrix times(double a, Matrix b) {
        return b.times(a);
    }

    public static Vec times(Vec a, double b) {
        return a.times(b);
    }

    public static Vec times(double a, Vec b) {
        return b.times(a);
    }

    public static Affine times(Affine a, double b) {
        return a.times(b);
    }

    public static Affine times(double a, Affine b) {
        return b.times(a);
    }

    public static Convex times(Convex a, double b) {
        return a.times(b);
    }

    public static Convex times(double a, Convex b) {
        return b.times(a);
    }

    public static Affine times(Matrix a, Affine b) {
        return Dsl.product(a, b);
    }

    public static Affine times(Affine a, Matrix b) {
        return Dsl.product(a, b);
    }

    public static Convex times(Matrix a, Convex b) {
        return a.times(b);
    }

    public static Convex times(Convex a, Matrix b) {
        return a.times(b);
    }

    public static Convex times(Expression a, Expression b) {
        return a.times(b);
    }

    public static Matrix dividedBy(Matrix a, double b) {
        return a.isSparse() || a.isComplex() ? a.times(1 / b) : a.map(entry -> entry / b);
    }

    public static Vec dividedBy(Vec a, double b) {
        return a.map(entry -> entry / b);
    }

    public static Affine dividedBy(Affine a, double b) {
        return a.dividedBy(b);
    }

    public static Convex dividedBy(Convex a, double b) {
        return a.dividedBy(b);
    }

    public static Matrix negate(Matrix a) {
        return a.times(-1);
    }

    public static Vec negate(Vec a) {
        return a.times(-1);
    }

    public static Affine negate(Affine a) {
        return a.negate();
    }

    public static Convex negate(Convex a) {
        return a.negate();
    }

    public static Constraint le(Affine a, Affine b) {
        return a.le(b);
    }

    public static Constraint le(Affine a, Matrix b) {
        return a.le(b);
    }

    public static Constraint le(Matrix a, Affine b) {
        return b.ge(a);
    }

    public static Constraint le(Affine a, double b) {
        return a.le(b);
    }

    public static Constraint le(double a, Affine b) {
        return b.ge(a);
    }

    public static Constraint le(Convex a, Convex b) {
        return a.le(b);
    }

    public static Constraint le(Affine a, Convex b) {
        return a.le(b);
    }

    public static Constraint le(double a, Convex b) {
        return b.ge(a);
    }

    public static Constraint le(Convex a, Affine b) {
        return a.le(b);
    }

    public static Constraint le(Convex a, Matrix b) {
        return a.le(b);
    }

    public static Constraint le(Matrix a, Convex b) {
        return b.ge(a);
    }

    public static Constraint le(Convex a, double b) {
        return a.le(b);
    }

    public static Constraint le(Rank a, int b) {
        return a.le(b);
    }

    public static Constraint ge(Affine a, Affine b) {
        return a.ge(b);
    }

    public static Constraint ge(Affine a, Matrix b) {
        return a.ge(b);
    }

    public static Constraint ge(Matrix a, Affine b) {
        return b.le(a);
    }

    public static Constraint ge(Affine a, double b) {
        return a.ge(b);
    }

    public static Constraint ge(double a, Affine b) {
        return b.le(a);
    }

    public static Constraint ge(Convex a, Convex b) {
        return a.ge(b);
    }

    public static Constraint ge(Convex a, Affine b) {
        return a.ge(b);
    }

    public static Constraint ge(Convex a, Matrix b) {
        return a.ge(b);
    }

    public static Constraint ge(Matrix a, Convex b) {
        return b.le(a);
    }

    public static Constraint ge(Convex a, double b) {
        return a.ge(b);
    }

    public static Constraint ge(Affine a, Convex b) {
        return b.le(a);
    }

    public static Constraint ge(double a, Convex b) {
        return b.le(a);
    }

    public static Constraint ge(int a, Rank b) {
        return b.le(a);
    }

    public static Constraint eq(Affine a, Affine b) {
        return a.eq(b);
    }

    public static Constraint eq(Affine a, Matrix b) {
        return a.eq(b);
    }

    public static Constraint eq(Matrix a, Affine b) {
        return b.eq(a);
    }

    public static Constraint eq(Affine a, double b) {
        return a.eq(b);
    }

    public static Constraint eq(double a, Affine b) {
        return b.eq(a);
    }

    public static Constraint succeq(Affine a, Affine b) {
        return a.succeq(b);
    }

    public static Constraint succeq(Affine a, Matrix b) {
        return a.succeq(b);
    }

    public static Constraint succeq(Matrix a, Affine b) {
        return b.preceq(a);
    }

    public static Constraint succeq(Affine a, double b) {
        requireZero(b);
        return a.psd();
    }

    public static Constraint succeq(double a, Affine b) {
        return preceq(b, a);
    }

    public static Constraint preceq(Affine a, Affine b) {
        return a.preceq(b);
    }

    public static Constraint preceq(Affine a, Matrix b) {
        return a.preceq(b);
    }

    public static Constraint preceq(Matrix a, Affine b) {
        return b.succeq(a);
    }

    public static Constraint preceq(Affine a, double b) {
        requireZero(b);
        return a.negate().psd();
    }

    public static Constraint preceq(double a, Affine b) {
        return succeq(b, a);
    }

    public static MatrixRow row(Matrix a, int i) {
        return new MatrixRow(a, i);
    }

    public static AffineRow row(Affine a, int i) {
        return new AffineRow(a, i);
    }

    public static double entry(Matrix a, int i) {
        return a.get(i / Math.max(1, a.columns()), i % Math.max(1, a.columns()));
    }

    public static double entry(MatrixRow a, int i) {
        return a.matrix().get(a.index(), i);
    }

    public static double entry(Vec a, int i) {
        return a.get(i);
    }

    public static Convex entry(Convex a, int b) {
        return a.entry(b);
    }

    public static Affine entry(Affine a, int i) {
        return a.entry(i);
    }

    public static Affine entry(AffineRow a, int i) {
        return a.expression().entry(a.index(), i);
    }

    /** Some tools read X >> t as t times the identity, and others as t in every entry. */
    private static void requireZero(double side) {
        if (side != 0) {
            throw new SigmaxException("One side of >> or << is the number " + Words.number(side)
                    + ", but only 0 may stand there: write " + Words.number(side) + " * identity(n).");
        }
    }
}
