package dev.sigmax.dsl;

import static dev.sigmax.data.Matrices.randomNormal;
import static dev.sigmax.data.MatrixMeasures.max;
import static dev.sigmax.dsl.Aggregates.geoMean;
import static dev.sigmax.dsl.Aggregates.logSumExp;
import static dev.sigmax.dsl.Aggregates.max;
import static dev.sigmax.dsl.Aggregates.pNorm;
import static dev.sigmax.dsl.Aggregates.sum;
import static dev.sigmax.dsl.Aggregates.sumLargest;
import static dev.sigmax.dsl.Dsl.minimize;
import static dev.sigmax.dsl.Dsl.product;
import static dev.sigmax.dsl.Dsl.sum;
import static dev.sigmax.dsl.Dsl.vector;
import static dev.sigmax.dsl.EntryFunctions.abs;
import static dev.sigmax.dsl.EntryFunctions.entropy;
import static dev.sigmax.dsl.EntryFunctions.exp;
import static dev.sigmax.dsl.EntryFunctions.huber;
import static dev.sigmax.dsl.EntryFunctions.log;
import static dev.sigmax.dsl.EntryFunctions.logistic;
import static dev.sigmax.dsl.EntryFunctions.maximum;
import static dev.sigmax.dsl.EntryFunctions.minimum;
import static dev.sigmax.dsl.EntryFunctions.positivePart;
import static dev.sigmax.dsl.EntryFunctions.power;
import static dev.sigmax.dsl.EntryFunctions.relativeEntropy;
import static dev.sigmax.dsl.EntryFunctions.sqrt;
import static dev.sigmax.dsl.EntryFunctions.square;
import static dev.sigmax.dsl.Functions.leastSquares;
import static dev.sigmax.solve.Methods.interiorPoint;
import static dev.sigmax.solve.Methods.sndppa;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.base.Status;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random convex expressions, on which a conic method and a proximal one must agree. */
class RandomTreesTest {
    private static final int SIZE = 3;

    /** Grows expressions of {@link #SIZE} entries from the root down, by the rules of composition. */
    private record Grower(SplittableRandom random, Affine x) {
        Affine affine() {
            return product(randomNormal(SIZE, SIZE, random.nextLong()).times(0.5), x)
                    .plus(randomNormal(SIZE, 1, random.nextLong()).times(0.3));
        }

        /** Positive near the origin, so that the model is feasible. */
        Affine positive() {
            return affine().times(0.5).plus(1.5);
        }

        Convex nonnegative(int depth) {
            return switch (random.nextInt(depth == 0 ? 3 : 8)) {
                case 0 -> abs(affine());
                case 1 -> square(affine());
                case 2 -> huber(affine(), 0.5);
                case 3 -> positivePart(convex(depth - 1));
                case 4 -> exp(convex(depth - 1).times(0.3));
                case 5 -> logistic(convex(depth - 1));
                case 6 -> power(nonnegative(depth - 1), 1.5);
                default -> power(concave(depth - 1).plus(3), -1);
            };
        }

        Convex convex(int depth) {
            return switch (random.nextInt(depth == 0 ? 1 : 7)) {
                case 0 -> nonnegative(depth);
                case 1 -> maximum(convex(depth - 1), affine());
                case 2 -> concave(depth).negate();
                case 3 -> relativeEntropy(positive(), positive());
                case 4 -> logSumExp(convex(depth - 1)).plus(affine());
                case 5 -> pNorm(nonnegative(depth - 1), 2 + random.nextInt(2)).plus(affine());
                default -> sumLargest(convex(depth - 1), 1 + random.nextInt(2)).plus(nonnegative(depth - 1));
            };
        }

        Convex concave(int depth) {
            return switch (random.nextInt(depth == 0 ? 3 : 6)) {
                case 0 -> log(positive());
                case 1 -> sqrt(positive());
                case 2 -> entropy(positive());
                case 3 -> minimum(concave(depth - 1), positive());
                case 4 -> log(concave(depth - 1).plus(3));
                default -> geoMean(concave(depth - 1).plus(3)).plus(affine());
            };
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, 30);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void twoMethodsAgreeWithinTheirBounds(int seed) {
        var x = vector("x", SIZE);
        var grower = new Grower(new SplittableRandom(seed), x);
        var objective = sum(grower.convex(2)).plus(leastSquares(x.minus(1)));
        var bounded = seed % 2 == 0 ? grower.convex(2) : sum(grower.convex(2));
        var atOrigin = bounded.node.matrix(variable -> new double[SIZE]);
        var model = minimize(objective).subjectTo(bounded.le(atOrigin.plus(0.2)));
        var conic = model.solve(interiorPoint());
        var proximal = model.solve(sndppa());
        double size = Math.abs(conic.objective());
        for (var s : List.of(conic, proximal)) {
            String label = s.method() + " on " + model;
            assertThat(s.status()).as(label).isEqualTo(Status.OPTIMAL);
            assertThat(s.lowerBound())
                    .as(label)
                    .isLessThanOrEqualTo(Math.min(conic.upperBound(), proximal.upperBound()) + 1e-12 * size);
            assertThat(s.value(objective).get(0)).as(label).isCloseTo(s.objective(), within(1e-9 * size));
            assertThat(max(s.value(bounded).minus(atOrigin)))
                    .as(label)
                    .isLessThan(0.2 + (Double.isFinite(s.upperBound()) ? 1e-12 : 1e-4));
        }
        assertThat(conic.upperBound() - conic.lowerBound())
                .as("%s: %s", conic, model)
                .isLessThan(1e-5 * size);
        assertThat(proximal.objective()).isCloseTo(conic.objective(), within(1e-5 * size));
    }
}
