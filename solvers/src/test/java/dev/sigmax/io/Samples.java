package dev.sigmax.io;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Files for the tests to read, and the comparisons that they share. */
final class Samples {
    private Samples() {}

    static Path file(Path folder, String name, String text) {
        return file(folder, name, text.getBytes(StandardCharsets.UTF_8));
    }

    static Path file(Path folder, String name, byte[] bytes) {
        try {
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    static byte[] zip(Map<String, byte[]> parts) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new ZipOutputStream(packed)) {
            for (var part : new TreeMap<>(parts).entrySet()) {
                out.putNextEntry(new ZipEntry(part.getKey()));
                out.write(part.getValue());
            }
        }
        return packed.toByteArray();
    }

    /** A .npy file, laid out as NumPy's description of the format says. */
    static byte[] npy(String type, boolean fortran, String shape, byte[] data) {
        var header = ("{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': ("
                        + shape + "), }\n")
                .getBytes(StandardCharsets.US_ASCII);
        return ByteBuffer.allocate(10 + header.length + data.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) header.length)
                .put(header)
                .put(data)
                .array();
    }

    /** Row labels, column labels and entries in one line: "a b | x y | 1 2; 3 4". */
    static String summary(Matrix a) {
        String entries = Arrays.stream(a.toArray())
                .map(row -> Arrays.stream(row)
                        .mapToObj(x -> Double.toString(x).replaceFirst("\\.0$", ""))
                        .collect(Collectors.joining(" ")))
                .collect(Collectors.joining("; "));
        return a.rowLabels().isEmpty() && a.columnLabels().isEmpty()
                ? entries
                : (String.join(" ", a.rowLabels()) + " | " + String.join(" ", a.columnLabels()) + " | " + entries)
                        .strip();
    }

    /** The number of nodes, and the edges by their ends' names in alphabetical order: "3: a-b b-c". */
    static String summary(Graph graph) {
        return graph.nodeCount() + ": "
                + IntStream.range(0, graph.edgeCount())
                        .mapToObj(e -> IntStream.of(graph.from(e), graph.to(e))
                                .mapToObj(i -> Labels.name(graph.names(), i))
                                .sorted()
                                .collect(Collectors.joining("-")))
                        .sorted()
                        .collect(Collectors.joining(" "));
    }

    static void assertRefused(Runnable call, String... words) {
        assertThatThrownBy(call::run, "a refusal with %s", List.of(words))
                .isInstanceOf(SigmaxException.class)
                .hasMessageContainingAll(words);
    }
}
