package dev.sigmax.solve;

import static dev.sigmax.data.Matrices.eigenvalues;
import static dev.sigmax.data.Matrices.identity;
import static dev.sigmax.data.Matrices.matrix;
import static dev.sigmax.data.Matrices.randomNormal;
import static dev.sigmax.data.Matrices.singularValues;
import static dev.sigmax.data.Matrices.zeros;
import static dev.sigmax.gallery.CorrelationExamples.decayingCorrelation;
import static dev.sigmax.gallery.CorrelationExamples.noisyCorrelation;
import static dev.sigmax.gallery.LowRankExamples.boundedCorrelationExample;
import static dev.sigmax.gallery.LowRankExamples.boundedLowRankExample;
import static dev.sigmax.gallery.LowRankExamples.unevenWeights;
import static dev.sigmax.models.Models.nearestCorrelation;
import static dev.sigmax.models.Models.nearestLowRank;
import static dev.sigmax.solve.Methods.automatic;
import static dev.sigmax.solve.Methods.majorizedPenalty;
import static dev.sigmax.solve.Methods.semiNewton;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sigmax.Examples;
import dev.sigmax.base.Status;
import dev.sigmax.data.Matrix;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The methods for a rank limit, against optima that were found in NumPy by maximizing the dual, and against each other. */
class RankLimitTest {
    private static Matrix products(int n) {
        return matrix(n, n, (i, j) -> (1 + i / 10.0) * (1 + j / 10.0));
    }

    private static double residue(Solution s) {
        return Math.sqrt(2 * s.objective());
    }

    @Test
    void theDefaultProvesAnUnweightedFitInAFewDecompositions() {
        var s = nearestCorrelation(decayingCorrelation(100)).rank(5).solve();
        assertThat(s.status()).isEqualTo(Status.OPTIMAL);
        assertThat(s.method()).isEqualTo("dual Newton");
        assertThat(residue(s)).isCloseTo(5.4716174, within(1e-7));
        assertThat(s.effort().decompositions()).isLessThan(15);
    }

    /** Every unit-norm tight frame is nearest to the identity, at a residue of √(n²/r − n), and the dual has a kink there. */
    @Test
    void atAKinkOfTheDualTheMajorizedPenaltyGoesOn() {
        var s = nearestCorrelation(identity(10)).rank(3).solve();
        assertThat(s.method()).isEqualTo("dual Newton, then majorized penalty");
        assertThat(s.status()).isIn(Status.OPTIMAL, Status.STATIONARY);
        assertThat(residue(s)).isCloseTo(Math.sqrt(100.0 / 3 - 10), within(1e-6));
    }

    @Test
    void semiNewtonFindsTheGlobalOptimum() {
        var s = nearestCorrelation(decayingCorrelation(50)).rank(5).solve(semiNewton());
        assertThat(s.status()).isIn(Status.OPTIMAL, Status.STATIONARY);
        assertThat(residue(s)).isCloseTo(1.4399950, within(1e-5));
        assertThat(eigenvalues(s.value("X")).get(5, 0)).isCloseTo(0, within(1e-12));
        assertThat(residue(nearestCorrelation(identity(10)).rank(3).solve(semiNewton())))
                .isCloseTo(Math.sqrt(100.0 / 3 - 10), within(1e-5));
        assertThatThrownBy(() -> nearestCorrelation(decayingCorrelation(9))
                        .weights(products(9))
                        .rank(2)
                        .solve(semiNewton()))
                .hasMessageContaining("unweighted")
                .hasMessageContaining("majorizedPenalty()");
    }

    @Test
    void productWeightsAreProvedWhateverTheFixedDiagonalWeighs() {
        var h = products(20);
        for (var weights : List.of(h, matrix(20, 20, (i, j) -> i == j ? 0 : h.get(i, j)))) {
            for (var method : List.of(automatic(), majorizedPenalty())) {
                var s = nearestCorrelation(decayingCorrelation(20))
                        .weights(weights)
                        .rank(4)
                        .solve(method);
                assertThat(s.status()).isEqualTo(Status.OPTIMAL);
                assertThat(residue(s)).isCloseTo(1.267915, within(2e-6));
            }
        }
    }

    /** With weights aᵢbⱼ, the optimum is Eckart and Young's for the weighted matrix. */
    @Test
    void productWeightsOnARectangleHaveAClosedForm() {
        var g = randomNormal(7, 11, 1);
        var h = matrix(7, 11, (i, j) -> (1.0 + i) * (3 + j % 4));
        var values = singularValues(matrix(7, 11, (i, j) -> h.get(i, j) * g.get(i, j)));
        double optimum = IntStream.range(2, 7)
                .mapToDouble(k -> values.get(k, 0) * values.get(k, 0) / 2)
                .sum();
        var s = nearestLowRank(g, 2).weights(h).solve();
        assertThat(s.status()).isEqualTo(Status.OPTIMAL);
        assertThat(s.lowerBound()).isBetween(optimum * (1 - 1e-10), optimum * (1 + 1e-14));
    }

    /** A correlation matrix of rank 1 is ssᵀ for a vector of signs, so all of them can be tried. */
    @Test
    void underAnyWeightsTheBoundStaysBelowTheOptimum() {
        int n = 7;
        for (long seed = 1; seed <= 12; seed++) {
            var g = Examples.brokenCorrelation(n, seed);
            var noise = Examples.symmetric(n, seed + 50).times(0.3 * (seed % 4));
            var h = matrix(n, n, (i, j) -> (1.0 + i) * (1 + j) * (1 + noise.get(i, j)));
            double optimum = Double.POSITIVE_INFINITY;
            for (int signs = 0; signs < 1 << n; signs++) {
                double sum = 0;
                for (int k = 0; k < n * n; k++) {
                    double entry = ((signs >> (k / n) ^ signs >> (k % n)) & 1) == 0 ? 1 : -1;
                    sum += Math.pow(h.get(k / n, k % n) * (entry - g.get(k / n, k % n)), 2) / 2;
                }
                optimum = Math.min(optimum, sum);
            }
            var s = nearestCorrelation(g).weights(h).rank(1).solve();
            assertThat(s.lowerBound()).as("seed %d", seed).isLessThanOrEqualTo(optimum);
            if (seed % 4 <= 1) {
                assertThat(s.lowerBound()).as("seed %d", seed).isGreaterThan(0.4 * optimum);
            }
        }
    }

    /** The origin meets these constraints exactly, and must not displace an answer whose zeros are only met within rounding. */
    @Test
    void entriesThatAreFixedAtZeroAreProved() {
        var rectangular = boundedLowRankExample(12, 20, 3, 1, 2, 1);
        var square =
                boundedCorrelationExample(noisyCorrelation(14, 0.3, 1), 1, 2, 1).rank(6);
        for (var model : List.of(rectangular, square)) {
            var s = model.solve();
            assertThat(s.status()).isEqualTo(Status.STATIONARY);
            assertThat(s.upperBound())
                    .isCloseTo(s.history().get(s.history().size() - 1).objective(), withinPercentage(1e-3));
        }
    }

    @Test
    void anExactFitEndsAtOnce() {
        var product = randomNormal(20, 2, 1).times(randomNormal(2, 30, 2));
        for (var g : List.of(zeros(20, 30), product)) {
            for (var model : List.of(nearestLowRank(g, 2), nearestLowRank(g, 2).weights(unevenWeights(20, 30, 1)))) {
                for (var method : List.of(automatic(), majorizedPenalty())) {
                    var s = model.solve(method);
                    assertThat(s.status()).isEqualTo(Status.OPTIMAL);
                    assertThat(s.iterations()).isEqualTo(1);
                }
            }
        }
    }
}
