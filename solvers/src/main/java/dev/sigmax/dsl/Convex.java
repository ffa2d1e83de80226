package dev.sigmax.dsl;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.functions.ConvexFunction;
import java.util.List;
import java.util.stream.Stream;

/** A sum of convex functions and a scalar affine part. With negative factors it is concave, and fit to be maximized. */
public final class Convex {
    final List<Atom> atoms;
    final Affine linear;
    final Notation notation;

    private Convex(List<Atom> atoms, Affine linear, Notation notation) {
        this.atoms = atoms;
        this.linear = linear;
        this.notation = notation;
    }

    static Convex of(ConvexFunction function, Affine argument, Atom.Kind kind, Notation notation) {
        return new Convex(List.of(new Atom(function, argument, 1, kind, notation)), scalar(0), notation);
    }

    static Convex of(Affine scalar) {
        if (scalar.shape.size() != 1) {
            throw new SigmaxException(
                    scalar + " is " + scalar.shape + " but a number is needed here: take its sum, trace or a norm.");
        }
        return new Convex(List.of(), scalar.general(), scalar.notation);
    }

    static Affine scalar(double value) {
        return Affine.constant(
                Matrix.column(Require.finite("The number in an expression", value)), "The number", false);
    }

    /** The sum. */
    public Convex plus(Convex other) {
        return new Convex(
                Stream.concat(atoms.stream(), other.atoms.stream()).toList(),
                linear.plus(other.linear),
                notation.plus(other.notation));
    }

    /** The sum with a scalar expression. */
    public Convex plus(Affine other) {
        return plus(of(other));
    }

    /** The sum with a number. */
    public Convex plus(double number) {
        return plus(scalar(number));
    }

    /** The difference. */
    public Convex minus(Convex other) {
        var sum = plus(other.times(-1));
        return new Convex(sum.atoms, sum.linear, notation.minus(other.notation));
    }

    /** The difference from a scalar expression. */
    public Convex minus(Affine other) {
        return minus(of(other));
    }

    /** The difference from a number. */
    public Convex minus(double number) {
        return minus(scalar(number));
    }

    /** A multiple. */
    public Convex times(double factor) {
        Require.finite("The factor of " + this, factor);
        return new Convex(
                atoms.stream().map(atom -> atom.times(factor)).toList(), linear.times(factor), notation.times(factor));
    }

    /** At most a number. */
    public Constraint le(double bound) {
        return le(scalar(bound));
    }

    /** At most a scalar expression. */
    public Constraint le(Affine bound) {
        var written = notation.join("\\le", " ≤ ", bound.notation);
        requireConvex("The constraint " + written, "a convex function can only be bounded from above");
        return Constraint.sublevel(
                atoms.stream().filter(atom -> atom.factor() > 0).toList(),
                of(bound).linear.minus(linear),
                written);
    }

    /** Refuses a negative multiple of a convex function, by name. */
    void requireConvex(String what, String advice) {
        for (var atom : atoms) {
            if (atom.factor() < 0) {
                throw new SigmaxException(what + " is not convex, because " + atom.notation()
                        + " enters with the wrong sign: " + advice + ".");
            }
        }
    }

    @Override
    public String toString() {
        return notation.text();
    }
}
