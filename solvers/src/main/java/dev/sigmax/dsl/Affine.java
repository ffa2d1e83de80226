package dev.sigmax.dsl;

import dev.sigmax.base.Internal;
import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Checks;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.DiagonalMap;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.Weights;
import dev.sigmax.internal.problem.Unknown;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A matrix that depends affinely on the variables. It is immutable, and keeps the structure of its maps. */
public final class Affine {
    /** A general matrix counts as symmetric if a random point's image is, to this relative accuracy. */
    private static final double ASYMMETRY = 1e-12;

    final Shape shape;
    final Map<Unknown, LinearMap> maps;
    final Notation notation;

    /** Minus the constant part, flat; null for zero. */
    private final double @Nullable [] offset;

    Affine(Shape shape, Map<Unknown, LinearMap> maps, double @Nullable [] offset, Notation notation) {
        this.shape = shape;
        this.maps = maps;
        this.offset = offset;
        this.notation = notation;
    }

    static Affine of(Unknown unknown) {
        return new Affine(
                unknown.shape(),
                Map.of(unknown, DiagonalMap.identity(unknown.shape().size())),
                null,
                Notation.name(unknown.name()));
    }

    /** A constant, which is stored as symmetric if it is and {@code symmetric} asks for that. */
    static Affine constant(Matrix value, String name, boolean symmetric) {
        Checks.finite(value, name);
        var shape = new Shape(value.rows(), value.columns(), symmetric && Checks.isSymmetric(value));
        var flat = shape.pack(Storage.dense(value));
        Arrays.setAll(flat, k -> -flat[k]);
        return new Affine(shape, Map.of(), flat, Notation.data(value));
    }

    private Affine filled(double value) {
        Require.finite("The number in an expression", value);
        return new Affine(
                shape,
                Map.of(),
                value == 0 ? null : Vectors.times(-value, Layouts.ones(shape)),
                Notation.number(value));
    }

    double[] offset() {
        return offset != null ? offset : new double[shape.size()];
    }

    /** The number of rows. */
    public int rows() {
        return shape.rows();
    }

    /** The number of columns. */
    public int columns() {
        return shape.columns();
    }

    /** The same variable with labels, which its value in a solution will carry. An empty list leaves a side without. */
    public Affine withLabels(List<String> rowLabels, List<String> columnLabels) {
        var unknown = variable();
        if (unknown == null) {
            throw new SigmaxException(this + " is not a variable: give labels to the variable itself.");
        }
        var checked =
                Storage.matrix(new Sparse.Builder(rows(), columns()).build()).withLabels(rowLabels, columnLabels);
        return of(new Unknown(unknown.name(), shape, checked.rowLabels(), checked.columnLabels()));
    }

    /** The variable that this expression is, if it is nothing more. */
    @Nullable
    Unknown variable() {
        var first = maps.entrySet().stream().findFirst().orElse(null);
        return maps.size() == 1
                        && offset == null
                        && first != null
                        && first.getKey().shape().equals(shape)
                        && first.getValue() instanceof DiagonalMap map
                        && map.weights().is(1)
                ? first.getKey()
                : null;
    }

    /** A linear map of this expression, into another shape. */
    Affine through(LinearMap map, Shape result, Notation written) {
        var composed = new LinkedHashMap<Unknown, LinearMap>();
        maps.forEach((unknown, inner) -> composed.put(unknown, Maps.compose(map, inner)));
        return new Affine(result, composed, offset == null ? null : map.apply(offset), written);
    }

    /** map(this) − offset, under a name: how a ready-made model states a map that it has built itself. */
    @Internal
    public Affine mapped(LinearMap map, double[] flatOffset, Shape result, String name) {
        var written = Notation.name(name);
        return through(map, result, written).add(new Affine(result, Map.of(), flatOffset, written), 1, written);
    }

    Affine written(Notation other) {
        return new Affine(shape, maps, offset, other);
    }

    /** The same matrix, with all entries listed. */
    Affine general() {
        return shape.symmetric() ? through(Layouts.unpacking(shape), Shape.general(rows(), columns()), notation) : this;
    }

    /** The same matrix in the symmetric layout, if it is symmetric for all values of the variables; else itself. */
    Affine symmetricIfSo() {
        if (shape.symmetric() || rows() != columns()) {
            return this;
        }
        var images = new ArrayList<double[]>(List.of(offset()));
        maps.values().forEach(map -> images.add(map.apply(Vectors.random(map.columns(), 1))));
        for (var image : images) {
            double allowed = ASYMMETRY * Vectors.largest(image);
            if (IntStream.range(0, image.length)
                    .anyMatch(k -> Math.abs(image[k] - image[k % rows() * rows() + k / rows()]) > allowed)) {
                return this;
            }
        }
        var symmetric = Shape.symmetric(rows());
        return through(Layouts.unpacking(symmetric).transposed(), symmetric, notation);
    }

    /** The same in the symmetric layout, which {@code user} needs. */
    Affine symmetric(String user) {
        var result = symmetricIfSo();
        if (!result.shape.symmetric()) {
            throw new SigmaxException(user + " needs a symmetric matrix, but " + this + " is " + shape
                    + (rows() == columns()
                            ? " and not symmetric: declare it with symmetric(name, n), or add its transpose."
                            : "."));
        }
        return result;
    }

    /** The sum. */
    public Affine plus(Affine other) {
        return add(other, 1, notation.plus(other.notation));
    }

    /** The sum with a constant matrix. */
    public Affine plus(Matrix other) {
        return plus(beside(other));
    }

    /** A number added to every entry. */
    public Affine plus(double number) {
        return plus(filled(number));
    }

    /** A scalar expression plus a convex function. */
    public Convex plus(Convex other) {
        return Convex.of(this).plus(other);
    }

    /** The difference. */
    public Affine minus(Affine other) {
        return add(other, -1, notation.minus(other.notation));
    }

    /** The difference from a constant matrix. */
    public Affine minus(Matrix other) {
        return minus(beside(other));
    }

    /** A number taken from every entry. */
    public Affine minus(double number) {
        return minus(filled(number));
    }

    /** A scalar expression minus a convex function, which is concave. */
    public Convex minus(Convex other) {
        return Convex.of(this).minus(other);
    }

    private Affine beside(Matrix constant) {
        return constant(constant, "The matrix beside " + this, shape.symmetric());
    }

    private Affine add(Affine other, double sign, Notation written) {
        if (rows() != other.rows() || columns() != other.columns()) {
            throw new SigmaxException("In " + written + ", " + this + " is " + shape + " but " + other + " is "
                    + other.shape + ": both sides need the same shape.");
        }
        if (shape.symmetric() != other.shape.symmetric()) {
            return general().add(other.general(), sign, written);
        }
        var sum = new LinkedHashMap<>(maps);
        other.maps.forEach((unknown, map) -> sum.merge(unknown, Maps.times(sign, map), Maps::sum));
        var total = other.offset == null
                ? offset
                : offset == null ? Vectors.times(sign, other.offset) : Vectors.plus(offset, sign, other.offset);
        return new Affine(shape, sum, total, written);
    }

    /** A multiple. */
    public Affine times(double factor) {
        Require.finite("The factor of " + this, factor);
        return through(new DiagonalMap(shape.size(), Weights.of(factor)), shape, notation.times(factor));
    }

    /** The entrywise product with a constant matrix. */
    public Affine timesEntrywise(Matrix weights) {
        if (weights.rows() != rows() || weights.columns() != columns()) {
            throw new SigmaxException("The weights are " + Storage.shape(weights) + " but " + this + " is " + shape
                    + ": an entrywise product needs the same shape.");
        }
        var operand = shape.symmetric() && Checks.isSymmetric(weights) ? this : general();
        var flat = Layouts.entries(operand.shape, Checks.finite(weights, "The matrix of weights"));
        return operand.through(
                new DiagonalMap(flat.length, Weights.of(flat)),
                operand.shape,
                Notation.data(weights).join("\\circ", "∘", notation.factor()));
    }

    /** The transpose. */
    public Affine transpose() {
        var written = notation.factor().inside("{#}^{\\mathsf T}", "#ᵀ");
        return shape.symmetric()
                ? written(written)
                : gather(Shape.general(columns(), rows()), (i, j) -> shape.index(j, i), written);
    }

    /** Entry (i, j), as a scalar expression. */
    public Affine entry(int i, int j) {
        return slice(i, i + 1, j, j + 1)
                .written(notation.factor().inside("{#}_{" + i + "," + j + "}", "#(" + i + ", " + j + ")"));
    }

    /** Entry i of a vector. */
    public Affine entry(int i) {
        if (columns() > 1) {
            throw new SigmaxException(this + " is " + shape + ", not a vector: give a row and a column.");
        }
        return slice(i, i + 1, 0, 1).written(notation.factor().inside("{#}_{" + i + "}", "#[" + i + "]"));
    }

    /** The entries where a pattern of this shape is not zero, row by row, as a vector. */
    public Affine entries(Matrix pattern) {
        if (pattern.rows() != rows() || pattern.columns() != columns()) {
            throw new SigmaxException("The pattern is " + Storage.shape(pattern) + " but " + this + " is " + shape
                    + ": it needs the same shape.");
        }
        var marked = Storage.sparse(Checks.finite(pattern, "The pattern"));
        if (marked.count() == 0) {
            throw new SigmaxException("The pattern for " + this + " is all zeros: mark at least one entry.");
        }
        return gather(
                Shape.vector(marked.count()),
                (k, unused) -> shape.index(marked.row(k), marked.column(k)),
                notation.factor().inside("{#}_{\\Omega}", "#[Ω]"));
    }

    /** Rows {@code fromRow} to {@code toRow} and columns {@code fromColumn} to {@code toColumn}, ends excluded. */
    public Affine slice(int fromRow, int toRow, int fromColumn, int toColumn) {
        Storage.requireSlice(fromRow, toRow, fromColumn, toColumn, rows(), columns());
        boolean principal = shape.symmetric() && fromRow == fromColumn && toRow == toColumn && toRow > fromRow + 1;
        String range = fromRow + ":" + toRow + ", " + fromColumn + ":" + toColumn;
        return gather(
                new Shape(toRow - fromRow, toColumn - fromColumn, principal),
                (i, j) -> shape.index(fromRow + i, fromColumn + j),
                notation.factor().inside("{#}_{" + range + "}", "#(" + range + ")"));
    }

    /** The matrix whose entry (i, j) is this one's entry at the flat place {@code source(i, j)}. */
    Affine gather(Shape result, IntBinaryOperator source, Notation written) {
        return through(Layouts.gathering(shape, result, source), result, written);
    }

    /** Equality, entry by entry. */
    public Constraint eq(Affine other) {
        return Constraint.equality(minus(other), notation.join("=", " = ", other.notation));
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
        return Constraint.nonnegative(minus(other), notation.join("\\ge", " ≥ ", other.notation));
    }

    /** At least a constant matrix, entry by entry. */
    public Constraint ge(Matrix other) {
        return ge(beside(other));
    }

    /** Every entry is at least a number. */
    public Constraint ge(double number) {
        return ge(filled(number));
    }

    /** A scalar expression is at least a convex function. */
    public Constraint ge(Convex other) {
        return other.le(this);
    }

    /** At most, entry by entry. */
    public Constraint le(Affine other) {
        return Constraint.nonnegative(other.minus(this), notation.join("\\le", " ≤ ", other.notation));
    }

    /** At most a constant matrix, entry by entry. */
    public Constraint le(Matrix other) {
        return le(beside(other));
    }

    /** Every entry is at most a number. */
    public Constraint le(double number) {
        return le(filled(number));
    }

    /** Each entry lies between its bounds, which may be infinite. Equal bounds fix it. */
    public Constraint between(Matrix lower, Matrix upper) {
        return Constraint.box(this, lower, upper);
    }

    /** This symmetric matrix is positive semidefinite. */
    public Constraint psd() {
        return Constraint.semidefinite(symmetric("psd()"), notation.inside("# \\succeq 0", "# ⪰ 0"));
    }

    @Override
    public String toString() {
        return notation.text();
    }
}
