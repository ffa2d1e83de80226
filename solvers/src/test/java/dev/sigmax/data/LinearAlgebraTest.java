package dev.sigmax.data;

import static dev.sigmax.data.Close.assertClose;
import static dev.sigmax.data.Close.row;
import static dev.sigmax.data.LinearAlgebra.*;
import static dev.sigmax.data.Matrices.*;
import static dev.sigmax.data.MatrixShapes.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class LinearAlgebraTest {
    private static final List<String> ABC = List.of("a", "b", "c");

    @Test
    void anInverseSwapsTheLabels() {
        var a = matrix(new double[][] {{4, 7}, {2, 6}}).withLabels(List.of("p", "q"), List.of("x", "y"));
        assertClose(inverse(a), row(0.6, -0.7), row(-0.2, 0.4));
        assertThat(inverse(a).rowLabels()).containsExactly("x", "y");
        var x = a.solve(column(8, 11).withLabels(List.of("q", "p"), List.of("b")));
        assertClose(x, column(1, 1));
        assertThat(x.get("y", "b")).isCloseTo(1, within(1e-14));
    }

    @Test
    void unitsDoNotMakeAMatrixSingular() {
        var scales = diagonalMatrix(column(1e-120, 1, 1e120));
        var a = randomNormal(3, 3, 1);
        assertClose(inverse(scales.times(a)).times(scales), inverse(a));
        var tall = randomNormal(7, 3, 2);
        assertClose(scales.times(tall.times(scales).solve(ones(7, 1))), tall.solve(ones(7, 1)));
    }

    @Test
    void singularSystemsAreRefused() {
        for (var a : List.of(
                matrix(3, 3, (i, j) -> 0.1 * (3 * i + j + 1)),
                zeros(2, 2),
                matrix(5, 3, (i, j) -> i + j),
                matrix(3, 5, (i, j) -> i + j))) {
            assertThatThrownBy(() -> a.solve(ones(a.rows(), 1))).hasMessageContainingAll("singular", "pseudoInverse");
        }
        assertThatThrownBy(() -> inverse(ones(2, 3))).hasMessageContaining("square");
        assertThatThrownBy(() -> inverse(column(Double.NaN))).hasMessageContaining("missing");
    }

    @Test
    void leastSquaresMeetsTheNormalEquations() {
        var a = randomNormal(8, 3, 3);
        var b = randomNormal(8, 2, 4);
        assertClose(a.transpose().times(a.times(a.solve(b)).minus(b)), zeros(3, 2));
        var c = randomNormal(3, 2, 5);
        assertClose(
                a.transpose().solve(c), a.times(inverse(a.transpose().times(a))).times(c));
    }

    @Test
    void aPseudoInverseMeetsPenrosesConditions() {
        var a = randomNormal(6, 2, 6).times(randomNormal(2, 4, 7));
        var p = pseudoInverse(a);
        assertThat(rank(a)).isEqualTo(2);
        assertClose(a.times(p).times(a), a);
        assertClose(p.times(a).times(p), p);
        assertClose(a.times(p), a.times(p).transpose());
        assertClose(p.times(a), p.times(a).transpose());
    }

    @Test
    void choleskyFactorsEveryRank() {
        assertClose(cholesky(matrix(new double[][] {{4, 2}, {2, 10}})), row(2, 0), row(1, 3));
        for (int r = 0; r <= 12; r++) {
            var b = r == 0 ? zeros(12, 1) : randomNormal(12, r, r).selectRows(0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
            var a = b.times(b.transpose());
            var l = cholesky(a);
            assertClose(l.times(l.transpose()), a);
            assertClose(l, matrix(12, 12, (i, j) -> j > i ? 0 : i == j ? Math.abs(l.get(i, j)) : l.get(i, j)));
        }
        assertThatThrownBy(() -> cholesky(matrix(new double[][] {{1e4, 2}, {2, 1e-4}})))
                .hasMessageContainingAll("indefinite", "nearestCorrelation");
        assertThatThrownBy(() -> cholesky(matrix(new double[][] {{1, 0}, {0.5, 1}})))
                .hasMessageContaining("mirrorTriangle");
    }

    @Test
    void decompositionsRebuildTheirMatrixWithItsLabels() {
        for (var a : List.of(
                randomNormal(3, 5, 8).withLabels(ABC, List.of()),
                randomNormal(5, 3, 9).withLabels(List.of(), ABC))) {
            var parts = svd(a);
            var rebuilt = parts.u()
                    .times(diagonalMatrix(parts.values()))
                    .times(parts.v().transpose());
            assertClose(rebuilt, a);
            assertClose(parts.v().transpose().times(parts.v()), identity(3));
            assertThat(List.of(rebuilt.rowLabels(), rebuilt.columnLabels()))
                    .containsExactly(a.rowLabels(), a.columnLabels());
        }
        var s = matrix(ABC, new double[][] {{2, 1, 0}, {1, 2, 0}, {0, 0, 5}});
        var parts = eigen(s.selectColumns("c", "a", "b"));
        assertClose(parts.values(), column(5, 3, 1));
        assertClose(parts.vectors().selectColumns(1), column(Math.sqrt(0.5), Math.sqrt(0.5), 0));
        assertThat(parts.vectors().rowLabels()).isEqualTo(ABC);
        assertClose(s, row(2, 1, 0), row(1, 2, 0), row(0, 0, 5));
    }

    @Test
    void matrixFunctionsMatchClosedForms() {
        var swap = matrix(new double[][] {{0, 1}, {1, 0}});
        assertClose(matrixExp(swap), row(Math.cosh(1), Math.sinh(1)), row(Math.sinh(1), Math.cosh(1)));
        assertClose(matrixLog(matrixExp(swap)), swap);
        assertClose(matrixSqrt(matrix(new double[][] {{5, 4}, {4, 5}})), row(2, 1), row(1, 2));
        assertThatThrownBy(() -> matrixSqrt(swap)).hasMessageContaining("indefinite");
        assertThatThrownBy(() -> matrixLog(ones(2, 2))).hasMessageContaining("singular");
        assertThatThrownBy(() -> matrixExp(column(800))).hasMessageContaining("overflows");
    }

    @Test
    void polesAreTheRootsOfTheCompanionMatrix() {
        // (s − 3)(s² + 2s + 5).
        assertClose(
                poles(matrix(new double[][] {{0, 1, 0}, {0, 0, 1}, {15, 1, 1}})), row(3, 0), row(-1, 2), row(-1, -2));
    }
}
