package dev.sigmax.io;

import static dev.sigmax.io.Io.*;
import static dev.sigmax.io.Samples.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.EdgeColumn;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.SparseEntries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripTest {
    private static final double[] SPECIAL = {
        0,
        -0.0,
        1,
        2,
        2019,
        2020,
        20240301,
        1.234,
        Double.NaN,
        Double.MIN_VALUE,
        Double.MAX_VALUE,
        Double.NEGATIVE_INFINITY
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
            "2024-02-01",
            "1/2/2020",
            "1999",
            "2020",
            "202301",
            "20240301",
            "3.0",
            "-99.99",
            "N/A",
            "NaN",
            "null",
            "#N/A",
            "Date",
            "value",
            "Transform:",
            "code",
            "Unit",
            "user_id",
            "Mean",
            "(0, 1)",
            "{}",
            "->",
            "_x0041_",
            "a – b",
            "França",
            "from",
            "sep=;",
            "---",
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
        return switch (random.nextInt(9)) {
            case 0, 2 -> List.of();
            case 3 ->
                IntStream.range(0, count)
                        .mapToObj(k -> k == 0 && random.nextBoolean() ? names.get(0) : Integer.toString(2019 + k))
                        .toList();
            case 4 ->
                IntStream.range(0, count)
                        .mapToObj(k -> random.nextInt(4) == 0 ? names.get(k) : "2024-01-1" + k)
                        .toList();
            case 5 ->
                IntStream.range(0, count)
                        .mapToObj(k -> names.get(k) + " – " + names.get(k + 1))
                        .toList();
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
        for (int trial = 0;
                trial
                        < (extension.matches("csv|tsv")
                                ? Integer.getInteger("trials", 600)
                                : Integer.getInteger("trials", 600) / 10);
                trial++) {
            var bare = randomMatrix();
            var a = bare.withLabels(randomLabels(bare.rows()), randomLabels(bare.columns()));
            var path = folder.resolve("a." + extension);
            var expected = extension.equals("npy") ? bare : a;
            try {
                write(a, path);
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
            var graph = bare.withNames(distinctLabels(n));
            write(graph, folder.resolve("g." + extension));
            assertThat(summary(readGraph(folder.resolve("g." + extension))))
                    .as(extension + graph.names())
                    .isEqualTo(summary(extension.matches("gset|dimacs|npy") ? bare : graph));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "tsv", "edges", "graphml", "gml", "dot"})
    void edgesKeepTheirOrderAndColumns(String extension) {
        var failures = new ArrayList<String>();
        for (int trial = 0; trial < Integer.getInteger("trials", 600) / 4; trial++) {
            int n = 2 + random.nextInt(6);
            int m = 1 + random.nextInt(8);
            var columns = new LinkedHashMap<String, EdgeColumn>();
            for (String name : List.of("cap", "weight", "id2").subList(0, random.nextInt(4))) {
                columns.put(
                        name,
                        new EdgeColumn(
                                random.ints(m, 0, SPECIAL.length)
                                        .mapToDouble(k -> SPECIAL[k])
                                        .toArray(),
                                ""));
            }
            var graph = Graph.of(
                    n,
                    distinctLabels(n),
                    random.ints(m, 0, n).toArray(),
                    random.ints(m, 0, n).toArray(),
                    columns);
            var path = folder.resolve("g." + extension);
            try {
                write(graph, path);
                var back = readGraph(path);
                assertThat(back.nodeCount()).isEqualTo(n);
                assertThat(back.edgeLabels()).isEqualTo(graph.edgeLabels());
                for (String name : graph.edgeColumns()) {
                    if (graph.edgeCount() > 0
                            && !Double.isNaN(graph.edgeValues(name).get(0))) {
                        assertThat(summary(back.edgeValues(name))).isEqualTo(summary(graph.edgeValues(name)));
                    }
                }
            } catch (SigmaxException e) {
                failures.add(graph.names() + " " + graph.edgeLabels() + " " + e.getMessage());
            }
        }
        assertThat(failures).isEmpty();
    }

    private List<String> distinctLabels(int count) {
        return Stream.generate(() -> randomLabels(count).stream()
                        .map(name -> name.isEmpty() ? "blank" : name)
                        .toList())
                .filter(labels -> Set.copyOf(labels).size() == labels.size())
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aFirstRowOfYearsIsKept() {
        var a = Matrix.of(new double[][] {{1950, 2000}, {300, 310}}).withLabels(List.of("rent", "food"), List.of());
        for (String name : List.of("a.csv", "a.xlsx")) {
            write(a, folder.resolve(name));
            assertThat(summary(readMatrix(folder.resolve(name)))).isEqualTo(summary(a));
        }
    }

    @Test
    void whatWouldNotComeBackIsNotWritten() {
        var path = folder.resolve("a.csv");
        assertRefused(
                () -> write(Matrix.column(1).withLabels(List.of("a\r\nb"), List.of()), path), "would not read back");
        assertRefused(() -> write(Matrix.column(1).withLabels(List.of("a\0"), List.of()), path), "no file can hold");
        assertThat(path).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"npz", "mtx"})
    void aListedZeroStaysListed(String extension) {
        write(Matrix.sparse(1, 3, new int[2], new int[] {0, 1}, new double[] {5, 0}), folder.resolve("a." + extension));
        assertThat(SparseEntries.triples(readMatrix(folder.resolve("a." + extension)))
                        .toArray())
                .isDeepEqualTo(new double[][] {{0, 0, 5}, {0, 1, 0}});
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
