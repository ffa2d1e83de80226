package dev.sigmax.dsl;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Checks;
import dev.sigmax.data.Matrices;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.expr.Axes;
import dev.sigmax.internal.expr.Layouts;
import dev.sigmax.internal.expr.Linear;
import dev.sigmax.internal.expr.Node;
import dev.sigmax.internal.expr.Notation;
import dev.sigmax.internal.expr.Selection;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** The calls that rearrange and add up the entries of an expression. Each keeps its curvature. */
public final class Shapes {
    private Shapes() {}

    /** Entry (i, j) of the result is the one at {@code source(i, j)} among the operand's places. */
    private static Affine gathered(Affine x, Shape to, Notation pattern, Axes labels, IntBinaryOperator source) {
        var places = IntStream.range(0, to.size())
                .map(k -> source.applyAsInt(k / to.columns(), k % to.columns()))
                .toArray();
        return x.apply(
                new Selection.Gathered(places, to.columns(), pattern, labels),
                to.over(x.shape().field()));
    }

    /** A real map between general layouts, applied to an expression of either field. */
    private static Affine mapped(Affine x, Sparse.Builder entries, Notation pattern, Shape to) {
        var field = x.shape().field();
        return x.general().apply(new Linear.Given(Layouts.onEachPart(entries.build(), field), pattern), to.over(field));
    }

    private static Affine spelled(Affine result, Notation pattern, Expression x) {
        return new Affine(result.node.spelled(() -> x.node.notation().inside(pattern.latex(), pattern.text())));
    }

    /** The same entries, read row by row, in another shape. */
    public static Affine reshape(Affine x, int rows, int columns) {
        if (rows < 1 || (long) rows * columns != (long) x.rows() * x.columns()) {
            throw new SigmaxException("Cannot reshape " + x + ", which is " + x.shape() + ", to "
                    + Words.shape(rows, columns) + ": the number of entries must stay the same.");
        }
        return gathered(
                x,
                Shape.general(rows, columns),
                Notation.call("reshape", rows, columns),
                Axes.NONE,
                (i, j) -> x.shape().places().index((i * columns + j) / x.columns(), (i * columns + j) % x.columns()));
    }

    /** The same entries, read row by row, in another shape. */
    public static Convex reshape(Convex x, int rows, int columns) {
        return x.through(linear -> reshape(linear, rows, columns));
    }

    /** Some rows, in the order given. */
    static Affine selectRows(Affine x, int[] indices) {
        Require.atLeast("The number of indices", indices.length, 1);
        for (int index : indices) {
            Require.that(index >= 0 && index < x.rows(), "An index", index, "from 0 to " + (x.rows() - 1));
        }
        var chosen = indices.clone();
        var axes = x.node.axes();
        boolean labelled =
                !axes.rows().isEmpty() && IntStream.of(chosen).distinct().count() == chosen.length;
        return gathered(
                x,
                Shape.general(chosen.length, x.columns()),
                Notation.call("selectRows"),
                new Axes(
                        labelled
                                ? IntStream.of(chosen)
                                        .mapToObj(axes.rows()::get)
                                        .toList()
                                : List.of(),
                        axes.columns()),
                (i, j) -> x.shape().places().index(chosen[i], j));
    }

    /** Some columns, in the order given. */
    static Affine selectColumns(Affine x, int[] indices) {
        return spelled(selectRows(x.transpose(), indices).transpose(), Notation.call("selectColumns"), x);
    }

    /** Expressions side by side. {@code constant(A)} makes one of a matrix. */
    public static Affine hstack(Affine... parts) {
        return Dsl.blocks(new Affine[][] {parts});
    }

    /** Expressions of any curvature side by side. */
    public static Convex hstack(Expression... parts) {
        return new Convex(hstack(linear(parts)).node);
    }

    /** A constant to the left of an expression. */
    public static Affine hstack(Matrix left, Affine right) {
        return hstack(Dsl.constant(left), right);
    }

    /** A constant to the right of an expression. */
    public static Affine hstack(Affine left, Matrix right) {
        return hstack(left, Dsl.constant(right));
    }

    /** Expressions one below the other. {@code constant(A)} makes one of a matrix. */
    public static Affine vstack(Affine... parts) {
        return Dsl.blocks(Arrays.stream(parts).map(part -> new Affine[] {part}).toArray(Affine[][]::new));
    }

    /** Expressions of any curvature one below the other. */
    public static Convex vstack(Expression... parts) {
        return new Convex(vstack(linear(parts)).node);
    }

    /** A constant above an expression. */
    public static Affine vstack(Matrix top, Affine bottom) {
        return vstack(Dsl.constant(top), bottom);
    }

    /** A constant below an expression. */
    public static Affine vstack(Affine top, Matrix bottom) {
        return vstack(top, Dsl.constant(bottom));
    }

    private static Affine[] linear(Expression[] parts) {
        return Arrays.stream(parts).map(Expression::linear).toArray(Affine[]::new);
    }

    /** The Kronecker product A ⊗ X. */
    public static Affine kron(Matrix a, Affine x) {
        var data = Notation.data(a);
        return kron(a, x, true, new Notation(data.latex() + " \\otimes (#)", data.text() + " ⊗ (#)", false));
    }

    /** The Kronecker product X ⊗ A. */
    public static Affine kron(Affine x, Matrix a) {
        var data = Notation.data(a);
        return kron(a, x, false, new Notation("(#) \\otimes " + data.latex(), "(#) ⊗ " + data.text(), false));
    }

    private static Affine kron(Matrix a, Affine x, boolean constantFirst, Notation pattern) {
        if (a.isComplex()) {
            return ComplexExpressions.byParts(
                    a,
                    part -> kron(part, x, constantFirst, pattern),
                    () -> x.node.notation().inside(pattern.latex(), pattern.text()));
        }
        var factor = Storage.sparse(Checks.finite(a, "The matrix in kron"));
        var to = Shape.general(Math.multiplyExact(a.rows(), x.rows()), Math.multiplyExact(a.columns(), x.columns()));
        var from = Shape.general(x.rows(), x.columns());
        var entries = new Sparse.Builder(to.size(), from.size());
        for (int k = 0; k < factor.count(); k++) {
            for (int place = 0; place < from.size(); place++) {
                int i = from.row(place);
                int j = from.column(place);
                int target = constantFirst
                        ? to.index(factor.row(k) * x.rows() + i, factor.column(k) * x.columns() + j)
                        : to.index(i * a.rows() + factor.row(k), j * a.columns() + factor.column(k));
                entries.add(target, place, factor.value(k));
            }
        }
        return mapped(x, entries, pattern, to);
    }

    /** The sum of each row, as a column. */
    public static Affine rowSums(Affine x) {
        return spelled(columnSums(x.transpose()).transpose(), Notation.call("rowSums"), x);
    }

    /** The sum of each row, as a column. */
    public static Convex rowSums(Convex x) {
        return x.through(Shapes::rowSums);
    }

    /** The sum of each column, as a row. */
    public static Affine columnSums(Affine x) {
        var ones = Storage.matrix(Storage.sparse(Matrices.ones(1, x.rows())));
        return spelled(Dsl.product(ones, x), Notation.call("columnSums"), x);
    }

    /** The sum of each column, as a row. */
    public static Convex columnSums(Convex x) {
        return x.through(Shapes::columnSums);
    }

    /** Each row less the one before it, labelled by the later. */
    public static Affine diff(Affine x) {
        int m = Require.atLeast("The number of rows of " + x, x.rows(), 2);
        var later = x.slice(1, m, 0, x.columns());
        var earlier = x.slice(0, m - 1, 0, x.columns());
        // The two are subtracted by position, whatever their labels.
        var difference = new Node(new Linear.Sum(true), later.shape(), List.of(later.node, earlier.node));
        return spelled(new Affine(difference), Notation.call("diff"), x);
    }

    /** The trace over factor k of a matrix on a tensor product of spaces of these sizes. */
    public static Affine partialTrace(Affine x, int[] sizes, int k) {
        int inner = sizeAfter(x, sizes, k);
        int size = sizes[k];
        var to = Shape.general(x.rows() / size, x.rows() / size);
        var entries =
                new Sparse.Builder(to.size(), Shape.general(x.rows(), x.rows()).size());
        // An index of the result, with a as the index of factor k put in.
        IntBinaryOperator with = (index, a) -> (index / inner * size + a) * inner + index % inner;
        for (int place = 0; place < to.size(); place++) {
            for (int a = 0; a < size; a++) {
                entries.add(
                        place, with.applyAsInt(to.row(place), a) * x.rows() + with.applyAsInt(to.column(place), a), 1);
            }
        }
        return mapped(x, entries, Notation.call("partialTrace", k), to).symmetricIfSo();
    }

    /** The transpose over factor k of a matrix on a tensor product of spaces of these sizes. */
    public static Affine partialTranspose(Affine x, int[] sizes, int k) {
        int inner = sizeAfter(x, sizes, k);
        return gathered(
                        x,
                        Shape.general(x.rows(), x.rows()),
                        Notation.call("partialTranspose", k),
                        Axes.NONE,
                        (i, j) -> {
                            int shift = (j / inner % sizes[k] - i / inner % sizes[k]) * inner;
                            return x.shape().places().index(i + shift, j - shift);
                        })
                .symmetricIfSo();
    }

    /** The product of the sizes after the k-th, once they are known to fit the matrix. */
    private static int sizeAfter(Affine x, int[] sizes, int k) {
        if (x.rows() != x.columns()
                || Arrays.stream(sizes).anyMatch(size -> size < 1)
                || Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b) != x.rows()) {
            throw new SigmaxException(x + " is " + x.shape() + ", but must be square, and the sizes "
                    + Arrays.toString(sizes) + " must be positive and multiply to its order.");
        }
        Require.that(k >= 0 && k < sizes.length, "The factor", k, "from 0 to " + (sizes.length - 1));
        return Arrays.stream(sizes).skip(k + 1L).reduce(1, (a, b) -> a * b);
    }

    /** The two forward differences of each entry that has both, one pair after the other. */
    static Affine gradients(Affine x) {
        int n = x.columns();
        var to = Shape.vector(Math.multiplyExact(2 * (x.rows() - 1), n - 1));
        var entries = new Sparse.Builder(to.size(), x.rows() * n);
        for (int row = 0; row < to.size(); row++) {
            int place = row / 2 / (n - 1) * n + row / 2 % (n - 1);
            entries.add(row, place, -1);
            entries.add(row, place + (row % 2 == 0 ? 1 : n), 1);
        }
        return mapped(x, entries, Notation.call("gradients"), to);
    }
}
