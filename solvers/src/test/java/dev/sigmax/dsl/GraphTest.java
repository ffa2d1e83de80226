package dev.sigmax.dsl;

import static dev.sigmax.data.Matrices.*;
import static dev.sigmax.dsl.Dsl.*;
import static dev.sigmax.dsl.Functions.*;
import static dev.sigmax.solve.Methods.*;
import static org.assertj.core.api.Assertions.*;

import dev.sigmax.Examples;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.compile.ModelCompiler;
import dev.sigmax.internal.expr.Convexity;
import dev.sigmax.internal.expr.Sign;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.run.Prepared;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The expression graph, and what the compiler makes of it. */
class GraphTest {
    /** A random graph of 3 × 3 expressions, in which any node may be used many times. */
    private static Affine randomGraph(long seed) {
        var random = new SplittableRandom(seed);
        var pool = new ArrayList<>(List.of(rectangular("Z", 3, 3), symmetric("S", 3), toeplitz(vector("v", 3))));
        for (int k = 0; k < 25; k++) {
            var a = pool.get(pool.size() - 1 - random.nextInt(3));
            var b = pool.get(random.nextInt(pool.size()));
            var data = Examples.random(3, 3, random.nextLong());
            pool.add(
                    switch (random.nextInt(9)) {
                        case 0 -> a.plus(b);
                        case 1 -> a.minus(b.times(0.5)).plus(1);
                        case 2 -> product(data, a).plus(b);
                        case 3 -> product(a, data).minus(data);
                        case 4 -> a.transpose().timesEntrywise(data);
                        case 5 -> product(inner(data, a).plus(trace(b)), data);
                        case 6 -> diagonalMatrix(diag(a)).plus(b);
                        case 7 ->
                            linearMap(a, Matrix::transpose, Matrix::transpose).plus(b);
                        default -> blocks(new Affine[][] {{a.slice(0, 3, 0, 2), b.slice(0, 3, 1, 2)}});
                    });
        }
        return pool.get(pool.size() - 1);
    }

    @Test
    void theCompiledMapAgreesWithTheGraphsOwnValue() {
        for (long seed = 0; seed < 60; seed++) {
            var e = randomGraph(seed);
            var problem = ModelCompiler.compile(minimize(leastSquares(e))
                            .subjectTo(e.entry(0, 1).le(1))
                            .statement())
                    .problem();
            var x = problem.variables().stream()
                    .map(v -> Vectors.random(v.shape().size(), v.name().hashCode()))
                    .toArray(double[][]::new);
            var expected = e.node.value(v -> x[problem.variables().indexOf(v)]);
            var map = problem.terms().get(0).map();
            assertThat(map.at(x)).containsExactly(expected, within(1e-11 * (1 + Vectors.norm(expected))));
            var z = Vectors.random(map.size(), seed);
            var adjoint = Vectors.times(0, x);
            map.addAdjoint(1, z, adjoint);
            assertThat(Vectors.dot(adjoint, x))
                    .isCloseTo(Vectors.dot(z, map.image(x)), within(1e-10 * (1 + Vectors.norm(expected))));
        }
    }

    @Test
    void aDeepSumNeedsNoRecursion() {
        var x = vector("x", 50_000);
        var total = x.entry(0);
        for (int i = 1; i < x.rows(); i++) {
            total = total.plus(x.entry(i));
        }
        var model = minimize(leastSquares(x)).subjectTo(total.eq(x.rows()));
        assertThat(model.toString()).contains("…");
        assertThat(model.solve().objective()).isCloseTo(x.rows() / 2.0, withinPercentage(1e-4));
    }

    /** Each level uses the one below twice, through a map that is never multiplied out. */
    @Test
    void aSharedSubexpressionIsAppliedOnce() {
        var a = Examples.random(4, 4, 1).times(0.01);
        var x = rectangular("X", 4, 3);
        var y = x;
        var power = identity(4);
        for (int k = 0; k < 80; k++) {
            y = y.plus(product(a, y));
            power = power.plus(a.times(power));
        }
        var target = Examples.random(4, 3, 2);
        var s = minimize(leastSquares(y.minus(power.times(target)))).solve();
        assertThat(Examples.norm(s.value("X").minus(target))).isLessThan(1e-4);
    }

    @Test
    void piecesOfOneKindReachTheMethodsAsOne() {
        var scalars = IntStream.range(0, 50).mapToObj(k -> scalar("t" + k)).toList();
        var model = minimize(scalars.stream()
                .map(t -> leastSquares(t.minus(1)))
                .reduce(Convex::plus)
                .orElseThrow());
        for (int k = 1; k < scalars.size(); k++) {
            model = model.subjectTo(scalars.get(k).plus(scalars.get(k - 1)).le(1));
        }
        var form = Prepared.of(model.statement()).form();
        assertThat(List.of(form.parts().size(), form.terms().size())).containsExactly(1, 1);
        assertThat(model.solve(sndppa()).objective()).isCloseTo(50 / 8.0, withinPercentage(1e-3));
    }

    @Test
    void aNodeKnowsItsSignCurvatureAndLabels() {
        var x = vector("x", 2).withLabels(List.of("a", "b"), List.of());
        var concave = l1Norm(x).times(-2).minus(1).node;
        assertThat(List.of(concave.sign(), concave.convexity())).containsExactly(Sign.NONPOSITIVE, Convexity.CONCAVE);
        assertThat(l1Norm(x).minus(l2Norm(x)).node.convexity()).isEqualTo(Convexity.UNKNOWN);
        assertThat(x.times(2).plus(1).transpose().node.axes().columns()).containsExactly("a", "b");
    }

    @Test
    void aHugeModelCanBeStatedAndIsRefusedOnlyByAMethodThatDecomposes() {
        var x = symmetric("X", 99_225);
        var model = maximize(inner(identity(x.rows()), x)).subjectTo(diag(x).eq(1), x.psd());
        assertThat(model.toString()).contains("99225");
        assertThatThrownBy(() -> model.solve(sndppa())).hasMessageContaining("GB of memory");
    }

    @Test
    void aWeightOfZeroKeepsTheDomain() {
        var x = symmetric("X", 2);
        var s = minimize(inner(matrix(new double[][] {{3, 0}, {0, 5}}), x)
                        .plus(negativeVonNeumannEntropy(x).times(0)))
                .subjectTo(trace(x).eq(1))
                .solve();
        assertThat(s.objective()).isCloseTo(3, within(1e-5));
    }

    @Test
    void aWarmStartFindsVariablesAndMultipliersByName() {
        var x = vector("x", 2);
        var y = vector("y", 2);
        var budget = sum(x).plus(sum(y)).le(1);
        var link = sum(x).minus(sum(y)).eq(4);
        var first = minimize(leastSquares(x.minus(1)).plus(leastSquares(y.minus(9))))
                .subjectTo(budget, link)
                .solve(sndppa().tolerance(1e-10));
        var again = minimize(leastSquares(y.minus(9)).plus(leastSquares(x.minus(1))))
                .subjectTo(link, budget)
                .solve(adm().warmStart(first));
        assertThat(again.iterations()).isEqualTo(1);
        assertThat(again.value("y").get(0, 0)).isCloseTo(-0.75, within(1e-6));
    }
}
