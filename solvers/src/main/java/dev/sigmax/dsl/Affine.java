package dev.sigmax.dsl;

import dev.sigmax.base.Internal;
import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Watcher;
import dev.sigmax.data.Checks;
import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.MatrixEntries;
import dev.sigmax.data.Operand;
import dev.sigmax.data.Storage;
import dev.sigmax.data.Triangles;
import dev.sigmax.internal.compile.Symmetry;
import dev.sigmax.internal.compile.VanishingParts;
import dev.sigmax.internal.expr.Linear;
import dev.sigmax.internal.expr.Node;
import dev.sigmax.internal.expr.Notation;
import dev.sigmax.internal.expr.Operation;
import dev.sigmax.internal.expr.Relation;
import dev.sigmax.internal.expr.Selection;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.problem.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** A matrix that depends affinely on the variables. */
public final class Affine extends Expression implements Operand<Affine> {
    Affine(Node node) {
        super(node);
    }

    /** A constant, which is stored as symmetric if it is and {@code symmetric} asks for that. */
    static Affine constant(Matrix value, String name, boolean symmetric) {
        Checks.finite(value, name);
        var shape =
                new Shape(value.rows(), value.columns(), symmetric && Checks.isSymmetric(value), Storage.field(value));
        return new Affine(new Node(new Operation.Data(value), shape, List.of()));
    }

    /** The same variable with labels, which its value in a solution will carry. An empty list leaves a side without. */
    public Affine withLabels(List<String> rowLabels, List<String> columnLabels) {
        if (!(node.operation() instanceof Operation.Leaf leaf)) {
            throw new SigmaxException(this + " is not a variable: give labels to the variable itself.");
        }
        var checked =
                Storage.matrix(new Sparse.Builder(rows(), columns()).build()).withLabels(rowLabels, columnLabels);
        return new Affine(
                Node.of(new Variable(leaf.variable().name(), shape(), checked.rowLabels(), checked.columnLabels())));
    }

    Affine apply(Linear operation, Shape result) {
        return new Affine(node.apply(operation, result));
    }

    /** map(this), under a name: how a ready-made model states a map that it has built itself. */
    @Internal
    public Affine mapped(LinearMap map, Shape result, String name) {
        return apply(new Linear.Given(map, Notation.name(name)), result);
    }

    /** The same matrix, with all entries listed. */
    Affine general() {
        return new Affine(node.general());
    }

    /** The same matrix among these numbers, which include its own. */
    Affine over(Field field) {
        return new Affine(node.over(field));
    }

    /** The same matrix, made complex if one of these constants is. */
    Affine meeting(Matrix... constants) {
        return isComplex() ? this : over(Storage.field(constants));
    }

    /** The same as a real expression, if it is real for all values of the variables; else itself. */
    Affine realIfSo() {
        return new Affine(VanishingParts.realIfSo(node));
    }

    /** The general shape of this size, for the numbers that this expression has. */
    Shape general(int rows, int columns) {
        return Shape.general(rows, columns).over(shape().field());
    }

    /** The same matrix in the symmetric layout, if it is symmetric for all values of the variables; else itself. */
    Affine symmetricIfSo() {
        return new Affine(Symmetry.packedIfSymmetric(node));
    }

    /** The same in the symmetric layout, which {@code user} needs. */
    Affine symmetric(String user) {
        var result = new Affine(Alignment.columnsLikeRows(node)).symmetricIfSo();
        if (!result.shape().symmetric() && isComplex()) {
            throw new SigmaxException(user + " needs a Hermitian matrix, but " + this + " is " + shape()
                    + (rows() == columns()
                            ? " and not Hermitian: declare it with hermitian(name, n), or add its adjoint."
                            : "."));
        }
        if (!result.shape().symmetric()) {
            throw new SigmaxException(user + " needs a symmetric matrix, but " + this + " is " + shape()
                    + (rows() == columns()
                            ? " and not symmetric: declare it with symmetric(name, n), or add its transpose."
                            : "."));
        }
        return result;
    }

    /** A matrix in the order of this expression's labels. It must have this expression's shape. */
    Matrix sameShape(Matrix given, String name) {
        var matrix = Alignment.constant(given, node, name);
        if (matrix.rows() != rows() || matrix.columns() != columns()) {
            throw new SigmaxException(name + " is " + Storage.shape(matrix) + " but " + this + " is " + shape()
                    + ": both need the same shape.");
        }
        return matrix;
    }

    /** The sum. */
    public Affine plus(Affine other) {
        return new Affine(combined(other, false));
    }

    /** The sum with a constant matrix. */
    public Affine plus(Matrix other) {
        return plus(beside(other));
    }

    /** A number added to every entry. */
    public Affine plus(double number) {
        return plus(filled(number));
    }

    /** The sum with an expression of any curvature. */
    public Convex plus(Convex other) {
        return new Convex(node).plus(other);
    }

    /** The difference. */
    public Affine minus(Affine other) {
        return new Affine(combined(other, true));
    }

    /** The difference from a constant matrix. */
    public Affine minus(Matrix other) {
        return minus(beside(other));
    }

    /** A number taken from every entry. */
    public Affine minus(double number) {
        return minus(filled(number));
    }

    /** The difference from an expression of any curvature. */
    public Convex minus(Convex other) {
        return new Convex(node).minus(other);
    }

    private Affine beside(Matrix constant) {
        String name = "The matrix beside " + this;
        if (constant.isComplex() && constant.rows() == 1 && constant.columns() == 1) {
            return constant(constant, name, false);
        }
        var aligned = Alignment.constant(constant, node, name);
        if (shape().symmetric() && Triangles.isOneSided(aligned)) {
            Watcher.CURRENT
                    .get()
                    .warn(
                            name
                                    + " has one triangle of zeros, which count as numbers. If it was left blank, use mirrorTriangle.");
        }
        // Labels that were taken by position are dropped, so that the warning of that is not repeated.
        var axes = node.axes();
        return constant(
                aligned.withLabels(
                        axes.rows().isEmpty() || aligned.rowLabels().equals(axes.rows())
                                ? aligned.rowLabels()
                                : List.of(),
                        axes.columns().isEmpty() || aligned.columnLabels().equals(axes.columns())
                                ? aligned.columnLabels()
                                : List.of()),
                name,
                shape().symmetric());
    }

    @Override
    public Affine times(double factor) {
        return new Affine(multiple(factor));
    }

    @Override
    public Affine dividedBy(double divisor) {
        return times(reciprocal(divisor));
    }

    @Override
    public Affine negate() {
        return times(-1);
    }

    /** The entrywise product with a constant matrix. */
    public Affine timesEntrywise(Matrix given) {
        var weights = Checks.finite(sameShape(given, "The matrix of weights"), "The matrix of weights");
        if (weights.isComplex()) {
            return ComplexExpressions.byParts(
                    weights,
                    this::timesEntrywise,
                    () -> Notation.data(weights)
                            .join("\\circ", "∘", node.notation().factor()));
        }
        var operand = shape().symmetric() && Checks.isSymmetric(weights) ? this : general();
        return operand.apply(new Linear.EntrywiseProduct(weights), operand.shape());
    }

    /** The matrix product with a constant on the right. A scalar expression multiplies every entry. */
    public Affine times(Matrix factor) {
        return Dsl.product(this, factor);
    }

    /** Some rows, in the order given. */
    public Affine selectRows(int... indices) {
        return Shapes.selectRows(this, indices);
    }

    /** Some columns, in the order given. */
    public Affine selectColumns(int... indices) {
        return Shapes.selectColumns(this, indices);
    }

    /** The complex conjugate of every entry. */
    public Affine conjugate() {
        if (!isComplex()) {
            return this;
        }
        return shape().symmetric()
                ? new Affine(
                        transpose().node.spelled(() -> Linear.ComplexPart.CONJUGATE.write(List.of(node.notation()))))
                : apply(Linear.ComplexPart.CONJUGATE, shape());
    }

    /** The conjugate transpose, X*. */
    public Affine adjoint() {
        return isComplex()
                ? new Affine(transpose()
                        .conjugate()
                        .node
                        .spelled(() -> node.notation().factor().inside("{#}^{*}", "#*")))
                : transpose();
    }

    /** The transpose, without conjugation. */
    public Affine transpose() {
        return apply(
                new Selection.Transpose(),
                new Shape(/* rows= */ columns(), /* columns= */ rows(), shape().symmetric(), shape().field()));
    }

    /** Entry (i, j), as a scalar expression. */
    public Affine entry(int i, int j) {
        return slice(i, i + 1, j, j + 1);
    }

    /** Entry i, counted row by row. */
    public Affine entry(int i) {
        if (columns() > 1) {
            Require.that(
                    i >= 0 && i / columns() < rows(), "The index", i, "from 0 to " + ((long) rows() * columns() - 1));
            return entry(i / columns(), i % columns());
        }
        Storage.requireSlice(i, i + 1, 0, 1, rows(), 1);
        return apply(new Selection.Slice(i, i + 1, 0, 1, true), general(1, 1));
    }

    /** The entries where a pattern of this shape is not zero, row by row, as a vector. */
    public Affine entries(Matrix pattern) {
        var marked = Storage.sparse(MatrixEntries.abs(Checks.finite(sameShape(pattern, "The pattern"), "The pattern")));
        if (marked.count() == 0) {
            throw new SigmaxException("The pattern for " + this + " is all zeros: mark at least one entry.");
        }
        return apply(new Selection.Marked(marked), general(marked.count(), 1));
    }

    /** Rows {@code fromRow} to {@code toRow} and columns {@code fromColumn} to {@code toColumn}, ends excluded. */
    public Affine slice(int fromRow, int toRow, int fromColumn, int toColumn) {
        Storage.requireSlice(fromRow, toRow, fromColumn, toColumn, rows(), columns());
        boolean principal = shape().symmetric() && fromRow == fromColumn && toRow == toColumn;
        boolean single = toRow == fromRow + 1;
        return apply(
                new Selection.Slice(fromRow, toRow, fromColumn, toColumn, false),
                principal && single
                        ? Shape.vector(1)
                        : new Shape(toRow - fromRow, toColumn - fromColumn, principal, shape().field()));
    }

    /** Equality, entry by entry. */
    public Constraint eq(Affine other) {
        return new Constraint(
                VanishingParts.cleaned(combined(other, true)), Relation.Cone.ZERO, spelling("=", " = ", other));
    }

    /** Equality with a constant matrix. */
    public Constraint eq(Matrix other) {
        return eq(beside(other));
    }

    /** Every entry equals a number. */
    public Constraint eq(double number) {
        return eq(filled(number));
    }

    /** At least, entry by entry. */
    public Constraint ge(Affine other) {
        return new Constraint(
                ordered().combined(other.ordered(), true), Relation.Cone.NONNEGATIVE, spelling("\\ge", " ≥ ", other));
    }

    /** At least a constant matrix, entry by entry. */
    public Constraint ge(Matrix other) {
        return ge(beside(other));
    }

    /** Every entry is at least a number. */
    public Constraint ge(double number) {
        return ge(filled(number));
    }

    /** At least a convex expression, entry by entry. */
    public Constraint ge(Convex other) {
        return other.le(this);
    }

    /** At most, entry by entry. */
    public Constraint le(Affine other) {
        return new Constraint(
                other.ordered().combined(ordered(), true), Relation.Cone.NONNEGATIVE, spelling("\\le", " ≤ ", other));
    }

    /** At most a constant matrix, entry by entry. */
    public Constraint le(Matrix other) {
        return le(beside(other));
    }

    /** Every entry is at most a number. */
    public Constraint le(double number) {
        return le(filled(number));
    }

    /** At most a concave expression, entry by entry. */
    public Constraint le(Convex other) {
        return other.ge(this);
    }

    /** Every entry lies between two numbers, which may be infinite. */
    public Constraint between(double lower, double upper) {
        var box = between(Matrix.of(rows(), columns(), (i, j) -> lower), Matrix.of(rows(), columns(), (i, j) -> upper))
                .relation();
        return new Constraint(
                box.argument(),
                box.range(),
                () -> Notation.number(lower)
                        .join("\\le", " ≤ ", node.notation())
                        .join("\\le", " ≤ ", Notation.number(upper)));
    }

    /** Each entry lies between its bounds, which may be infinite. Equal bounds fix it. */
    public Constraint between(Matrix least, Matrix most) {
        var lower = sameShape(least, "The lower bound");
        var upper = sameShape(
                Labels.align(most, lower.rowLabels(), lower.columnLabels(), "The upper bound"), "The upper bound");
        boolean symmetric = shape().symmetric();
        for (var bound : List.of(lower, upper)) {
            Checks.finite(bound.map(entry -> Double.isInfinite(entry) ? 0 : entry), "A bound on " + this);
            symmetric = symmetric
                    && Arrays.equals(
                            Storage.dense(bound).toArray(),
                            Storage.dense(bound).transposed().toArray());
        }
        return new Constraint(
                symmetric ? ordered().node : ordered().node.general(),
                new Relation.Box(lower, upper),
                () -> Notation.data(lower)
                        .join("\\le", " ≤ ", node.notation())
                        .join("\\le", " ≤ ", Notation.data(upper)));
    }

    /** This symmetric or Hermitian matrix is positive semidefinite. */
    public Constraint psd() {
        return semidefinite(() -> node.notation().inside("# \\succeq 0", "# ⪰ 0"));
    }

    /** This matrix less the other is positive semidefinite. */
    public Constraint succeq(Affine other) {
        return minus(other).semidefinite(spelling("\\succeq", " ⪰ ", other));
    }

    /** This matrix less a constant one is positive semidefinite. */
    public Constraint succeq(Matrix other) {
        return succeq(beside(other));
    }

    /** This matrix is positive semidefinite. The number must be 0. */
    public Constraint succeq(double zero) {
        return succeq(zeroBeside(zero));
    }

    /** This matrix is negative semidefinite. The number must be 0. */
    public Constraint preceq(double zero) {
        return preceq(zeroBeside(zero));
    }

    private Affine zeroBeside(double number) {
        Require.that(
                number == 0 || isScalar(),
                "The number in a semidefinite constraint",
                number,
                "0: for a multiple of the identity, use identity(n).times(number)");
        return filled(number);
    }

    /** The other matrix less this one is positive semidefinite. */
    public Constraint preceq(Affine other) {
        return other.minus(this).semidefinite(spelling("\\preceq", " ⪯ ", other));
    }

    /** A constant matrix less this one is positive semidefinite. */
    public Constraint preceq(Matrix other) {
        return preceq(beside(other));
    }

    /** This vector lies in a cone, under a name: how a ready-made model states a cone that it has read. */
    @Internal
    public Constraint within(Relation.Range cone, String name) {
        return new Constraint(node, cone, () -> node.notation().join("\\in", " ∈ ", Notation.name(name)));
    }

    private Constraint semidefinite(Supplier<Notation> spelling) {
        return new Constraint(symmetric("A semidefinite constraint").node, Relation.Cone.SEMIDEFINITE, spelling);
    }

    /** The sum or the difference, in which a scalar expression stands for every entry. */
    private Node combined(Affine other, boolean subtracts) {
        return broadcastTo(other).sum(other.broadcastTo(this), subtracts);
    }

    @Internal
    @Override
    public Affine multipliedBy(Matrix left) {
        return Dsl.product(left, this);
    }

    @Internal
    @Override
    public Affine addedTo(Matrix left) {
        return plus(left);
    }

    @Internal
    @Override
    public Affine takenFrom(Matrix left) {
        return new Affine(
                negate().plus(left).node.spelled(() -> Notation.data(left).minus(node.notation())));
    }
}
