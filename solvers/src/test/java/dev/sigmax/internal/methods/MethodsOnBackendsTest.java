package dev.sigmax.internal.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.data.Matrices;
import dev.sigmax.data.Matrix;
import dev.sigmax.gallery.EntropyExamples;
import dev.sigmax.gallery.Graphs;
import dev.sigmax.gallery.RandomProblems;
import dev.sigmax.internal.linalg.Backend;
import dev.sigmax.internal.linalg.SeparateBackend;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.methods.adm.AdmSettings;
import dev.sigmax.internal.methods.alm.AlmSettings;
import dev.sigmax.internal.methods.alm.ProximalAlm;
import dev.sigmax.internal.methods.rank.DualBfgs;
import dev.sigmax.internal.methods.rank.PenaltyMajorization;
import dev.sigmax.internal.methods.smoothing.SmoothingSettings;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.run.Prepared;
import dev.sigmax.models.Models;
import dev.sigmax.solve.Model;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The methods on a back end that is not the host's, where a vector from the wrong place or one never freed shows. */
class MethodsOnBackendsTest {
    private static final int STEPS = 25;

    private static Map<String, Model> models() {
        var noise = Vectors.random(144, 1);
        Matrix target = Matrices.matrix(12, 12, (i, j) -> i == j ? 1 : noise[12 * Math.min(i, j) + Math.max(i, j)]);
        return new TreeMap<>(Map.of(
                "wide", RandomProblems.randomNormApproximation(6, 5, 12, 1),
                "tall", RandomProblems.randomNormApproximation(6, 12, 5, 2),
                "mixing", Models.fastestMixingChain(Graphs.pathGraph(12)),
                "correlation", Models.nearestCorrelation(target),
                "bounded correlation", Models.nearestCorrelation(target).bounds(-0.3, 0.3),
                "rank", Models.nearestCorrelation(target).rank(3),
                "entropy", EntropyExamples.randomEntropyProblem(10, 4, 1, 1)));
    }

    private static Map<String, Algorithm> algorithms() {
        var alm = AlmSettings.SNDPPA;
        var iterative =
                new NewtonSystem.Options(NewtonSystem.Solver.ITERATIVE, NewtonSystem.Preconditioner.JACOBIAN, 100);
        var inner = new AlmSettings.Inner(10, 0.1, 0.2, 1, LineSearch.USUAL, iterative);
        return new TreeMap<>(Map.of(
                "ADM",
                AdmSettings.USUAL,
                "Anderson",
                new AdmSettings(1, false, 1, 1, 0, 0, 3, AdmSettings.LinearStep.CONJUGATE_GRADIENTS),
                "SNDPPA",
                alm.withWarmUp(5),
                "SNDPPA with CG",
                new AlmSettings("SNDPPA", alm.outer(), inner, alm.warmUp(), alm.side()),
                "proximal ALM",
                ProximalAlm.USUAL,
                "smoothing",
                SmoothingSettings.USUAL,
                "majorization",
                PenaltyMajorization.USUAL,
                "BFGS",
                new DualBfgs(),
                "projections",
                new AlternatingProjections()));
    }

    static Stream<Arguments> pairs() {
        return models().entrySet().stream().flatMap(model -> {
            var form = Prepared.of(model.getValue().statement()).form();
            return algorithms().entrySet().stream()
                    .filter(method -> method.getValue().objection(form) == null)
                    .map(method ->
                            Arguments.argumentSet(method.getKey() + " on " + model.getKey(), method.getValue(), form));
        });
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void aMethodTakesTheHostsStepsAndFreesWhatItIsDoneWith(Algorithm algorithm, Form form) {
        var backend = new SeparateBackend();
        Report last = null;
        Report expected = null;
        try (var space = Workspace.forSolve(backend);
                var host = Workspace.forSolve(Backend.host());
                var method = algorithm.start(new Run(form, null, () -> 1e-7, () -> false, space));
                var twin = algorithm.start(new Run(form, null, () -> 1e-7, () -> false, host))) {
            // Only BFGS and Anderson keep a history. A lazy evaluation may hold a vector or two more.
            int history =
                    algorithm instanceof DualBfgs ? 40 : algorithm instanceof AdmSettings adm ? 12 * adm.memory() : 0;
            int settled = Integer.MAX_VALUE;
            for (int step = 0; step < STEPS && (last == null || last.residual() > 1e-6); step++) {
                var report = method.next();
                if (report == null) {
                    break;
                }
                last = report;
                expected = twin.next();
                assertThat(last.objective()).isCloseTo(expected.objective(), within(1e-7));
                assertThat(backend.live()).isLessThanOrEqualTo(settled);
                settled = step == 1 ? backend.live() + history + 2 : settled;
            }
        }
        assertThat(backend.live()).isZero();
        assertThat(Vectors.join(last.candidate().get().x()))
                .containsExactly(Vectors.join(expected.candidate().get().x()), within(1e-6));
    }
}
