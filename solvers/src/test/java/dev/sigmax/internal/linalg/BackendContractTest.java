package dev.sigmax.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** One contract for every back end, against sums written out: a new one is one more line in {@link #backends}. */
@ParameterizedClass
@MethodSource("backends")
class BackendContractTest {
    private final Workspace space;
    private long seed;

    BackendContractTest(Backend backend) {
        space = Workspace.forSolve(backend);
    }

    static Stream<Backend> backends() {
        return Stream.of(Backend.host(), new SeparateBackend());
    }

    @AfterEach
    void close() {
        space.close();
    }

    /** A view into the middle of a larger matrix, so that every call must respect the stride. */
    private Dense view(int rows, int columns) {
        return space.matrix(rows + 2, columns + 3).block(1, 2, rows, columns);
    }

    private Dense random(int rows, int columns) {
        return view(rows, columns).load(Vectors.random(rows * columns, ++seed));
    }

    private Dense copy(Dense a) {
        return view(a.rows(), a.columns()).load(a);
    }

    private static double sum(int count, IntToDoubleFunction term) {
        return IntStream.range(0, count).mapToDouble(term).sum();
    }

    private static void assertEntries(Dense actual, ToDoubleBiFunction<Integer, Integer> expected) {
        int n = actual.columns();
        assertThat(actual.toArray())
                .containsExactly(
                        Vectors.of(actual.rows() * n, k -> expected.applyAsDouble(k / n, k % n)), within(1e-11));
    }

    @Test
    void vectorOperationsWorkInPlaceAndLeaveArraysAlone() {
        double[] given = {1, 2, 3};
        var a = space.vector(given);
        var b = space.vector(new double[] {4, 0, -1});
        var copy = space.copy(a);
        var seen = a.add(2, b).toArray();
        assertThat(a.set(-1, b, 2, a).scale(0.5).setProduct(a, b).toArray())
                .containsExactly(new double[] {28, 0, -1.5}, within(0.0));
        assertThat(seen).containsExactly(9, 2, 1);
        assertThat(given).containsExactly(1, 2, 3);
        assertThat(new double[] {copy.dot(b), copy.norm(), copy.distance(b)})
                .containsExactly(1, Math.sqrt(14), Math.sqrt(29));
        assertThat(copy.setProduct(given, copy).addRange(1, b, 0, 2).toArray()).containsExactly(1, 8, 9);
        assertThat(space.range(copy, 1, 2).toArray()).containsExactly(8, 9);
        assertThat(copy.clear().add(3, b).add(1, space.zeros(3)).toArray()).containsExactly(12, 0, -3);
    }

    @Test
    void sparseProductsAddToTheirTarget() {
        var a = Sparse.of(Dense.of(2, 3, new double[] {1, 0, 2, 0, 3, 0}));
        var x = space.vector(new double[] {1, 1, 2});
        var z = space.vector(new double[] {1, -1}).addProduct(2, a, x);
        assertThat(z.toArray()).containsExactly(11, 5);
        assertThat(x.addTransposeProduct(-1, a, z).toArray()).containsExactly(-10, -14, -20);
    }

    @Test
    void vectorsAreLaidOutAsTheirShapes() {
        var flat = space.vector(new double[] {1, 2 * Shape.ROOT_TWO, 3});
        var square = Shape.symmetric(2).unpack(flat, view(2, 2)).mirrorUpper();
        assertEntries(square, (i, j) -> 1 + i + j);
        assertThat(Shape.symmetric(2).pack(square, space.zeros(3)).distance(flat))
                .isLessThan(1e-15);
        assertEntries(view(2, 3).load(space.vector(new double[] {0, 1, 2, 3, 4, 5})), (i, j) -> 3 * i + j);
        assertThat(space.vector(square).toArray()).isEqualTo(square.toArray());
    }

    @Test
    void matricesAreCopiedAndCombinedEntryByEntry() {
        var a = random(35, 40);
        var b = random(35, 40);
        assertEntries(space.backend().resident(a.copy()), a::get);
        assertEntries(view(40, 35).loadTransposed(a), (i, j) -> a.get(j, i));
        assertEntries(view(35, 40).loadProduct(a, b), (i, j) -> a.get(i, j) * b.get(i, j));
        assertEntries(Blas.addTo(3, a, copy(b)), (i, j) -> 3 * a.get(i, j) + b.get(i, j));
        assertEntries(
                view(2, 40).loadRows(a, new int[] {7, 3}, new double[] {1, 2}),
                (i, j) -> (i + 1) * a.get(7 - 4 * i, j));
        assertEntries(a.diagonal(), (i, j) -> a.get(i, i));
        assertEntries(b.clear(), (i, j) -> 0);
    }

    @Test
    void productsAreTheirSumsEvenWhenThoseAreEmpty() {
        for (int k : new int[] {0, 1, 9}) {
            var a = random(k, 5);
            var b = random(k, 5);
            var c = random(5, 5).mirrorUpper();
            var x = random(1, k);
            ToDoubleBiFunction<Integer, Integer> cross = (i, j) -> sum(k, l -> a.get(l, i) * b.get(l, j));
            assertEntries(
                    Blas.transposeMultiply(2, a, b, 3, copy(c)),
                    (i, j) -> 2 * cross.applyAsDouble(i, j) + 3 * c.get(i, j));
            assertEntries(
                    Blas.multiplyByTranspose(1, a, b, 0, view(k, k)), (i, j) -> sum(5, l -> a.get(i, l) * b.get(j, l)));
            assertEntries(
                    Blas.symmetricProduct(1, a, b, 0, view(5, 5)).mirrorUpper(),
                    (i, j) -> cross.applyAsDouble(i, j) + cross.applyAsDouble(j, i));
            assertEntries(
                    Blas.gram(-1, a, true, 1, copy(c)).mirrorUpper(),
                    (i, j) -> c.get(i, j) - sum(k, l -> a.get(l, i) * a.get(l, j)));
            assertEntries(Blas.multiplyBySymmetric(a, c, view(k, 5)), (i, j) -> sum(5, l -> a.get(i, l) * c.get(l, j)));
            assertEntries(
                    Blas.multiplyVector(a, true, x, 0, random(1, 5)), (i, j) -> sum(k, l -> x.get(0, l) * a.get(l, j)));
            assertThat(Blas.dot(x, x)).isCloseTo(sum(k, l -> x.get(0, l) * x.get(0, l)), within(1e-13));
        }
    }

    @Test
    void sampledProductsAreThoseOfTheWholeMatrices() {
        int[] rows = {0, 1, 2};
        int[] columns = {3, 1, 3};
        var q = random(2, 4);
        var y = random(2, 4);
        var products = space.backend().sampledProducts(q, rows, columns, space);
        var d = Dense.of(4, 4, new double[] {0, 0, 0, 5, 0, 6, 0, 0, 0, 0, 0, 7, 5, 0, 7, 0});
        var product = view(2, 4);
        products.multiply(space.vector(new double[] {5, 6, 7}), product);
        assertEntries(product, (i, j) -> sum(4, l -> q.get(i, l) * d.get(l, j)));
        var samples = space.zeros(3);
        products.sample(y, samples);
        assertEntries(
                space.row(samples),
                (i, e) -> sum(
                        2, l -> q.get(l, rows[e]) * y.get(l, columns[e]) + y.get(l, rows[e]) * q.get(l, columns[e])));
    }

    @Test
    void choleskyFactorsSolveAndInvert() {
        var a = Blas.gram(1, random(6, 15), false, 0, view(6, 6)).mirrorUpper();
        var factor = copy(a);
        assertThat(Lapack.factor(factor)).isTrue();
        assertEntries(
                Blas.solveTriangular(factor, false, Blas.solveTriangular(factor, true, copy(a))),
                (i, j) -> i.equals(j) ? 1 : 0);
        var inverse = Lapack.invert(factor).mirrorUpper();
        assertEntries(Blas.multiply(1, a, inverse, 0, view(6, 6)), (i, j) -> i.equals(j) ? 1 : 0);
        var column = space.zeros(6);
        new Cholesky(copy(a)).solve(space.vector(a.rowBlock(2, 1)), column);
        assertEntries(space.row(column), (i, j) -> j == 2 ? 1 : 0);
        a.set(3, 3, -1);
        assertThat(Lapack.factor(a)).isFalse();
    }

    @Test
    void decompositionsRebuildMatricesOfAnySize() {
        for (double size : new double[] {1, 1e200, 1e-200, 1e307, 1e-305}) {
            var square = random(40, 40).mirrorUpper();
            var scaled = view(40, 40).loadScaled(square, Vectors.filled(40, size));
            var eigen = new Eigen(copy(scaled), space);
            var q = eigen.vectors();
            assertEntries(square, (i, j) -> sum(40, l -> eigen.values()[l] / size * q.get(l, i) * q.get(l, j)));
            assertEntries(space.row(Vectors.times(1 / size, Eigen.values(scaled))), (i, j) -> eigen.values()[j] / size);

            var wide = random(5, 9);
            var large = view(5, 9).loadScaled(wide, Vectors.filled(5, size));
            Stream.of(Svd.of(Field.REAL, copy(large), space), Svd.throughGram(Field.REAL, large, space))
                    .forEach(svd -> {
                        var u = svd.left(5);
                        var v = svd.right(5);
                        assertEntries(wide, (i, j) -> sum(5, l -> svd.values()[l] / size * u.get(l, i) * v.get(l, j)));
                        assertEntries(
                                space.row(Vectors.times(1 / size, Svd.values(large))),
                                (i, j) -> svd.values()[j] / size);
                    });
        }
    }

    @Test
    void nothingOutlivesItsWorkspaceOrMixesWithAnotherBackEnd() {
        var inner = space.nested().nested();
        var vector = inner.zeros(2);
        var matrix = inner.matrix(2, 2);
        try (var other = new Workspace(new SeparateBackend())) {
            assertThatThrownBy(() -> vector.add(1, other.zeros(2))).isInstanceOf(IllegalArgumentException.class);
            assertThatThrownBy(() -> Blas.addTo(1, other.matrix(2, 2), matrix))
                    .isInstanceOf(IllegalArgumentException.class);
        }
        space.close();
        assertThatThrownBy(vector::norm).hasMessageContaining("closed");
        assertThatThrownBy(() -> matrix.get(0, 0)).hasMessageContaining("closed");
        assertThatThrownBy(() -> Blas.addTo(1, matrix, matrix)).hasMessageContaining("closed");
    }
}
