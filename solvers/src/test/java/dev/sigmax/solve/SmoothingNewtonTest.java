package dev.sigmax.solve;

import static dev.sigmax.data.Matrices.identity;
import static dev.sigmax.data.Matrices.randomNormal;
import static dev.sigmax.dsl.Aggregates.*;
import static dev.sigmax.dsl.Dsl.*;
import static dev.sigmax.dsl.Functions.*;
import static dev.sigmax.gallery.Graphs.randomGraph;
import static dev.sigmax.models.Models.fastestAveraging;
import static dev.sigmax.models.Models.fastestMixingChain;
import static dev.sigmax.solve.Methods.interiorPoint;
import static dev.sigmax.solve.Methods.smoothingNewton;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sigmax.base.Status;
import dev.sigmax.data.Matrix;
import dev.sigmax.dsl.Affine;
import dev.sigmax.dsl.Convex;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The interior-point method is the reference: it reaches each function through a conic form, and through no prox. */
class SmoothingNewtonTest {
    private static Named<Function<Affine, Convex>> named(String name, Function<Affine, Convex> function) {
        return Named.of(name, function);
    }

    static Stream<Named<Function<Affine, Convex>>> functions() {
        return Stream.of(
                named("Ky Fan", x -> kyFanNorm(x, 2)),
                named("Ky Fan of a wide matrix", x -> kyFanNorm(x.selectRows(0, 1, 2), 2)),
                named("spectral", x -> spectralNorm(x)),
                named("nuclear", x -> nuclearNorm(x.selectColumns(0, 1, 2))),
                named("l1", x -> l1Norm(x)),
                named("groups", x -> groupNorm(x, 5)),
                named("Frobenius", x -> frobeniusNorm(x)),
                named("largest entries", x -> sumLargest(x, 4)),
                named("largest eigenvalues", x -> sumLargestEigenvalues(x, 2)));
    }

    private static void assertSolved(Model model, Method... methods) {
        var reference = model.solve(interiorPoint());
        assertThat(reference.status()).isEqualTo(Status.OPTIMAL);
        for (var method : methods) {
            var s = model.solve(method);
            assertThat(s.status()).as("%s on %s", method, model).isEqualTo(Status.OPTIMAL);
            assertThat(s.objective()).isCloseTo(reference.objective(), withinPercentage(3e-4));
        }
    }

    @ParameterizedTest
    @MethodSource("functions")
    void aNormServesAsObjectiveBallAndCone(Function<Affine, Convex> f) {
        var x = symmetric("X", 5);
        var t = scalar("t");
        var half = randomNormal(5, 5, 1);
        // The identity's optimum has tied values.
        for (Matrix data : List.of(half.plus(half.transpose()), identity(5).times(3))) {
            var distance = leastSquares(x.minus(data));
            for (var model : List.of(
                    minimize(f.apply(x.minus(data))).subjectTo(diag(x).eq(0), x.ge(-0.5)),
                    minimize(distance).subjectTo(f.apply(x).le(2), x.entry(0, 1).eq(0.1)),
                    minimize(distance.plus(t.times(1.5))).subjectTo(f.apply(x).le(t), t.ge(1)))) {
                assertSolved(model, smoothingNewton(), smoothingNewton().newtonSolver("iterative"));
            }
        }
    }

    /** Many eigenvalues meet at these optima, and conjugate gradients fail on the exact Newton systems. */
    @Test
    void conjugateGradientsReachTheToleranceOnADegenerateGraph() {
        var graph = randomGraph(60, 240, 1).largestComponent();
        for (var model : List.of(fastestAveraging(graph), fastestMixingChain(graph))) {
            assertSolved(model, smoothingNewton().newtonSolver("iterative"));
        }
    }
}
