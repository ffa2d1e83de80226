package dev.sigmax.solve;

import static dev.sigmax.data.Matrices.*;
import static dev.sigmax.dsl.Dsl.*;
import static dev.sigmax.dsl.Functions.*;
import static dev.sigmax.solve.Methods.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.Examples;
import dev.sigmax.base.Status;
import dev.sigmax.dsl.Affine;
import dev.sigmax.dsl.Constraint;
import dev.sigmax.dsl.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random conic programs whose answer is planted, in uneven units. No method may say what is false, and the default must solve them. */
class VerdictTest {
    private static final int N = 4;

    /** A constraint that holds at the planted point, and the affine function ⟨z, s(x)⟩, which is zero there and never negative on it. */
    private record Block(Constraint constraint, Affine slackness) {}

    /** The optimum of the sum of the blocks' slackness is zero, by construction. */
    private record Planted(Affine cost, List<Constraint> constraints, Affine offset) {}

    static IntStream seeds() {
        return IntStream.rangeClosed(1, 24);
    }

    private static double unit(SplittableRandom random, int seed) {
        return Math.pow(10, random.nextDouble(-1, 1) * (seed % 4));
    }

    private static Planted planted(int seed) {
        var random = new SplittableRandom(seed);
        var units = matrix(N, N, (i, j) -> i == j ? unit(random, seed) : 0);
        var offset = product(units, vector("x", N)).minus(Examples.random(N, 1, seed));
        Supplier<Affine> row = () -> inner(Examples.random(N, 1, random.nextLong()), offset);
        var blocks = new ArrayList<Block>();
        for (int k = 0; k < N; k++) {
            var tight = offset.entry(k);
            blocks.add(new Block(tight.times(unit(random, seed)).ge(0), tight.times(random.nextDouble())));
        }
        var top = sum(offset).times(4).plus(row.get()).plus(1);
        var side = row.get().plus(1);
        blocks.add(
                seed % 3 == 0
                        ? secondOrder(top, side, row.get())
                        : semidefinite(top, side, row.get(), unit(random, seed)));
        return new Planted(
                blocks.stream().map(Block::slackness).reduce(Affine::plus).orElseThrow(),
                blocks.stream().map(Block::constraint).toList(),
                offset);
    }

    private static Block secondOrder(Affine top, Affine side, Affine other) {
        return new Block(l2Norm(blocks(new Affine[][] {{side}, {other}})).le(top), top.minus(side));
    }

    private static Block semidefinite(Affine top, Affine side, Affine other, double unit) {
        var corner = other.times(unit);
        var matrix = blocks(new Affine[][] {{top.minus(side).times(unit * unit), corner}, {corner, top.plus(side)}});
        return new Block(matrix.psd(), top.minus(side));
    }

    private static List<Solution> byOthers(Program model) {
        return compare(
                        model,
                        adm().maxIterations(300),
                        sndppa().maxIterations(15),
                        smoothingNewton().maxIterations(30))
                .solutions();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void boundsHoldThePlantedOptimum(int seed) {
        var planted = planted(seed);
        var model = minimize(planted.cost().plus(3)).subjectTo(planted.constraints());
        var usual = model.solve();
        assertThat(usual.status()).isEqualTo(Status.OPTIMAL);
        assertThat(usual.upperBound() - usual.lowerBound()).isLessThan(1e-5);
        for (var s : Stream.concat(Stream.of(usual), byOthers(model).stream()).toList()) {
            assertThat(s.status()).as(s.method()).isNotIn(Status.INFEASIBLE, Status.UNBOUNDED, Status.FAILED);
            assertThat(3.0).as(s.method()).isBetween(s.lowerBound() - 1e-11, s.upperBound() + 1e-11);
            if (s.status() == Status.OPTIMAL) {
                assertThat(s.objective()).as(s.method()).isCloseTo(3, within(1e-5));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void askingForLessThanTheOptimumIsInfeasible(int seed) {
        var planted = planted(seed);
        var model = minimize(sum(planted.offset()))
                .subjectTo(planted.constraints())
                .subjectTo(planted.cost().le(-0.5));
        assertThat(model.solve().status()).isEqualTo(Status.INFEASIBLE);
        assertThat(byOthers(model))
                .extracting(Solution::status)
                .doesNotContain(Status.OPTIMAL, Status.UNBOUNDED, Status.FAILED);
    }

    /** Every entry of the offset may grow alike, since the cones' first rows grow fastest. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aRewardForGrowingIsUnbounded(int seed) {
        var planted = planted(seed);
        var model = maximize(sum(planted.offset())).subjectTo(planted.constraints());
        assertThat(model.solve().status()).isEqualTo(Status.UNBOUNDED);
        assertThat(byOthers(model))
                .extracting(Solution::status)
                .doesNotContain(Status.OPTIMAL, Status.INFEASIBLE, Status.FAILED);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aWarmStartIsNeverMadeWorse(int seed) {
        var planted = planted(seed);
        var model = minimize(planted.cost().plus(3)).subjectTo(planted.constraints());
        var given = model.solve();
        for (var method : List.of(
                adm().warmStart(given).maxIterations(1),
                interiorPoint().warmStart(given).maxIterations(1))) {
            var again = model.solve(method);
            assertThat(again.lowerBound()).isGreaterThan(given.lowerBound() - 1e-10);
            assertThat(again.upperBound()).isLessThan(given.upperBound() + 1e-10);
        }
    }

    /** The intercept takes the mean, which leaves a lasso with an orthogonal design. */
    @Test
    void aLargeMeanDoesNotLoosenTheGap() {
        var w = vector("w", 1);
        var fit = product(column(1, -1), w).plus(product(column(1, 1), scalar("intercept")));
        var s = minimize(leastSquares(fit.minus(column(1e7 + 2, 1e7 - 2))).plus(l1Norm(w)))
                .solve();
        assertThat(s.status()).isEqualTo(Status.OPTIMAL);
        assertThat(s.objective()).isCloseTo(1.75, within(1e-5));
    }

    @Test
    void everyMethodEvensOutTheUnitsOfABlock() {
        var x = symmetric("X", 2);
        var small = x.entry(0, 0).times(1e-4);
        var large = x.entry(1, 1).times(1e4);
        var model =
                minimize(small.plus(large.times(3))).subjectTo(small.plus(large).eq(2), x.psd());
        assertThat(compare(model, adm(), sndppa(), smoothingNewton(), interiorPoint())
                        .solutions())
                .allSatisfy(s -> assertThat(s.objective()).as(s.method()).isCloseTo(2, within(1e-5)));
    }

    /** A stationary point's multipliers bound nothing where the matrix of limited rank has no square of its own. */
    @Test
    void aLocalOptimumUnderARankLimitIsNoBound() {
        var y = vector("y", 15);
        var noisy = matrix(15, 1, (i, j) -> Math.pow(0.8, i) + 0.01 * Math.sin(5 * i));
        var s = minimize(leastSquares(y.minus(noisy)))
                .subjectTo(rank(hankel(y, 6)).le(1))
                .solve();
        assertThat(s.status()).isEqualTo(Status.STATIONARY);
        assertThat(s.lowerBound()).isCloseTo(0, within(1e-9));
        assertThat(s.upperBound()).isCloseTo(s.objective(), within(1e-9));
    }
}
