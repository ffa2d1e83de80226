package dev.sigmax.dsl;

import dev.sigmax.base.Internal;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Operand;
import dev.sigmax.internal.expr.Fault;
import dev.sigmax.internal.expr.Node;
import dev.sigmax.internal.expr.Notation;
import dev.sigmax.internal.expr.Relation;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * An expression that need not be affine. It knows its curvature by the rules of disciplined convex programming: it may be
 * convex, concave and so fit to be maximized, or neither, and then a model refuses it.
 */
public final class Convex extends Expression implements Operand<Convex> {
    Convex(Node node) {
        super(node);
    }

    /** An expression that must be one real number, for {@code user}. */
    static Convex scalar(Expression x, String user) {
        if (!x.isScalar()) {
            throw new SigmaxException(
                    x + " is " + x.shape() + " but a number is needed here: take its sum, trace or a norm.");
        }
        return new Convex(x.requireReal(user).node.general());
    }

    /** Its image under a linear operation. */
    Convex through(UnaryOperator<Affine> operation) {
        return new Convex(operation.apply(linear()).node.general());
    }

    /** The sum. */
    public Convex plus(Expression other) {
        return through(x -> x.plus(other.linear()));
    }

    /** The sum with a constant matrix. */
    public Convex plus(Matrix other) {
        return through(x -> x.plus(other));
    }

    /** A number added to every entry. */
    public Convex plus(double number) {
        return plus(filled(number));
    }

    /** The difference. */
    public Convex minus(Expression other) {
        return through(x -> x.minus(other.linear()));
    }

    /** The difference from a constant matrix. */
    public Convex minus(Matrix other) {
        return through(x -> x.minus(other));
    }

    /** A number taken from every entry. */
    public Convex minus(double number) {
        return minus(filled(number));
    }

    @Override
    public Convex times(double factor) {
        return new Convex(multiple(factor));
    }

    /** The matrix product with a constant on the right. */
    public Convex times(Matrix factor) {
        return through(x -> x.times(factor));
    }

    /** The entrywise product with a constant matrix. */
    public Convex timesEntrywise(Matrix weights) {
        return through(x -> x.timesEntrywise(weights));
    }

    @Override
    public Convex dividedBy(double divisor) {
        return times(reciprocal(divisor));
    }

    @Override
    public Convex negate() {
        return times(-1);
    }

    /** The transpose. */
    public Convex transpose() {
        return through(Affine::transpose);
    }

    /** Entry (i, j). */
    public Convex entry(int i, int j) {
        return through(x -> x.entry(i, j));
    }

    /** Entry i, counted row by row. */
    public Convex entry(int i) {
        return through(x -> x.entry(i));
    }

    /** Rows {@code fromRow} to {@code toRow} and columns {@code fromColumn} to {@code toColumn}, ends excluded. */
    public Convex slice(int fromRow, int toRow, int fromColumn, int toColumn) {
        return through(x -> x.slice(fromRow, toRow, fromColumn, toColumn));
    }

    /** Some rows, in the order given. */
    public Convex selectRows(int... indices) {
        return through(x -> x.selectRows(indices));
    }

    /** Some columns, in the order given. */
    public Convex selectColumns(int... indices) {
        return through(x -> x.selectColumns(indices));
    }

    /** Every entry is at most a number. */
    public Constraint le(double bound) {
        return le(filled(bound));
    }

    /** At most a constant matrix, entry by entry. */
    public Constraint le(Matrix bound) {
        return le(Dsl.constant(bound));
    }

    /** At most an affine or concave expression, entry by entry. */
    public Constraint le(Expression bound) {
        return new Convex(ordered().node).minus(bound.ordered()).atMostZero(spelling("\\le", " ≤ ", bound));
    }

    /** Every entry of a concave expression is at least a number. */
    public Constraint ge(double bound) {
        return ge(filled(bound));
    }

    /** A concave expression is at least a constant matrix, entry by entry. */
    public Constraint ge(Matrix bound) {
        return ge(Dsl.constant(bound));
    }

    /** A concave expression is at least an affine or convex one, entry by entry. */
    public Constraint ge(Expression bound) {
        return new Convex(bound.ordered().node).minus(ordered()).atMostZero(spelling("\\ge", " ≥ ", bound));
    }

    private Constraint atMostZero(Supplier<Notation> spelling) {
        requireConvex(
                () -> "The constraint " + spelling.get(),
                "a convex function can only be bounded from above, and a concave one from below");
        return new Constraint(negate().node, Relation.Cone.NONNEGATIVE, spelling);
    }

    /** Refuses an expression that the rules do not show to be convex, and names the part at fault. */
    void requireConvex(Supplier<String> what, String advice) {
        if (!node.convexity().isConvex()) {
            throw new SigmaxException(what.get() + " is not convex, because " + Fault.of(node, advice));
        }
    }

    @Internal
    @Override
    public Convex multipliedBy(Matrix left) {
        return through(x -> Dsl.product(left, x));
    }

    @Internal
    @Override
    public Convex addedTo(Matrix left) {
        return plus(left);
    }

    @Internal
    @Override
    public Convex takenFrom(Matrix left) {
        return through(x -> x.takenFrom(left));
    }
}
