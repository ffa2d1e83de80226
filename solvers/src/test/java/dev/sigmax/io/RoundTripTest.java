package dev.sigmax.io;

import static dev.sigmax.io.Io.*;
import static dev.sigmax.io.Samples.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripTest {
    private static final double[] SPECIAL = {
        0, -0.0, 1, 2, 2019, 1.234, Double.NaN, Double.MIN_VALUE, Double.MAX_VALUE, Double.NEGATIVE_INFINITY
    };
    private static final List<String> NAMES = List.of(
            "a",
            "Bonds",
            "NA",
            "Zürich RE",
            "Oil, crude",
            "x;y",
            "=1+1",
            "-2+3",
            "@sum",
            "<b>&amp;",
            "\"q\"",
            "'t",
            "it's",
            " padded ",
            "#1",
            "# note",
            "% up",
            "7",
            "10",
            "007",
            "0.5",
            "1e5",
            "TRUE",
            "Total",
            "id",
            "two\nlines",
            "tab\tbed",
            "a|b",
            "日本😀",
            "back\\slash",
            "Note:",
            "source",
            "target",
            "2024-01-31",
            "-",
            "");

    @TempDir
    Path folder;

    private final Random random = new Random(6);

    private Matrix randomMatrix() {
        boolean tame = random.nextBoolean();
        return Matrix.of(
                1 + random.nextInt(5),
                1 + random.nextInt(5),
                (i, j) -> tame || random.nextInt(4) == 0
                        ? SPECIAL[random.nextInt(SPECIAL.length)]
                        : Double.longBitsToDouble(random.nextLong()));
    }

    private List<String> randomLabels(int count) {
        var names = new ArrayList<>(NAMES);
        Collections.shuffle(names, random);
        return switch (random.nextInt(5)) {
            case 0 -> List.of();
            case 1 ->
                IntStream.range(0, count)
                        .mapToObj(k -> Integer.toString(10 * k + 1))
                        .toList();
            default -> names.subList(0, count);
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "tsv", "TXT", "xlsx", "npy", "npz", "mat", "mtx", "csv.gz", "xlsx.gz", "MAT.GZ"})
    void matricesKeepEveryBitAndLabel(String extension) {
        var failures = new ArrayList<String>();
        for (int trial = 0; trial < (extension.matches("csv|tsv") ? 600 : 60); trial++) {
            var bare = randomMatrix();
            var a = bare.withLabels(randomLabels(bare.rows()), randomLabels(bare.columns()));
            var path = folder.resolve("a." + extension);
            write(a, path);
            var expected = extension.equals("npy") ? bare : a;
            try {
                var back = readMatrix(path);
                if (!Arrays.deepEquals(back.toArray(), a.toArray())
                        || !back.rowLabels().equals(expected.rowLabels())
                        || !back.columnLabels().equals(expected.columnLabels())) {
                    failures.add(a.rowLabels() + " " + a.columnLabels() + " came back as " + back.rowLabels()
                            + back.columnLabels() + back.account());
                }
            } catch (SigmaxException e) {
                failures.add(a.rowLabels() + " " + a.columnLabels() + " " + e.getMessage());
            }
        }
        assertThat(failures).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"npz", "mat", "mtx"})
    void sparseMatricesStaySparse(String extension) {
        for (int count = 0; count < 20; count++) {
            var a = Matrix.sparse(
                    7,
                    90,
                    random.ints(count, 0, 7).toArray(),
                    random.ints(count, 0, 90).toArray(),
                    random.doubles(count).toArray());
            write(a, folder.resolve("a." + extension));
            var back = readMatrix(folder.resolve("a." + extension));
            assertThat(back.isSparse()).isTrue();
            assertThat(back.toArray()).isDeepEqualTo(a.toArray());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"npy", "npz", "mat"})
    void listsKeepTheirOrder(String extension) {
        var terms = Stream.generate(() -> Matrix.of(2, 3, (i, j) -> random.nextGaussian()))
                .limit(4)
                .toList();
        write(terms, folder.resolve("a." + extension));
        assertThat(readMatrices(folder.resolve("a." + extension)).stream().map(Samples::summary))
                .containsExactlyElementsOf(terms.stream().map(Samples::summary).toList());
        assertRefused(() -> readMatrix(folder.resolve("a." + extension)), "4 matrices", "readMatrices");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "csv", "edges", "gset", "graphml", "gml", "dot", "dimacs", "mtx", "mat", "npy", "npz", "xlsx", "dot.gz"
            })
    void graphsKeepTheirNodesAndEdges(String extension) {
        for (int trial = 0; trial < 50; trial++) {
            int n = 1 + random.nextInt(7);
            int m = random.nextInt(12);
            var bare = Graph.of(
                    n, random.ints(m, 0, n).toArray(), random.ints(m, 0, n).toArray());
            var graph = bare.withNames(randomLabels(n).stream()
                    .map(name -> name.isEmpty() ? "blank" : name)
                    .toList());
            write(graph, folder.resolve("g." + extension));
            assertThat(summary(readGraph(folder.resolve("g." + extension))))
                    .as(extension + graph.names())
                    .isEqualTo(summary(extension.matches("gset|dimacs|npy") ? bare : graph));
        }
    }

    @Test
    void noLabelBecomesAFormula() throws IOException {
        var labels = List.of("=1+1", "+x", "-x", "@x", "\t=x");
        write(Matrix.identity(5).withLabels(labels, labels), folder.resolve("a.csv"));
        assertThat(Files.readString(folder.resolve("a.csv"))).doesNotContainPattern("(?m)(^|,)\"?\\s*[-=+@]");
    }

    @Test
    void aFailedWriteLeavesTheOldFile() throws IOException {
        var path = file(folder, "a.xlsx", "old");
        assertRefused(() -> write(Matrix.of(1, 20_000, (i, j) -> j), path), "does not fit");
        assertRefused(() -> write(Matrix.identity(2), folder.resolve("a.doc")), ".csv");
        assertThat(path).hasContent("old");
        try (var files = Files.list(folder)) {
            assertThat(files).containsExactly(path);
        }
    }
}
