package dev.sigmax.dsl;

import dev.sigmax.base.Internal;
import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.internal.compile.VanishingParts;
import dev.sigmax.internal.expr.Convexity;
import dev.sigmax.internal.expr.Linear;
import dev.sigmax.internal.expr.Node;
import dev.sigmax.internal.expr.Notation;
import dev.sigmax.internal.expr.Operation;
import dev.sigmax.internal.expr.Selection;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.solve.Quantity;
import java.util.List;
import java.util.function.Supplier;

/** An immutable expression of the variables, with any curvature. It is compiled only when a model is solved. */
public abstract sealed class Expression implements Quantity permits Affine, Convex {
    final Node node;

    Expression(Node node) {
        this.node = node;
    }

    /** The number of rows. */
    public final int rows() {
        return node.shape().rows();
    }

    /** The number of columns. */
    public final int columns() {
        return node.shape().columns();
    }

    /** Whether its entries are complex numbers. */
    public final boolean isComplex() {
        return shape().isComplex();
    }

    /** The same as a real expression, which {@code user} needs. It may be complex in form, if its value never is. */
    final Affine requireReal(String user) {
        var real = VanishingParts.realIfSo(node);
        if (real.shape().isComplex()) {
            throw new SigmaxException(this + " is complex, but " + user + " needs real numbers: write real(" + this
                    + "), imaginary(" + this + ") or abs(" + this + ")"
                    + (rows() == columns() && rows() > 1 ? ". For the semidefinite order, use >>." : "."));
        }
        return new Affine(real);
    }

    /** The same as one side of an inequality. */
    final Affine ordered() {
        return requireReal("an inequality");
    }

    final Shape shape() {
        return node.shape();
    }

    final boolean isScalar() {
        return rows() == 1 && columns() == 1;
    }

    @Internal
    @Override
    public final Node graph() {
        return node;
    }

    /** The same node under the type that has the linear operations, which hold for any curvature. */
    final Affine linear() {
        return new Affine(node);
    }

    /** Of one number, that number in every entry of the other's shape. Any other expression stays as it is. */
    final Affine broadcastTo(Expression other) {
        if (!isScalar() || other.isScalar()) {
            return linear();
        }
        return linear().apply(
                        new Selection.Broadcast(),
                        (isComplex() ? other.shape().general() : other.shape()).over(shape().field()));
    }

    /** The product with another expression. One of the two must have no variable, or the product is not convex. */
    public final Convex times(Expression other) {
        if (node.convexity() == Convexity.CONSTANT) {
            return Dsl.product(node.matrix(variable -> new double[0]), new Convex(other.node));
        }
        if (other.node.convexity() == Convexity.CONSTANT) {
            return new Convex(node).times(other.node.matrix(variable -> new double[0]));
        }
        throw new SigmaxException(node.notation().times(other.node.notation())
                + " is neither convex nor concave: one factor must be a constant, a number or a Matrix."
                + " For xᵀx use sum(square(x)), for xᵀPx quadForm, and for the root of a product geoMean.");
    }

    /** A multiple. */
    public abstract Expression times(double factor);

    /** The quotient by a number. */
    public abstract Expression dividedBy(double divisor);

    /** The negative. */
    public abstract Expression negate();

    final Node multiple(double factor) {
        if (!Double.isFinite(factor)) {
            Require.finite("The factor of " + this, factor);
        }
        return node.apply(new Linear.Multiple(factor), shape());
    }

    final double reciprocal(double divisor) {
        return divisor != 0
                ? 1 / divisor
                : Require.that(false, "The divisor of " + this, divisor, "a number other than zero");
    }

    /** A number in every entry of this expression's shape. */
    final Affine filled(double value) {
        return new Affine(
                new Node(new Operation.Fill(Require.finite("The number in an expression", value)), shape(), List.of()));
    }

    /** This expression plus or minus another of its shape, which is aligned by label. */
    final Node sum(Expression other, boolean subtracts) {
        var operation = new Linear.Sum(subtracts);
        var aligned = Alignment.like(other.node, node);
        if (rows() != other.rows() || columns() != other.columns()) {
            throw new SigmaxException(
                    "In " + operation.write(List.of(node.notation(), other.node.notation())) + ", " + this + " is "
                            + shape() + " but " + other + " is " + other.shape() + ": both sides need the same shape.");
        }
        var field = isComplex() ? Field.COMPLEX : aligned.shape().field();
        var operands = shape().symmetric() == aligned.shape().symmetric()
                ? List.of(node.over(field), aligned.over(field))
                : List.of(node.general().over(field), aligned.general().over(field));
        return new Node(operation, operands.get(0).shape(), operands);
    }

    /** How a relation between this expression and another is written. */
    final Supplier<Notation> spelling(String latexSign, String textSign, Expression other) {
        return () -> node.notation().join(latexSign, textSign, other.node.notation());
    }

    @Override
    public final String toString() {
        return node.toString();
    }
}
