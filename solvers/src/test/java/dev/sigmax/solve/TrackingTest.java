package dev.sigmax.solve;

import static dev.sigmax.dsl.Dsl.minimize;
import static dev.sigmax.dsl.Dsl.vector;
import static dev.sigmax.dsl.Functions.l1Norm;
import static dev.sigmax.dsl.Functions.leastSquares;
import static dev.sigmax.gallery.Graphs.pathGraph;
import static dev.sigmax.models.Models.fastestMixingChain;
import static dev.sigmax.solve.Methods.adm;
import static dev.sigmax.solve.Methods.automatic;
import static dev.sigmax.solve.Methods.compare;
import static dev.sigmax.solve.Methods.interiorPoint;
import static dev.sigmax.solve.Methods.majorizedPenalty;
import static dev.sigmax.solve.Methods.proximalAlm;
import static dev.sigmax.solve.Methods.smoothingNewton;
import static dev.sigmax.solve.Methods.sndppa;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.base.Status;
import dev.sigmax.data.Matrices;
import dev.sigmax.data.Matrix;
import dev.sigmax.io.Io;
import dev.sigmax.models.Models;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrackingTest {
    private static final Model PATH = fastestMixingChain(pathGraph(12));

    /** The fastest chain on a path moves to each neighbour with probability one half (Boyd, Diaconis, Sun and Xiao). */
    private static final Tracker ERROR = it -> Math.abs(it.value("P").get(4, 5) - 0.5);

    private static double last(Matrix column) {
        return column.get(column.rows() - 1, 0);
    }

    @Test
    void everyMethodShowsItsIterateInTheModelsUnitsAndRunsAsItWouldUnwatched() {
        var x = vector("x", 3);
        var lasso = minimize(leastSquares(x.minus(Matrix.column(3e3, 2e3, -5e2)))
                .plus(l1Norm(x).times(1e3)));
        for (var method : List.of(
                adm(), sndppa(), smoothingNewton().warmUpSteps(5), proximalAlm(), interiorPoint(), automatic())) {
            var plain = lasso.solve(method);
            var s = lasso.solve(method.track("first", it -> it.value("x").get(0, 0))
                    .track("length", it -> it.value(l1Norm(x)).get(0, 0))
                    .track(
                            "work",
                            it -> Matrices.eigenvalues(Matrices.identity(40)).rows()));
            assertThat(s.tracked("first").rows()).isEqualTo(s.history().size());
            assertThat(last(s.tracked("first"))).isCloseTo(2e3, within(5.0));
            assertThat(last(s.tracked("length"))).isCloseTo(3e3, within(10.0));
            assertThat(List.of(
                            s.method(),
                            s.iterations(),
                            s.objective(),
                            s.effort().decompositions()))
                    .containsExactly(
                            plain.method(),
                            plain.iterations(),
                            plain.objective(),
                            plain.effort().decompositions());
        }
    }

    @Test
    void warmUpStepsAndNewtonStepsAreSeen() {
        var method = sndppa().warmUpSteps(30).warmUpTolerance(0);
        var s = PATH.solve(method.track("error", ERROR));
        var warmUp = s.history().subList(0, 30);
        var alone = PATH.solve(adm().maxIterations(30).track("error", ERROR));
        assertThat(warmUp).allMatch(step -> step.number() == 1 && step.phase().equals("ADM warm start"));
        assertThat(warmUp.stream().map(Iteration::tracked))
                .containsExactlyElementsOf(
                        alone.history().stream().map(Iteration::tracked).toList());
        assertThat(s.history().size() - 30L).isGreaterThanOrEqualTo(s.effort().newtonSteps());
        assertThat(s.history().size()).isGreaterThan(29 + s.iterations());
        assertThat(s.plotByIteration("error").series().get(0).x()).isSorted().endsWith(29 + s.iterations());

        var plain = PATH.solve(method);
        assertThat(plain.history()).hasSize(plain.iterations());
        assertThat(plain.plotByIteration().series().get(0).x()).hasSize(29 + plain.iterations());
    }

    @Test
    void aRankMethodShowsItsSubproblemsSteps() {
        var given = Matrices.matrix(8, 8, (i, j) -> Math.exp(-Math.abs(i - j) / 3.0));
        var s = Models.nearestCorrelation(given)
                .rank(2)
                .solve(majorizedPenalty().track("corner", it -> it.value("X").get(0, 7)));
        assertThat(s.history()).anyMatch(step -> step.kind() == Iteration.Kind.INNER_STEP);
        assertThat(last(s.tracked("corner"))).isCloseTo(s.value("X").get(0, 7), within(1e-4));
    }

    @Test
    void aSlowTrackerUsesNoneOfTheTimeLimit() {
        var s = PATH.solve(adm().maxIterations(3).track("slow", it -> {
            LockSupport.parkNanos(it.step().number() == 1 ? 0 : 400_000_000);
            return 0;
        }));
        assertThat(s.history().get(2).seconds() - s.history().get(1).seconds()).isLessThan(0.4);
    }

    @Test
    void aTrackerThatThrowsLosesNoWork() {
        assertThatThrownBy(() -> PATH.solve(adm().track("e", it -> it.value("Q").get(0, 0))))
                .hasMessageContaining("tracker \"e\"")
                .hasMessageContaining("no value named \"Q\"");
        var s = PATH.solve(sndppa().track("e", it -> 1 / (it.step().number() - 2)));
        assertThat(s.status()).isEqualTo(Status.OPTIMAL);
        assertThat(s.warnings()).singleElement().asString().contains("iteration 2", "NaN");
        assertThatThrownBy(() -> s.tracked("f")).hasMessageContaining("the history has e");
    }

    @Test
    void aComparisonDrawsThoseThatTrackOnALinearAxisOfIterations() {
        var race = compare(PATH, adm().track("error", ERROR), sndppa().track("error", ERROR), interiorPoint());
        assertThat(race.plot("error").series()).hasSize(2);
        assertThat(race.plotByIteration().x().logarithmic()).isFalse();
        assertThat(race.plotByIteration("error").y().logarithmic()).isTrue();
    }

    @Test
    void aSavedSolutionKeepsItsColumns(@TempDir Path folder) {
        var s = PATH.solve(sndppa().track("error", ERROR).track("none", it -> Double.NaN));
        Io.write(s, folder.resolve("s.solution"));
        assertThat(Io.readSolution(folder.resolve("s.solution")).history()).isEqualTo(s.history());
    }
}
