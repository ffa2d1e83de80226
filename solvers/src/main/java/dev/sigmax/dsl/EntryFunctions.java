package dev.sigmax.dsl;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.MatrixEntries;
import dev.sigmax.data.MatrixMeasures;
import dev.sigmax.internal.expr.Atom;
import dev.sigmax.internal.expr.Body;
import dev.sigmax.internal.expr.Notation;
import dev.sigmax.internal.expr.Sign;
import dev.sigmax.internal.functions.Exponential;
import dev.sigmax.internal.functions.Hinge;
import dev.sigmax.internal.functions.Huber;
import dev.sigmax.internal.functions.Logistic;
import dev.sigmax.internal.functions.NegativeEntropy;
import dev.sigmax.internal.functions.NegativeLog;
import dev.sigmax.internal.functions.Power;
import dev.sigmax.internal.functions.Univariate;
import java.util.List;

/** The functions of the modelling language that go entry by entry. Each gives an expression of its operand's shape. */
public final class EntryFunctions {
    private EntryFunctions() {}

    private static Convex each(Notation pattern, Univariate f, Atom.Bend bend, Sign sign, Sign slope, Expression x) {
        return Atoms.of(pattern, new Body.EachEntry(f), bend, sign, List.of(slope), Atoms.real(pattern, x));
    }

    private static Convex nonnegative(Notation pattern, Univariate f, Sign slope, Expression x) {
        return each(pattern, f, Atom.Bend.CONVEX, Sign.NONNEGATIVE, slope, x);
    }

    /** |x|, which is convex. Of a complex entry it is the modulus. */
    public static Convex abs(Expression x) {
        var pattern = new Notation("\\left|#\\right|", "|#|", false);
        return x.isComplex()
                ? Atoms.of(
                        pattern,
                        new Body.Modulus(),
                        Atom.Bend.CONVEX,
                        Sign.NONNEGATIVE,
                        List.of(Atoms.NEITHER),
                        x.node.general())
                : nonnegative(pattern, new Hinge(-1), Atoms.bySize(x), x);
    }

    /** x², which is convex. */
    public static Convex square(Expression x) {
        return nonnegative(Notation.call("square"), Power.SQUARE, Atoms.bySize(x), x);
    }

    /** max(x, 0), which is convex and increasing. */
    public static Convex positivePart(Expression x) {
        return nonnegative(new Notation("\\left(#\\right)_+", "(#)₊", false), new Hinge(0), Atoms.RISING, x);
    }

    /** eˣ, which is convex and increasing. */
    public static Convex exp(Expression x) {
        return nonnegative(Notation.call("exp"), new Exponential(), Atoms.RISING, x);
    }

    /** The natural logarithm, which is concave and increasing, and keeps x positive. */
    public static Convex log(Expression x) {
        return each(Notation.call("log"), new NegativeLog(), Atom.Bend.CONCAVE, Sign.UNKNOWN, Atoms.RISING, x);
    }

    /** √x, which is concave and increasing, and keeps x nonnegative. */
    public static Convex sqrt(Expression x) {
        return root(new Notation("\\sqrt{#}", "sqrt(#)", false), 0.5, x);
    }

    private static Convex root(Notation pattern, double p, Expression x) {
        return each(pattern, new Power(p, false), Atom.Bend.CONCAVE, Sign.NONNEGATIVE, Atoms.RISING, x);
    }

    /** xᵖ, which is concave for 0 &lt; p &lt; 1 and else convex. Unless p is 1 or an even number from 0 up, it keeps x nonnegative. */
    public static Convex power(Expression x, double p) {
        var pattern = Notation.call("power", Require.finite("The power", p));
        if (p == 0 || p == 1) {
            return new Convex((p == 1 ? x : x.times(0).linear().plus(1)).node.general());
        }
        boolean even = p > 0 && p % 2 == 0;
        var slope = p < 0 ? Atoms.FALLING : even || x.node.sign().isNonnegative() ? Atoms.bySize(x) : Atoms.NEITHER;
        return Atoms.holding(
                p > 0 && p < 1 ? root(pattern, p, x) : nonnegative(pattern, new Power(p, even), slope, x), p);
    }

    /** log(1 + eˣ), which is convex and increasing. */
    public static Convex logistic(Expression x) {
        return nonnegative(Notation.call("logistic"), new Logistic(), Atoms.RISING, x);
    }

    /** −x log x, which is concave and keeps x nonnegative. */
    public static Convex entropy(Expression x) {
        return each(Notation.call("entropy"), new NegativeEntropy(), Atom.Bend.CONCAVE, Sign.UNKNOWN, Atoms.NEITHER, x);
    }

    /** x²/2 up to δ, and then δ(|x| − δ/2), which is convex. */
    public static Convex huber(Expression x, double delta) {
        var pattern = Notation.call("huber", Require.positive("Huber's δ", delta));
        var sizes = x.isComplex() ? abs(x) : x;
        return Atoms.holding(nonnegative(pattern, new Huber(delta), Atoms.bySize(sizes), sizes), delta);
    }

    private static Convex pairwise(
            String name, Body body, Atom.Bend bend, Sign sign, List<Sign> slopes, Expression x, Expression y) {
        var first = x.requireReal(name).broadcastTo(y);
        var second = new Affine(Alignment.like(y.requireReal(name).broadcastTo(x).node, first.node));
        if (first.rows() != second.rows() || first.columns() != second.columns()) {
            throw new SigmaxException("In " + name + ", " + x + " is " + x.shape() + " but " + y + " is " + y.shape()
                    + ": both need the same shape, unless one is a number.");
        }
        return Atoms.of(Notation.call(name), body, bend, sign, slopes, first.node.general(), second.node.general());
    }

    /** The larger of each two entries, which is convex and increasing. A 1 × 1 expression stands for every entry. */
    public static Convex maximum(Expression x, Expression y) {
        var sign = x.node.sign().max(y.node.sign());
        return pairwise(
                "maximum", new Body.Maximum(), Atom.Bend.CONVEX, sign, List.of(Atoms.RISING, Atoms.RISING), x, y);
    }

    /** The larger of each entry and a constant's. */
    public static Convex maximum(Expression x, Matrix y) {
        return maximum(x, Dsl.constant(y));
    }

    /** The larger of a constant's entries and an expression's. */
    public static Convex maximum(Matrix x, Expression y) {
        return maximum(y, x);
    }

    /** The larger of each entry and a number. */
    public static Convex maximum(Expression x, double y) {
        return y == 0 ? positivePart(x) : maximum(x, x.filled(y));
    }

    /** The larger of a number and each entry. */
    public static Convex maximum(double x, Expression y) {
        return maximum(y, x);
    }

    /** The smaller of each two entries, which is concave and increasing. A 1 × 1 expression stands for every entry. */
    public static Convex minimum(Expression x, Expression y) {
        var sign = x.node.sign().min(y.node.sign());
        return pairwise(
                "minimum", new Body.Maximum(), Atom.Bend.MIRRORED, sign, List.of(Atoms.RISING, Atoms.RISING), x, y);
    }

    /** The smaller of each entry and a constant's. */
    public static Convex minimum(Expression x, Matrix y) {
        return minimum(x, Dsl.constant(y));
    }

    /** The smaller of a constant's entries and an expression's. */
    public static Convex minimum(Matrix x, Expression y) {
        return minimum(y, x);
    }

    /** The smaller of each entry and a number. */
    public static Convex minimum(Expression x, double y) {
        return minimum(x, x.filled(y));
    }

    /** The smaller of a number and each entry. */
    public static Convex minimum(double x, Expression y) {
        return minimum(y, x);
    }

    /** x log(x/y), which is convex in both together and decreasing in y. It keeps both nonnegative. */
    public static Convex relativeEntropy(Expression x, Expression y) {
        var slopes = List.of(Atoms.NEITHER, Atoms.FALLING);
        return pairwise("relativeEntropy", new Body.RelativeEntropy(), Atom.Bend.CONVEX, Sign.UNKNOWN, slopes, x, y);
    }

    /** x log(x/y) for a constant y. Where all of y is positive, that is −entropy(x) − x log y, which has a prox. */
    public static Convex relativeEntropy(Expression x, Matrix y) {
        if (MatrixMeasures.min(y) <= 0 || y.rows() != x.rows() || y.columns() != x.columns()) {
            return relativeEntropy(x, Dsl.constant(y));
        }
        var difference = entropy(x).negate().minus(x.linear().timesEntrywise(MatrixEntries.log(y)));
        return Atoms.spelled(difference, "relativeEntropy", x, Notation.data(y));
    }

    /** x log(x/y) for a constant x. Where all of x is positive, that is x log x − x log(y), which has a prox. */
    public static Convex relativeEntropy(Matrix x, Expression y) {
        var constant = Dsl.constant(x);
        if (MatrixMeasures.min(x) <= 0 || y.rows() != x.rows() || y.columns() != x.columns()) {
            return relativeEntropy(constant, y);
        }
        var difference = log(y).timesEntrywise(x).negate().minus(MatrixEntries.entropy(x));
        return Atoms.spelled(difference, "relativeEntropy", constant, y.node.notation());
    }
}
