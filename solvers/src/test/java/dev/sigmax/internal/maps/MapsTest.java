package dev.sigmax.internal.maps;

import static org.assertj.core.api.Assertions.*;

import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MapsTest {
    private static Dense random(int rows, int columns, long seed) {
        return Dense.of(rows, columns, Vectors.random(rows * columns, seed));
    }

    static Stream<LinearMap> maps() {
        var dense = DenseMap.ofMatrix(random(6, 4, 1));
        var sparse = new SparseMap(Sparse.of(random(6, 4, 2)));
        var terms = DenseMap.ofTerms(List.of(random(2, 3, 3), random(2, 3, 4), random(2, 3, 5), random(2, 3, 6)));
        return Stream.of(
                        dense,
                        sparse,
                        terms,
                        new DiagonalMap(4, Weights.of(Vectors.random(4, 7))),
                        Maps.sum(dense, sparse),
                        Maps.compose(dense.transposed(), sparse),
                        new BlockMap(6, 8, List.of(new BlockMap.Block(0, 0, dense), new BlockMap.Block(0, 4, sparse))),
                        new BlockMap(12, 4, List.of(new BlockMap.Block(0, 0, terms), new BlockMap.Block(6, 0, sparse))),
                        Maps.compose(sparse, Maps.sum(new KroneckerMap(random(2, 2, 7), 2), DiagonalMap.identity(4))))
                .flatMap(map -> Stream.of(
                        map,
                        map.transposed(),
                        map.scaled(
                                Weights.of(Vectors.random(map.rows(), 8)),
                                Weights.of(Vectors.random(map.columns(), 9)))));
    }

    @ParameterizedTest
    @MethodSource("maps")
    void adjointsColumnsAndGramMatricesFollowFromTheProduct(LinearMap map) {
        var x = Vectors.random(map.columns(), 10);
        var z = Vectors.random(map.rows(), 11);
        assertThat(Vectors.dot(map.apply(x), z)).isCloseTo(Vectors.dot(x, map.adjoint(z)), within(1e-12));
        assertGram(map, Weights.of(Vectors.of(map.rows(), i -> i % 3)), 1e-12);
        assertGram(map, Weights.ONE, 1e-12);
        try (var scratch = new Scratch()) {
            var column = map.column(1, scratch);
            assertThat(Vectors.times(column.factor(), column.entries().toArray()))
                    .containsExactly(map.apply(Vectors.of(x.length, j -> j == 1 ? 1 : 0)), within(1e-12));
        }
    }

    private static void assertGram(LinearMap map, Weights weights, double error) {
        var x = Vectors.random(map.columns(), 10);
        var gram = Dense.zeros(map.columns(), map.columns());
        map.addGram(weights, gram);
        assertThat(Sparse.of(gram.mirrorUpper()).times(x))
                .containsExactly(map.adjoint(weights.times(map.apply(x))), within(error));
        assertThat(map.gramDiagonal(weights)).containsExactly(Vectors.of(x.length, j -> gram.get(j, j)), within(error));
    }

    @Test
    void aSparseMapMeasuresItsRowsAsADenseOneDoes() {
        var entries = random(7, 5, 1);
        var weights = Weights.of(new double[] {1, 0, 2, 3, 0.5});
        assertThat(new SparseMap(Sparse.of(entries)).rowSquares(weights))
                .containsExactly(DenseMap.ofMatrix(entries).rowSquares(weights), within(1e-13));
    }

    @Test
    void largeTermsLeftWhereTheyAreActAsTheirSum() {
        int size = 300 * 310;
        var terms = List.of(random(300, 310, 1), random(300, 310, 2), random(300, 310, 3));
        double[] scales = {2, -1, 0.5};
        var map = DenseMap.ofTerms(terms).scaled(Weights.ONE, Weights.of(scales));
        var x = Vectors.random(3, 4);
        var sum = new double[size];
        for (int k = 0; k < 3; k++) {
            Vectors.addTo(sum, scales[k] * x[k], terms.get(k).toArray());
        }
        assertThat(Vectors.norm(Vectors.plus(map.apply(x), -1, sum))).isLessThan(1e-10);
        assertThat(Vectors.dot(x, map.adjoint(sum))).isCloseTo(Vectors.dot(sum, sum), withinPercentage(1e-9));
        assertGram(map, Weights.ONE, 1e-6);
        assertGram(map, Weights.of(Vectors.of(size, i -> i % 3)), 1e-6);
    }

    @Test
    void everySolverOfAGramMatrixInvertsIt() {
        var gram = Gram.of(9, List.of(DiagonalMap.identity(9), new SparseMap(Sparse.of(random(3, 9, 1)))));
        var x = Vectors.random(9, 2);
        for (var solver : List.of(gram.structuredSolver(3), gram.choleskySolver(), gram.iterativeSolver(1e-13))) {
            assertThat(solver.apply(gram.apply(x))).containsExactly(x, within(1e-10));
        }
        assertThat(gram.structuredSolver(2)).isNull();
    }

    @Test
    void aGramMatrixOfInterleavedGroupsIsInvertedByBlocks() {
        int n = 36;
        var entries = Vectors.random(2 * n * n, 1);
        IntFunction<Gram> ofGroups = groups -> {
            var map =
                    Dense.of(2 * n, n, Vectors.of(entries.length, k -> (k / n - k % n) % groups == 0 ? entries[k] : 0));
            return new Gram(
                    n,
                    List.of(new SparseMap(Sparse.of(map)), DiagonalMap.identity(n)),
                    List.of(Weights.of(Vectors.of(2 * n, i -> i % 5)), Weights.of(0.25)),
                    0.5);
        };
        var gram = ofGroups.apply(10);
        var x = Vectors.random(n, 2);
        assertThat(BlockDiagonal.solver(gram).apply(gram.apply(x))).containsExactly(x, within(1e-10));
        assertThat(BlockDiagonal.solver(ofGroups.apply(2))).isNull();
    }
}
