package dev.sigmax.data;

import static dev.sigmax.data.Matrices.*;
import static org.assertj.core.api.Assertions.*;

import dev.sigmax.Examples;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MatrixTest {
    @Test
    void sparseAndDenseArithmeticAgreeWithLoops() {
        var dense = Examples.random(3, 3, 1);
        var sparse = sparseMatrix(3, 3, new int[] {0, 2, 2}, new int[] {1, 0, 0}, new double[] {2, 1, 3});
        assertThat(sparse.get(2, 0)).isEqualTo(4);
        for (var a : List.of(dense, sparse)) {
            for (var b : List.of(dense, sparse)) {
                var product = matrix(
                        3,
                        3,
                        (i, j) -> IntStream.range(0, 3)
                                .mapToDouble(k -> a.get(i, k) * b.get(k, j))
                                .sum());
                assertThat(Examples.entries(a.times(b))).containsExactly(Examples.entries(product), within(1e-14));
                assertThat(Examples.entries(a.minus(b.transpose())))
                        .containsExactly(
                                Examples.entries(matrix(3, 3, (i, j) -> a.get(i, j) - b.get(j, i))), within(0.0));
            }
        }
    }

    @Test
    void aMatrixSharesNothingWithItsSource() {
        double[][] rows = {{1, 2}};
        var a = matrix(rows);
        rows[0][0] = 9;
        a.toArray()[0][1] = 9;
        a.plus(a);
        assertThat(Examples.entries(a)).containsExactly(1, 2);
    }

    @Test
    void nd4jArraysKeepTheirLayoutAndDigits() {
        var a = matrix(new double[][] {{1, 2, 3}, {4, 5, 0.1}});
        assertThat(Examples.entries(matrix(a.toNd().transpose()))).containsExactly(Examples.entries(a.transpose()));
    }

    @Test
    void sumsAlignByLabelAndCarryGaps() {
        var a = matrix(List.of("p", "q"), new double[][] {{1, 2}, {3, Double.NaN}});
        var sum = a.plus(matrix(List.of("q", "p"), new double[][] {{10, 20}, {30, 40}}));
        assertThat(sum.get("p", "p")).isEqualTo(41);
        assertThat(sum.get("q", "q")).isNaN();
        assertThatThrownBy(() -> singularValues(sum))
                .hasMessageContaining("missing")
                .hasMessageContaining("(q, q)");
    }

    @Test
    void eigenvaluesNeedSymmetry() {
        assertThat(Examples.entries(eigenvalues(matrix(new double[][] {{2, 1}, {1, 2}}))))
                .containsExactly(new double[] {3, 1}, within(1e-15));
        assertThatThrownBy(() -> eigenvalues(matrix(new double[][] {{2, 1}, {0, 2}})))
                .hasMessageContaining("(0, 1) is 1 but (1, 0) is 0");
    }

    @Test
    void pairwiseCorrelationsUseTheSharedRows() {
        double gap = Double.NaN;
        var c = pairwiseCorrelation(matrix(new double[][] {
            {1, 2, 0.1, 1e9 + 1}, {2, 1, 0.1, 1e9 + 2}, {3, 3, 0.1, 1e9 + 3}, {gap, 50, 7, 0}, {9, gap, gap, gap}
        }));
        assertThat(c.get(0, 1)).isCloseTo(0.5, within(1e-12));
        assertThat(c.get(0, 2)).isNaN();
        assertThat(c.get(0, 3)).isCloseTo(1, within(1e-12));
    }

    @Test
    void graphsDropLoopsAndRepeatsAndFindTheirComponents() {
        var graph = graph(6, new int[][] {{0, 1}, {1, 0}, {2, 2}, {3, 4}, {4, 5}});
        assertThat(List.of(graph.edgeCount(), graph.componentCount())).containsExactly(3, 3);
        assertThat(graph.largestComponent().names()).containsExactly("3", "4", "5");
    }
}
