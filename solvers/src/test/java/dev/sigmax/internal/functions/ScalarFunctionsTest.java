package dev.sigmax.internal.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The functions of one number and their perspective cones, over many orders of magnitude. */
class ScalarFunctionsTest {
    static Map<String, Univariate> functions() {
        var all = new TreeMap<String, Univariate>();
        all.put("exp", new Exponential());
        all.put("negative log", new NegativeLog());
        all.put("x log x", new NegativeEntropy());
        all.put("logistic", new Logistic());
        all.put("Huber", new Huber(0.7));
        all.put("positive part", new Hinge(0));
        all.put("power 2", Power.SQUARE);
        all.put("even power 1.5", new Power(1.5, true));
        all.put("power 3", new Power(3, false));
        all.put("power 0.4", new Power(0.4, false));
        all.put("power -1", new Power(-1, false));
        return all;
    }

    static Stream<String> names() {
        return functions().keySet().stream();
    }

    static Stream<String> curved() {
        return names().filter(name -> !(functions().get(name) instanceof Hinge));
    }

    /** The naive twin finds the root by bisection on the derivative alone. */
    @ParameterizedTest
    @MethodSource("names")
    void theProxAgreesWithBisection(String name) {
        var f = functions().get(name);
        var twin = new ScalarFunction(
                name, f::value, f::slope, f.domain().lower(), f.domain().upper());
        var random = new SplittableRandom(1);
        for (int trial = 0; trial < 2000; trial++) {
            double v = Math.pow(10, random.nextDouble(-8, 8)) * (random.nextBoolean() ? 1 : -1);
            double t = Math.pow(10, random.nextDouble(-8, 8));
            double expected = twin.prox(v, t);
            assertThat(f.prox(v, t))
                    .as("at %s with step %s", v, t)
                    .isCloseTo(expected, within(1e-11 * Math.abs(expected) + 1e-14 * Math.abs(v)));
        }
    }

    /** The projection lies in the cone, the rest in the polar cone, and the two are orthogonal. */
    @ParameterizedTest
    @MethodSource("curved")
    void aProjectionIsMoreausDecomposition(String name) {
        var cone = new Perspective(new ScalarSum(3, functions().get(name)));
        var random = new SplittableRandom(2);
        for (int trial = 0; trial < 400; trial++) {
            var v = Vectors.of(5, i -> random.nextGaussian() * Math.pow(10, random.nextDouble(-1, 1)));
            var point = cone.proxPoint(v, 1);
            var rest = Vectors.minus(v, point);
            double slack = 1e-7 * Vectors.norm(v);
            assertThat(cone.depth(point, new double[5]))
                    .as("%s", Arrays.toString(v))
                    .isGreaterThan(-slack);
            assertThat(cone.polarDepth(rest, new double[5]))
                    .as("%s", Arrays.toString(v))
                    .isGreaterThan(-slack);
            assertThat(Vectors.dot(point, rest))
                    .as("%s", Arrays.toString(v))
                    .isCloseTo(0, within(slack * Vectors.norm(v)));
        }
    }

    @ParameterizedTest
    @MethodSource("curved")
    void aDepthAllowsForTheErrors(String name) {
        var f = functions().get(name);
        var cone = new Perspective(new ScalarSum(1, f));
        var errors = Vectors.filled(3, 1e-9);
        assertThat(cone.depth(cone.axis(), errors)).isPositive();
        assertThat(cone.polarDepth(Vectors.times(-1, cone.axis()), errors)).isPositive();
        for (double room : new double[] {-1e-6, 0, 5e-10, 1e-6}) {
            var point = new double[] {f.value(0.5) + room, 1, 0.5};
            var normal = new double[] {-1, -f.conjugate(f.slope(0.5)) - room, f.slope(0.5)};
            assertThat(cone.depth(point, errors) >= 0).isEqualTo(room > 1e-9);
            assertThat(cone.polarDepth(normal, errors) >= 0).isEqualTo(room > 1e-9);
        }
    }
}
