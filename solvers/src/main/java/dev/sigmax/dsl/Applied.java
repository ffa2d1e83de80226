package dev.sigmax.dsl;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Checks;
import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import java.util.function.Function;

/**
 * One function of the language and the matrix at which a direct call takes it.
 *
 * @param sign the function's argument is sign · X − offset, with a sign of ±1
 */
record Applied(
        ConvexFunction function,
        String name,
        boolean homogeneous,
        Shape shape,
        double sign,
        double[] offset,
        Matrix at) {
    static Applied function(Function<Affine, Convex> rule, Matrix a) {
        var convex = written(rule, a);
        var linear = convex.linear;
        if (convex.atoms.size() != 1 || !linear.maps.isEmpty() || linear.offset()[0] != 0) {
            throw indirect(convex.toString());
        }
        convex.requireConvex("The function " + convex, "give it a positive factor");
        var atom = convex.atoms.get(0);
        if (atom.factor() == 0) {
            throw new SigmaxException("The function " + convex + " is zero: give it a positive factor.");
        }
        boolean homogeneous = (atom.kind() == Atom.Kind.NORM || atom.kind() == Atom.Kind.SUBLINEAR)
                && Vectors.largest(atom.argument().offset()) == 0;
        return of(atom.weighted(), convex.toString(), homogeneous, atom.argument(), a);
    }

    static Applied set(Function<Affine, Constraint> rule, Matrix a) {
        var constraint = written(rule, a);
        if (constraint.pieces.size() != 1) {
            throw indirect(constraint.toString());
        }
        var piece = constraint.pieces.get(0);
        return of(piece.indicator(), constraint.toString(), false, piece.argument(), a);
    }

    /** Gives the rule a general variable if it takes one, so that directions need not be symmetric. */
    private static <T> T written(Function<Affine, T> rule, Matrix a) {
        Checks.finite(a, "The matrix");
        try {
            return rule.apply(Dsl.rectangular("X", a.rows(), a.columns()));
        } catch (SigmaxException refusal) {
            if (a.rows() != a.columns()) {
                throw refusal;
            }
            var result = rule.apply(Dsl.symmetric("X", a.rows()));
            Checks.symmetric(a, "The matrix");
            return result;
        }
    }

    private static Applied of(ConvexFunction function, String name, boolean homogeneous, Affine argument, Matrix a) {
        var shape = argument.shape;
        if (argument.maps.size() == 1 && shape.rows() == a.rows() && shape.columns() == a.columns()) {
            var map = argument.maps.values().iterator().next();
            var probe = Vectors.random(shape.size(), 1);
            for (double sign : new double[] {1, -1}) {
                if (map.columns() == probe.length
                        && Vectors.distance(map.apply(probe), Vectors.times(sign, probe)) == 0) {
                    return new Applied(function, name, homogeneous, shape, sign, argument.offset(), a);
                }
            }
        }
        throw indirect(name);
    }

    private static SigmaxException indirect(String name) {
        return new SigmaxException("There is no direct formula for " + name
                + ": give one function or constraint of X itself, or state the problem with minimize.");
    }

    /** The function's argument at the matrix. */
    double[] argument() {
        return Vectors.mix(sign, shape.pack(Storage.dense(at)), -1, offset);
    }

    /** A direction in the function's own coordinates. */
    double[] flat(Matrix direction) {
        Checks.sameShape(Checks.finite(direction, "The direction"), "The direction", at, "the matrix");
        var aligned = Labels.align(direction, at, "The direction");
        var checked = shape.symmetric() ? Checks.symmetric(aligned, "The direction") : aligned;
        return Vectors.times(sign, shape.pack(Storage.dense(checked)));
    }

    /** The direction with these coordinates, under the matrix's labels. */
    Matrix matrix(double[] flat) {
        return Storage.matrix(shape.matrix(Vectors.of(flat.length, k -> sign * flat[k] + 0.0)))
                .withLabels(at.rowLabels(), at.columnLabels());
    }
}
