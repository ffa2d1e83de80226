package dev.sigmax.dsl;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.internal.expr.Atom;
import dev.sigmax.internal.expr.Node;
import dev.sigmax.internal.expr.Notation;
import dev.sigmax.internal.expr.Relation;
import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.linalg.Shape;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** A sum of convex functions and a scalar affine part. With negative factors it is concave, and fit to be maximized. */
public final class Convex extends Expression {
    Convex(Node node) {
        super(node);
    }

    /** A function of an operand, written as the patterns with "#" for that operand. */
    static Convex atom(
            Atom.Kind kind, String latex, String text, Affine operand, Function<Shape, ConvexFunction> function) {
        return new Convex(operand.node.apply(
                new Atom(kind, new Notation(latex, text, false), function, List.of()), Shape.vector(1)));
    }

    static Convex of(Affine scalar) {
        if (!scalar.isScalar()) {
            throw new SigmaxException(
                    scalar + " is " + scalar.shape() + " but a number is needed here: take its sum, trace or a norm.");
        }
        return new Convex(scalar.node.general());
    }

    /** The sum. */
    public Convex plus(Convex other) {
        return new Convex(sum(other, false));
    }

    /** The sum with a scalar expression. */
    public Convex plus(Affine other) {
        return plus(of(other));
    }

    /** The sum with a number. */
    public Convex plus(double number) {
        return plus(filled(number));
    }

    /** The difference. */
    public Convex minus(Convex other) {
        return new Convex(sum(other, true));
    }

    /** The difference from a scalar expression. */
    public Convex minus(Affine other) {
        return minus(of(other));
    }

    /** The difference from a number. */
    public Convex minus(double number) {
        return minus(filled(number));
    }

    @Override
    public Convex times(double factor) {
        return new Convex(multiple(factor));
    }

    @Override
    public Convex dividedBy(double divisor) {
        return times(reciprocal(divisor));
    }

    @Override
    public Convex negate() {
        return times(-1);
    }

    /** At most a number. */
    public Constraint le(double bound) {
        return le(filled(bound));
    }

    /** At most a scalar expression. */
    public Constraint le(Affine bound) {
        return le(of(bound));
    }

    /** At most a concave function. */
    public Constraint le(Convex bound) {
        return minus(bound).atMostZero(spelling("\\le", " ≤ ", bound));
    }

    /** A concave function is at least a number. */
    public Constraint ge(double bound) {
        return ge(filled(bound));
    }

    /** A concave function is at least a scalar expression. */
    public Constraint ge(Affine bound) {
        return ge(of(bound));
    }

    /** A concave function is at least a convex one. */
    public Constraint ge(Convex bound) {
        return bound.minus(this).atMostZero(spelling("\\ge", " ≥ ", bound));
    }

    private Constraint atMostZero(Supplier<Notation> spelling) {
        requireConvex(() -> "The constraint " + spelling.get(), "a convex function can only be bounded from above");
        var atoms = node.outermost();
        for (var atom : atoms) {
            var kind = atom.operation() instanceof Atom function ? function.kind() : Atom.Kind.NORM;
            if (kind == Atom.Kind.OTHER || (kind == Atom.Kind.SQUARE && atoms.size() > 1)) {
                throw new SigmaxException("In " + spelling.get() + ", " + atom
                        + " cannot be bounded like this: bound a norm, or move it into the objective.");
            }
        }
        return new Constraint(negate().node, Relation.Cone.NONNEGATIVE, spelling);
    }

    /** Refuses a negative multiple of a convex function, by name. */
    void requireConvex(Supplier<String> what, String advice) {
        if (!node.convexity().isConvex()) {
            throw new SigmaxException(what.get() + " is not convex, because " + node.concaveAtom()
                    + " enters with the wrong sign: " + advice + ".");
        }
    }
}
