package dev.sigmax.study;

import static dev.sigmax.gallery.Graphs.pathGraph;
import static dev.sigmax.gallery.RandomProblems.randomNormApproximation;
import static dev.sigmax.models.Models.chebyshevPolynomial;
import static dev.sigmax.models.Models.completeMatrix;
import static dev.sigmax.models.Models.fastestAveraging;
import static dev.sigmax.models.Models.fastestMixingChain;
import static dev.sigmax.models.Models.nearestCorrelation;
import static dev.sigmax.models.Models.nearestLowRank;
import static dev.sigmax.models.Models.normApproximation;
import static dev.sigmax.solve.Methods.adm;
import static dev.sigmax.solve.Methods.automatic;
import static dev.sigmax.solve.Methods.majorizedPenalty;
import static dev.sigmax.solve.Methods.proximalAlm;
import static dev.sigmax.solve.Methods.smoothingNewton;
import static dev.sigmax.solve.Methods.sndppa;
import static dev.sigmax.study.OwnMethodTest.pdhg;
import static dev.sigmax.study.Studies.readStudy;
import static dev.sigmax.study.Studies.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import dev.sigmax.base.Watcher;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.fingerprint.ValueFingerprint;
import dev.sigmax.internal.study.Scheduler;
import dev.sigmax.solve.Method;
import dev.sigmax.solve.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredStudyTest {
    private static final Model PATH = fastestMixingChain(pathGraph(5));

    @TempDir
    Path folder;

    private static Study small(Supplier<Model> model, Method... methods) {
        return study().model("m", model).methods(methods).warmUp(0).maxIterations(3);
    }

    /** How many runs had to be made. */
    private int made(Study study) {
        var lines = new ArrayList<String>();
        new Scheduler(study.plan(), folder, Scheduler.Shard.WHOLE, lines::add).runHere();
        return lines.size();
    }

    private static Matrix data(double change) {
        return Matrix.of(5, 5, (i, j) -> i == j ? 1 : Math.cos(i * j + 1) + (i * j == 6 ? change : 0));
    }

    @Test
    void onlyWhatIsMissingIsRun() throws IOException {
        assertThat(made(small(() -> PATH, adm()))).isEqualTo(1);
        assertThat(made(small(() -> PATH, sndppa(), adm()).repeats(2))).isEqualTo(3);
        assertThat(made(small(() -> PATH, sndppa()))).isZero();
        assertThat(Files.readAllLines(folder.resolve("results.csv"))).hasSize(2);
    }

    @Test
    void anyChangeOfDataIsANewRun() {
        var g = data(0);
        var ones = g.map(e -> 1);
        List<Supplier<Model>> models = List.of(
                () -> nearestCorrelation(g),
                () -> nearestCorrelation(data(1e-9)),
                () -> nearestCorrelation(g).weights(g.map(e -> 2 + e)),
                () -> nearestCorrelation(g).weights(data(1e-6).map(e -> 2 + e)),
                () -> nearestCorrelation(g).bounds(-0.5, 0.5),
                () -> nearestCorrelation(g).bounds(-0.5, 0.51),
                () -> nearestCorrelation(g).minEigenvalue(1e-8),
                () -> nearestCorrelation(g).rank(2),
                () -> nearestCorrelation(g).rank(3),
                () -> nearestLowRank(g, 2),
                () -> normApproximation(ones, List.of(g)),
                () -> normApproximation(ones, List.of(data(1e-9))),
                () -> normApproximation(ones.times(2), List.of(g)),
                () -> chebyshevPolynomial(g, 2),
                () -> chebyshevPolynomial(g.times(2), 2),
                () -> completeMatrix(g).noise(0.1),
                () -> completeMatrix(g).noise(0.2),
                () -> fastestMixingChain(pathGraph(5)),
                () -> fastestAveraging(pathGraph(5)));
        assertThat(models)
                .allSatisfy(model -> assertThat(made(small(model, adm()))).isEqualTo(1));
        assertThat(models)
                .allSatisfy(model -> assertThat(made(small(model, adm()))).isZero());
    }

    @Test
    void roundingInTheDataIsNoChange() {
        assertThat(made(small(() -> nearestCorrelation(data(0)), adm()))).isEqualTo(1);
        assertThat(made(small(() -> nearestCorrelation(data(1e-15)), adm()))).isZero();
    }

    @Test
    void anyChangeOfSettingsIsANewRun() {
        var methods = List.of(
                adm(),
                adm().penalty(2),
                adm().tolerance(1e-7),
                adm().timeLimit(100),
                adm().warmStart(PATH.solve(adm().maxIterations(2))),
                adm().warmStart(PATH.solve(adm().maxIterations(4))),
                sndppa(),
                pdhg(0.9),
                pdhg(0.8));
        assertThat(methods)
                .allSatisfy(
                        m -> assertThat(made(small(() -> PATH, m.named("x")))).isEqualTo(1));
        assertThat(methods)
                .allSatisfy(
                        m -> assertThat(made(small(() -> PATH, m.named("x")))).isZero());
        assertThat(made(small(() -> PATH, adm().named("x")).measure("q", s -> 1)))
                .isEqualTo(1);
        assertThat(made(small(() -> PATH, adm().named("x")).measure("q", s -> 2)))
                .isEqualTo(1);
    }

    @Test
    void seedsAreRecordedAndDecideTheData() {
        var study = study().model("random", seed -> randomNormApproximation(2, 3, 4, seed))
                .methods(sndppa())
                .warmUp(0);
        var run = study.run(folder).runs().get(0);
        assertThat(randomNormApproximation(2, 3, 4, (long) run.get("seed"))
                        .solve(sndppa())
                        .objective())
                .isEqualTo(run.objective());
        assertThat(made(study.seed(2))).isEqualTo(1);
    }

    @Test
    void aModelThatFailsForAWhileLosesNothing() {
        var broken = new AtomicBoolean();
        var study = small(() -> broken.get() ? fastestMixingChain(pathGraph(-1)) : PATH, adm(), majorizedPenalty());
        assertThat(study.run(folder).runs()).extracting(StudyRun::status).startsWith(Status.ITERATION_LIMIT);
        broken.set(true);
        assertThat(study.run(folder).runs()).allMatch(run -> run.note().contains("could not be built"));
        assertThat(made(study)).isZero();
        assertThat(made(study.retryFailed())).isEqualTo(2);
        broken.set(false);
        assertThat(made(study)).isZero();
    }

    @Test
    void anInterruptedRunIsNotStored() {
        var stop = new AtomicBoolean(true);
        var study = small(() -> PATH, adm()).model("next", () -> {
            if (stop.getAndSet(false)) {
                Thread.currentThread().interrupt();
            }
            return PATH;
        });
        var partial = study.run(folder);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(partial.warnings()).containsExactly("Still to do: 1 of 2 runs.");
        assertThat(made(study)).isEqualTo(1);
    }

    /** The study whose runs the first release stored in "format-1", with a path of this many nodes. */
    private static Study released(int nodes) {
        return study().model("path", () -> fastestMixingChain(pathGraph(nodes)))
                .model("random", seed -> randomNormApproximation(2, 3, 4, seed))
                .methods(
                        adm().penalty(2).maxIterations(3),
                        sndppa().tolerance(1e-4),
                        pdhg(0.9).named("PDHG"))
                .grid("ADM", "step", new double[] {1, 1.5}, t -> adm().stepLength(t))
                .measure("twice", s -> 2 * s.objective())
                .warmUp(0);
    }

    private void copyReleasedRuns() throws Exception {
        var runs = Files.createDirectory(folder.resolve("runs"));
        try (var files = Files.list(Path.of(getClass().getResource("format-1").toURI()))) {
            for (var file : files.toList()) {
                Files.copy(file, runs.resolve(file.getFileName()));
            }
        }
    }

    @Test
    void runsOfFormatOneAreAdoptedWholeAndThatIsSaidOnce() throws Exception {
        copyReleasedRuns();
        var warnings = new ArrayList<String>();
        Watcher.CURRENT.set(new Watcher() {
            @Override
            public void warn(String message) {
                warnings.add(message);
            }
        });
        try {
            assertThat(made(released(5))).isZero();
            var results = released(5).run(folder);
            assertThat(warnings).singleElement().asString().contains("10 runs", "unchecked");
            assertThat(results.runs()).hasSize(10);
            var run = results.run("path", "SNDPPA");
            assertThat(run.seconds()).isEqualTo(0.133594477);
            assertThat(run.get("twice")).isEqualTo(1.618034391229773);
        } finally {
            Watcher.CURRENT.remove();
        }
        assertThat(made(released(6))).as("once adopted, they are checked").isEqualTo(5);
    }

    @Test
    void aFolderOfFormatOneOpensWithoutItsPlan() throws Exception {
        copyReleasedRuns();
        assertThat(readStudy(folder).runs()).hasSize(10);
        // This folder also holds the runs of another iteration limit, which its table leaves out.
        var results =
                readStudy(Path.of(getClass().getResource("format-1-folder").toURI()));
        assertThat(results.methods()).containsExactly("ADM (σ 2)", "ADM (σ 0.5)");
        assertThat(results.heatmap("ADM", "iterations").values().toArray()).isDeepEqualTo(new double[][] {{200, 185}});
        assertThat(results.sweep("path", "twice").series().get(0).y()).containsExactly(1.6180342781547323);
        assertThat(results.rows().header()).endsWith("σ", "twice");
        assertThatThrownBy(() -> results.convergence("path-5")).hasMessageContaining("an earlier Sigmax");
    }

    @Test
    void runsOfFormatOneWithOtherLimitsAreNotAdopted() throws Exception {
        copyReleasedRuns();
        assertThat(made(released(5).tolerance(1e-4))).isEqualTo(8);
        assertThat(made(released(5).maxIterations(2))).isEqualTo(10);
    }

    @Test
    void builtInMethodsAreKnownByTheirDescriptionsAlone() {
        for (var method : List.of(sndppa(), smoothingNewton(), majorizedPenalty(), proximalAlm(), automatic())) {
            assertThat(ValueFingerprint.of(method)).isEqualTo(ValueFingerprint.of(method.toString()));
        }
    }

    @Test
    void aDamagedRunIsMadeAgainAndANewerFormatIsRefused() throws IOException {
        var study = small(() -> PATH, adm());
        study.run(folder);
        Path file;
        try (var files = Files.list(folder.resolve("runs"))) {
            file = files.findFirst().orElseThrow();
        }
        String text = Files.readString(file);
        Files.writeString(file, text.replace("iterations=3", "iterations=2"));
        assertThat(made(study)).isEqualTo(1);
        Files.writeString(file, text.replace("format 2", "format 3"));
        assertThatThrownBy(() -> study.run(folder))
                .isInstanceOf(SigmaxException.class)
                .hasMessageContaining("newer");
    }

    @Test
    void anotherProgramsTableIsNotReplaced() throws IOException {
        var table = Files.writeString(folder.resolve("results.csv"), "mine");
        assertThatThrownBy(() -> small(() -> PATH, adm()).run(folder)).hasMessageContaining("not a study's");
        assertThat(table).hasContent("mine");
    }

    @Test
    void namesSurviveStorageAndMustDiffer() {
        String name = "#a=\"b\",\n é\\ ../x";
        var study = small(() -> PATH, adm().named(name), sndppa(), sndppa().tolerance(1e-3));
        study.run(folder);
        assertThat(made(study)).isZero();
        assertThat(study.run(folder).methods()).containsExactly(name, "SNDPPA", "SNDPPA (tolerance 0.001)");
        assertThat(study.run(folder).warnings()).singleElement().asString().contains("tolerance");
        assertThatThrownBy(() -> study.methods(sndppa()).run()).hasMessageContaining("tell them apart");
        assertThatThrownBy(() -> study.model("m", () -> PATH)).hasMessageContaining("already has a model");
    }
}
