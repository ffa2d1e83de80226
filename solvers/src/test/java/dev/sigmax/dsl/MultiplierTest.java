package dev.sigmax.dsl;

import static dev.sigmax.data.Matrices.*;
import static dev.sigmax.dsl.Dsl.*;
import static dev.sigmax.dsl.Functions.*;
import static dev.sigmax.solve.Methods.*;
import static org.assertj.core.api.Assertions.*;

import dev.sigmax.Examples;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.solve.Solution;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On random models, each multiplier is the slope of the optimum when its constraint moves. */
class MultiplierTest {
    private static final double STEP = 1e-3;

    /** A constraint that is tightened by h, and the matrix whose inner product with its multiplier is the slope. */
    private record Family(DoubleFunction<Constraint> at, Matrix direction) {}

    private static final Affine X = vector("x", 4);
    private static final Affine S = symmetric("S", 3);

    /** The origin and the identity meet each of these with room, or on an equality. */
    private static List<Family> families(SplittableRandom random) {
        var one = column(1);
        var row = Examples.random(4, 1, random.nextLong());
        int k = random.nextInt(4);
        double unit = random.nextDouble(0.5, 3);
        var shift = Examples.symmetric(3, random.nextLong());
        return List.of(
                new Family(h -> X.entry(k).times(unit).ge(h + 0.05), one),
                new Family(h -> X.le(0.4 - h), column(1, 1, 1, 1)),
                new Family(h -> X.entry((k + 1) % 4).times(-unit).eq(0.01 - h), one),
                new Family(h -> inner(row, X).le(0.2 - h), one),
                new Family(h -> l2Norm(X).times(2).le(1.5 - h), one),
                new Family(h -> l1Norm(X).plus(l2Norm(X)).le(2 - h), one),
                new Family(
                        h -> S.times(unit)
                                .minus(shift.times(h))
                                .minus(identity(3).times(0.1))
                                .psd(),
                        shift),
                new Family(h -> S.entry(0, 1).ge(0.1 + h), one),
                new Family(h -> trace(S).plus(sum(X)).le(4 - h), one),
                new Family(h -> diag(S).le(1.2 - h), column(1, 1, 1)));
    }

    private static Convex objective(SplittableRandom random) {
        var objective = leastSquares(
                        X.minus(Examples.random(4, 1, random.nextLong()).times(2)))
                .plus(leastSquares(
                        S.minus(Examples.symmetric(3, random.nextLong()).times(2))));
        for (var more : List.of(
                l1Norm(X).times(0.3),
                l2Norm(X).times(0.2),
                l1Norm(S).times(0.1),
                leastSquares(X.entry(0)),
                nuclearNorm(S).times(0.2))) {
            objective = random.nextBoolean() ? objective.plus(more) : objective;
        }
        return objective;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void eachMultiplierIsTheSlopeOfTheOptimum(int seed) {
        var random = new SplittableRandom(seed);
        var objective = objective(random);
        var chosen =
                families(random).stream().filter(unused -> random.nextBoolean()).toList();
        var method = seed % 2 == 0 ? sndppa().tolerance(1e-9) : automatic().tolerance(1e-9);
        BiFunction<Integer, Double, Solution> solve = (moved, h) -> minimize(objective)
                .subjectTo(IntStream.range(0, chosen.size())
                        .mapToObj(c -> chosen.get(c).at().apply(c == moved ? h : 0))
                        .toList())
                .solve(method);
        var base = solve.apply(-1, 0.0);
        for (int c = 0; c < chosen.size(); c++) {
            double slope = Vectors.dot(
                    Examples.entries(base.multipliers().get(c)),
                    Examples.entries(chosen.get(c).direction()));
            // The optimum is convex in h, so every subgradient lies between the two one-sided quotients.
            double below = (base.objective() - solve.apply(c, -STEP).objective()) / STEP;
            double above = (solve.apply(c, STEP).objective() - base.objective()) / STEP;
            assertThat(slope).as("%s", chosen.get(c).at().apply(0)).isBetween(below - 2e-4, above + 2e-4);
        }
    }

    @Test
    void aBoundBesideANormTakesTheNormsSlope() {
        var floor = X.ge(3);
        assertThat(Examples.entries(minimize(l1Norm(X)).subjectTo(floor).solve().multiplier(floor)))
                .containsExactly(new double[] {1, 1, 1, 1}, within(1e-6));
    }

    /** At X = εI the entropy's slope is log ε + 1, and the cost adds 5. */
    @Test
    void aFloorBesideTheEntropyTakesWhatTheEntropyLeaves() {
        var floor = S.succeq(identity(3).times(0.5));
        var s = minimize(negativeVonNeumannEntropy(S).plus(trace(S).times(5)))
                .subjectTo(floor)
                .solve();
        assertThat(s.multiplier(floor).get(1, 1)).isCloseTo(6 + Math.log(0.5), within(1e-6));
    }
}
