package dev.sigmax.solve;

import static dev.sigmax.data.ComplexMatrices.*;
import static dev.sigmax.data.Matrices.*;
import static dev.sigmax.data.MatrixMeasures.*;
import static dev.sigmax.dsl.ComplexExpressions.*;
import static dev.sigmax.dsl.Dsl.*;
import static dev.sigmax.dsl.Functions.*;
import static dev.sigmax.gallery.Graphs.*;
import static dev.sigmax.io.Io.*;
import static dev.sigmax.models.Models.*;
import static dev.sigmax.models.RankProjections.*;
import static dev.sigmax.solve.Methods.*;
import static org.assertj.core.api.Assertions.*;

import dev.sigmax.base.Status;
import dev.sigmax.data.Matrix;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Complex matrices that are held as factors. */
class ComplexLowRankTest {
    private static Matrix random(int m, int n, int seed) {
        return complex(randomNormal(m, n, seed), randomNormal(m, n, seed + 100));
    }

    static Stream<Model> models() {
        int n = 7;
        var edges = randomGraph(n, 2 * n, 1).adjacency();
        var g = random(n, n, 1).timesEntrywise(edges);
        var h = g.plus(g.adjoint());
        var x = hermitian("X", n);
        var other = symmetric("Y", 3);
        var y = vector("y", n);
        var w = complexVector("w", 1);
        var e = matrix(n, n, (i, j) -> i == 0 && j == 1 ? 1 : 0);
        var coupling = combination(w, List.of(e));
        var z = complexRectangular("Z", n, 5);
        var random = new Random(1);
        var seen = matrix(n, 5, (i, j) -> random.nextInt(3) > 0 ? 1 : 0);
        var misses = z.minus(random(n, 2, 2).times(random(2, 5, 3))).entries(seen);
        var phases = List.of(diag(x).eq(1), x.psd());
        return Stream.of(
                minimize(inner(h, x)).subjectTo(phases),
                minimize(real(trace(g.times(x.conjugate())))).subjectTo(diag(x).le(2), x.psd()),
                minimize(imaginary(sum(x.transpose().timesEntrywise(g)))).subjectTo(phases),
                minimize(inner(h, x)).subjectTo(phases).subjectTo(x.entry(3, 1).eq(complex(0.3, -0.4))),
                minimize(inner(h, x).plus(leastSquares(x.minus(h)))).subjectTo(phases),
                minimize(inner(h, x).plus(l1Norm(x).times(0.2))).subjectTo(trace(x).eq(1), x.psd()),
                minimize(inner(h, x).minus(sum(other)))
                        .subjectTo(trace(x).plus(trace(other)).eq(2), x.psd(), other.psd()),
                minimize(sum(y)).subjectTo(diagonalMatrix(y).succeq(h), y.ge(1)),
                minimize(sum(y).plus(imaginary(w).times(0.5)))
                        .subjectTo(diagonalMatrix(y)
                                .plus(coupling)
                                .plus(coupling.adjoint())
                                .succeq(h)),
                minimize(nuclearNorm(z)).subjectTo(misses.eq(0)),
                minimize(nuclearNorm(z)).subjectTo(l2Norm(misses).le(0.5)),
                minimize(leastSquares(misses)).subjectTo(nuclearNorm(z).le(4)));
    }

    @ParameterizedTest
    @MethodSource("models")
    void agreesWithTheInteriorPointMethodAndIsNeverWrongWhenCutShort(Model model) {
        var solutions = LowRankTest.assertAgreesWithTheInteriorPointMethod(model);
        var s = solutions.get(0);
        var reference = solutions.get(1);
        for (String name : reference.names()) {
            assertThat(maxNorm(s.value(name).minus(reference.value(name))))
                    .as("%s of %s", name, model)
                    .isLessThan(0.02);
        }
    }

    /** The phases of a ring that is twisted by φ in all share that twist evenly. */
    @Test
    void theAutomaticChoiceTakesALargeSynchronizationWhoseFactorCanBeSaved(@TempDir Path folder) {
        int n = 300;
        var next = matrix(n, n, (i, j) -> j == (i + 1) % n ? 1 : 0);
        var angles = matrix(n, n, (i, j) -> Math.sin(i) - Math.sin(j) + 2.0 / n);
        var ring = complex(angles.map(Math::cos), angles.map(Math::sin)).timesEntrywise(next);
        var x = hermitian("X", n);
        var model = maximize(inner(ring, x)).subjectTo(diag(x).eq(1), x.psd());
        var s = model.solve();
        assertThat(s.method()).isEqualTo(lowRank().name());
        assertThat(s.status()).isEqualTo(Status.OPTIMAL);
        assertThat(n * Math.cos(2.0 / n)).isBetween(s.lowerBound(), s.upperBound());
        write(s, folder.resolve("s.solution"));
        var back = readSolution(folder.resolve("s.solution"));
        var factor = back.value("factor");
        assertThat(maxNorm(factor.times(factor.adjoint()).minus(back.value("X"))))
                .isLessThan(1e-12);
        assertThat(inner(ring, back.value("X"))).isCloseTo(s.objective(), within(1e-8));
    }

    @Test
    void completionRecoversAComplexMatrixAndItsFactors() {
        var random = new Random(2);
        var gaps = matrix(14, 11, (i, j) -> random.nextInt(4) == 0 ? Double.NaN : 0);
        var whole = random(14, 1, 1).times(random(1, 11, 2));
        var model = completeMatrix(whole.plus(gaps));
        var dense = model.solve(sndppa().tolerance(1e-9));
        for (var s : List.of(
                dense,
                model.solve(lowRank()),
                model.solve(lowRank().warmStart(dense).maxIterations(1)))) {
            assertThat(maxNorm(s.value("X").minus(whole))).isLessThan(1e-3);
            assertThat(maxNorm(s.value("left").times(s.value("right").adjoint()).minus(whole)))
                    .isLessThan(1e-3);
        }
        assertThat(maxNorm(
                        nearestLowRank(whole.plus(gaps), 1).solve().value("X").minus(whole)))
                .isLessThan(1e-2);
        var full = random(5, 4, 3);
        assertThat(maxNorm(nearestLowRank(full, 2).solve().value("X").minus(projectRank(full, 2))))
                .isLessThan(1e-3);
    }
}
