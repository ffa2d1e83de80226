package dev.sigmax.dsl;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Checks;
import dev.sigmax.data.ComplexMatrices;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.expr.Linear;
import dev.sigmax.internal.expr.Node;
import dev.sigmax.internal.expr.Notation;
import dev.sigmax.internal.expr.Selection;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Work;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.Operator;
import dev.sigmax.internal.problem.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Variables, affine expressions and objectives. The convex functions are in {@link Functions}. */
public final class Dsl {
    /** A map and its adjoint must agree on random arguments to this relative accuracy. */
    private static final double ADJOINT_ERROR = 1e-9;

    /** Starts the names of the variables that have none of the user's. */
    private static final String UNNAMED = "unnamed ";

    private static final AtomicLong UNNAMED_COUNT = new AtomicLong();

    private Dsl() {}

    /** A variable without a name that is one column of n entries. Its value is {@code solution.value(variable)}. */
    public static Affine vector(int n) {
        return unnamed(Shape.vector(n));
    }

    /** A variable without a name that is one number. */
    public static Affine scalar() {
        return vector(1);
    }

    /** A variable without a name that is a symmetric matrix of order n. */
    public static Affine symmetric(int n) {
        return unnamed(Shape.symmetric(n));
    }

    /** A variable without a name that is any m × n matrix. */
    public static Affine rectangular(int m, int n) {
        return unnamed(Shape.general(m, n));
    }

    static Affine unnamed(Shape shape) {
        return leaf(UNNAMED + UNNAMED_COUNT.incrementAndGet(), shape);
    }

    /** A variable that is one column of n entries. */
    public static Affine vector(String name, int n) {
        return variable(name, Shape.vector(n));
    }

    /** A variable that is one number. */
    public static Affine scalar(String name) {
        return vector(name, 1);
    }

    /** A variable that is a symmetric matrix of order n. */
    public static Affine symmetric(String name, int n) {
        return variable(name, Shape.symmetric(n));
    }

    /** A variable that is any m × n matrix. */
    public static Affine rectangular(String name, int m, int n) {
        return variable(name, Shape.general(m, n));
    }

    static Affine variable(String name, Shape shape) {
        if (name.isBlank() || name.startsWith(Variable.AUXILIARY)) {
            throw new SigmaxException("A variable needs a name, by which the solution gives its value.");
        }
        if (name.matches(UNNAMED + "\\d+")) {
            throw new SigmaxException(
                    "Names like \"" + name + "\" are kept for variables without one: choose another.");
        }
        return leaf(name, shape);
    }

    private static Affine leaf(String name, Shape shape) {
        Require.atLeast("The size of " + name, Math.min(shape.rows(), shape.columns()), 1);
        return new Affine(Node.of(new Variable(name, shape, List.of(), List.of())));
    }

    /** A constant as an expression, for use in {@link #blocks} or on the left of a sum. */
    public static Affine constant(Matrix value) {
        return Affine.constant(value, "The constant", true);
    }

    /** The model that minimizes a convex function. */
    public static Program minimize(Convex objective) {
        var real = Convex.scalar(objective, "an objective");
        real.requireConvex(
                () -> "The objective " + objective, "a convex function can be minimized, and a concave one maximized");
        return Program.of(real, false);
    }

    /** The model that minimizes a scalar affine expression. */
    public static Program minimize(Affine objective) {
        return minimize(Convex.scalar(objective, "an objective"));
    }

    /** The model that maximizes a concave function. */
    public static Program maximize(Convex objective) {
        var real = Convex.scalar(objective, "an objective");
        real.negate()
                .requireConvex(
                        () -> "Maximizing " + objective,
                        "a concave function can be maximized, and a convex one minimized");
        return Program.of(real, true);
    }

    /** The model that maximizes a scalar affine expression. */
    public static Program maximize(Affine objective) {
        return maximize(Convex.scalar(objective, "an objective"));
    }

    /** Σ yₖ termsₖ. Dense terms are used where they lie, and sparse ones stay sparse. */
    public static Affine combination(Affine y, List<Matrix> terms) {
        if (y.columns() != 1 || y.rows() != terms.size()) {
            throw new SigmaxException(y + " is " + y.shape() + " but there are " + Words.count(terms.size(), "term")
                    + ": a combination needs a vector with one entry for each.");
        }
        for (int k = 0; k < terms.size(); k++) {
            Checks.finite(
                    Checks.sameShape(terms.get(k), "terms[" + k + "]", terms.get(0), "terms[0]"), "terms[" + k + "]");
        }
        var first = terms.get(0);
        var rows = terms.stream().map(Matrix::rowLabels).reduce(List.of(), Labels::either);
        var columns = terms.stream().map(Matrix::columnLabels).reduce(List.of(), Labels::either);
        var aligned = IntStream.range(0, terms.size())
                .mapToObj(k -> Labels.align(terms.get(k), rows, columns, "terms[" + k + "]"))
                .toList();
        var field = y.isComplex() ? Field.COMPLEX : Storage.field(terms.toArray(Matrix[]::new));
        var shape = new Shape(
                first.rows(),
                first.columns(),
                !y.isComplex() && aligned.stream().allMatch(Checks::isSymmetric),
                field);

        return y.general().apply(new Linear.Combination(aligned), shape);
    }

    /** The weighted Laplacian Σ wₑ(eᵢ − eⱼ)(eᵢ − eⱼ)ᵀ over a graph's edges, in their order or by their labels. It costs O(edges). */
    public static Affine laplacian(Graph graph, Affine weights) {
        if (weights.columns() != 1 || weights.rows() != graph.edgeCount()) {
            throw new SigmaxException(weights + " is " + weights.shape() + " but the graph has "
                    + Words.count(graph.edgeCount(), "edge") + ": give a vector with one weight for each.");
        }
        var node = weights.node.axes().rows().isEmpty()
                ? weights.node
                : Alignment.reordered(weights.node, graph.edgeLabels(), List.of());
        return new Affine(node)
                .requireReal("laplacian")
                .general()
                .apply(new Linear.Laplacian(graph), Shape.symmetric(graph.nodeCount()));
    }

    /** The matrix product with a constant on the left. */
    public static Affine product(Matrix factor, Affine right) {
        if (factor.columns() != right.rows() && right.isScalar()) {
            return combination(right, List.of(factor));
        }
        if (factor.columns() != right.rows() && factor.rows() == 1 && factor.columns() == 1) {
            return multiple(factor, right);
        }
        var left = Labels.align(factor, List.of(), right.node.axes().rows(), "The constant factor");
        if (left.columns() != right.rows()) {
            throw new SigmaxException("Cannot multiply a " + Storage.shape(left) + " matrix by " + right + ", which is "
                    + right.shape() + ": the first needs as many columns as the second has rows.");
        }
        Checks.finite(left, "The matrix that multiplies " + right);
        var operand = right.general().meeting(left);
        return operand.apply(new Linear.LeftProduct(left), operand.general(left.rows(), right.columns()));
    }

    /** A multiple by the number in a 1 × 1 matrix. */
    private static Affine multiple(Matrix number, Affine x) {
        return number.isComplex()
                ? ComplexExpressions.byParts(
                        number,
                        part -> x.times(part.get(0)),
                        () -> Notation.data(number).times(x.node.notation()))
                : x.times(number.get(0));
    }

    /** The matrix product with a constant on the right. A scalar expression multiplies every entry. */
    public static Affine product(Affine left, Matrix right) {
        if (left.isScalar()) {
            return combination(left, List.of(right));
        }
        if (left.columns() != right.rows() && right.rows() == 1 && right.columns() == 1) {
            return multiple(right, left);
        }
        if (left.columns() != right.rows()) {
            throw new SigmaxException("Cannot multiply " + left + ", which is " + left.shape() + ", by a "
                    + Storage.shape(right) + " matrix: the first needs as many columns as the second has rows.");
        }
        return new Affine(product(right.transpose(), left.transpose())
                .transpose()
                .node
                .spelled(() -> left.node.notation().times(Notation.data(right))));
    }

    /** The matrix product with a constant on the left. It keeps the curvature if no entry of the constant is negative. */
    public static Convex product(Matrix left, Convex right) {
        return right.multipliedBy(left);
    }

    /** The same with the constant on the right. */
    public static Convex product(Convex left, Matrix right) {
        return left.times(right);
    }

    /** The sum of all entries. */
    public static Affine sum(Affine x) {
        return x.apply(new Linear.Total(), x.shape().symmetric() ? Shape.vector(1) : x.general(1, 1));
    }

    /** The sum of the diagonal. It is real wherever its value always is, as for a product of two Hermitian matrices. */
    public static Affine trace(Affine x) {
        return new Affine(
                sum(diag(x)).realIfSo().node.spelled(() -> x.node.notation().inside("\\operatorname{tr}(#)", "tr(#)")));
    }

    /** The diagonal of a square matrix, as a vector. That of a Hermitian matrix is real. */
    public static Affine diag(Affine x) {
        if (x.rows() != x.columns()) {
            throw new SigmaxException(
                    x + " is " + x.shape()
                            + ", but only a square matrix has a diagonal and a trace. To put a vector on a diagonal, use diagonalMatrix.");
        }
        var square = new Affine(Alignment.columnsLikeRows(x.node));
        return square.apply(
                        new Selection.Diagonal(),
                        square.shape().symmetric() ? Shape.vector(x.rows()) : x.general(x.rows(), 1))
                .realIfSo();
    }

    /** The square matrix with a vector on its diagonal. */
    public static Affine diagonalMatrix(Affine x) {
        requireVector(x, "diagonalMatrix");
        return x.apply(
                Selection.Structured.DIAGONAL,
                x.isComplex() ? x.general(x.rows(), x.rows()) : Shape.symmetric(x.rows()));
    }

    /** The Hankel matrix with this many rows whose entry (i, j) is entry i + j of a vector. */
    public static Affine hankel(Affine x, int rows) {
        requireVector(x, "hankel");
        Require.that(rows >= 1 && rows <= x.rows(), "The number of rows", rows, "from 1 to " + x.rows());
        return x.apply(Selection.Structured.HANKEL, x.general(rows, x.rows() - rows + 1));
    }

    /** The symmetric Toeplitz matrix whose entry (i, j) is entry |i − j| of a vector. Above the diagonal it is conjugated, so it is Hermitian if entry 0 is real. */
    public static Affine toeplitz(Affine x) {
        requireVector(x, "toeplitz");
        if (x.isComplex()) {
            var signs = Matrix.of(x.rows(), x.rows(), (i, j) -> i >= j ? 1 : -1);
            var whole = ComplexExpressions.complex(
                    toeplitz(ComplexExpressions.real(x)),
                    toeplitz(ComplexExpressions.imaginary(x)).timesEntrywise(signs));
            return new Affine(whole.symmetricIfSo()
                    .node
                    .spelled(() -> Selection.Structured.TOEPLITZ.write(List.of(x.node.notation()))));
        }
        return x.apply(Selection.Structured.TOEPLITZ, Shape.symmetric(x.rows()));
    }

    static void requireVector(Affine x, String user) {
        if (x.columns() != 1) {
            throw new SigmaxException(user + " needs a vector, but " + x + " is " + x.shape() + ".");
        }
    }

    /** ⟨C, X⟩, the sum of the entrywise products. Of complex matrices it is Re tr(C*X), so it is always real. */
    public static Affine inner(Matrix c, Affine x) {
        var weights = Checks.finite(x.sameShape(c, "The matrix in inner"), "The matrix in inner");
        return x.apply(
                new Linear.InnerProduct(x.isComplex() ? weights : ComplexMatrices.real(weights)), Shape.vector(1));
    }

    /** A matrix of blocks, given row by row. */
    public static Affine blocks(Affine[][] rows) {
        if (rows.length == 0 || rows[0].length == 0) {
            throw new SigmaxException("blocks needs at least one block.");
        }
        var field =
                Arrays.stream(rows).flatMap(Arrays::stream).anyMatch(Affine::isComplex) ? Field.COMPLEX : Field.REAL;
        var shape = Shape.general(
                        Arrays.stream(rows)
                                .mapToInt(row -> row.length == 0 ? 0 : row[0].rows())
                                .sum(),
                        Arrays.stream(rows[0]).mapToInt(Affine::columns).sum())
                .over(field);
        var operands = new ArrayList<Node>();
        var tops = IntStream.builder();
        var lefts = IntStream.builder();
        // The labels of the first block that covers each range of columns.
        var columnLabels = new HashMap<List<Integer>, List<String>>();
        int top = 0;
        for (int r = 0; r < rows.length; r++) {
            if (Arrays.stream(rows[r]).mapToInt(Affine::columns).sum() != shape.columns()) {
                throw new SigmaxException(
                        "Row " + r + " of the blocks is not " + shape.columns() + " wide, as row 0 is.");
            }
            var rowLabels = Arrays.stream(rows[r])
                    .map(block -> block.node.axes().rows())
                    .reduce(List.of(), Labels::either);
            int left = 0;
            for (var block : rows[r]) {
                if (block.rows() != rows[r][0].rows()) {
                    throw new SigmaxException("In row " + r + " of the blocks, " + block + " is " + block.shape()
                            + " but " + rows[r][0] + " is " + rows[r][0].shape() + ": they need the same height.");
                }
                var above = columnLabels.merge(
                        List.of(left, block.columns()), block.node.axes().columns(), Labels::either);
                operands.add(Alignment.reordered(block.node, rowLabels, above)
                        .general()
                        .over(field));
                tops.add(top);
                lefts.add(left);
                left += block.columns();
            }
            top += rows[r][0].rows();
        }
        return new Affine(
                new Node(new Linear.Blocks(tops.build().toArray(), lefts.build().toArray()), shape, operands));
    }

    /**
     * A linear map of your own, applied to an expression. The adjoint is checked on random arguments: ⟨map(X), Z⟩ must
     * equal ⟨X, adjoint(Z)⟩.
     */
    public static Affine linearMap(Affine x, UnaryOperator<Matrix> map, UnaryOperator<Matrix> adjoint) {
        var from = x.shape().general();
        var probe = Vectors.random(from.size(), 1);
        var image = Checks.finite(map.apply(Storage.matrix(from, probe)), "The result of your map");
        var to = Shape.general(image.rows(), image.columns()).over(Storage.field(image));
        var operator = new Operator(
                to.size(),
                from.size(),
                flat -> call(map, "map", from, flat, to),
                flat -> call(adjoint, "adjoint", to, flat, from),
                10 * Maps.ENTRY_COST * (from.size() + to.size()));
        var dual = Vectors.random(to.size(), 2);
        double forward = Vectors.dot(operator.apply(probe), dual);
        double backward = Vectors.dot(probe, operator.adjoint(dual));
        if (!(Math.abs(forward - backward)
                <= ADJOINT_ERROR * Vectors.norm(operator.apply(probe)) * Vectors.norm(dual))) {
            throw new SigmaxException("The adjoint given for the map of " + x
                    + " is wrong, or the map is not linear: for random X and Z, ⟨map(X), Z⟩ is " + Words.number(forward)
                    + " but ⟨X, adjoint(Z)⟩ is " + Words.number(backward) + ".");
        }
        return x.general().apply(new Linear.Given(operator, new Notation("\\mathcal{A}(#)", "map(#)", false)), to);
    }

    private static double[] call(UnaryOperator<Matrix> function, String name, Shape from, double[] flat, Shape to) {
        Work.count(Work.Kind.MAP_PRODUCT);
        var result = function.apply(Storage.matrix(from, flat));
        if (result.rows() != to.rows() || result.columns() != to.columns()) {
            throw new SigmaxException(
                    "Your " + name + " returned a " + Storage.shape(result) + " matrix, but must return " + to + ".");
        }
        return Storage.flat(to, result);
    }

    /** The rank of a matrix expression, as in {@code rank(X).le(3)}. */
    public static Rank rank(Affine x) {
        return new Rank(x);
    }
}
