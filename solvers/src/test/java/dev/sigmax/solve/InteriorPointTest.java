package dev.sigmax.solve;

import static dev.sigmax.data.Matrices.*;
import static dev.sigmax.dsl.Dsl.*;
import static dev.sigmax.dsl.Functions.*;
import static dev.sigmax.solve.Methods.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sigmax.Examples;
import dev.sigmax.base.Status;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.expr.Relation;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** One model with a closed form for each cone, each reduction and each way to factor. */
class InteriorPointTest {
    private static Solution proved(Model model, double optimum) {
        var s = model.solve(interiorPoint());
        assertThat(s.status()).isEqualTo(Status.OPTIMAL);
        assertThat(optimum).isBetween(s.lowerBound() - 1e-12, s.upperBound() + 1e-12);
        assertThat(s.upperBound() - s.lowerBound()).isLessThan(2e-6 * Math.abs(optimum));
        assertThat(s.iterations()).isLessThan(30);
        return s;
    }

    private static Matrix path(int n) {
        return matrix(n, n, (i, j) -> Math.abs(i - j) == 1 ? 1 : 0);
    }

    /** Lovász's number of an odd cycle. It has few equalities on a matrix variable, so its dual is factored. */
    @Test
    void aMatrixVariable() {
        int n = 21;
        var x = symmetric("X", n);
        var edges = matrix(n, n, (i, j) -> j == i + 1 || j == i + n - 1 ? 1 : 0);
        var model = maximize(sum(x)).subjectTo(trace(x).eq(1), x.entries(edges).eq(0), x.psd());
        proved(model, n * Math.cos(Math.PI / n) / (1 + Math.cos(Math.PI / n)));
        assertThat(model.explain()).contains("Schur complement");
    }

    /** A path is bipartite, so its largest cut takes every edge. The block is split along its cliques. */
    @Test
    void aLongBand() {
        int n = 400;
        var y = vector("y", n);
        var inequality = diagonalMatrix(y).plus(path(n)).psd();
        var s = proved(minimize(sum(y)).subjectTo(inequality), 2 * (n - 1));
        assertThat(s.multiplier(inequality).get(0, 3)).isCloseTo(-1, within(1e-2));
    }

    @Test
    void twoComponentsOfOneBlock() {
        var t = scalar("t");
        var apart = matrix(30, 30, (i, j) -> Math.abs(i - j) == 2 ? 1 : 0);
        proved(
                minimize(t)
                        .subjectTo(combination(t, List.of(identity(30)))
                                .minus(apart)
                                .psd()),
                2 * Math.cos(Math.PI / 16));
    }

    /** Each pair of neighbours must add up to 1, so a path's edges are covered by half its nodes. */
    @Test
    void aSparseLinearProgram() {
        int n = 2000;
        var x = vector("x", n);
        var cover = IntStream.range(1, n)
                .mapToObj(i -> x.entry(i - 1).plus(x.entry(i)).ge(1))
                .toList();
        var model = minimize(sum(x)).subjectTo(cover).subjectTo(x.ge(0));
        proved(model, n / 2.0);
        assertThat(model.explain()).contains("sparse");
    }

    @Test
    void aQuadraticObjectiveWithRepeatedRowsAndAFixedVariable() {
        var x = vector("x", 5);
        proved(
                minimize(leastSquares(x))
                        .subjectTo(
                                sum(x).eq(6), sum(x).times(2).eq(12), x.entry(0).eq(2), x.ge(0)),
                4);
    }

    /** Rows repeat, both optimal faces are wide, and some variables are free. The planted pair is complementary. */
    @Test
    void aDegenerateLinearProgramInUnevenUnits() {
        var random = new SplittableRandom(1);
        int m = 600;
        int n = 1300;
        var entries = new double[m + 20][n];
        var point = new double[n];
        var cost = new double[n];
        for (int j = 0; j < n; j++) {
            double unit = Math.pow(10, random.nextDouble(-3, 3));
            for (int k = 0; k < 3; k++) {
                entries[Math.floorMod(j * m / n + random.nextInt(30), m)][j] = unit * random.nextInt(1, 4) * (k - 0.5);
            }
            point[j] = j % 4 == 0 ? random.nextDouble() / unit : 0;
            cost[j] = j % 4 > 1 && j >= 50 ? unit * random.nextDouble() : 0;
        }
        System.arraycopy(entries, 0, entries, m, 20);
        var a = matrix(entries);
        var c = a.transpose().times(Examples.random(m + 20, 1, 2)).plus(column(cost));
        var x = vector("x", n);
        var signed = matrix(n, 1, (j, unused) -> j < 50 ? 0 : 1);
        var s = minimize(inner(c, x))
                .subjectTo(
                        product(a, x).eq(a.times(column(point))),
                        x.entries(signed).ge(0))
                .solve(interiorPoint());
        assertThat(s.status()).isEqualTo(Status.OPTIMAL);
        assertThat(s.objective()).isCloseTo(c.transpose().times(column(point)).get(0, 0), withinPercentage(2e-4));
    }

    @Test
    void equalitiesThatContradictEachOther() {
        var x = rectangular("X", 2, 3);
        var first = inner(Examples.random(2, 3, 1), x);
        var second = inner(Examples.random(2, 3, 2), x);
        var model = minimize(nuclearNorm(x))
                .subjectTo(first.eq(1), second.eq(1), first.plus(second).eq(3));
        assertThat(model.solve(interiorPoint()).status()).isEqualTo(Status.INFEASIBLE);
    }

    /** A correlation of 1 leaves no interior. On its face the two other correlations are equal, and meet halfway. */
    @Test
    void aFaceThatCanBeSeen() {
        var x = symmetric("X", 3);
        var given = matrix(new double[][] {{1, 1, 0.1}, {1, 1, 0.5}, {0.1, 0.5, 1}});
        proved(
                minimize(leastSquares(x.minus(given)))
                        .subjectTo(diag(x).eq(1), x.entry(0, 1).eq(1), x.psd()),
                0.08);
    }

    @Test
    void theExponentialCone() {
        var v = vector("v", 3);
        proved(
                minimize(v.entry(2).minus(v.entry(0).times(3)))
                        .subjectTo(v.entry(1).eq(1), v.within(Relation.Cone.EXPONENTIAL, "exp")),
                3 - 3 * Math.log(3));
    }

    /** A budget is best split in the ratio of the exponents. */
    @Test
    void thePowerCone() {
        var v = vector("v", 3);
        proved(
                maximize(v.entry(2))
                        .subjectTo(v.entry(0).plus(v.entry(1)).le(1), v.within(new Relation.PowerCone(0.3), "power")),
                Math.pow(0.3, 0.3) * Math.pow(0.7, 0.7));
    }

    /** Against the length of a cone's whole argument, these would pass as infeasible. */
    @Test
    void aFarOptimumIsNotInfeasible() {
        var v = vector("v", 3);
        var exponential = minimize(v.entry(2))
                .subjectTo(
                        v.entry(1).eq(1),
                        v.within(Relation.Cone.EXPONENTIAL, "exp"),
                        v.entry(0).ge(40));
        var power = minimize(v.entry(0))
                .subjectTo(
                        v.entry(1).eq(1),
                        v.within(new Relation.PowerCone(0.5), "power"),
                        v.entry(2).ge(1e8));
        assertThat(exponential.solve(interiorPoint()).status()).isNotEqualTo(Status.INFEASIBLE);
        assertThat(power.solve(interiorPoint()).status()).isNotEqualTo(Status.INFEASIBLE);
        assertThat(exponential.subjectTo(v.entry(2).le(5)).solve().status()).isEqualTo(Status.INFEASIBLE);
        assertThat(power.subjectTo(v.entry(0).le(5)).solve().status()).isEqualTo(Status.INFEASIBLE);
    }
}
