package dev.sigmax.data;

import static dev.sigmax.data.Close.assertClose;
import static dev.sigmax.data.Close.row;
import static dev.sigmax.data.Matrices.*;
import static dev.sigmax.data.MatrixEntries.*;
import static dev.sigmax.data.MatrixMeasures.*;
import static dev.sigmax.data.MatrixShapes.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class MatrixFunctionsTest {
    private static final Matrix A = matrix(new double[][] {{1, -2}, {3, 4}});
    private static final Matrix P = matrix(new double[][] {{2, 1}, {1, 2}});

    @Test
    void shapesPutEachEntryInItsPlace() {
        for (var a : List.of(A, Storage.matrix(A.sparse()))) {
            assertClose(reshape(a, 1, 4), row(1, -2, 3, 4));
            assertClose(hstack(a, identity(2)), row(1, -2, 1, 0), row(3, 4, 0, 1));
            assertClose(blocks(new Matrix[][] {{a}, {column(7), column(8)}}), row(1, -2), row(3, 4), row(7, 8));
            assertClose(kron(column(1, 10), a), row(1, -2), row(3, 4), row(10, -20), row(30, 40));
            assertClose(rowSums(a), column(-1, 7));
            assertClose(columnSums(a), row(4, 2));
            assertClose(diff(a), row(2, 6));
            assertClose(a.selectColumns(1, 1, 0), row(-2, -2, 1), row(4, 4, 3));
            assertThat(a.get(2)).isEqualTo(3);
        }
        assertClose(hankel(column(1, 2, 3), 2), row(1, 2), row(2, 3));
        assertClose(toeplitz(column(1, 2)), row(1, 2), row(2, 1));
        assertClose(combination(column(2, -1), List.of(A, P)), row(0, -5), row(5, 6));
        assertThatThrownBy(() -> hstack(A, ones(3, 1))).hasMessageContaining("3 rows");
        assertThatThrownBy(() -> reshape(A, 3, 1)).hasMessageContaining("2×2 to 3×1");
    }

    @Test
    void partialMapsActOnOneFactor() {
        var b = randomNormal(3, 3, 1);
        var whole = kron(A, kron(b, P));
        int[] sizes = {2, 3, 2};
        assertClose(partialTrace(whole, sizes, 1), kron(A, P).times(trace(b)));
        assertClose(partialTrace(whole, sizes, 0), kron(b, P).times(5));
        assertClose(partialTranspose(whole, sizes, 1), kron(A, kron(b.transpose(), P)));
    }

    @Test
    void entrywiseFunctionsMatchTheirFormulas() {
        assertClose(huber(A, 2), row(0.5, 2), row(4, 6));
        assertClose(maximum(A, P).minus(minimum(A, P)), abs(A.minus(P)));
        assertClose(maximum(A, 0), positivePart(A));
        assertClose(logistic(column(-800, 0, 800)), column(0, Math.log(2), 800));
        assertClose(entropy(column(0, Math.E)), column(0, -Math.E));
        assertClose(relativeEntropy(column(0, 2), column(0, 1)), column(0, 2 * Math.log(2)));
        assertClose(log(exp(A)), A);
        assertClose(sqrt(power(A, 2)), abs(A));
        assertThat(sqrt(column(Double.NaN)).get(0)).isNaN();
        assertThatThrownBy(() -> log(A)).hasMessageContaining("(0, 1) is -2");
    }

    @Test
    void measuresMatchTheirFormulas() {
        var x = column(1, 2);
        double[][] pairs = {
            {sum(A), 6},
            {max(A), 4},
            {min(identity(100_000)), 0},
            {sumLargest(A, 3), 8},
            {l1Norm(A), 10},
            {maxNorm(A), 4},
            {logSumExp(column(900, 900)), 900 + Math.log(2)},
            {geoMean(column(2, 8)), 4},
            {pNorm(A, 3), Math.cbrt(100)},
            {frobeniusNorm(column(3e200, 4e200)) / 1e200, 5},
            {leastSquares(A), 15},
            {groupNorm(A, 2), Math.sqrt(5) + 5},
            {quadForm(x, P), 14},
            {quadOverLin(x, 2), 2.5},
            {matrixFrac(x, P), 2},
            {logDet(P), Math.log(3)},
            {traceInverse(P), 4.0 / 3},
            {spectralNorm(P), 3},
            {halfSquaredSpectralNorm(P), 4.5},
            {nuclearNorm(P), 4},
            {kyFanNorm(P, 1), 3},
            {maxEigenvalue(P), 3},
            {minEigenvalue(P), 1},
            {sumLargestEigenvalues(P, 2), 4},
            {negativeVonNeumannEntropy(P), 3 * Math.log(3)},
            {totalVariation(column(1, 4, 2)), 5},
            {totalVariation(A), Math.sqrt(13)}
        };
        for (int k = 0; k < pairs.length; k++) {
            assertThat(pairs[k][0]).as("pair " + k).isCloseTo(pairs[k][1], within(1e-12));
        }
        assertThatThrownBy(() -> logDet(ones(2, 2))).hasMessageContaining("singular");
        assertThatThrownBy(() -> sum(column(1, Double.NaN))).hasMessageContaining("missing");
    }

    @Test
    void theSameLabelsInAnotherOrderAreAligned() {
        var names = List.of("a", "b", "c");
        var s = randomNormal(3, 3, 2).withLabels(names, names);
        var w = column(1, 2, 3).withLabels(names, List.of("w"));
        var shuffled = w.selectRows("c", "a", "b").withLabels(List.of("c", "a", "b"), List.of("other"));
        assertClose(s.times(shuffled), s.times(w));
        assertClose(w.minus(shuffled), zeros(3, 1));
        assertClose(w.timesEntrywise(shuffled), column(1, 4, 9));
        assertClose(hstack(w, shuffled), row(1, 1), row(2, 2), row(3, 3));
        assertThat(quadForm(shuffled, s.selectColumns("b", "c", "a"))).isCloseTo(quadForm(w, s), within(1e-12));
        assertThat(trace(s.selectColumns("b", "c", "a"))).isEqualTo(trace(s));
    }

    @Test
    void labelsThatPartlyAgreeAreListed() {
        var s = identity(3).withLabels(List.of("a", "b", "c"), List.of("a", "b", "c"));
        var w = ones(3, 1).withLabels(List.of("a", "b", "z"), List.of());
        assertThatThrownBy(() -> s.times(w)).hasMessageContainingAll("lacks \"c\"", "has \"z\"");
        assertThatThrownBy(() -> s.solve(w.selectRows(0, 1))).hasMessageContaining("lacks \"c\"");
        assertThatThrownBy(() -> diag(s).plus(w)).hasMessageContainingAll("\"c\"", "\"z\"");
        assertThatThrownBy(() -> w.selectRows(0, 0, 1).plus(w.selectRows(1, 0, 0)))
                .hasMessageContaining("more than one row");
        assertClose(s.times(w.withLabels(List.of("x", "y", "z"), List.of())), ones(3, 1));
    }

    @Test
    void edgesKeepTheirOrderAndAreTheSameFromEitherEnd() {
        var g = graph(3, new int[][] {{2, 1}, {0, 1}, {1, 2}});
        assertThat(g.edgeLabels()).containsExactly("2 – 1", "0 – 1");
        var expected = matrix(new double[][] {{7, -7, 0}, {-7, 12, -5}, {0, -5, 5}});
        assertClose(laplacian(g, column(5, 7)), expected);
        assertClose(laplacian(g, column(7, 5).withLabels(List.of("1 – 0", "1 – 2"), List.of())), expected);
    }

    @Test
    void aListedZeroIsAnObservation() {
        var a = sparseMatrix(2, 2, new int[] {0, 0}, new int[] {0, 1}, new double[] {3, 0});
        assertThat(SparseEntries.triples(a.times(2).transpose().selectRows(1, 0))
                        .entries())
                .containsExactly(1, 0, 6, 0, 0, 0);
    }

    @Test
    void aTriangleIsMirrored() {
        assertClose(mirrorTriangle(matrix(new double[][] {{2, 0}, {1, 2}})), P);
        assertThatThrownBy(() -> mirrorTriangle(A)).hasMessageContaining("both triangles");
    }
}
