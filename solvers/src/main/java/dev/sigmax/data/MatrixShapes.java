package dev.sigmax.data;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Sparse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** The language's shapes and linear maps, on a matrix. Labels are kept wherever rows or columns keep their meaning. */
public final class MatrixShapes {
    private MatrixShapes() {}

    /** The same entries, read row by row, in another shape. */
    public static Matrix reshape(Matrix x, int rows, int columns) {
        if (x.isComplex()) {
            return ComplexMatrices.linear(x, part -> reshape(part, rows, columns));
        }
        if (rows < 0 || columns < 0 || (long) rows * columns != (long) x.rows() * x.columns()) {
            throw new SigmaxException("Cannot reshape " + Storage.shape(x) + " to " + Words.shape(rows, columns)
                    + ": the number of entries must stay the same.");
        }
        return assembled(
                rows,
                columns,
                x.isSparse(),
                target -> visit(x, (i, j, value) -> {
                    long k = (long) i * x.columns() + j;
                    target.visit((int) (k / columns), (int) (k % columns), value);
                }));
    }

    /** Matrices side by side, with their rows aligned by label. */
    public static Matrix hstack(Matrix... parts) {
        return vstack(Arrays.stream(parts).map(Matrix::transpose).toList(), "row")
                .transpose();
    }

    /** Matrices one below the other, with their columns aligned by label. */
    public static Matrix vstack(Matrix... parts) {
        return vstack(List.of(parts), "column");
    }

    /** {@code side} is what the user calls the columns of these parts. */
    private static Matrix vstack(List<Matrix> given, String side) {
        Require.atLeast("The number of matrices to stack", given.size(), 1);
        if (given.stream().anyMatch(Matrix::isComplex)) {
            return vstack(given.stream().map(ComplexMatrices::real).toList(), side)
                    .withImaginary(vstack(
                            given.stream().map(ComplexMatrices::imaginary).toList(), side));
        }
        var shared = given.stream().map(Matrix::columnLabels).reduce(List.of(), Labels::either);
        int width = given.get(0).columns();
        var parts = new ArrayList<Matrix>();
        for (var part : given) {
            String name = "Matrix " + parts.size() + " of the stack";
            var order = Labels.order(part.columnLabels(), shared, name, side);
            if (part.columns() != width) {
                throw new SigmaxException(name + " has " + Words.count(part.columns(), side) + " but the first has "
                        + width + ": they need the same number.");
            }
            parts.add(order.length == 0 ? part : part.selectColumns(order));
        }
        int height = Math.toIntExact(parts.stream().mapToLong(Matrix::rows).sum());
        var labels = parts.stream().flatMap(part -> part.rowLabels().stream()).toList();
        return assembled(height, width, parts.stream().allMatch(Matrix::isSparse), target -> {
                    int next = 0;
                    for (var part : parts) {
                        int top = next;
                        visit(part, (i, j, value) -> target.visit(top + i, j, value));
                        next += part.rows();
                    }
                })
                .withLabels(labels.size() == height ? labels : List.of(), shared);
    }

    /** A matrix of blocks, given row by row. */
    public static Matrix blocks(Matrix[][] rows) {
        return vstack(Arrays.stream(rows).map(MatrixShapes::hstack).toList(), "column");
    }

    /** The Kronecker product A ⊗ B, which is sparse if both are. */
    public static Matrix kron(Matrix a, Matrix b) {
        return ComplexMatrices.bilinear(a, b, MatrixShapes::realKron);
    }

    private static Matrix realKron(Matrix a, Matrix b) {
        long rows = (long) a.rows() * b.rows();
        long columns = (long) a.columns() * b.columns();
        if (Math.max(rows, columns) > Integer.MAX_VALUE) {
            throw new SigmaxException("The Kronecker product would be " + Words.shape(rows, columns)
                    + ", which is too large: use smaller factors.");
        }
        return assembled(
                (int) rows,
                (int) columns,
                a.isSparse() && b.isSparse(),
                target -> visit(
                        a,
                        (i, j, left) -> visit(
                                b,
                                (k, l, right) -> target.visit(i * b.rows() + k, j * b.columns() + l, left * right))));
    }

    /** The matrix product, as {@code left.times(right)}. */
    public static Matrix product(Matrix left, Matrix right) {
        return left.times(right);
    }

    /** The sum of each row, as a column. */
    public static Matrix rowSums(Matrix x) {
        return x.times(Matrices.ones(x.columns(), 1));
    }

    /** The sum of each column, as a row. */
    public static Matrix columnSums(Matrix x) {
        return Matrices.ones(1, x.rows()).times(x);
    }

    /** Each row less the one before it, labelled by the later. */
    public static Matrix diff(Matrix x) {
        int m = Require.atLeast("The number of rows", x.rows(), 2);
        return x.slice(1, m, 0, x.columns())
                .minus(x.slice(0, m - 1, 0, x.columns()).withLabels(List.of(), List.of()));
    }

    /** The diagonal of a square matrix, as a vector. That of a Hermitian matrix is real. */
    public static Matrix diag(Matrix given) {
        var x = Labels.columnsLikeRows(Checks.square(given, "A matrix with a diagonal"));
        var source = x.isComplex() && Checks.isSymmetric(x) ? ComplexMatrices.real(x) : x;
        return ComplexMatrices.linear(source, part -> Matrix.of(x.rows(), 1, (i, j) -> part.get(i, i)))
                .withLabels(Labels.either(x.rowLabels(), x.columnLabels()), List.of());
    }

    /** The sparse square matrix with a vector on its diagonal. */
    public static Matrix diagonalMatrix(Matrix x) {
        if (x.isComplex()) {
            return ComplexMatrices.linear(x, part -> diagonalMatrix(part));
        }
        return Storage.matrix(Sparse.diagonal(Checks.vector(x, "diagonalMatrix").entries()))
                .withLabels(x.rowLabels(), x.rowLabels());
    }

    /** The Hankel matrix with this many rows whose entry (i, j) is entry i + j of a vector. */
    public static Matrix hankel(Matrix x, int rows) {
        if (x.isComplex()) {
            return ComplexMatrices.linear(x, part -> hankel(part, rows));
        }
        int n = Checks.vector(x, "hankel").rows();
        Require.that(rows >= 1 && rows <= n, "The number of rows", rows, "from 1 to " + n);
        return Matrix.of(rows, n - rows + 1, (i, j) -> x.get(i + j));
    }

    /** The symmetric Toeplitz matrix whose entry (i, j) is entry |i − j| of a vector. Above the diagonal it is conjugated. */
    public static Matrix toeplitz(Matrix x) {
        int n = Checks.vector(x, "toeplitz").rows();
        var re = ComplexMatrices.real(x);
        var im = ComplexMatrices.imaginary(x);
        var real = Matrix.of(n, n, (i, j) -> re.get(Math.abs(i - j)));
        return x.isComplex()
                ? real.withImaginary(Matrix.of(n, n, (i, j) -> i >= j ? im.get(i - j) : 0 - im.get(j - i)))
                : real;
    }

    /** Σ yₖ termsₖ. */
    public static Matrix combination(Matrix y, List<Matrix> terms) {
        int count = Checks.vector(y, "combination").rows();
        Require.that(
                count > 0 && count == terms.size(),
                "The number of terms",
                terms.size(),
                "the length of the vector, " + count);
        return IntStream.range(0, count)
                .mapToObj(k -> ComplexMatrices.multiple(y.selectRows(k), terms.get(k)))
                .reduce(Matrix::plus)
                .orElseThrow();
    }

    /** The sparse Laplacian Σ wₑ(eᵢ − eⱼ)(eᵢ − eⱼ)ᵀ. Weights that are labelled by edge may be in any order. */
    public static Matrix laplacian(Graph graph, Matrix weights) {
        var w = Labels.alignRows(Checks.vector(weights, "laplacian"), graph.edgeLabels(), "The vector of weights");
        Require.that(
                w.rows() == graph.edgeCount(),
                "The number of weights",
                w.rows(),
                "that of the edges, " + graph.edgeCount());
        var result = new Sparse.Builder(graph.nodeCount(), graph.nodeCount());
        for (int e = 0; e < w.rows(); e++) {
            for (var ends : new int[][] {{graph.from(e), graph.to(e)}, {graph.to(e), graph.from(e)}}) {
                result.add(ends[0], ends[0], w.get(e));
                result.add(ends[0], ends[1], -w.get(e));
            }
        }
        return Storage.matrix(result.build()).withLabels(graph.names(), graph.names());
    }

    /** The trace over factor k of a matrix on a tensor product of spaces of these sizes. */
    public static Matrix partialTrace(Matrix x, int[] sizes, int k) {
        if (x.isComplex()) {
            return ComplexMatrices.linear(x, part -> partialTrace(part, sizes, k));
        }
        int inner = sizeAfter(x, sizes, k);
        int size = sizes[k];
        // An index of the result, with a as the index of factor k put in.
        IntBinaryOperator with = (index, a) -> (index / inner * size + a) * inner + index % inner;
        return Matrix.of(
                x.rows() / size,
                x.rows() / size,
                (i, j) -> IntStream.range(0, size)
                        .mapToDouble(a -> x.get(with.applyAsInt(i, a), with.applyAsInt(j, a)))
                        .sum());
    }

    /** The transpose over factor k of a matrix on a tensor product of spaces of these sizes. */
    public static Matrix partialTranspose(Matrix x, int[] sizes, int k) {
        if (x.isComplex()) {
            return ComplexMatrices.linear(x, part -> partialTranspose(part, sizes, k));
        }
        int inner = sizeAfter(x, sizes, k);
        return Matrix.of(x.rows(), x.rows(), (i, j) -> {
            int shift = (j / inner % sizes[k] - i / inner % sizes[k]) * inner;
            return x.get(i + shift, j - shift);
        });
    }

    /** The product of the sizes after the k-th, once they are known to fit the matrix. */
    private static int sizeAfter(Matrix x, int[] sizes, int k) {
        int n = Checks.square(x, "The matrix").rows();
        if (Arrays.stream(sizes).anyMatch(size -> size < 1)
                || Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b) != n) {
            throw new SigmaxException("The sizes " + Arrays.toString(sizes)
                    + " must be positive and multiply to the matrix's order, " + n + ".");
        }
        Require.that(k >= 0 && k < sizes.length, "The factor", k, "from 0 to " + (sizes.length - 1));
        return Arrays.stream(sizes).skip(k + 1L).reduce(1, (a, b) -> a * b);
    }

    /** Visits every entry of a dense matrix, or the listed ones of a sparse one. */
    private static void visit(Matrix x, SparseEntries.Visitor visitor) {
        if (x.isSparse()) {
            SparseEntries.forEach(x, visitor);
            return;
        }
        for (int i = 0; i < x.rows(); i++) {
            for (int j = 0; j < x.columns(); j++) {
                visitor.visit(i, j, x.get(i, j));
            }
        }
    }

    /** A matrix of zeros into which {@code entries} puts its own, each place at most once. */
    private static Matrix assembled(int rows, int columns, boolean sparse, Consumer<SparseEntries.Visitor> entries) {
        if (sparse) {
            var result = new SparseEntries(rows, columns);
            entries.accept(result::add);
            return result.build();
        }
        var result = Dense.zeros(rows, columns);
        entries.accept(result::set);
        return Storage.matrix(result);
    }
}
