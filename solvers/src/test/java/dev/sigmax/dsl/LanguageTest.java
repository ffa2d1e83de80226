package dev.sigmax.dsl;

import static dev.sigmax.data.Matrices.*;
import static dev.sigmax.dsl.Dsl.*;
import static dev.sigmax.dsl.Functions.*;
import static dev.sigmax.solve.Methods.*;
import static org.assertj.core.api.Assertions.*;

import dev.sigmax.Examples;
import dev.sigmax.base.Status;
import dev.sigmax.data.Matrix;
import dev.sigmax.solve.Method;
import dev.sigmax.solve.Model;
import dev.sigmax.solve.SmoothingNewton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LanguageTest {
    private static final Matrix C = Examples.symmetric(6, 1);
    private static final Matrix WIDE = Examples.random(4, 6, 2);

    record Known(String name, Model model, double optimum) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static double total(Matrix values, int count, DoubleUnaryOperator of) {
        return Arrays.stream(Examples.entries(values)).limit(count).map(of).sum();
    }

    static Stream<Known> ofVectors() {
        var x = vector("x", 4);
        var t = scalar("t");
        var b = column(3, -2, 0.5, 0);
        return Stream.of(
                new Known(
                        "linear program",
                        maximize(inner(column(3, 2, 0, 0), x))
                                .subjectTo(
                                        x.ge(0),
                                        sum(x).le(4),
                                        x.entry(0).le(x.entry(1).plus(1))),
                        10.5),
                new Known("soft threshold", minimize(leastSquares(x.minus(b)).plus(l1Norm(x))), 4.125),
                new Known(
                        "median", minimize(l1Norm(product(t, column(1, 1, 1, 1)).minus(b))), 5.5),
                new Known(
                        "midrange",
                        minimize(maxNorm(product(t, column(1, 1, 1, 1)).minus(b))),
                        2.5),
                new Known("groups", minimize(leastSquares(x.minus(b)).plus(groupNorm(x, 2))), Math.sqrt(13) - 0.375),
                new Known(
                        "Euclidean ball",
                        maximize(inner(b, x)).subjectTo(l2Norm(x).le(2)),
                        2 * Math.sqrt(13.25)),
                new Known(
                        "bounded squares",
                        maximize(inner(b, x)).subjectTo(leastSquares(x).le(2)),
                        2 * Math.sqrt(13.25)),
                new Known("l1 ball", maximize(inner(b, x)).subjectTo(l1Norm(x).le(2)), 6),
                new Known(
                        "sum of norms bounded",
                        maximize(x.entry(0)).subjectTo(l1Norm(x).plus(l2Norm(x)).le(3)),
                        1.5),
                new Known(
                        "a map of one's own",
                        minimize(leastSquares(linearMap(x, a -> a.times(2), a -> a.times(2))
                                        .minus(b)))
                                .subjectTo(x.ge(0)),
                        2));
    }

    static Stream<Known> ofEigenvalues() {
        var t = scalar("t");
        var s = symmetric("S", 6);
        var lambda = eigenvalues(C);
        var edges = matrix(5, 5, (i, j) -> (i + 1) % 5 == j ? 1 : 0);
        var theta = symmetric("T", 5);
        return Stream.of(
                new Known(
                        "least eigenvalue", minimize(inner(C, s)).subjectTo(trace(s).eq(1), s.psd()), lambda.get(5, 0)),
                new Known(
                        "largest eigenvalue",
                        minimize(t).subjectTo(product(t, identity(6)).minus(C).psd()),
                        lambda.get(0, 0)),
                new Known(
                        "Ky Fan's principle",
                        maximize(inner(C, s))
                                .subjectTo(
                                        s.psd(), constant(identity(6)).minus(s).psd(), trace(s).eq(2)),
                        total(lambda, 2, v -> v)),
                new Known(
                        "eigenvalue epigraph",
                        minimize(t).subjectTo(sumLargestEigenvalues(s, 3).le(t), s.eq(C)),
                        total(lambda, 3, v -> v)),
                new Known(
                        "Lovász number of the pentagon",
                        maximize(sum(theta))
                                .subjectTo(
                                        trace(theta).eq(1), theta.entries(edges).eq(0), theta.psd()),
                        Math.sqrt(5)),
                new Known(
                        "Gibbs state",
                        minimize(inner(C, s).plus(negativeVonNeumannEntropy(s).times(0.1)))
                                .subjectTo(trace(s).eq(1)),
                        -0.1 * Math.log(total(lambda, 6, v -> Math.exp(-v / 0.1)))));
    }

    static Stream<Known> ofSingularValues() {
        var t = scalar("t");
        var z = rectangular("Z", 4, 6);
        var sigma = singularValues(WIDE);
        return Stream.of(
                new Known(
                        "spectral ball",
                        maximize(inner(WIDE, z)).subjectTo(spectralNorm(z).le(1)),
                        total(sigma, 4, v -> v)),
                new Known(
                        "nuclear ball",
                        maximize(inner(WIDE, z)).subjectTo(nuclearNorm(z).le(1)),
                        sigma.get(0, 0)),
                new Known(
                        "Ky Fan epigraph",
                        minimize(t).subjectTo(kyFanNorm(z, 2).le(t), z.eq(WIDE)),
                        total(sigma, 2, v -> v)),
                new Known(
                        "Schur complement",
                        minimize(t)
                                .subjectTo(blocks(new Affine[][] {
                                            {product(t, identity(4)), constant(WIDE)},
                                            {constant(WIDE).transpose(), product(t, identity(6))}
                                        })
                                        .psd()),
                        sigma.get(0, 0)),
                new Known(
                        "low rank plus small",
                        minimize(nuclearNorm(z).plus(leastSquares(rectangular("E", 4, 6))))
                                .subjectTo(z.plus(rectangular("E", 4, 6)).eq(WIDE)),
                        total(sigma, 4, v -> v > 1 ? v - 0.5 : v * v / 2)),
                new Known(
                        "products on both sides",
                        minimize(frobeniusNorm(product(product(Examples.orthogonal(4, 1), z), Examples.orthogonal(6, 1))
                                        .minus(WIDE)))
                                .subjectTo(spectralNorm(z).le(1)),
                        Math.sqrt(total(sigma, 4, v -> Math.pow(Math.max(0, v - 1), 2)))));
    }

    @ParameterizedTest
    @MethodSource({"ofVectors", "ofEigenvalues", "ofSingularValues"})
    void everyMethodFindsTheClosedForm(Known known) {
        var solutions = new ArrayList<>(
                compare(known.model(), adm(), sndppa(), augmentedLagrangian(), smoothingNewton(), interiorPoint())
                        .solutions());
        assertThat(solutions).hasSize(known.model().toString().contains("log") ? 4 : 5);
        solutions.add(known.model().solve());
        for (var s : solutions) {
            assertThat(s.status()).as("%s", s).isEqualTo(Status.OPTIMAL);
            assertThat(s.objective()).as("%s", s).isCloseTo(known.optimum(), withinPercentage(3e-4));
            assertThat(known.optimum()).isBetween(s.lowerBound() - 1e-10, s.upperBound() + 1e-10);
        }
    }

    @Test
    void multipliersAreTheSensitivitiesOfTheOptimum() {
        var x = vector("x", 3);
        var s = symmetric("S", 3);
        var target = column(2, -1, 0.3);
        var g = Examples.brokenCorrelation(3, 5).map(entry -> entry == 1 ? 1.5 : 1.4);
        List<DoubleFunction<Program>> families = List.of(
                h -> minimize(leastSquares(x.minus(target)).plus(l1Norm(x).times(0.1)))
                        .subjectTo(x.entry(1).ge(h + 0.1), x.le(1), sum(x).eq(1)),
                h -> minimize(leastSquares(x.minus(target))).subjectTo(sum(x).eq(1 - h), x.ge(0)),
                h -> minimize(leastSquares(x.minus(target)))
                        .subjectTo(l1Norm(x).times(2).le(1 - h)),
                h -> minimize(leastSquares(s.minus(g))).subjectTo(s.entry(0, 1).le(0.2 - h), diag(s).eq(1), s.psd()),
                h -> minimize(leastSquares(s.minus(g)))
                        .subjectTo(s.entry(2, 2).eq(0.1 - h), s.entry(0, 1).le(0.2), s.psd()),
                h -> minimize(inner(g, s))
                        .subjectTo(s.slice(0, 1, 0, 1).minus(1 + h).psd(), s.psd()));
        for (var family : families) {
            var method = sndppa().tolerance(1e-10);
            double slope = (family.apply(1e-4).solve(method).objective()
                            - family.apply(-1e-4).solve(method).objective())
                    / 2e-4;
            assertThat(family.apply(0).solve(method).multipliers().get(0).get(0, 0))
                    .as("%s", family.apply(0))
                    .isCloseTo(slope, within(1e-4));
        }
    }

    @Test
    void theConesMultiplierIsTheDualSlack() {
        var s = symmetric("S", 6);
        var cone = s.psd();
        var slack = minimize(inner(C, s))
                .subjectTo(trace(s).eq(1), cone)
                .solve(sndppa().tolerance(1e-10))
                .multiplier(cone);
        assertThat(Examples.norm(
                        slack.minus(C.minus(identity(6).times(eigenvalues(C).get(5, 0))))))
                .isLessThan(1e-4);
    }

    @Test
    void infeasibilityAndUnboundednessAreProved() {
        var s = symmetric("S", 3);
        var x = vector("x", 2);
        for (var method : List.<Method>of(adm(), sndppa(), smoothingNewton())) {
            assertThat(minimize(trace(s))
                            .subjectTo(s.psd(), sum(s).eq(-1))
                            .solve(method)
                            .status())
                    .as(method.name())
                    .isEqualTo(Status.INFEASIBLE);
            var unbounded = maximize(sum(x))
                    .subjectTo(x.ge(0), x.entry(0).minus(x.entry(1)).le(1))
                    .solve(method);
            assertThat(List.of(unbounded.status(), unbounded.objective()))
                    .as(method.name())
                    .containsExactly(Status.UNBOUNDED, Double.POSITIVE_INFINITY);
        }
        assertThat(minimize(sum(x)).subjectTo(x.ge(1), x.le(0)).solve().status())
                .isEqualTo(Status.INFEASIBLE);
        assertThat(minimize(sum(x)).subjectTo(x.le(0)).solve().status()).isEqualTo(Status.UNBOUNDED);
        assertThat(minimize(maxEigenvalue(s)).solve().status()).isEqualTo(Status.UNBOUNDED);
        assertThat(minimize(sum(x)).subjectTo(l2Norm(x).le(-1)).solve().status())
                .isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void hugeStandInsForInfinityHideNothing() {
        var x = vector("x", 2);
        var rows = matrix(new double[][] {{1, 1}, {1, -1}});
        var bounded = product(rows, x).le(column(1, 1e12));
        for (var method : List.<Method>of(adm(), sndppa(), smoothingNewton())) {
            for (var s : List.of(
                    minimize(leastSquares(x.minus(1.5))).subjectTo(bounded).solve(method),
                    maximize(sum(x)).subjectTo(bounded, x.ge(0)).solve(method))) {
                assertThat(1.0).as("%s", s).isBetween(s.lowerBound() - 1e-12, s.upperBound() + 1e-12);
                assertThat(s.status() != Status.OPTIMAL || Math.abs(s.objective() - 1) < 2e-6)
                        .as("%s", s)
                        .isTrue();
                assertThat(s.status() == Status.OPTIMAL || method instanceof SmoothingNewton)
                        .as("%s", s)
                        .isTrue();
            }
        }
    }

    @Test
    void trivialModelsHaveTheirStatus() {
        var x = vector("x", 2);
        assertThat(minimize(sum(x)).solve().status()).isEqualTo(Status.UNBOUNDED);
        var y = vector("y", 4);
        var singular = matrix(6, 4, (i, j) -> Math.sin(i + 2 * j));
        assertThat(minimize(spectralNorm(product(singular, y)))
                        .subjectTo(sum(y).eq(1))
                        .solve()
                        .status())
                .isEqualTo(Status.OPTIMAL);
        assertThat(minimize(sum(x).times(0)).solve().status()).isEqualTo(Status.OPTIMAL);
    }

    @Test
    void aHankelFitOfRankOneFindsTheExponential() {
        var x = vector("x", 9);
        var clean = matrix(9, 1, (i, j) -> Math.pow(0.8, i));
        var noisy = clean.plus(Examples.random(9, 1, 1).times(0.01));
        var s = minimize(leastSquares(x.minus(noisy)))
                .subjectTo(rank(hankel(x, 4)).le(1))
                .solve();
        assertThat(s.status()).as("%s", s).isEqualTo(Status.STATIONARY);
        var fit = s.value("x");
        assertThat(fit.get(8, 0) / fit.get(7, 0))
                .isCloseTo(fit.get(1, 0) / fit.get(0, 0), within(1e-5))
                .isCloseTo(0.8, within(0.01));
        assertThat(s.objective()).isLessThan(Math.pow(Examples.norm(noisy.minus(clean)), 2) / 2);
    }

    @Test
    void faultsAreRefusedWhereTheyAreWritten() {
        var x = vector("x", 3);
        assertThatThrownBy(() -> minimize(l1Norm(x).minus(l2Norm(x)))).hasMessageContaining("not convex, because ‖x‖₂");
        assertThatThrownBy(() -> maximize(l1Norm(x))).hasMessageContaining("concave");
        assertThatThrownBy(() -> x.plus(vector("y", 4))).hasMessageContaining("x is 3×1 but y is 4×1");
        assertThatThrownBy(() -> rectangular("Z", 3, 3).psd()).hasMessageContaining("not symmetric");
        assertThatThrownBy(() -> l2Norm(symmetric("S", 2))).hasMessageContaining("frobeniusNorm");
        assertThatThrownBy(() -> minimize(sum(x).plus(sum(vector("x", 4)))))
                .hasMessageContaining("Two different variables");
        assertThatThrownBy(() -> linearMap(x, a -> a.times(2), a -> a)).hasMessageContaining("adjoint");
    }

    @Test
    void aUsersNameStaysTextInTheFormula() {
        assertThat(minimize(l1Norm(vector("a}\\input{b$", 2))).formula().latex())
                .doesNotContain("\\input", "$");
    }
}
