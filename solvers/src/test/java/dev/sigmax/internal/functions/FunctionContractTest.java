package dev.sigmax.internal.functions;

import static org.assertj.core.api.Assertions.*;

import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.LinearOperator;
import dev.sigmax.internal.linalg.SeparateBackend;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.maps.DenseMap;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.SparseMap;
import dev.sigmax.internal.maps.Weights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One contract for every function: a new one is one more line in {@link #functions}. */
class FunctionContractTest {
    private static final double STEP = 0.7;
    private static final double H = 1e-6;

    /** Apart from the host, so that an evaluation must keep to the back end of its argument. */
    private final Workspace space = Workspace.forSolve(new SeparateBackend());

    @AfterEach
    void close() {
        space.close();
    }

    private double[] image(LinearOperator operator, double[] x) {
        return operator.times(space.vector(x), space).toArray();
    }

    record Case(String name, ConvexFunction f, double[] v) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static Map<String, Kernel> evenKernels(int n) {
        return Map.of(
                "l1", Piecewise.absolute(n, Weights.of(0.8)),
                "interval", Piecewise.box(n, -0.9, 0.9),
                "max", new LargestSum(n, 1, true, 2.5),
                "Ky Fan", new LargestSum(n, 2, true, 1.3),
                "half squared max", new HalfSquaredMax(n, 1.5),
                "l1 and square", Piecewise.absolute(n, Weights.ONE).plusSquare(0.6),
                "max and square", new LargestSum(n, 1, true, 1).plusSquare(0.6));
    }

    private static Map<String, Kernel> signedKernels(int n) {
        return Map.of(
                "cone", Piecewise.nonnegative(n),
                "largest", new LargestSum(n, 1, false, 2),
                "three largest", new LargestSum(n, 3, false, 1),
                "entropy", new Entropy(n, 0.9, 1.4, 0),
                "entropy with a floor", new Entropy(n, 0.9, 1, 0.3));
    }

    private static Map<String, ConvexFunction> functions() {
        var all = new TreeMap<String, ConvexFunction>();
        evenKernels(4).forEach((name, kernel) -> {
            all.put(name, kernel);
            for (var shape :
                    List.of(Shape.general(4, 4), Shape.general(4, 7), Shape.general(6, 4), Shape.symmetric(4))) {
                all.put(name + " of " + shape + (shape.symmetric() ? " symmetric" : ""), new Spectral(kernel, shape));
                all.put(name + " of " + shape.over(Field.COMPLEX), new Spectral(kernel, shape.over(Field.COMPLEX)));
            }
        });
        signedKernels(5).forEach((name, kernel) -> {
            all.put(name, kernel);
            all.put(name + " of eigenvalues", new Spectral(kernel, Shape.symmetric(5)));
            all.put(
                    name + " of a Hermitian matrix",
                    new Spectral(kernel, Shape.symmetric(5).over(Field.COMPLEX)));
        });
        all.put(
                "piecewise",
                new Piecewise(
                        5,
                        Weights.of(new double[] {1, 0, 2, 0, 3}),
                        Weights.of(0.2),
                        Weights.of(new double[] {0, 1, 0.3, 0, 0.1}),
                        Weights.of(-0.1),
                        Weights.of(new double[] {-9, -9, -0.5, 0.4, -9}),
                        Weights.of(new double[] {9, 9, 0.5, 0.4, Double.POSITIVE_INFINITY})));
        all.put("square", Piecewise.square(5));
        all.put("Euclidean", new Radial(Piecewise.absolute(1, Weights.ONE), 6));
        all.put("Euclidean ball", new Radial(Piecewise.box(1, -1, 1), 6));
        all.put("largest modulus", new Radial(new LargestSum(3, 1, true, 2.5), 2));
        all.put("groups", new Radial(Piecewise.absolute(4, Weights.of(2)), 3));
        for (var norm : List.of(
                "l1",
                "max",
                "Euclidean",
                "groups",
                "largest modulus",
                "l1 of 4×7",
                "max of 6×4",
                "Ky Fan of 4×4",
                "l1 of complex 6×4")) {
            all.put("ball of " + norm, new Ball(all.get(norm), 2));
            all.put("epigraph of " + norm, new Epigraph(all.get(norm)));
        }
        all.put("sum of all", new LargestSum(4, 4, false, 1.2));
        all.put("epigraph of the sum of all", new Epigraph(all.get("sum of all")));
        all.put("ball of a weighted l1", new Ball(Piecewise.absolute(4, Weights.of(new double[] {1, 0.5, 2, 3})), 1));
        all.put("ball of symmetric Ky Fan", new Ball(all.get("Ky Fan of 4×4 symmetric"), 2));
        all.put("epigraph of three eigenvalues", new Epigraph(all.get("three largest of eigenvalues")));
        all.put("epigraph of the largest eigenvalue", new Epigraph(all.get("largest of eigenvalues")));
        ScalarFunctionsTest.functions().forEach((name, f) -> {
            var sum = new ScalarSum(4, f);
            all.put(name, new ScalarSum(4, f, Weights.of(new double[] {1, 2, 0.5, 3}), Weights.of(new double[] {
                2, 1, 1, 0.4
            })));
            // At a zero, where the ties of the cases lie, this power bends too sharply for finite differences.
            if (!f.equals(new Power(1.5, true))) {
                all.put(name + " of a spectrum", new Spectral(sum, Shape.symmetric(4)));
                all.put(
                        name + " of a Hermitian spectrum",
                        new Spectral(sum, Shape.symmetric(4).over(Field.COMPLEX)));
            }
            if (!(f instanceof Hinge)) {
                all.put("perspective of " + name, new Perspective(sum.scaled(1.3, 0.8)));
                all.put("perspective of a spectrum's " + name, new Perspective(new Spectral(sum, Shape.symmetric(4))));
                all.put("perspectives of " + name, new Perspectives(f, 3));
            }
        });
        all.put("exponential cone", new ExponentialIndicator());
        all.put("power cone", new PowerIndicator(0.3));
        return all;
    }

    /** Random points, and for a spectral function also one with tied values and one with zeros. */
    static Stream<Case> cases() {
        var cases = new ArrayList<Case>();
        functions().forEach((name, original) -> {
            for (var f : List.of(original, original.conjugate(), original.scaled(1.7, 0.6))) {
                String label = name + (f == original ? "" : ", conjugate or scaled");
                cases.add(new Case(label, f, Vectors.times(2, Vectors.random(f.size(), name.length()))));
                if (f instanceof Spectral spectral) {
                    for (var values :
                            List.of(new double[] {2.3, 2.3, 0.17, 0.17, 0.17}, new double[] {3.1, 1.9, 0, 0, 0})) {
                        boolean kink = values[2] == 0 && name.matches("(cone|positive part|power 3).*");
                        cases.add(new Case(
                                label + ", tied",
                                f,
                                spectral.transform(
                                        Vectors.random(f.size(), 3),
                                        old -> Vectors.of(old.length, i -> values[i] + (kink ? -0.4 : 0)))));
                    }
                }
            }
        });
        return cases.stream();
    }

    static Stream<Case> smoothable() {
        return Stream.concat(
                        cases(),
                        kinks().filter(one -> one.f() instanceof Ball
                                || one.f() instanceof Epigraph
                                || one.name().startsWith("Ky Fan")))
                .filter(one -> Arrays.stream(Smoothing.values()).anyMatch(one.f()::admits));
    }

    static Stream<Case> withSmoothConjugate() {
        return cases().filter(one -> one.f().hasSmoothConjugate());
    }

    static Stream<Case> onComplexMatrices() {
        return cases().filter(one -> one.f() instanceof Spectral f && f.shape().isComplex());
    }

    /** The flat form of [Re Z, −Im Z; Im Z, Re Z]. */
    private static double[] embedded(Shape shape, double[] flat, Shape twice) {
        var z = shape.matrix(flat);
        int m = shape.rows();
        int n = shape.columns();
        var real = Dense.zeros(2 * m, 2 * n);
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < n; j++) {
                real.set(i, j, z.get(i, 2 * j));
                real.set(m + i, n + j, z.get(i, 2 * j));
                real.set(m + i, j, z.get(i, 2 * j + 1));
                real.set(i, n + j, -z.get(i, 2 * j + 1));
            }
        }
        return twice.pack(real);
    }

    /** The embedding has each eigenvalue or singular value twice, and the real routines decompose it. */
    @ParameterizedTest
    @MethodSource("onComplexMatrices")
    void aComplexArgumentAgreesWithItsRealEmbedding(Case one) {
        var f = (Spectral) one.f();
        var shape = f.shape();
        int count = f.kernel().size();
        var twice = new Shape(2 * shape.rows(), 2 * shape.columns(), shape.symmetric());
        var real = new Spectral(Piecewise.zero(2 * count), twice);
        var argument = embedded(shape, one.v(), twice);
        var pairs = real.reduce(argument).argument();
        var spectrum = Vectors.of(count, i -> pairs[2 * i]);
        assertThat(f.reduce(one.v()).argument()).containsExactly(spectrum, within(1e-12));
        var moved = f.kernel().prox(spectrum, STEP).point();
        assertThat(embedded(shape, f.prox(space.vector(one.v()), STEP).point().toArray(), twice))
                .containsExactly(
                        real.transform(argument, old -> Vectors.of(2 * count, i -> moved[i / 2])), within(1e-9));
    }

    private static double[] difference(DoubleFunction<double[]> path) {
        return Vectors.mix(0.5 / H, path.apply(H), -0.5 / H, path.apply(-H));
    }

    /** Moreau's identity with Fenchel's equality, which holds only at the true prox, and firm nonexpansiveness. */
    @ParameterizedTest
    @MethodSource("cases")
    void theProxIsOptimalAndFirmlyNonexpansive(Case one) {
        var f = one.f();
        var prox = f.prox(space.vector(one.v()), STEP);
        var y = prox.point().toArray();
        var z = f.conjugate()
                .prox(space.vector(Vectors.times(1 / STEP, one.v())), 1 / STEP)
                .point()
                .toArray();
        assertThat(Vectors.plus(y, STEP, z)).containsExactly(one.v(), within(1e-10));
        assertThat(f.measure(y).distance() + f.measureConjugate(z).distance()).isLessThan(1e-10);
        assertThat(f.measure(y).value() + f.measureConjugate(z).value()).isCloseTo(Vectors.dot(y, z), within(1e-9));
        assertThat(prox.value()).isCloseTo(f.measure(y).value(), within(1e-9));
        assertThat(prox.distanceFrom(space.vector(one.v()))).isCloseTo(Vectors.distance(one.v(), y), within(1e-10));
        for (int seed = 0; seed < 3; seed++) {
            var step = Vectors.random(y.length, seed);
            var moved = Vectors.minus(
                    f.prox(space.vector(Vectors.plus(one.v(), 1, step)), STEP)
                            .point()
                            .toArray(),
                    y);
            assertThat(Vectors.dot(moved, moved)).isLessThanOrEqualTo(Vectors.dot(moved, step) + 1e-10);
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theJacobianMatchesFiniteDifferences(Case one) {
        var d = Vectors.random(one.v().length, 7);
        var expected = difference(h -> one.f()
                .prox(space.vector(Vectors.plus(one.v(), h, d)), STEP)
                .point()
                .toArray());
        var prox = one.f().prox(space.vector(one.v()), STEP);
        assertThat(image(prox.jacobian(0, 1), d)).containsExactly(expected, within(2e-6));
        assertThat(image(prox.jacobian(3, -3), d)).containsExactly(Vectors.mix(3, d, -3, expected), within(6e-6));
        everyPullbackAgreesWithTheDefinition(prox.jacobian(3, -3), d.length);
        everyPullbackAgreesWithTheDefinition(prox.jacobian(0, 1), d.length);
    }

    /** Points on kinks: ties, zeros and values on a threshold, and for a set its boundary and that of its polar. */
    static Stream<Case> kinks() {
        var cases = new ArrayList<Case>();
        functions().forEach((name, f) -> {
            var inner = f instanceof Ball ball ? ball.norm() : f instanceof Epigraph cone ? cone.function() : f;
            if (DirectionalDerivative.of(f, new double[f.size()], STEP, new double[f.size()]) == null) {
                return;
            }
            for (var values : new double[][] {
                {2.3, 2.3, 2.3, 0.17, 0.17}, {3.1, 0.9, 0.9, 0, 0}, {1.35, 0.44, 0.44, 0.44, 0}, {0.56, 0.56, 0, 0, 0},
                {2.75, 1, 1, 0.3, 0}, {0.91, 0.91, 0, 0, 0}, {1, 0.75, 0, 0, 0}, {0, 0, 0, 0, 0}
            }) {
                int width = inner instanceof Radial radial ? radial.groupSize() : 1;
                var x = inner instanceof Spectral spectral
                        ? spectral.transform(Vectors.random(inner.size(), 3), old -> Arrays.copyOf(values, old.length))
                        : Vectors.of(inner.size(), i -> values[i / width % 5] / Math.sqrt(width));
                double height = inner.measure(x).value();
                double dual = inner.measureConjugate(x).gauge();
                String label = name + " at " + Arrays.toString(values);
                if (f instanceof Epigraph) {
                    DoubleStream.of(height, height / 2, 0, -dual, -2 * dual, 2 * height)
                            .filter(Double::isFinite)
                            .forEach(t ->
                                    cases.add(new Case(label + ", t = " + t, f, Vectors.join(new double[] {t}, x))));
                } else {
                    cases.add(new Case(label, f, x));
                }
                if (f instanceof Ball ball && height > 0) {
                    cases.add(new Case(label + ", on the boundary", f, Vectors.times(ball.radius() / height, x)));
                }
            }
        });
        return cases.stream();
    }

    /** Richardson's extrapolation of one-sided quotients has an error of second order. */
    @ParameterizedTest
    @MethodSource({"cases", "kinks"})
    void closedFormDerivativesMatchOneSidedDifferences(Case one) {
        var f = one.f();
        var y = f.proxPoint(one.v(), STEP);
        for (int seed = 0; seed < 4; seed++) {
            var d = Vectors.times(seed % 2 == 0 ? 1 : -1, Vectors.random(y.length, 7 + seed / 2));
            var derivative = DirectionalDerivative.of(f, one.v(), STEP, d);
            DoubleFunction<double[]> quotient =
                    h -> Vectors.mix(1 / h, f.proxPoint(Vectors.plus(one.v(), h, d), STEP), -1 / h, y);
            if (derivative != null) {
                assertThat(derivative)
                        .containsExactly(
                                Vectors.mix(2, quotient.apply(2 * H), -1, quotient.apply(4 * H)), within(3e-8));
            }
        }
    }

    /** Where a Newton method ends, the Hessian's weights reach 10¹⁰, and it must still be the Jacobian's inverse. */
    @ParameterizedTest
    @MethodSource("smoothable")
    void aSmallSmoothingKeepsItsHessian(Case one) {
        if (one.f().admits(Smoothing.BARRIER)) {
            var at = one.f().smoothedProx(space.vector(one.v()), STEP, Smoothing.BARRIER, 1e-5);
            var d = Vectors.random(one.v().length, 7);
            var slope = image(at.jacobian(0, 1), d);
            assertThat(Vectors.plus(image(at.hessian(), slope), 1, slope)).containsExactly(d, within(1e-2));
        }
    }

    @ParameterizedTest
    @MethodSource("smoothable")
    void smoothingsHaveTheirDerivativesAndTheProxAsLimit(Case one) {
        var f = one.f();
        var d = Vectors.random(one.v().length, 7);
        for (var smoothing : Arrays.stream(Smoothing.values()).filter(f::admits).toList()) {
            var at = f.smoothedProx(space.vector(one.v()), STEP, smoothing, 0.37);
            var slope = image(at.jacobian(0, 1), d);
            assertThat(slope)
                    .containsExactly(
                            difference(h -> f.smoothedProx(
                                            space.vector(Vectors.plus(one.v(), h, d)), STEP, smoothing, 0.37)
                                    .point()
                                    .toArray()),
                            within(2e-6));
            assertThat(at.epsilonDerivative().toArray())
                    .containsExactly(
                            difference(h -> f.smoothedProx(space.vector(one.v()), STEP, smoothing, 0.37 + h)
                                    .point()
                                    .toArray()),
                            within(2e-6));
            assertThat(f.smoothedProx(space.vector(one.v()), STEP, smoothing, 1e-8)
                            .point()
                            .toArray())
                    .containsExactly(f.prox(space.vector(one.v()), STEP).point().toArray(), within(1e-6));
            if (smoothing == Smoothing.BARRIER) {
                assertThat(Vectors.plus(image(at.hessian(), slope), 1, slope)).containsExactly(d, within(1e-8));
                everyPullbackAgreesWithTheDefinition(at.hessian(), d.length);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("withSmoothConjugate")
    void conjugateGradientsMatchFiniteDifferences(Case one) {
        var f = one.f();
        var d = Vectors.random(one.v().length, 7);
        var at = f.conjugateGradient(space.vector(one.v()));
        var rate = difference(h ->
                new double[] {f.measureConjugate(Vectors.plus(one.v(), h, d)).value()});
        assertThat(Vectors.dot(at.point().toArray(), d)).isCloseTo(rate[0], within(1e-5));
        assertThat(image(at.jacobian(0, 1), d))
                .containsExactly(
                        difference(h -> f.conjugateGradient(space.vector(Vectors.plus(one.v(), h, d)))
                                .point()
                                .toArray()),
                        within(1e-5));
    }

    private void everyPullbackAgreesWithTheDefinition(Curvature curvature, int size) {
        var entries = new Sparse.Builder(size, 3);
        IntStream.range(0, 5).forEach(k -> entries.add(7 * k % size, k % 3, k - 1.5));
        for (var map : List.of(
                DenseMap.ofMatrix(Dense.of(3, size, Vectors.random(3 * size, 1)))
                        .transposed(),
                new SparseMap(entries.build()))) {
            assertPullback(curvature, map);
        }
    }

    private void assertPullback(Curvature curvature, LinearMap map) {
        var x = Vectors.random(map.columns(), 2);
        var expected = image(new Pullback.Plain(curvature, map), x);
        var tolerance = within(1e-9 * (1 + Vectors.norm(expected)));
        var matrix = space.matrix(x.length, x.length).clear();
        curvature.through(map).addTo(matrix);
        assertThat(image(curvature.through(map), x)).containsExactly(expected, tolerance);
        assertThat(Sparse.of(matrix.mirrorUpper()).times(x)).containsExactly(expected, tolerance);
    }

    /** At this order the sampled products and the Kronecker formulas, by sums and by products, are the cheaper ones. */
    @Test
    void theSparsePathsAgreeWithTheDefinition() {
        var shape = Shape.symmetric(60);
        var random = new SplittableRandom(1);
        var entries = new Sparse.Builder(shape.size(), 90);
        IntStream.range(0, 200)
                .forEach(k -> entries.add(shape.index(random.nextInt(60), k % 60), k % 90, random.nextDouble()));
        var light = new SparseMap(entries.build());
        IntStream.range(0, shape.size()).forEach(k -> entries.add(k, 5, 0.1));
        var v = Vectors.random(shape.size(), 2);
        for (var f : List.of(Spectral.semidefinite(60), new Spectral(new LargestSum(60, 1, true, 4), shape))) {
            for (var map : List.of(light, new SparseMap(entries.build()))) {
                assertPullback(f.prox(space.vector(v), 1).jacobian(2, -2), map);
                assertPullback(
                        f.smoothedProx(space.vector(v), 1, Smoothing.BARRIER, 0.1)
                                .hessian(),
                        map);
            }
        }
    }

    /** The columns fill several groups and part of another. A repeated row takes the square matrix's right basis away. */
    @Test
    void groupsOfDenseColumnsAgreeWithTheDefinition() {
        for (var shape : List.of(
                Shape.general(12, 12),
                Shape.general(9, 20),
                Shape.general(20, 9),
                Shape.general(12, 12).over(Field.COMPLEX),
                Shape.general(20, 9).over(Field.COMPLEX))) {
            var f = new Spectral(new LargestSum(Math.min(shape.rows(), shape.columns()), 1, true, 1), shape);
            var map = DenseMap.ofMatrix(Dense.of(37, shape.size(), Vectors.random(37 * shape.size(), 1)))
                    .transposed();
            var v = Vectors.random(shape.size(), 2);
            assertPullback(f.prox(space.vector(v), 1).jacobian(2, -2), map);
            var repeated = v.clone();
            System.arraycopy(v, 0, repeated, shape.index(1, 0), shape.index(1, 0));
            assertPullback(f.prox(space.vector(repeated), 1).jacobian(2, -2), map);
        }
    }

    @Test
    void aShiftedGradientAgreesWithAFreshDecomposition() {
        var shape = Shape.symmetric(40);
        var f = Spectral.semidefinite(40).plusSquare(1).conjugate();
        var x = Vectors.random(shape.size(), 1);
        var direction = Vectors.random(shape.size(), 2);
        for (double s : new double[] {-1.5, 0, 2}) {
            var shifted = f.shifts(space.vector(x)).gradient().apply(s);
            var fresh = f.gradient(space.vector(Vectors.plus(x, s, shape.identity())));
            assertThat(shifted.value()).isCloseTo(fresh.value(), within(1e-10));
            assertThat(shifted.point().toArray()).containsExactly(fresh.point().toArray(), within(1e-12));
            assertThat(image(shifted.jacobian(0, 1), direction))
                    .containsExactly(image(fresh.jacobian(0, 1), direction), within(1e-10));
        }
    }

    @Test
    void theEntropysProxHasItsKnownValues() {
        var entropy = new Entropy(3, 1, 1, 0);
        assertThat(entropy.prox(new double[] {1, 2, 0}, 1).point())
                .containsExactly(new double[] {0.5671432904097838, 1, 0.2784645427610738}, within(1e-14));
    }

    @Test
    void aSmallThresholdOnANearlySingularMatrixKeepsItsDigits() {
        var nuclear = new Spectral(Piecewise.absolute(3, Weights.ONE), Shape.general(3, 5));
        var v = nuclear.transform(Vectors.random(15, 1), old -> new double[] {1, 1e-9, 0});
        assertThat(nuclear.reduce(nuclear.prox(space.vector(v), 4e-10).point().toArray())
                        .argument())
                .containsExactly(new double[] {1 - 4e-10, 6e-10, 0}, within(1e-14));
    }
}
