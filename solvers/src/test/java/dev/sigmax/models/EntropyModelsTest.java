package dev.sigmax.models;

import static dev.sigmax.data.Matrices.eigenvalues;
import static dev.sigmax.data.Matrices.identity;
import static dev.sigmax.data.Matrices.matrix;
import static dev.sigmax.data.MatrixMeasures.inner;
import static dev.sigmax.data.MatrixMeasures.negativeVonNeumannEntropy;
import static dev.sigmax.data.MatrixMeasures.trace;
import static dev.sigmax.dsl.Aggregates.inner;
import static dev.sigmax.dsl.Dsl.inner;
import static dev.sigmax.dsl.Dsl.minimize;
import static dev.sigmax.dsl.Dsl.symmetric;
import static dev.sigmax.dsl.Dsl.trace;
import static dev.sigmax.dsl.Functions.negativeVonNeumannEntropy;
import static dev.sigmax.models.EntropyModels.maximumEntropyKernel;
import static dev.sigmax.models.EntropyModels.vonNeumannCorrelation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import dev.sigmax.data.Matrix;
import dev.sigmax.gallery.Graphs;
import dev.sigmax.solve.Methods;
import dev.sigmax.solve.Model;
import dev.sigmax.solve.Solution;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EntropyModelsTest {
    private static final int N = 16;

    /** A problem built backwards from its optimality conditions, so that its answer is known. */
    private record Planted(Model model, Matrix answer, double value) {
        void check(Solution solution) {
            assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
            assertThat(solution.objective()).isCloseTo(value, within(1e-5 * Math.abs(value)));
            assertThat(solution.lowerBound()).isLessThanOrEqualTo(value + 1e-12);
            assertThat(distance(solution.value("X"), answer)).isLessThan(1e-3);
        }
    }

    private static double dot(Matrix a, Matrix b) {
        var product = a.transpose().times(b);
        return IntStream.range(0, product.rows())
                .mapToDouble(i -> product.get(i, i))
                .sum();
    }

    private static double distance(Matrix a, Matrix b) {
        return Math.sqrt(dot(a.minus(b), a.minus(b)));
    }

    /** The matrix with these eigenvalues on the basis of the discrete sine transform. */
    private static Matrix withSpectrum(double[] values) {
        int n = values.length;
        var q = matrix(n, n, (i, k) -> Math.sqrt(2.0 / (n + 1)) * Math.sin(Math.PI * (i + 1) * (k + 1) / (n + 1)));
        var a = matrix(n, n, (i, k) -> q.get(i, k) * values[k]).times(q.transpose());
        return a.plus(a.transpose()).times(0.5);
    }

    /** X = max(ε, exp(W/μ − 1)) is optimal if W = A*y + B*z − C, with z ≥ 0 and only on active inequalities. */
    private static Planted planted(double mu, double floor) {
        var random = new Random(7);
        var w = IntStream.range(0, N)
                .mapToDouble(k -> -0.6 * k * k / (N * N) - mu * (k % 2))
                .toArray();
        var spectrum = Arrays.stream(w)
                .map(value -> Math.max(floor, Math.exp(value / mu - 1)))
                .toArray();
        var answer = withSpectrum(spectrum);
        var equal = matrix(N, N, (i, j) -> i < j && (i + 2 * j) % 7 == 0 ? 1 : 0);
        var above = matrix(N, N, (i, j) -> i < j && (i + 2 * j) % 7 == 3 ? 1 : 0);
        var pull = matrix(N, N, (i, j) -> 0.1 * (equal.get(i, j) * random.nextGaussian() + above.get(i, j) * (i % 2)));
        var c = pull.plus(pull.transpose()).plus(identity(N).times(2)).minus(withSpectrum(w));
        var lower = matrix(
                N,
                N,
                (i, j) -> equal.get(i, j) + above.get(i, j) == 0
                        ? Double.NEGATIVE_INFINITY
                        : answer.get(i, j) - (above.get(i, j) != 0 && i % 2 == 0 ? 0.01 : 0));
        var x = symmetric("X", N);
        var model = minimize(inner(c, x).plus(negativeVonNeumannEntropy(x).times(mu)))
                .subjectTo(
                        trace(x).eq(Arrays.stream(spectrum).sum()),
                        x.minus(answer).entries(equal).eq(0),
                        x.minus(lower.map(bound -> Double.isFinite(bound) ? bound : 0))
                                .entries(above)
                                .ge(0),
                        x.minus(identity(N).times(floor)).psd());
        double entropy =
                Arrays.stream(spectrum).map(value -> value * Math.log(value)).sum();
        return new Planted(model, answer, dot(c, answer) + mu * entropy);
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1, 0.1", "0.1, 0", "0.1, 0.01", "0.01, 0", "0.01, 1e-8", "0.01, 1e-3"})
    void theDefaultFindsAPlantedAnswer(double mu, double floor) {
        var planted = planted(mu, floor);
        planted.check(planted.model().solve());
    }

    @ParameterizedTest
    @CsvSource({"1, 0.1", "0.1, 0.01", "0.01, 1e-3"})
    void thePapersRouteFindsAPlantedAnswer(double mu, double floor) {
        var planted = planted(mu, floor);
        planted.check(planted.model()
                .solve(Methods.augmentedLagrangian()
                        .side("primal")
                        .warmUpByProximalAlm(true)
                        .warmUpSteps(200)));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.1", "0.1, 0.01"})
    void theBaselineFindsAPlantedAnswer(double mu, double floor) {
        var planted = planted(mu, floor);
        planted.check(planted.model().solve(Methods.proximalAlm()));
    }

    @Test
    void theKernelOfACycleIsItsDiffusionKernel() {
        int n = 14;
        double beta = 1.5;
        var laplacian = IntStream.range(0, n)
                .mapToDouble(k -> 2 - 2 * Math.cos(2 * Math.PI * k / n))
                .toArray();
        double total =
                Arrays.stream(laplacian).map(value -> Math.exp(-beta * value)).sum();
        double energy = Arrays.stream(laplacian)
                .map(value -> value * Math.exp(-beta * value) / total)
                .sum();
        var solution = maximumEntropyKernel(Graphs.cycleGraph(n), energy / n).solve();
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(-beta * energy - Math.log(total), within(1e-5));
        assertThat(solution.value("distances").get(3, 0)).isCloseTo(energy / n, within(1e-6));
        assertThat(solution.multipliers().get(1).get(3, 0)).isCloseTo(beta, within(1e-3));
    }

    /** This kernel's eigenvalues span eight powers of ten. */
    @Test
    void thePapersPrimalRouteLearnsAKernelWithTinyEigenvalues() {
        var model = maximumEntropyKernel(Graphs.randomGraph(40, 77, 1), 0.3 / 40);
        var dual = model.solve();
        var primal = model.solve(Methods.augmentedLagrangian()
                .side("primal")
                .warmUpByProximalAlm(true)
                .warmUpSteps(200));
        assertThat(primal.status()).isEqualTo(Status.OPTIMAL);
        assertThat(primal.objective()).isCloseTo(dual.objective(), within(1e-5));
        var values = eigenvalues(dual.value("K"));
        assertThat(values.get(39, 0)).isLessThan(1e-8 * values.get(0, 0));
    }

    @Test
    void aMultipleOfACorrelationMatrixReturnsToIt() {
        // log(3R) differs from log R by a diagonal matrix, so R is optimal, and likewise within a range.
        for (var r : new Matrix[] {
            matrix(9, 9, (i, j) -> Math.pow(0.6, Math.abs(i - j))),
            matrix(9, 9, (i, j) -> (Math.cos(i - j) + Math.cos(2.3 * (i - j))) / 2)
        }) {
            var solution = vonNeumannCorrelation(r.times(3)).solve();
            assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
            assertThat(solution.objective()).isCloseTo(9 * (2 - Math.log(3)), within(1e-4));
            assertThat(distance(solution.value("X"), r)).isLessThan(1e-4);
            assertThat(solution.value("X").get(4, 4)).isEqualTo(1);
        }
    }

    @Test
    void aTwoByTwoReferenceHasAClosedForm() {
        // X = exp(log X₀ + Diag(y)) keeps the logarithm's off-diagonal entry, which for X is atanh of the correlation.
        double spread = Math.sqrt(1.5 * 1.5 + 1.2 * 1.2);
        double logarithm = 1.2 * Math.log((2.5 + spread) / (2.5 - spread)) / (2 * spread);
        var model = vonNeumannCorrelation(matrix(new double[][] {{4, 1.2}, {1.2, 1}}));
        assertThat(model.solve().value("X").get(0, 1)).isCloseTo(Math.tanh(logarithm), within(1e-4));
        assertThat(model.minEigenvalue(0.7).solve().value("X").get(0, 1)).isCloseTo(0.3, within(1e-5));
        assertThat(model.zeros(matrix(2, 2, (i, j) -> i)).solve().value("X").get(0, 1))
                .isCloseTo(0, within(1e-6));
    }

    @Test
    void anIndefiniteReferenceKeepsTheRankOfItsSemidefinitePart() {
        var solution = vonNeumannCorrelation(matrix(new double[][] {{1, 1, 0}, {1, 1, 1}, {0, 1, 1}}))
                .solve();
        // The one correlation matrix with (1, −√2, 1) in its null space.
        assertThat(solution.value("X").get(0, 1)).isCloseTo(Math.sqrt(0.5), within(1e-5));
        assertThat(eigenvalues(solution.value("X")).get(2, 0)).isCloseTo(0, within(1e-13));
        assertThat(String.join(" ", solution.warnings())).contains("1 negative eigenvalue", "rank 2 of 3");
    }

    @Test
    void aRangeWithoutACorrelationMatrixIsReported() {
        assertThat(vonNeumannCorrelation(matrix(new double[][] {{1, 2}, {2, 4}}))
                        .solve()
                        .status())
                .isEqualTo(Status.INFEASIBLE);
        assertThatThrownBy(() -> vonNeumannCorrelation(matrix(new double[][] {{1, 0}, {0, 0}})))
                .isInstanceOf(SigmaxException.class)
                .hasMessageContaining("variable 1");
    }
}
