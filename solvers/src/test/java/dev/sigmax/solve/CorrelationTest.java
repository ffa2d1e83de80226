package dev.sigmax.solve;

import static dev.sigmax.data.Matrices.*;
import static dev.sigmax.models.Models.*;
import static dev.sigmax.solve.Methods.*;
import static org.assertj.core.api.Assertions.*;

import dev.sigmax.Examples;
import dev.sigmax.base.Status;
import dev.sigmax.data.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CorrelationTest {
    private static final Matrix BROKEN =
            matrix(List.of("a", "b", "c"), new double[][] {{1, .9, .9}, {.9, 1, -.5}, {.9, -.5, 1}});

    static Stream<Method> convexMethods() {
        return Stream.of(
                adm(),
                sndppa(),
                augmentedLagrangian(),
                smoothingNewton(),
                smoothingNewton().smoothing("smale"));
    }

    private static Matrix decaying(int n) {
        return matrix(n, n, (i, j) -> 0.5 + 0.5 * Math.exp(-0.05 * Math.abs(i - j)));
    }

    private static double residue(Solution s) {
        return Math.sqrt(2 * s.objective());
    }

    private static void assertValid(Matrix x, double floor) {
        assertThat(Examples.entries(x)).containsExactly(Examples.entries(x.transpose()));
        IntStream.range(0, x.rows()).forEach(i -> assertThat(x.get(i, i)).isEqualTo(1));
        assertThat(Examples.least(eigenvalues(x))).isGreaterThan(floor - 1e-12);
    }

    /** With equal correlations ρ the least eigenvalue is 1 + (n − 1)ρ, and by symmetry the answer is of that kind too. */
    @ParameterizedTest
    @MethodSource("convexMethods")
    void equalCorrelationsHaveAClosedForm(Method method) {
        var s = nearestCorrelation(matrix(6, 6, (i, j) -> i == j ? 1 : -0.6))
                .minEigenvalue(0.1)
                .solve(method);
        assertThat(s.status()).isEqualTo(Status.OPTIMAL);
        assertThat(s.objective()).isCloseTo(15 * 0.42 * 0.42, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @MethodSource("convexMethods")
    void allOptionsCombineAndTheAnswerIsValidAsItStands(Method method) {
        for (long seed = 1; seed <= 3; seed++) {
            var g = Examples.brokenCorrelation(12, seed).map(entry -> entry == 1 ? 1 : 0.7 * entry);
            var fixed = matrix(12, 12, (i, j) -> i == 0 && j == 1 ? 1 : 0);
            var low = matrix(12, 12, (i, j) -> i + j == 1 ? -1 : -0.3);
            var model = nearestCorrelation(g)
                    .weights(Examples.symmetric(12, seed).map(entry -> 1.2 + entry))
                    .fix(fixed)
                    .bounds(low, low.times(-1))
                    .minEigenvalue(0.2);
            var s = model.solve(method);
            assertThat(s.status()).as("%s", s).isEqualTo(Status.OPTIMAL);
            assertThat(s.objective() - s.lowerBound()).isBetween(0.0, 1e-6 * s.objective());
            var x = s.value("X");
            assertValid(x, 0.2);
            assertThat(x.get(1, 0)).isEqualTo(g.get(0, 1));
            assertThat(Examples.least(x.minus(low))).isNotNegative();
        }
    }

    @Test
    void thePlainProblemTakesAHandfulOfDecompositionsAndConvergesQuadratically() {
        var model = nearestCorrelation(Examples.brokenCorrelation(60, 1));
        var s = model.solve();
        assertThat(s.effort().decompositions()).isLessThanOrEqualTo(7);
        assertThat(s.objective())
                .isCloseTo(model.solve(alternatingProjections()).objective(), withinPercentage(1e-4));
        for (var method : List.<Method>of(augmentedLagrangian(), smoothingNewton())) {
            var history = model.solve(method.tolerance(1e-9)).history();
            double before = history.get(history.size() - 2).primalResidual();
            assertThat(history.get(history.size() - 1).primalResidual()).isLessThan(Math.pow(before, 1.4));
        }
    }

    @Test
    void aValidMatrixComesBackUnchanged() {
        assertThat(Examples.entries(nearestCorrelation(decaying(9)).solve().value("X")))
                .containsExactly(Examples.entries(decaying(9)));
        assertThat(Examples.entries(nearestCorrelation(decaying(9))
                        .weights(decaying(9))
                        .bounds(0, 1)
                        .solve()
                        .value("X")))
                .containsExactly(Examples.entries(decaying(9)));
    }

    @Test
    void blocksAreFixedByLabel() {
        var x = nearestCorrelation(BROKEN)
                .fix(List.of("a"), List.of("b", "c"))
                .solve()
                .value("X");
        assertThat(x.get("b", "c")).isCloseTo(2 * 0.9 * 0.9 - 1, within(1e-6));
        assertThat(x.get("c", "a")).isEqualTo(0.9);
    }

    @Test
    void conflictsNameTheirVariablesEvenWhenTheyMissByLittle() {
        var g = matrix(
                List.of("a", "b", "c", "d"),
                new double[][] {{1, .9, .9, 0}, {.9, 1, .6199, 0}, {.9, .6199, 1, 0}, {0, 0, 0, 1}});
        for (var s : List.of(
                nearestCorrelation(g).fix("a", "b", "c").solve(),
                nearestCorrelation(g).fix("a", "b", "c").solve(smoothingNewton()),
                nearestCorrelation(g).fix("a", "b", "c").bounds(-0.95, 0.95).solve())) {
            assertThat(s.status()).isEqualTo(Status.INFEASIBLE);
            assertThat(s.warnings().toString()).contains("X(b, c)").doesNotContain("d)");
        }
        assertThat(nearestCorrelation(BROKEN)
                        .fix("a", "b")
                        .bounds(-0.5, 0.5)
                        .solve()
                        .warnings()
                        .toString())
                .contains("X(a, b) must be at least 0.9");
        assertThat(nearestCorrelation(BROKEN).bounds(-0.9, -0.6).rank(2).solve().status())
                .isEqualTo(Status.INFEASIBLE);
        assertThat(nearestCorrelation(BROKEN).minEigenvalue(1.1).solve().status())
                .isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void withoutAnInteriorPointTheAnswerSaysHowCloseItIs() {
        var g = matrix(new double[][] {{1, 1, 0.2}, {1, 1, 0.6}, {0.2, 0.6, 1}});
        var s = nearestCorrelation(g)
                .fix(matrix(3, 3, (i, j) -> i + j == 1 ? 1 : 0))
                .solve();
        assertThat(s.objective()).isCloseTo(0.08, within(1e-3));
        assertThat(s.lowerBound()).isLessThanOrEqualTo(0.08);
        assertThat(Double.isFinite(s.upperBound()) || s.warnings().toString().contains("misses them by"))
                .isTrue();
    }

    @Test
    void trianglesReorderedColumnsGapsAndCovariancesAreUnderstood() {
        double expected = nearestCorrelation(BROKEN).solve().objective();
        double gap = Double.NaN;
        var triangle = matrix(new double[][] {{gap, gap, 1}, {gap, 1, .9}, {1, -.5, .9}})
                .withLabels(List.of("a", "b", "c"), List.of("c", "b", "a"));
        assertThat(nearestCorrelation(triangle).solve().objective()).isCloseTo(expected, within(1e-9));
        var covariance = nearestCovariance(matrix(3, 3, (i, j) -> BROKEN.get(i, j) * (i + 1) * (j + 1)))
                .solve();
        assertThat(covariance.objective()).isCloseTo(expected, within(1e-9));
        assertThat(covariance.value("X").get(2, 2)).isEqualTo(9);
        var constant = nearestCorrelation(pairwiseCorrelation(matrix(9, 3, (i, j) -> j == 1 ? 5 : Math.sin(i + j))))
                .solve();
        assertValid(constant.value("X"), 0);
        assertThat(constant.warnings().toString()).contains("never varies");
    }

    /** Gao's Example 6.1 at small sizes, where the dual bound closes the gap. */
    @ParameterizedTest
    @CsvSource({"10, 2, 0.2765042", "10, 5, 0.0569099", "50, 2, 5.9650141", "50, 10, 0.4889115"})
    void rankLimitsReachTheirGlobalOptima(int n, int rank, double best) {
        var s = nearestCorrelation(decaying(n)).rank(rank).solve();
        assertThat(s.status()).isEqualTo(Status.OPTIMAL);
        assertThat(residue(s)).isCloseTo(best, withinPercentage(2e-4));
        assertValid(s.value("X"), 0);
        var loadings = s.value("loadings");
        assertThat(Examples.norm(loadings.times(loadings.transpose()).minus(s.value("X"))))
                .isLessThan(1e-10);
    }

    @Test
    void variantsAndBaselinesAgreeOrSayThatTheyAreHeuristic() {
        var model = nearestCorrelation(decaying(10)).rank(3);
        for (var method : List.of(
                majorizedPenalty().accelerated(false),
                majorizedPenalty().lineSearch(true),
                majorizedPenalty().subproblems(smoothingNewton()),
                major(),
                dualBfgs())) {
            var s = model.solve(method);
            assertThat(s.status()).as("%s", s).isIn(Status.OPTIMAL, Status.STATIONARY);
            assertThat(residue(s)).as(method.name()).isCloseTo(0.1356353, withinPercentage(0.01));
        }
        var heuristic = model.solve(modifiedPca());
        assertThat(heuristic.status()).isEqualTo(Status.FEASIBLE);
        assertThat(0.1356353 * 0.1356353 / 2).isStrictlyBetween(heuristic.lowerBound(), heuristic.objective());
    }

    @Test
    void weightedAndTiedRankProblemsAreSolved() {
        var weighted = nearestCorrelation(decaying(20))
                .weights(matrix(20, 20, (i, j) -> (1 + i / 10.0) * (1 + j / 10.0)))
                .rank(4)
                .solve();
        assertThat(weighted.status()).isIn(Status.OPTIMAL, Status.STATIONARY);
        assertThat(residue(weighted)).isCloseTo(1.267915, withinPercentage(0.01));
        assertThat(residue(nearestCorrelation(identity(10)).rank(3).solve()))
                .isCloseTo(Math.sqrt(100.0 / 3 - 10), withinPercentage(0.01));
        var bounded = nearestCorrelation(decaying(15)).rank(4).bounds(0.8, 0.97).solve();
        assertThat(bounded.status()).as("%s", bounded).isIn(Status.OPTIMAL, Status.STATIONARY);
        assertThat(Examples.least(bounded.value("X"))).isGreaterThan(0.8 - 1e-9);
    }

    @Test
    void whatCannotBeCombinedIsRefused() {
        assertThatThrownBy(() -> nearestCorrelation(BROKEN).rank(2).minEigenvalue(0.1))
                .hasMessageContaining("drop one");
        assertThatThrownBy(() -> nearestCorrelation(BROKEN).rank(2).solve(adm()))
                .hasMessageContaining("Use majorizedPenalty()");
        assertThatThrownBy(() -> nearestCorrelation(BROKEN).weights(BROKEN)).hasMessageContaining("(b, c) is -0.5");
    }

    @Test
    void theNearestMatrixOfLowRankIsTheTruncatedSvd() {
        var c = Examples.random(6, 9, 1);
        var values = Examples.entries(singularValues(c));
        var s = nearestLowRank(c, 2).nuclearPenalty(0.3).solve();
        assertThat(s.status()).isEqualTo(Status.OPTIMAL);
        assertThat(s.objective())
                .isCloseTo(
                        Arrays.stream(values).skip(2).map(v -> v * v / 2).sum() + 0.3 * (values[0] + values[1]) - 0.09,
                        withinPercentage(1e-4));
    }

    @ParameterizedTest
    @MethodSource("convexMethods")
    void completionRecoversAMatrixOfLowRank(Method method) {
        var truth = Examples.random(14, 1, 1)
                .map(entry -> entry + 2)
                .times(Examples.random(1, 16, 2).map(entry -> entry - 2));
        var seen = Examples.random(14, 16, 3);
        var model = completeMatrix(matrix(14, 16, (i, j) -> seen.get(i, j) > -0.5 ? truth.get(i, j) : Double.NaN));
        var s = model.solve(method);
        assertThat(s.status()).isEqualTo(Status.OPTIMAL);
        assertThat(Examples.norm(s.value("X").minus(truth))).isLessThan(1e-3);
        var noisy = model.noise(2).solve(method);
        assertThat(noisy.status()).isEqualTo(Status.OPTIMAL);
        assertThat(noisy.upperBound()).isLessThan(s.lowerBound() - 1);
    }
}
