package dev.sigmax.io;

import static dev.sigmax.io.Io.*;
import static dev.sigmax.io.Samples.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.formats.conic.Sdpa;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DamagedFilesTest {
    private static final String PROGRAM =
            "\"title\n2 = mDIM\n2\n(2, -1)\n{1, 4}\n0 1 1 2 -1\n0 2 1 1 -10\n1 1 1 1 1\n2 1 2 2 1\n";

    @TempDir
    Path folder;

    private final Random random = new Random(6);

    /** Every truncation and many mutations are either read, or refused by a message that names the file. */
    private void assertSurvives(String name, byte[] whole, Consumer<Path> reader, boolean ownParser) {
        int step = 1 + whole.length / 300;
        for (int trial = 0; trial < whole.length / step + 400; trial++) {
            var bytes = Arrays.copyOf(whole, Math.min(whole.length, trial * step));
            for (int k = 0; bytes.length == whole.length && k <= trial % 3; k++) {
                bytes[random.nextInt(bytes.length)] =
                        (byte) (random.nextBoolean() ? random.nextInt() : "\n\",; -9e#0".charAt(random.nextInt(10)));
            }
            try {
                reader.accept(file(folder, name, bytes));
            } catch (SigmaxException e) {
                assertThat(e).hasMessageContaining(name).hasMessageEndingWith(".");
                assertThat(e.getCause() instanceof Error || (ownParser && e.getCause() instanceof RuntimeException))
                        .as(() -> new String(bytes, StandardCharsets.ISO_8859_1)
                                + e.getCause()
                                + Arrays.toString(e.getCause().getStackTrace()))
                        .isFalse();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "tsv", "mtx", "npy", "npz", "mat", "xlsx", "csv.gz"})
    void damagedMatrices(String extension) throws IOException {
        var path = folder.resolve("whole." + extension);
        write(
                Matrix.of(3, 3, (i, j) -> i - 0.25 * j).withLabels(List.of("a", "b c", "d,e"), List.of("x", "NA", "z")),
                path);
        assertSurvives("a." + extension, Files.readAllBytes(path), Io::readMatrix, !extension.matches("mat|xlsx|npz"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "edges", "gset", "dimacs", "mtx", "mat", "graphml", "gml", "dot"})
    void damagedGraphs(String extension) throws IOException {
        var path = folder.resolve("whole." + extension);
        write(Graph.of(5, new int[] {0, 1, 2}, new int[] {1, 2, 3}), path);
        assertSurvives(
                "g." + extension, Files.readAllBytes(path), Io::readGraph, !extension.matches("mat|graphml|gml|dot"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"v7.mat", "v73.mat"})
    void damagedWorkspaces(String name) throws IOException {
        assertSurvives(
                name,
                Files.readAllBytes(Path.of("src/test/resources/dev/sigmax/io", name)),
                path -> readMatrices(path, readOptions().name("cells")),
                false);
    }

    @Test
    void damagedPrograms() {
        assertSurvives("p.dat-s", PROGRAM.getBytes(StandardCharsets.UTF_8), Sdpa::read, true);
        assertSurvives("p.cbf", CbfFilesTest.MIXED.getBytes(StandardCharsets.UTF_8), Io::readProblem, true);
    }

    @Test
    void anyJumbleOfCellsIsReadOrRefused() {
        var pieces = List.of(
                ",",
                ",",
                ",",
                "\n",
                "\n",
                "\n",
                ";",
                " ",
                "  ",
                "1",
                "2",
                "0",
                "0.5",
                "a",
                "b",
                "NA",
                "\"",
                "#",
                "-",
                "Total",
                "source,target",
                "'");
        for (int trial = 0; trial < 3000; trial++) {
            String text = random.ints(1 + random.nextInt(16), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining());
            var path = file(folder, "t.csv", text);
            var options = trial % 5 == 0
                    ? readOptions().header(random.nextBoolean())
                    : trial % 5 == 1 ? readOptions().rowLabels(random.nextBoolean()) : readOptions();
            for (Runnable call : List.<Runnable>of(() -> readMatrix(path, options), () -> readGraph(path, options))) {
                try {
                    call.run();
                } catch (SigmaxException e) {
                    assertThat(e.getCause()).as(text).isNull();
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"npy", "npz", "mat", "xlsx", "mtx.gz"})
    void aBinaryFileThatIsCutShortIsNeverRead(String extension) throws IOException {
        var path = folder.resolve("whole." + extension);
        write(Matrix.of(2, 2, (i, j) -> i + j), path);
        var whole = Files.readAllBytes(path);
        for (int length = 0; length < whole.length; length += 1 + whole.length / 200) {
            var cut = file(folder, "cut." + extension, Arrays.copyOf(whole, length));
            assertRefused(() -> readMatrix(cut), "cut." + extension);
        }
    }

    @Test
    void headersThatPromiseTooMuchAreRefused() throws IOException {
        assertRefused(
                () -> readMatrix(file(folder, "a.npy", npy("<f8", false, "16000, 16000", new byte[8]))), "promises");
        assertRefused(
                () -> readMatrices(file(folder, "a.npy", npy("<f8", false, "2000000000, 0, 0", new byte[0]))), "limit");
        assertRefused(
                () -> readMatrix(file(folder, "a.mtx", "%%MatrixMarket matrix array real general\n16000 16000\n1")),
                "promises");
        assertRefused(() -> Sdpa.read(file(folder, "a.dat-s", "900000\n1\n2\n1 2")), "ends after 2");
        write(Matrix.column(1, 2), folder.resolve("a.mat"));
        var mat = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("a.mat"))).order(ByteOrder.nativeOrder());
        mat.putInt(mat.capacity() - 20, 2_000_000_000);
        assertRefused(() -> readMatrix(file(folder, "a.mat", mat.array())), "promises");
    }

    @Test
    void endlessExpansionAndNestingAreRefused() throws IOException {
        var member = gzip("0\n".repeat(1 << 21).getBytes(StandardCharsets.US_ASCII));
        var bomb = new ByteArrayOutputStream();
        for (int k = 0; k < 1000; k++) {
            bomb.write(member);
        }
        assertRefused(() -> readMatrix(file(folder, "a.csv.gz", bomb.toByteArray())), "expands");
        var archive = ByteBuffer.wrap(zip(Map.of("a.npy", npy("<f8", false, "1,", new byte[8]))))
                .order(ByteOrder.LITTLE_ENDIAN);
        int directory = archive.getInt(archive.capacity() - 6);
        archive.putInt(directory + 24, 2_000_000_000);
        assertRefused(() -> readMatrix(file(folder, "a.npz", archive.array())), "expands");
        assertRefused(() -> readMatrix(file(folder, "a.xlsx", archive.array())), "expands");
        assertRefused(() -> readGraph(file(folder, "g.gml", "graph [" + "a [".repeat(50_000))), "nested");
        assertRefused(() -> readGraph(file(folder, "g.dot", "graph " + "{".repeat(50_000))), "nested");
        assertRefused(() -> readGraph(file(folder, "g.graphml", "<graphml>" + "<a>".repeat(50_000))), "nested");
    }
}
