package dev.sigmax.dsl;

import static dev.sigmax.data.Matrices.*;
import static dev.sigmax.dsl.Dsl.*;
import static dev.sigmax.dsl.Functions.*;
import static dev.sigmax.models.Models.*;
import static dev.sigmax.solve.Methods.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.data.Matrix;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A model has the same answer whatever the order of its labelled data. */
class AlignmentTest {
    private static final List<String> ABC = List.of("a", "b", "c");
    private static final List<String> CAB = List.of("c", "a", "b");
    private static final Affine X = vector("x", 3).withLabels(ABC, List.of());

    /** A vector with these entries for a, b and c, in the order c, a, b. */
    private static Matrix shuffled(double... entries) {
        return column(entries).withLabels(ABC, List.of("v")).selectRows(CAB);
    }

    private static void assertEntries(Matrix x, double... expected) {
        assertThat(x.transpose().toArray()[0]).containsExactly(expected, within(1e-4));
    }

    @Test
    void constantsFollowTheVariable() {
        var target = shuffled(1, 2, 3);
        assertEntries(minimize(leastSquares(X.minus(target))).solve().value("x"), 1, 2, 3);
        assertEntries(minimize(leastSquares(constant(target).minus(X))).solve().value("x"), 1, 2, 3);
        assertEntries(
                minimize(leastSquares(X.timesEntrywise(target).minus(6)))
                        .solve()
                        .value("x"),
                6,
                3,
                2);
        assertEntries(
                minimize(inner(shuffled(1, -1, 1), X))
                        .subjectTo(X.between(target, shuffled(4, 5, 6)))
                        .solve()
                        .value("x"),
                1,
                5,
                3);
        assertEntries(
                minimize(leastSquares(X))
                        .subjectTo(X.entries(shuffled(1, 0, 0)).eq(7))
                        .solve()
                        .value("x"),
                7,
                0,
                0);
        assertEntries(
                minimize(leastSquares(X))
                        .subjectTo(product(shuffled(0, 2, 0).transpose(), X).eq(8))
                        .solve()
                        .value("x"),
                0,
                4,
                0);
    }

    @Test
    void expressionsFollowEachOther() {
        var y = vector("y", 3).withLabels(CAB, List.of());
        assertEntries(
                minimize(leastSquares(X.minus(y)))
                        .subjectTo(y.eq(column(3, 1, 2)))
                        .solve()
                        .value("x"),
                1,
                2,
                3);
        var both = blocks(new Affine[][] {{X, y}});
        assertEntries(
                minimize(leastSquares(both.minus(matrix(3, 2, (i, j) -> i + 1))))
                        .solve()
                        .value("y"),
                3,
                1,
                2);
    }

    @Test
    void straysAreListed() {
        assertThatThrownBy(() -> X.le(column(1, 2, 3).withLabels(List.of("a", "b", "z"), List.of())))
                .hasMessageContainingAll("\"c\"", "\"z\"");
    }

    @Test
    void weightsFollowTheirEdges() {
        var g = graph(3, new int[][] {{1, 2}, {0, 1}});
        var w = vector("w", 2);
        assertThat(minimize(laplacian(g, w).entry(2, 2))
                        .subjectTo(w.eq(column(5, 7)))
                        .solve()
                        .objective())
                .isCloseTo(5, within(1e-4));
        var v = w.withLabels(List.of("1 – 0", "1 – 2"), List.of());
        assertThat(minimize(laplacian(g, v).entry(2, 2))
                        .subjectTo(v.eq(column(5, 7)))
                        .solve()
                        .objective())
                .isCloseTo(7, within(1e-4));
        assertThat(fastestMixingChain(g).solve().value("weights").rowLabels()).containsExactly("1 – 2", "0 – 1");
    }

    @Test
    void aWarmStartFollowsItsLabels() {
        var names = IntStream.range(0, 12).mapToObj(k -> "v" + k).toList();
        var g = matrix(12, 12, (i, j) -> i == j ? 1 : Math.cos(i * j + i + j)).withLabels(names, names);
        var order = IntStream.range(0, 12).map(k -> 5 * k % 12).toArray();
        var earlier =
                nearestCorrelation(g.selectRows(order).selectColumns(order)).solve(adm().tolerance(1e-9));
        var model = nearestCorrelation(g);
        int same =
                model.solve(adm().warmStart(model.solve(adm().tolerance(1e-9)))).iterations();
        assertThat(model.solve(adm().warmStart(earlier)).iterations())
                .isEqualTo(same)
                .isLessThan(model.solve(adm()).iterations());
    }

    @Test
    void aTriangleOfZerosIsNotAveraged() {
        var solution = nearestCorrelation(matrix(new double[][] {{1, 0, 0}, {0.8, 1, 0}, {0.6, 0.7, 1}}))
                .bounds(matrix(new double[][] {{0, 0, 0}, {-1, 0, 0}, {-1, -1, 0}}), matrix(new double[][] {
                    {0, 1, 0.5}, {0, 0, 1}, {0, 0, 0}
                }))
                .solve();
        assertEntries(solution.value("X"), 1, 0.8, 0.5);
        assertThat(solution.warnings()).anyMatch(warning -> warning.contains("triangle"));
    }

    @Test
    void aStressIsSetAndKept() {
        var model = nearestCorrelation(identity(3).withLabels(ABC, ABC));
        var x = model.stress(List.of("a"), List.of("a", "b", "c"), 0.9).solve().value("X");
        assertEntries(x, 1, 0.9, 0.9);
        // Two variables that each lie at an angle θ from a third are at most 2θ apart.
        assertThat(x.get("b", "c")).isCloseTo(2 * 0.81 - 1, within(1e-4));
        assertThatThrownBy(() -> model.stress(ABC, ABC, 1.5)).hasMessageContaining("from -1 to 1");
    }

    @Test
    void aCompletionTakesOnlyWhatIsListed() {
        var listed = sparseMatrix(2, 3, new int[] {0, 0, 1}, new int[] {0, 1, 0}, new double[] {4, 2, 2});
        var solution = completeMatrix(listed.withLabels(List.of(), ABC)).solve();
        assertThat(solution.value("X").get(1, 1)).isCloseTo(1, within(1e-3));
        assertThat(solution.warnings()).anyMatch(warning -> warning.contains("column c"));
    }
}
