package dev.sigmax.dsl;

import static dev.sigmax.data.Matrices.column;
import static dev.sigmax.data.Matrices.identity;
import static dev.sigmax.data.Matrices.matrix;
import static dev.sigmax.dsl.Operators.project;
import static dev.sigmax.dsl.Operators.projectEpigraph;
import static dev.sigmax.dsl.Operators.prox;
import static dev.sigmax.dsl.Operators.spectralFunction;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import dev.sigmax.data.Matrices;
import dev.sigmax.data.Matrix;
import dev.sigmax.solve.Methods;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class OperatorsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final SpectralFunction BARRIER =
            spectralFunction("negLogDet", t -> -Math.log(t), t -> -1 / t).domain(0, INFINITY);
    private static final SpectralFunction ABSOLUTE = spectralFunction("abs", Math::abs, Math::signum);
    private static final SpectralFunction HUBER = spectralFunction(
            "huber", t -> Math.abs(t) < 1 ? t * t / 2 : Math.abs(t) - 0.5, t -> Math.max(-1, Math.min(1, t)));

    private static final List<Function<Affine, Convex>> NORMS = List.of(
            Functions::spectralNorm,
            Functions::nuclearNorm,
            x -> Functions.kyFanNorm(x, 2),
            Functions::frobeniusNorm,
            Functions::l1Norm,
            Functions::maxNorm,
            x -> Functions.groupNorm(x, 4));
    private static final List<Function<Affine, Convex>> OF_EIGENVALUES =
            List.of(Functions::maxEigenvalue, x -> Functions.sumLargestEigenvalues(x, 2));

    /** With a step of 1, these spectra put every function on a kink, a tie or a zero. */
    private static final double[][] SPECTRA = {
        {3, 2, 1, 0}, {2, 2, 1, 1}, {1, 1, 0, 0}, {1, 0, 0, 0}, {0.5, 0.5, 0, 0}, {0, 0, 0, 0}, {2.9, 1.3, 0.7, 0.2}
    };

    private final Random random = new Random(11);

    private static double distance(Matrix a, Matrix b) {
        return Math.sqrt(Arrays.stream(a.minus(b).toArray())
                .flatMapToDouble(Arrays::stream)
                .map(e -> e * e)
                .sum());
    }

    private Matrix gaussian(int columns) {
        var a = matrix(4, columns, (i, j) -> random.nextGaussian());
        return columns == 4 ? a.plus(a.transpose()) : a;
    }

    private static Matrix reflection(int n) {
        double squares = n * (n + 1) * (2 * n + 1) / 6.0;
        return matrix(n, n, (i, j) -> (i == j ? 1 : 0) - 2.0 * (i + 1) * (j + 1) / squares);
    }

    /** A diagonal matrix with 4 rows, and a rotation of it that is symmetric if it is square. */
    private static List<Matrix> withSpectrum(double[] values, int columns) {
        var diagonal = matrix(4, columns, (i, j) -> i == j ? values[i] : 0);
        var rotated = reflection(4).times(diagonal).times(reflection(columns));
        return List.of(
                diagonal, columns == 4 ? rotated.plus(rotated.transpose()).times(0.5) : rotated);
    }

    private void checkDerivative(Function<Matrix, Prox> map, int columns) {
        for (var spectrum : SPECTRA) {
            for (var a : withSpectrum(spectrum, columns)) {
                var h = gaussian(columns);
                var at = map.apply(a);
                var quotient = map.apply(a.plus(h.times(1e-6)))
                        .point()
                        .minus(at.point())
                        .times(1e6);
                assertThat(distance(at.directionalDerivative(h), quotient))
                        .as("%s at%n%s", at, a)
                        .isLessThan(2e-4);
            }
        }
    }

    @Test
    void directionalDerivativesMatchOneSidedDifferencesAtKinks() {
        NORMS.forEach(f -> checkDerivative(a -> prox(f, a), 6));
        NORMS.forEach(f -> checkDerivative(a -> project(x -> f.apply(x).le(2), a), 6));
        OF_EIGENVALUES.forEach(f -> checkDerivative(a -> prox(f, a), 4));
        checkDerivative(a -> prox(Functions::halfSquaredSpectralNorm, a), 6);
        checkDerivative(a -> prox(Functions::negativeVonNeumannEntropy, a), 4);
        checkDerivative(a -> project(Affine::psd, a), 4);
        checkDerivative(a -> project(x -> x.le(1), a), 6);
        checkDerivative(a -> prox(BARRIER::ofEigenvalues, a), 4);
        checkDerivative(a -> prox(ABSOLUTE::ofSingularValues, a), 6);
        checkDerivative(a -> prox(HUBER::ofSingularValues, a), 6);
    }

    private void checkConeDerivative(Function<Affine, Convex> f, int columns) {
        for (var spectrum : SPECTRA) {
            for (var a : withSpectrum(spectrum, columns)) {
                for (double t : new double[] {-2, -1, 0, 1, 2, 3}) {
                    var h = gaussian(columns);
                    double tau = random.nextGaussian();
                    var at = projectEpigraph(f, t, a);
                    var moved = projectEpigraph(f, t + 1e-6 * tau, a.plus(h.times(1e-6)))
                            .point();
                    var derivative = at.directionalDerivative(tau, h);
                    double error = Math.hypot(
                            derivative.t() - (moved.t() - at.point().t()) * 1e6,
                            distance(
                                    derivative.x(),
                                    moved.x().minus(at.point().x()).times(1e6)));
                    assertThat(error).as("%s at %s,%n%s", at, t, a).isLessThan(2e-4);
                }
            }
        }
    }

    @Test
    void soDoThoseOfTheCones() {
        NORMS.forEach(f -> checkConeDerivative(f, 6));
        OF_EIGENVALUES.forEach(f -> checkConeDerivative(f, 4));
    }

    @Test
    void theSemidefiniteProjectionHasSunAndSunsDerivative() {
        // On the null space of Diag(2, 0, 0, −1), the derivative is the projection of the direction's block.
        var a = matrix(4, 4, (i, j) -> i != j ? 0 : new double[] {2, 0, 0, -1}[i]);
        var h = matrix(4, 4, (i, j) -> i == j ? 0 : 3);
        var expected = matrix(new double[][] {{0, 3, 3, 2}, {3, 1.5, 1.5, 0}, {3, 1.5, 1.5, 0}, {2, 0, 0, 0}});
        var projection = project(Affine::psd, a);
        assertThat(distance(projection.directionalDerivative(h), expected)).isLessThan(1e-13);
        assertThat(distance(projection.jacobian(h), expected)).isGreaterThan(1);
    }

    @Test
    void theScaledSecondOrderConeHasItsClosedForm() {
        // With ‖x‖ = 5, the projection has the length (‖x‖ + εt)/(1 + ε²) = 1.4, and ε times that height.
        var projection = projectEpigraph(Functions::l2Norm, 1, column(3, 4), 2);
        assertThat(projection.point().t()).isCloseTo(2.8, within(1e-12));
        assertThat(distance(projection.point().x(), column(0.84, 1.12))).isLessThan(1e-12);
        assertThat(projection.dualPoint().t()).isCloseTo(-1.8, within(1e-12));
        assertThat(projection.jacobian().get(0, 0)).isCloseTo(0.8, within(1e-12));
    }

    @Test
    void thePolarOfTheSpectralConeIsMinusTheNuclearCone() {
        var a = gaussian(6);
        var polar = projectEpigraph(Functions::spectralNorm, 0.3, a, 2).dualPoint();
        var nuclear =
                projectEpigraph(Functions::nuclearNorm, -0.3, a.times(-1), 0.5).point();
        assertThat(polar.t()).isCloseTo(-nuclear.t(), within(1e-10));
        assertThat(distance(polar.x(), nuclear.x().times(-1))).isLessThan(1e-10);
    }

    @Test
    void softThresholdingSplitsAsMoreauSays() {
        var shifted = prox(x -> Functions.l1Norm(x.minus(1)).times(2), column(4, 1.5, -2), 0.5);
        assertThat(distance(shifted.point(), column(3, 1, -1))).isLessThan(1e-14);
        assertThat(distance(shifted.dualPoint(), column(1, 0.5, -1))).isLessThan(1e-14);
        assertThat(shifted.envelope()).isCloseTo(8 + 2.25, within(1e-13));
        assertThat(distance(shifted.jacobian(), matrix(3, 3, (i, j) -> i == j && i != 1 ? 1 : 0)))
                .isZero();
        assertThat(prox(Functions::nuclearNorm, column(-3)).point().get(0, 0)).isCloseTo(-2, within(1e-14));
    }

    @Test
    void aUsersFunctionHasTheProxOfItsBuiltInTwin() {
        var entropy = spectralFunction("entropy", t -> t * Math.log(t), t -> Math.log(t) + 1)
                .domain(0, INFINITY);
        for (double scale : new double[] {1e-6, 1, 1e6}) {
            var a = gaussian(4).times(scale);
            var h = gaussian(4);
            var own = List.of(prox(entropy::ofEigenvalues, a, scale), prox(ABSOLUTE::ofSingularValues, a, scale));
            var twins = List.of(
                    prox(Functions::negativeVonNeumannEntropy, a, scale), prox(Functions::nuclearNorm, a, scale));
            for (int k = 0; k < 2; k++) {
                assertThat(distance(own.get(k).point(), twins.get(k).point())).isLessThan(1e-11 * scale);
                assertThat(distance(own.get(k).jacobian(h), twins.get(k).jacobian(h)))
                        .isLessThan(1e-6);
            }
        }
    }

    @Test
    void aUsersLogDeterminantInvertsAMatrix() {
        // The minimum of ⟨S, X⟩ − log det X is n + log det S, and det S = (1 − ρ²)ⁿ⁻¹.
        var s = matrix(6, 6, (i, j) -> Math.pow(0.5, Math.abs(i - j)));
        var x = Dsl.symmetric("X", 6);
        var model = Dsl.minimize(Dsl.inner(s, x).plus(BARRIER.ofEigenvalues(x)));
        double value = 6 + 5 * Math.log(0.75);
        for (var solution : List.of(model.solve(), model.solve(Methods.adm()))) {
            assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
            assertThat(solution.objective()).isCloseTo(value, within(1e-5));
            assertThat(solution.lowerBound()).isLessThanOrEqualTo(value + 1e-12);
            assertThat(distance(solution.value("X").times(s), identity(6))).isLessThan(1e-2);
        }
    }

    @Test
    void aUsersFunctionOfAnExpressionSolvesLikeItsTwin() {
        var a = gaussian(6);
        var z = Dsl.rectangular("Z", 4, 6);
        var left = matrix(4, 4, (i, j) -> i == j ? 2 : 0.3 * j);
        var residual = Dsl.product(left, z).minus(a);
        var own = Dsl.minimize(ABSOLUTE.ofSingularValues(residual).plus(Functions.l1Norm(z)))
                .solve();
        var twin = Dsl.minimize(Functions.nuclearNorm(residual).plus(Functions.l1Norm(z)))
                .solve();
        assertThat(own.status()).isEqualTo(Status.OPTIMAL);
        assertThat(own.objective()).isCloseTo(twin.objective(), within(1e-5 * twin.objective()));
    }

    @Test
    void aUsersBarrierWithAFallingCostIsUnbounded() {
        var x = Dsl.symmetric("X", 3);
        var solution =
                Dsl.minimize(BARRIER.ofEigenvalues(x).minus(Dsl.trace(x))).solve();
        assertThat(solution.status()).isEqualTo(Status.UNBOUNDED);
    }

    @Test
    void aSlowDescentWithoutEndIsNotOptimal() {
        // The gradient of −log det fades as X grows, and its conjugate is infinite at zero.
        var solution =
                Dsl.minimize(BARRIER.ofEigenvalues(Dsl.symmetric("X", 4))).solve();
        assertThat(solution.status()).isNotEqualTo(Status.OPTIMAL);
        assertThat(solution.lowerBound()).isEqualTo(-INFINITY);
    }

    private static void assertRefused(Runnable call, String words) {
        assertThatThrownBy(call::run).isInstanceOf(SigmaxException.class).hasMessageContaining(words);
    }

    @Test
    void refusesWhatHasNoMeaning() {
        var x = Dsl.symmetric("X", 3);
        var square = Matrices.matrix(new double[][] {{1, 2}, {3, 4}});
        assertRefused(() -> spectralFunction("sine", Math::sin, Math::cos).ofEigenvalues(x), "not convex");
        assertRefused(() -> spectralFunction("square", t -> t * t, t -> t).ofEigenvalues(x), "derivative is wrong");
        assertRefused(
                () -> spectralFunction("log", t -> -Math.log(t), t -> -1 / t).ofEigenvalues(x), "domain");
        assertRefused(() -> BARRIER.ofSingularValues(x), "falls");
        assertRefused(() -> prox(Functions::maxEigenvalue, square), "symmetric");
        assertRefused(() -> prox(y -> Functions.l1Norm(y).plus(Functions.nuclearNorm(y)), square), "minimize");
        assertRefused(() -> prox(y -> Functions.l1Norm(Dsl.product(square, y)), square), "minimize");
        assertRefused(() -> projectEpigraph(Functions::leastSquares, 1, square), "not a cone");
        assertRefused(() -> prox(Functions::l1Norm, square).jacobian(column(1, 2)), "shape");
    }
}
