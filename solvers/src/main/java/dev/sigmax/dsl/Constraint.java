package dev.sigmax.dsl;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Checks;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.functions.Ball;
import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Epigraph;
import dev.sigmax.internal.functions.LargestSum;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Radial;
import dev.sigmax.internal.functions.RankLimited;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.DiagonalMap;
import dev.sigmax.internal.maps.Weights;
import dev.sigmax.solve.Restriction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A constraint, to be passed to {@code subjectTo}. A solution gives its multiplier. */
public final class Constraint implements Restriction {
    /** An indicator function of an expression. */
    record Piece(ConvexFunction indicator, Affine argument) {}

    /** The first piece carries the multiplier. */
    final List<Piece> pieces;

    final Function<double[], Matrix> multiplier;
    final Notation notation;

    private Constraint(List<Piece> pieces, Function<double[], Matrix> multiplier, Notation notation) {
        this.pieces = pieces;
        this.multiplier = multiplier;
        this.notation = notation;
    }

    private static Constraint of(ConvexFunction indicator, Affine argument, double sign, Notation notation) {
        return new Constraint(
                List.of(new Piece(indicator, argument)),
                z -> Storage.matrix(argument.shape.matrix(Vectors.of(z.length, k -> sign * z[k] + 0.0))),
                notation);
    }

    static Constraint equality(Affine difference, Notation notation) {
        return of(Piecewise.box(difference.shape.size(), 0, 0), difference, 1, notation);
    }

    static Constraint nonnegative(Affine difference, Notation notation) {
        return of(Piecewise.nonnegative(difference.shape.size()), difference, -1, notation);
    }

    static Constraint semidefinite(Affine symmetric, Notation notation) {
        return of(Spectral.semidefinite(symmetric.rows()), symmetric, -1, notation);
    }

    /** Its multiplier is positive at an upper bound and negative at a lower one. */
    static Constraint box(Affine expression, Matrix lower, Matrix upper) {
        for (var bound : List.of(lower, upper)) {
            if (bound.rows() != expression.rows() || bound.columns() != expression.columns()) {
                throw new SigmaxException("A bound is " + Storage.shape(bound) + " but " + expression + " is "
                        + expression.shape + ": it needs the same shape.");
            }
            Checks.finite(bound.map(entry -> Double.isInfinite(entry) ? 0 : entry), "A bound on " + expression);
        }
        boolean symmetric = expression.shape.symmetric()
                && Stream.of(lower, upper)
                        .allMatch(bound -> Arrays.equals(
                                Storage.dense(bound).toArray(),
                                Storage.dense(bound).transposed().toArray()));
        var operand = symmetric ? expression : expression.general();
        var shape = operand.shape;
        var low = Vectors.times(Layouts.entries(shape, lower), Layouts.ones(shape));
        var high = Vectors.times(Layouts.entries(shape, upper), Layouts.ones(shape));
        var written =
                Notation.data(lower).join("\\le", " ≤ ", expression.notation).join("\\le", " ≤ ", Notation.data(upper));
        if (IntStream.range(0, low.length)
                .allMatch(k ->
                        low[k] <= high[k] && low[k] < Double.POSITIVE_INFINITY && high[k] > Double.NEGATIVE_INFINITY)) {
            return of(Piecewise.box(low.length, Weights.of(low), Weights.of(high)), operand, 1, written);
        }
        // Bounds that cross are two constraints that contradict each other, which the solve will say.
        DoubleUnaryOperator tame = bound -> Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, bound));
        var above = of(
                Piecewise.box(
                        low.length,
                        Weights.of(low).map(b -> b > 0 ? tame.applyAsDouble(b) : b),
                        Weights.of(Double.POSITIVE_INFINITY)),
                operand,
                1,
                written);
        var below = new Piece(
                Piecewise.box(
                        low.length,
                        Weights.of(Double.NEGATIVE_INFINITY),
                        Weights.of(high).map(b -> b < 0 ? tame.applyAsDouble(b) : b)),
                operand);
        return new Constraint(List.of(above.pieces.get(0), below), above.multiplier, written);
    }

    /** A matrix that is not a plain variable gets one that equals it, since the limit is a variable's own function. */
    static Constraint rank(Affine matrix, int rank, Notation notation) {
        var operand = matrix.symmetricIfSo();
        var shape = operand.shape;
        var limit = new Spectral(new RankLimited(Piecewise.zero(Math.min(shape.rows(), shape.columns())), rank), shape);
        if (operand.variable() != null) {
            return of(limit, operand, 1, notation);
        }
        var copy = Affine.of(Program.hidden(shape));
        var tie = equality(copy.minus(operand), notation);
        return new Constraint(List.of(tie.pieces.get(0), new Piece(limit, copy)), tie.multiplier, notation);
    }

    /** Σ atoms ≤ bound. No norm is expanded: each keeps its own ball or epigraph cone. */
    static Constraint sublevel(List<Atom> atoms, Affine bound, Notation notation) {
        if (atoms.size() == 1) {
            return bounded(atoms.get(0), bound, notation);
        }
        var pieces = new ArrayList<Piece>();
        var room = bound;
        for (var atom : atoms) {
            var share = Affine.of(Program.hidden(Shape.vector(1)));
            pieces.addAll(bounded(atom, share, notation).pieces);
            room = room.minus(share);
        }
        var total = nonnegative(room, notation);
        pieces.add(0, total.pieces.get(0));
        return new Constraint(pieces, total.multiplier, notation);
    }

    private static Constraint bounded(Atom atom, Affine bound, Notation notation) {
        var f = atom.weighted();
        double level = -bound.offset()[0];
        if (bound.maps.isEmpty() && level > 0 && (atom.kind() == Atom.Kind.NORM || atom.kind() == Atom.Kind.SQUARE)) {
            boolean square = atom.kind() == Atom.Kind.SQUARE;
            var norm = square ? root(atom.function()) : atom.function();
            double radius = square ? Math.sqrt(2 * level / atom.factor()) : level / atom.factor();
            double slope = atom.factor() * (square ? radius : 1);
            return new Constraint(
                    List.of(new Piece(ball(norm, radius), atom.argument())),
                    z -> Matrix.column(norm.measureConjugate(z).gauge() / slope),
                    notation);
        }
        if (atom.kind() == Atom.Kind.OTHER || (atom.kind() == Atom.Kind.SQUARE && !bound.maps.isEmpty())) {
            throw new SigmaxException("In " + notation + ", " + atom.notation()
                    + " cannot be bounded like this: bound a norm, or move it into the objective.");
        }
        var cone = new Epigraph(atom.kind() == Atom.Kind.SQUARE ? root(atom.function()) : f);
        var flat = atom.argument().through(DiagonalMap.identity(f.size()), Shape.vector(f.size()), notation);
        return new Constraint(
                List.of(new Piece(cone, Dsl.blocks(new Affine[][] {{bound}, {flat}}))),
                z -> Matrix.column(-z[0]),
                notation);
    }

    /** The norm of which a function is half the square. */
    private static ConvexFunction root(ConvexFunction square) {
        return square instanceof Spectral spectral
                ? new Spectral(new LargestSum(spectral.kernel().size(), 1, true, 1), spectral.shape())
                : new Radial(Piecewise.absolute(1, Weights.ONE), square.size());
    }

    /** The balls of the Euclidean, spectral and maximum norms are intervals for their kernels, which can be smoothed. */
    private static ConvexFunction ball(ConvexFunction norm, double radius) {
        if (norm instanceof Radial radial && radial.kernel().size() == 1) {
            return new Radial(Piecewise.box(1, -radius, radius), radial.groupSize());
        }
        if ((norm instanceof Spectral spectral ? spectral.kernel() : norm) instanceof LargestSum largest
                && largest.k() == 1) {
            var interval = Piecewise.box(largest.size(), -radius, radius);
            return norm instanceof Spectral spectral ? new Spectral(interval, spectral.shape()) : interval;
        }
        return new Ball(norm, radius);
    }

    @Override
    public String toString() {
        return notation.text();
    }
}
