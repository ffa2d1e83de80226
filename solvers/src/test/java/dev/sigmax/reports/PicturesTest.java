package dev.sigmax.reports;

import static dev.sigmax.gallery.Graphs.*;
import static dev.sigmax.models.Applications.*;
import static dev.sigmax.reports.Reports.*;
import static org.assertj.core.api.Assertions.*;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Matrices;
import dev.sigmax.data.Matrix;
import dev.sigmax.gallery.TestMatrices;
import dev.sigmax.models.Models;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PicturesTest {
    private static double distance(Matrix at, int i, int j) {
        return Math.hypot(at.get(i, 0) - at.get(j, 0), at.get(i, 1) - at.get(j, 1));
    }

    /** The signed area inside closed loops, by the shoelace formula. */
    private static double area(double[][] curve) {
        return IntStream.range(1, curve[0].length)
                .mapToDouble(k -> (curve[0][k - 1] * curve[1][k] - curve[0][k] * curve[1][k - 1]) / 2)
                .filter(Double::isFinite)
                .sum();
    }

    @Test
    void aPathIsStraightAndACycleRound() {
        assertThat(distance(drawGraph(pathGraph(20)).positions(), 0, 19)).isCloseTo(19, within(0.1));
        var ring = drawGraph(cycleGraph(12)).positions();
        for (int i = 0; i < 12; i++) {
            assertThat(distance(ring, i, (i + 6) % 12) / distance(ring, i, (i + 1) % 12))
                    .isCloseTo(1 / Math.sin(Math.PI / 12), withinPercentage(1));
        }
    }

    /** The larger has more nodes than pivots. */
    @ParameterizedTest
    @ValueSource(ints = {6, 50})
    void aGridIsDrawnWithoutFolds(int side) {
        var at = drawGraph(gridGraph(side, side)).positions();
        var areas = IntStream.range(0, side * (side - 1))
                .filter(i -> (i + 1) % side != 0)
                .mapToDouble(i ->
                        area(Matrix.of(5, 2, (k, axis) -> at.get(i + new int[] {0, 1, side + 1, side, 0}[k], axis))
                                .transpose()
                                .toArray()))
                .summaryStatistics();
        assertThat(areas.getMin() / areas.getMax()).isBetween(0.3, 1 / 0.3);
    }

    @Test
    void noNodeHidesAnother() {
        for (var graph : List.of(
                starGraph(12),
                completeGraph(6),
                completeBipartiteGraph(3, 30),
                barbellGraph(5),
                randomGraph(40, 22, 1),
                randomGraph(9, 0, 1))) {
            var at = drawGraph(graph).positions();
            for (int j = 0; j < graph.nodeCount(); j++) {
                for (int i = 0; i < j; i++) {
                    assertThat(distance(at, i, j)).isGreaterThan(0.4);
                }
            }
        }
    }

    @Test
    void theDrawingHasEachEdgesWeight() {
        var star = starGraph(5);
        var drawn = drawGraph(star, Models.fastestAveraging(star).solve()).weights();
        assertThat(drawn.transpose().toArray()[0])
                .containsExactly(new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0, 1 / 3.0}, within(1e-5));
        var named = pathGraph(3).withNames(List.of("a", "b", "c"));
        var reordered = Matrices.matrix(List.of("c", "a", "b"), new double[][] {{0, 0, 7}, {0, 0, 2}, {7, 2, 0}});
        assertThat(drawGraph(named, reordered).weights().transpose().toArray()[0])
                .containsExactly(2, 7);
    }

    @Test
    void lemniscatesHaveTheirKnownAreas() {
        // |z⁵⁰| = 2⁵⁰ is a circle, and |z² − 1| = 1 is Bernoulli's figure of eight.
        assertThat(area(Lemniscate.curve(new double[2][50], 0x1p50))).isCloseTo(4 * Math.PI, within(1e-3));
        assertThat(area(Lemniscate.curve(new double[][] {{-1, 1}, {0, 0}}, 1))).isCloseTo(2, within(1e-3));
    }

    @Test
    void aLoopFarSmallerThanTheGridIsFound() {
        var curve = Lemniscate.curve(new double[][] {{0, 0, 0, 0, 37.3}, {0, 0, 0, 0, 11.1}}, 1);
        assertThat(Arrays.stream(curve[0]).filter(Double::isNaN)).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e9})
    void theCurveHasTheNormsLevelAndEnclosesTheEigenvalues(double unit) {
        var a = TestMatrices.grcar(24).times(unit);
        var solution = Models.chebyshevPolynomial(a, 6).solve();
        var series = lemniscate(a, solution).series();
        assertThat(series).extracting(one -> one.name()).containsExactly("lemniscate", "eigenvalues", "roots");
        var roots = solution.value("roots");
        double norm = Matrices.singularValues(solution.value("P")).get(0, 0);
        assertThat(Arrays.stream(moduli(roots, series.get(0).x(), series.get(0).y())))
                .hasSizeGreaterThan(400)
                .allMatch(modulus -> Math.abs(modulus / norm - 1) < 1e-6);
        assertThat(Arrays.stream(moduli(roots, series.get(1).x(), series.get(1).y())))
                .hasSize(24)
                .allMatch(modulus -> modulus <= norm);
        assertThat(Arrays.stream(series.get(1).x()).sum() / unit).isCloseTo(24, within(1e-9));
    }

    private static double[] moduli(Matrix roots, double[] x, double[] y) {
        return IntStream.range(0, x.length)
                .filter(k -> !Double.isNaN(x[k]))
                .mapToDouble(k -> IntStream.range(0, roots.rows())
                        .mapToDouble(r -> Math.hypot(x[k] - roots.get(r, 0), y[k] - roots.get(r, 1)))
                        .reduce(1, (p, q) -> p * q))
                .toArray();
    }

    @Test
    void pastTheMinimalPolynomialTheCurveShrinksToTheRoots() {
        var a = Matrix.of(6, 6, (i, j) -> i == j ? i % 3 : 0);
        var series = lemniscate(a, Models.chebyshevPolynomial(a, 4).solve()).series();
        assertThat(series).extracting(one -> one.name()).containsExactly("eigenvalues", "roots");
        assertThat(Arrays.stream(series.get(1).x())).hasSize(4).allMatch(x -> Math.abs(x - Math.rint(x)) < 1e-9);
    }

    @Test
    void picturesOfTheWrongThingAreRefused() {
        var a = TestMatrices.grcar(5);
        var refused = assertThatExceptionOfType(SigmaxException.class);
        refused.isThrownBy(() ->
                        lemniscate(a, Models.fastestMixingChain(pathGraph(5)).solve()))
                .withMessageContaining("no roots");
        refused.isThrownBy(() -> lemniscate(
                        TestMatrices.grcar(6), Models.chebyshevPolynomial(a, 2).solve()))
                .withMessageContaining("6×6");
        refused.isThrownBy(() -> drawGraph(pathGraph(5), a)).withMessageContaining("not symmetric");
    }
}
