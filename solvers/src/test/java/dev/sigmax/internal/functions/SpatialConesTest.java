package dev.sigmax.internal.functions;

import static org.assertj.core.api.Assertions.*;

import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The exponential and power cones, in every region of space and with entries of very different sizes. */
class SpatialConesTest {
    private static final int SAMPLES = 2000;
    private static final double[] EXACT = new double[3];

    static Stream<ProperCone> cones() {
        return Stream.of(
                new ExponentialIndicator(), new PowerIndicator(0.5), new PowerIndicator(0.01), new PowerIndicator(0.8));
    }

    private static double[] point(SplittableRandom random, double decades) {
        return Vectors.of(3, i -> random.nextGaussian() * Math.pow(10, decades * random.nextDouble(-1, 1)));
    }

    /** The definitions, as the textbooks give them. */
    private static boolean holds(ProperCone cone, double[] p) {
        return cone instanceof PowerIndicator power
                ? Math.pow(p[0], power.alpha()) * Math.pow(p[1], 1 - power.alpha()) >= Math.abs(p[2])
                : p[1] > 0 && p[2] > 0 && p[1] * Math.exp(p[0] / p[1]) <= p[2];
    }

    private static boolean polarHolds(ProperCone cone, double[] p) {
        return cone instanceof PowerIndicator power
                ? holds(cone, new double[] {-p[0] / power.alpha(), -p[1] / (1 - power.alpha()), p[2]})
                : p[0] > 0 && p[2] < 0 && p[0] * Math.exp(p[1] / p[0]) <= -Math.E * p[2];
    }

    @ParameterizedTest
    @MethodSource("cones")
    void theProjectionSplitsAPointAsMoreauSays(ProperCone cone) {
        var random = new SplittableRandom(1);
        for (int k = 0; k < SAMPLES; k++) {
            var v = point(random, k % 20);
            if (k % 7 == 0) {
                v[k % 3] = 0;
            }
            double slack = 1e-13 * Vectors.norm(v);
            var inside = cone.proxPoint(v, 1);
            var polar = Vectors.minus(v, inside);
            assertThat(holds(cone, Vectors.plus(inside, slack, cone.axis()))).isTrue();
            assertThat(polarHolds(cone, Vectors.plus(polar, -slack, cone.axis())))
                    .isTrue();
            assertThat(Vectors.dot(inside, polar)).isCloseTo(0, within(slack * Vectors.norm(v)));
            assertThat(Vectors.norm(cone.prox(Workspace.COLLECTED.vector(v), 1)
                            .jacobian(0, 1)
                            .apply(cone.axis())))
                    .isLessThanOrEqualTo(Vectors.norm(cone.axis()) + 1e-12);
        }
    }

    @ParameterizedTest
    @MethodSource("cones")
    void theJacobianMatchesDifferencesEverywhere(ProperCone cone) {
        var random = new SplittableRandom(2);
        double h = 1e-7;
        for (int k = 0; k < SAMPLES; k++) {
            var v = point(random, 0);
            var d = point(random, 0);
            var expected = Vectors.mix(
                    0.5 / h,
                    cone.proxPoint(Vectors.plus(v, h, d), 1),
                    -0.5 / h,
                    cone.proxPoint(Vectors.plus(v, -h, d), 1));
            assertThat(cone.prox(Workspace.COLLECTED.vector(v), 1)
                            .jacobian(0, 1)
                            .apply(d))
                    .containsExactly(expected, within(1e-6));
        }
    }

    @ParameterizedTest
    @MethodSource("cones")
    void depthIsConcaveAndHomogeneousAndTellsMembership(ProperCone cone) {
        var random = new SplittableRandom(3);
        assertThat(cone.depth(cone.axis(), EXACT)).isCloseTo(1, within(1e-12));
        assertThat(cone.polarDepth(Vectors.times(-1, cone.axis()), EXACT)).isCloseTo(1, within(1e-12));
        for (int k = 0; k < SAMPLES; k++) {
            var a = point(random, 1);
            var b = point(random, 1);
            assertThat(cone.depth(a, EXACT) >= 0).isEqualTo(holds(cone, a));
            assertThat(cone.polarDepth(a, EXACT) >= 0).isEqualTo(polarHolds(cone, a));
            assertThat(cone.depth(Vectors.times(1e9, a), EXACT) / 1e9).isCloseTo(cone.depth(a, EXACT), within(1e-11));
            var sum = Vectors.plus(a, 1, b);
            assertThat(cone.depth(sum, EXACT)).isGreaterThan(cone.depth(a, EXACT) + cone.depth(b, EXACT) - 1e-11);
            assertThat(cone.polarDepth(sum, EXACT))
                    .isGreaterThan(cone.polarDepth(a, EXACT) + cone.polarDepth(b, EXACT) - 1e-11);
            var errors = Vectors.of(3, i -> Math.abs(b[i]));
            assertThat(cone.depth(a, errors)).isLessThan(cone.depth(sum, EXACT) + 1e-11);
            assertThat(cone.polarDepth(a, errors)).isLessThan(cone.polarDepth(sum, EXACT) + 1e-11);
        }
    }
}
