package dev.sigmax.io;

import static dev.sigmax.io.Io.*;
import static dev.sigmax.io.Samples.*;
import static dev.sigmax.models.Models.*;
import static dev.sigmax.solve.Methods.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.base.Status;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;
import dev.sigmax.gallery.Graphs;
import dev.sigmax.solve.Solution;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolutionFileTest {
    private static final String VERSION_1 = """
            {"format": "sigmax-solution", "version": 1, "status": "TIME_LIMIT", "method": "ADM",
             "certificate": {"objective": 2, "lowerBound": 1, "upperBound": "Infinity", "dualObjective": 1.5,
                             "primalResidual": 0.1, "dualResidual": 0.2, "gap": 0.25, "tolerance": 1e-6},
             "seconds": 3,
             "effort": {"decompositions": 4, "factorizations": 5, "mapProducts": 6, "newtonSteps": 7, "krylovSteps": 8,
                        "decompositionSeconds": 0.1, "factorizationSeconds": 0.2, "productSeconds": 0.3},
             "warnings": ["late"],
             "values": [{"name": "y", "array": 0, "rows": 1, "columns": 1, "sparse": false, "rowLabels": ["a"], "columnLabels": []}],
             "point": [0], "multipliers": [],
             "history": [{"number": 1, "phase": "ADM", "seconds": 3, "objective": 2, "primalResidual": 0.1,
                          "dualResidual": 0.2, "gap": "NaN", "penalty": 1, "innerSteps": 0}]}
            """;

    private static final int RECORDS = 200_000;

    @TempDir
    Path folder;

    @Test
    void aSolutionComesBackWholeAndStartsWarm() {
        var names = List.of("a", "b", "c", "d", "e", "f");
        var graph = Graph.of(6, new int[] {0, 1, 2, 3, 4, 1}, new int[] {1, 2, 3, 4, 5, 3})
                .withNames(names);
        var g = Matrix.of(6, 6, (i, j) -> i == j ? 1 : Math.cos(i * j + i + j)).withLabels(names, names);
        for (var model : List.of(fastestMixingChain(graph), nearestCorrelation(g))) {
            var saved = model.solve(adm());
            write(saved, folder.resolve("s.solution"));
            var loaded = readSolution(folder.resolve("s.solution"));
            assertThat(loaded.data())
                    .usingRecursiveComparison()
                    .ignoringFields("values")
                    .isEqualTo(saved.data());
            for (String name : saved.names()) {
                assertThat(summary(loaded.value(name))).isEqualTo(summary(saved.value(name)));
            }
            var again = model.solve(adm().warmStart(loaded));
            assertThat(again.status()).isEqualTo(Status.OPTIMAL);
            assertThat(again.iterations()).isLessThan(saved.iterations());
        }
    }

    private Path stored(String json) throws IOException {
        return file(
                folder,
                "s.solution",
                zip(Map.of(
                        "contents.json",
                        json.getBytes(StandardCharsets.UTF_8),
                        "0.npy",
                        npy("|i1", false, "1, 1", new byte[] {9}))));
    }

    @Test
    void versionOneStaysReadable() throws IOException {
        var loaded = readSolution(stored(VERSION_1));
        assertThat(loaded.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(loaded.upperBound()).isInfinite();
        assertThat(loaded.value("y").get(0, 0)).isEqualTo(9);
        assertThat(loaded.history().get(0).gap()).isNaN();
    }

    private static Solution fixture(String name) throws Exception {
        return readSolution(Path.of(SolutionFileTest.class
                .getResource("version-1/" + name + ".solution")
                .toURI()));
    }

    @Test
    void filesOfVersionOneOpenWhole() throws Exception {
        // The point nearest to (1, -2, 3) with no negative entry.
        var dense = fixture("dense");
        assertThat(dense.status()).isEqualTo(Status.OPTIMAL);
        assertThat(dense.value("x").transpose().toArray()[0]).containsExactly(new double[] {1, 0, 3}, within(1e-5));
        assertThat(dense.history()).isNotEmpty();
        // The fastest chain on a path of four nodes has the modulus cos(π/4).
        var sparse = fixture("sparse");
        assertThat(sparse.value("P").isSparse()).isTrue();
        assertThat(sparse.value("P").get(0, 1)).isCloseTo(0.5, within(1e-4));
        assertThat(sparse.objective()).isCloseTo(Math.sqrt(0.5), within(1e-5));
        var labelled = fixture("labelled").value("X");
        assertThat(labelled.rowLabels()).containsExactly("Bonds", "Zürich", "NA");
        // Higham's example of 2002.
        assertThat(labelled.get("Bonds", "Zürich")).isCloseTo(0.7607, within(1e-4));
        var infeasible = fixture("infeasible");
        assertThat(infeasible.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(infeasible.upperBound()).isInfinite();
    }

    @Test
    void aFileOfVersionOneStartsASolveWarm() throws Exception {
        var model = fastestMixingChain(Graphs.pathGraph(4));
        var warm = model.solve(adm().warmStart(fixture("sparse")));
        assertThat(warm.status()).isEqualTo(Status.OPTIMAL);
        assertThat(warm.iterations()).isLessThan(model.solve(adm()).iterations());
    }

    /** Reads the solution that its argument names, and ends with the status 0 if the history is whole. */
    static final class Reading {
        private Reading() {}

        public static void main(String[] arguments) {
            System.exit(readSolution(arguments[0]).history().size() == RECORDS ? 0 : 2);
        }
    }

    @Test
    void aLongHistoryIsReadInLittleMoreMemoryThanItsRecords() throws Exception {
        String record = VERSION_1.substring(VERSION_1.indexOf("{\"number\""), VERSION_1.lastIndexOf(']'));
        var path = stored(VERSION_1.replace(record, String.join(",", Collections.nCopies(RECORDS, record))));
        var java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        var process = new ProcessBuilder(
                        java,
                        "-Xmx48m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Reading.class.getName(),
                        path.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }

    @Test
    void otherFilesAreRefused() throws IOException {
        var newer = stored(VERSION_1.replace("\"version\": 1", "\"version\": 99"));
        assertRefused(() -> readSolution(newer), "version 99", "upgrade");
        var partial = stored(VERSION_1.replace("\"lowerBound\": 1,", ""));
        assertRefused(() -> readSolution(partial), "save the solution again");
        assertRefused(() -> readSolution(file(folder, "a.csv", "1,2")), "no saved solution");
    }

    @Test
    void aWrittenProgramSolvesToItsKnownOptimum() {
        // The least x with x I − [2 1; 1 2] ⪰ 0 is the largest eigenvalue, 3.
        var f = List.of(Matrix.of(new double[][] {{2, 1}, {1, 2}}), Matrix.identity(2));
        var path = folder.resolve("p.dat-s");
        writeSdpa(Matrix.column(1), new int[] {2}, f, path);
        assertThat(readSdpa(path).solve().objective()).isCloseTo(3, within(1e-5));
        assertRefused(() -> writeSdpa(Matrix.column(1), new int[] {1, 1}, f, path), "outside the blocks");
    }
}
