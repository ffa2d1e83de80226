package dev.sigmax.solve;

import static dev.sigmax.data.Matrices.*;
import static dev.sigmax.gallery.Graphs.*;
import static dev.sigmax.gallery.RandomProblems.randomNormApproximation;
import static dev.sigmax.models.Models.*;
import static dev.sigmax.solve.Methods.*;
import static org.assertj.core.api.Assertions.*;

import dev.sigmax.Examples;
import dev.sigmax.base.Status;
import dev.sigmax.base.Watcher;
import dev.sigmax.data.Matrix;
import dev.sigmax.models.NormApproximation;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NormApproximationTest {
    static Stream<Method> methods() {
        return Stream.of(adm(), sndppa(), smoothingNewton(), augmentedLagrangian());
    }

    static Stream<Method> variants() {
        return Stream.of(
                adm().stepLength(1),
                adm().relaxation(1.6),
                adm().proximal(0.1),
                adm().correction(1.5),
                adm().anderson(5),
                adm().adaptive(false).penalty(2),
                adm().linearStep("cholesky"),
                adm().linearStep("conjugate gradients"),
                adm().linearStep("linearized"),
                proximalAlm(),
                sndppa().newtonSolver("direct"),
                sndppa().newtonSolver("iterative"),
                sndppa().newtonSolver("iterative").preconditioner("gram"),
                sndppa().warmUpSteps(0).penalty(5),
                augmentedLagrangian().side("dual"),
                augmentedLagrangian().warmUpByProximalAlm(true),
                smoothingNewton().newtonSolver("iterative"),
                smoothingNewton().warmUpSteps(20));
    }

    private static NormApproximation model(List<Matrix> all, UnaryOperator<Matrix> change) {
        var changed = all.stream().map(change).toList();
        return normApproximation(changed.get(0), changed.subList(1, all.size()));
    }

    private static void assertOptimal(Solution s, double optimum) {
        assertThat(s.status()).as("%s", s).isEqualTo(Status.OPTIMAL);
        assertThat(s.objective()).isCloseTo(optimum, withinPercentage(1.01e-4));
        assertThat(s.lowerBound()).isBetween(optimum * (1 - 1.01e-6), optimum * (1 + 1e-11));
    }

    /** The best multiple of the identity is the middle of the spectrum. */
    @ParameterizedTest
    @MethodSource("methods")
    void shiftingASymmetricMatrixHasAClosedForm(Method method) {
        var a = Examples.symmetric(8, 1);
        var values = eigenvalues(a);
        var s = normApproximation(a, List.of(identity(8))).solve(method);
        assertOptimal(s, (values.get(0, 0) - values.get(7, 0)) / 2);
        assertThat(s.value("y").get(0, 0)).isCloseTo((values.get(0, 0) + values.get(7, 0)) / 2, within(1e-5));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void unitsTransposesAndRotationsChangeNothing(Method method) {
        for (long seed = 1; seed <= 3; seed++) {
            var all = Examples.terms(5, 5, 8, seed);
            double optimum = model(all, a -> a).solve(sndppa().tolerance(1e-11)).objective();
            var left = Examples.orthogonal(5, seed);
            var right = Examples.orthogonal(8, seed);
            assertOptimal(model(all, Matrix::transpose).solve(method), optimum);
            assertOptimal(model(all, a -> left.times(a).times(right)).solve(method), optimum);
            for (double unit : new double[] {1e-9, 1e9}) {
                assertOptimal(model(all, a -> a.times(unit)).solve(method), unit * optimum);
            }
            var awkward = List.of(
                    all.get(1).times(1e-7),
                    all.get(2).times(1e6),
                    all.get(3),
                    all.get(4),
                    all.get(3),
                    all.get(1).times(0));
            assertOptimal(normApproximation(all.get(0), awkward).solve(method), optimum);
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void theBracketHoldsHoweverEarlyTheStop(Method method) {
        var all = Examples.terms(6, 6, 6, 4);
        var model = model(all, a -> a).convexCombination();
        double optimum = model.solve(sndppa().tolerance(1e-11)).objective();
        for (int limit : new int[] {1, 2, 4, 8}) {
            var s = model.solve(method.maxIterations(limit));
            var y = s.value("y");
            var residual = IntStream.range(0, 5)
                    .mapToObj(k -> all.get(k + 1).times(-y.get(k, 0)))
                    .reduce(all.get(0), Matrix::plus);
            assertThat(s.objective()).isCloseTo(singularValues(residual).get(0, 0), within(1e-12));
            assertThat(optimum).isBetween(s.lowerBound() - 1e-10, s.upperBound() + 1e-10);
            assertThat(Examples.least(y)).isNotNegative();
            assertThat(s.status() == Status.OPTIMAL)
                    .isEqualTo(s.upperBound() - s.lowerBound() <= 1e-6 * s.upperBound());
        }
    }

    @ParameterizedTest
    @MethodSource("variants")
    void everyVariantReachesTheOptimum(Method method) {
        assertOptimal(fastestMixingChain(pathGraph(6)).solve(method), Math.cos(Math.PI / 6));
        var model = model(Examples.terms(5, 4, 6, 5), a -> a).convexCombination();
        assertOptimal(
                model.solve(method), model.solve(sndppa().tolerance(1e-11)).objective());
    }

    @Test
    void sndppaDoesNotSpendItsStepsOnSubproblemsThatHaveStalled() {
        // On a long path, a penalty that is too large leaves the Newton steps idle until their limit.
        var s = fastestMixingChain(pathGraph(60)).solve(sndppa());
        assertOptimal(s, Math.cos(Math.PI / 60));
        assertThat(s.history().stream().mapToInt(step -> step.innerSteps()).sum())
                .isLessThan(150);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void graphsHaveTheirKnownOptimaAndExactChains(Method method) {
        var star = graph(5, new int[][] {{0, 1}, {0, 2}, {0, 3}, {0, 4}});
        assertOptimal(fastestAveraging(star).solve(method), 2.0 / 3);
        assertOptimal(fastestAveraging(cycleGraph(6)).solve(method), 0.6);
        var s = fastestMixingChain(star).solve(method);
        assertOptimal(s, 0.75);
        assertThat(Examples.least(s.value("P"))).isNotNegative();
        assertThat(Examples.entries(s.value("P").times(matrix(5, 1, (i, j) -> 1))))
                .containsExactly(new double[] {1, 1, 1, 1, 1}, within(1e-15));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void anOptimumOfZeroAndRedundantConstraintsAreSolved(Method method) {
        var terms = Examples.terms(4, 5, 7, 6);
        var fit = normApproximation(terms.get(0).plus(terms.get(1)).times(0.5), terms)
                .convexCombination()
                .convexCombination()
                .equalities(matrix(2, 4, (i, j) -> i + 1), column(1, 2))
                .solve(method);
        assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
        assertThat(fit.objective()).isLessThan(1e-7);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void contradictionsAreNamed(Method method) {
        var model = model(Examples.terms(4, 4, 5, 7), a -> a)
                .inequalities(matrix(new double[][] {{1, 1, 0}, {0, 1, 1}, {-1, -1, 0}}), column(1, -5, -0.5));
        var s = model.solve(method);
        assertThat(s.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(s.objective()).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(s.warnings().toString()).contains("row 0", "row 2").doesNotContain("row 1");
        assertThatThrownBy(() -> s.value("y")).hasMessageContaining("INFEASIBLE");
    }

    /** A linear rate would keep the ratios of successive residuals level. */
    @Test
    void theNewtonMethodsAccelerateNearTheSolution() {
        var model = model(Examples.terms(7, 8, 12, 8), a -> a);
        for (var method : List.<Method>of(sndppa(), smoothingNewton().safeguard(0))) {
            var residuals = model.solve(method.tolerance(1e-10)).history().stream()
                    .mapToDouble(Iteration::residual)
                    .toArray();
            var ratios = IntStream.range(1, residuals.length)
                    .mapToDouble(k -> residuals[k] / residuals[k - 1])
                    .toArray();
            assertThat(residuals.length).as(method.name()).isLessThan(16);
            assertThat(Arrays.stream(ratios).skip(ratios.length - 3).min().orElseThrow())
                    .as(method.name())
                    .isLessThan(0.01)
                    .isLessThan(ratios[1] / 10);
        }
    }

    @Test
    void aWarmStartShowsAndSavesWork() {
        var model = model(Examples.terms(6, 6, 9, 9), a -> a);
        var cold = model.solve(sndppa());
        var warm = model.solve(sndppa().warmStart(cold));
        assertThat(cold.history().get(0).phase()).isEqualTo("ADM warm start");
        assertThat(warm.history().get(0).phase()).contains("from a warm start");
        assertThat(warm.effort().decompositions()).isLessThan(cold.effort().decompositions() / 3);
        assertThatThrownBy(() -> fastestAveraging(pathGraph(3)).solve(adm().warmStart(cold)))
                .hasMessageContaining("does not fit");
    }

    @Test
    void anInterruptReturnsTheBestPoint() {
        var usual = Watcher.CURRENT.get();
        var heard = new int[1];
        Watcher.CURRENT.set(new Watcher() {
            @Override
            public boolean stopRequested() {
                return heard[0] >= 5;
            }

            @Override
            public void progressed(int iteration, double seconds, double objective, double residual) {
                heard[0] = iteration;
            }
        });
        try {
            var s = fastestMixingChain(pathGraph(12)).solve(adm());
            assertThat(List.of(s.status(), s.iterations())).containsExactly(Status.INTERRUPTED, 5);
            assertThat(Math.cos(Math.PI / 12)).isBetween(s.lowerBound(), s.upperBound());
        } finally {
            Watcher.CURRENT.set(usual);
        }
    }

    @Test
    void chebyshevPolynomialsOfADiagonalAreTheClassicalOnes() {
        var extrema = matrix(5, 5, (i, j) -> i == j ? Math.cos(i * Math.PI / 4) : 0);
        var s = chebyshevPolynomial(extrema, 4).solve(sndppa().tolerance(1e-10));
        assertThat(s.objective()).isCloseTo(1.0 / 8, within(1e-9));
        var roots = IntStream.range(0, 4)
                .mapToDouble(k -> s.value("roots").get(k, 0))
                .sorted()
                .toArray();
        assertThat(roots)
                .containsExactly(
                        IntStream.range(0, 4)
                                .mapToDouble(k -> -Math.cos((2 * k + 1) * Math.PI / 8))
                                .toArray(),
                        within(1e-7));
        assertThat(chebyshevPolynomial(extrema, 7).solve().objective()).isZero();
    }

    @Test
    void theDiagnosisTellsRegularFromDegenerate() {
        var terms = Examples.terms(4, 6, 9, 10);
        var regular = model(terms, a -> a).solve(sndppa().tolerance(1e-9)).diagnosis();
        assertThat(List.of(regular.strictlyComplementary(), regular.primalNondegenerate(), regular.dualNondegenerate()))
                .containsOnly(true);
        var repeated = normApproximation(terms.get(0), List.of(terms.get(1), terms.get(1)))
                .solve()
                .diagnosis();
        assertThat(repeated.dualNondegenerate()).isFalse();
        // The top value is 1 twice whatever y is, so the multiplier can be shared between the two in any way.
        var tied = normApproximation(
                        matrix(3, 3, (i, j) -> i == j && i < 2 ? 1 : 0),
                        List.of(matrix(3, 3, (i, j) -> i + j == 4 ? 1 : 0)))
                .solve()
                .diagnosis();
        assertThat(List.of(tied.multiplicity(), tied.primalNondegenerate())).containsExactly(2, false);
        // At y = 0, the bound y ≥ 0 is active, but the optimum would be there without it.
        var weak = normApproximation(matrix(new double[][] {{1, 0}}), List.of(matrix(new double[][] {{0, 1}})))
                .inequalities(identity(1), column(0))
                .solve(sndppa().tolerance(1e-9))
                .diagnosis();
        assertThat(weak.strictlyComplementary()).isFalse();
    }

    @Test
    void badInputGetsOneClearSentence() {
        assertThatThrownBy(() -> normApproximation(identity(3), List.of(identity(3), identity(4))))
                .hasMessage("terms[1] is 4×4 but A0 is 3×3: it needs A0's shape.");
        assertThatThrownBy(
                        () -> normApproximation(identity(2), List.of(identity(2).times(1 / 0.0))))
                .hasMessageContaining("terms[0] has an infinite value at (0, 0)");
        assertThatThrownBy(() -> fastestMixingChain(pathGraph(1))).hasMessageContaining("empty");
        assertThatThrownBy(() -> adm().tolerance(-1)).hasMessageContaining("tolerance is -1");
        assertThatThrownBy(() -> adm().linearStep("lu")).hasMessageContaining("\"cholesky\"");
        assertThatThrownBy(() -> fastestAveraging(pathGraph(200_000))).hasMessageContaining("GB of memory");
        assertThat(fastestAveraging(graph(5, new int[][] {{0, 1}, {2, 3}}))
                        .solve()
                        .warnings()
                        .toString())
                .contains("3 components");
    }

    @Test
    void theChoiceIsExplainedAndComparisonsSayWhatTheySkipped() {
        var model = fastestAveraging(cycleGraph(8));
        assertThat(model.explain()).startsWith(model.solve().method() + ", because");
        var comparison = compare(model, adm(), majorizedPenalty(), sndppa());
        assertThat(comparison.solutions()).extracting(Solution::method).containsExactly("ADM", "SNDPPA");
        assertThat(comparison.toString()).contains("majorized penalty cannot solve this model");
        assertThat(comparison.plot().series()).hasSize(2);
    }

    @Test
    void theAutomaticChoiceTakesOptions() {
        for (var model : List.of(fastestAveraging(pathGraph(8)), randomNormApproximation(5, 20, 30, 1))) {
            var usual = model.solve();
            var rough = model.solve(automatic().tolerance(1e-2));
            assertThat(rough.method()).isEqualTo(usual.method());
            assertThat(rough.status()).isEqualTo(Status.OPTIMAL);
            assertThat(rough.iterations()).isLessThan(usual.iterations());
            assertThat(model.solve(automatic().maxIterations(1)).status()).isEqualTo(Status.ITERATION_LIMIT);
            assertThat(model.solve(automatic().named("mine")).method()).isEqualTo("mine");
        }
    }
}
