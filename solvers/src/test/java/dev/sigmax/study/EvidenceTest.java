package dev.sigmax.study;

import static dev.sigmax.gallery.Graphs.pathGraph;
import static dev.sigmax.gallery.RandomProblems.randomNormApproximation;
import static dev.sigmax.models.Models.fastestMixingChain;
import static dev.sigmax.solve.Methods.adm;
import static dev.sigmax.solve.Methods.sndppa;
import static dev.sigmax.study.Studies.readStudy;
import static dev.sigmax.study.Studies.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.internal.study.RunExecutor;
import dev.sigmax.internal.study.Scheduler;
import dev.sigmax.solve.Iteration;
import dev.sigmax.solve.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a study keeps of its runs, and what can be made of its folder alone. */
class EvidenceTest {
    private static final Model PATH = fastestMixingChain(pathGraph(6));
    private static final Study SMALL = study().model("path", () -> PATH).warmUp(0);
    private static final String AWKWARD = "=a,\"σ\"\n#";

    @TempDir
    Path folder;

    private Path only(String subfolder) throws IOException {
        try (var files = Files.list(folder.resolve(subfolder))) {
            return files.findFirst().orElseThrow();
        }
    }

    @Test
    void aFolderGivesTheSameTablesAndChartsWithoutThePlan() {
        var plan = SMALL.models(
                        "random", "shift", new double[] {1, 2}, (t, seed) -> randomNormApproximation(2, 3, 4, seed))
                .instances(2)
                .methods(sndppa().named(AWKWARD))
                .grid("ADM", "σ", new double[] {1, 2}, t -> adm().penalty(t))
                .measure("twice", s -> 2 * s.objective())
                .timeLimit(50);
        // The runs of other settings stay in the folder, and must not be mixed in.
        plan.maxIterations(2).run(folder);
        var made = plan.run(folder);
        var read = readStudy(folder);
        assertThat(read.rows().toCsv()).isEqualTo(made.rows().toCsv());
        assertThat(read.toString()).isEqualTo(made.toString());
        assertThat(read.environment().rows()).isEqualTo(made.environment().rows());
        assertThat(read.heatmap("ADM", "iterations").values().toArray())
                .isDeepEqualTo(made.heatmap("ADM", "iterations").values().toArray());
        assertThat(read.sweep("random", "twice").series().get(0).x()).containsExactly(1, 2);
        var chart = read.convergence("path");
        assertThat(List.of(chart.x().logarithmic(), chart.y().logarithmic())).containsExactly(false, true);
        assertThat(chart.series().get(0).y())
                .containsExactly(
                        PATH.solve(sndppa()).plotByIteration().series().get(0).y());
    }

    @Test
    void aLongHistoryIsThinnedAndKeepsItsEndsAndItsColumns() {
        var method = adm().tolerance(1e-300)
                .maxIterations(2000)
                .track(AWKWARD, it -> it.step().number() * 0.1);
        SMALL.methods(method).run(folder);
        var history = readStudy(folder).runs().get(0).history();
        assertThat(history).hasSizeBetween(200, 402);
        assertThat(history).extracting(Iteration::number).startsWith(1, 2, 3).endsWith(2000);
        assertThat(history).allMatch(step -> step.tracked().get(AWKWARD) == step.number() * 0.1);
        assertThat(readStudy(folder)
                        .convergence("path", AWKWARD)
                        .series()
                        .get(0)
                        .y())
                .endsWith(200);
    }

    @Test
    void aSolutionIsKeptOnRequestAndAStoredRunWithoutOneIsMadeAgain() {
        var plan = SMALL.methods(sndppa());
        var without = plan.run(folder).runs().get(0);
        assertThatThrownBy(without::solution).hasMessageContaining("keepSolutions");
        double seconds = plan.keepSolutions().run(folder).runs().get(0).seconds();
        assertThat(plan.keepSolutions().run(folder).runs().get(0).seconds()).isEqualTo(seconds);
        for (var results : List.of(readStudy(folder), plan.keepSolutions().run())) {
            assertThat(results.runs().get(0).solution().value("P").get(2, 3)).isCloseTo(0.5, within(1e-4));
            assertThat(results.runs().get(0).history()).isNotEmpty();
        }
    }

    @Test
    void anotherProcessSendsTheEvidenceWithItsRow() {
        var plan = SMALL.methods(sndppa()).keepSolutions().plan();
        var scheduler = new Scheduler(plan, folder, Scheduler.Shard.WHOLE, line -> {});
        scheduler.runElsewhere(
                tasks -> tasks.forEach(task -> scheduler.accept(task, new RunExecutor(plan).runAsText(task))));
        var run = readStudy(folder).runs().get(0);
        assertThat(run.solution().objective()).isEqualTo(run.objective());
        assertThat(run.history().get(run.history().size() - 1).number()).isEqualTo(run.iterations());
    }

    @Test
    void whatIsMissingDamagedOrNewerIsNamed() throws IOException {
        assertThatThrownBy(() -> readStudy(folder.resolve("none"))).hasMessageContaining("does not exist");
        assertThatThrownBy(() -> readStudy(folder)).hasMessageContaining("holds no study");
        assertThat(folder).isEmptyDirectory();
        SMALL.methods(adm()).run(folder);
        assertThatThrownBy(() -> readStudy(folder).convergence("paths")).hasMessageContaining("they have path");
        var history = only("histories");
        String text = Files.readString(history);
        Files.writeString(history, text.substring(0, text.lastIndexOf(',')));
        assertThatThrownBy(() -> readStudy(folder).convergence("path")).hasMessageContaining(history + " is damaged");
        Files.writeString(history, text.replace("format 1", "format 2"));
        assertThatThrownBy(() -> readStudy(folder).convergence("path")).hasMessageContaining("newer");
        Files.delete(only("runs"));
        assertThat(readStudy(folder).warnings()).containsExactly("Still to do: 1 of 1 run.");
        Files.writeString(folder.resolve("results.index"), "{");
        assertThatThrownBy(() -> readStudy(folder)).hasMessageContaining("results.index is damaged");
    }
}
