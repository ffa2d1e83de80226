package dev.sigmax.internal.formats;

import dev.sigmax.base.AtomicFiles;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Chooses the writer for a file by its extension, and replaces the file atomically. */
public final class Writers {
    @FunctionalInterface
    private interface Text {
        void writeTo(Writer out) throws IOException;
    }

    private Writers() {}

    /** Writes a matrix. */
    public static void matrix(Matrix a, Path path) {
        replace(
                path,
                switch (Source.extension(path)) {
                    case "csv" -> text(out -> TableWriter.write(a, ',', path, out));
                    case "tsv", "tab", "txt" -> text(out -> TableWriter.write(a, '\t', path, out));
                    case "npy" -> out -> Npy.write(List.of(a), false, out);
                    case "npz" -> out -> Npz.write(List.of(a), false, out);
                    case "xlsx" -> out -> XlsxWriter.write(a, path, out);
                    case "mat" -> out -> MatFiles.write(List.of(a), false, out);
                    case "mtx", "mm" -> text(out -> MatrixMarket.write(a, out));
                    default -> throw unknown(path, "a matrix", ".csv, .tsv, .txt, .xlsx, .npy, .npz, .mat or .mtx");
                });
    }

    /** Writes matrices as a stack, or as a cell array. */
    public static void matrices(List<Matrix> all, Path path) {
        String extension = Source.extension(path);
        if (all.isEmpty()
                || (!extension.equals("mat")
                        && all.stream().map(Storage::shape).distinct().count() > 1)) {
            throw new SigmaxException(
                    "Cannot write " + path + ": give at least one matrix, and use .mat if their shapes differ.");
        }
        replace(
                path,
                switch (extension) {
                    case "npy" -> out -> Npy.write(all, true, out);
                    case "npz" -> out -> Npz.write(all, true, out);
                    case "mat" -> out -> MatFiles.write(all, true, out);
                    default -> throw unknown(path, "a list of matrices", ".npy, .npz or .mat");
                });
    }

    /** Writes a graph. */
    public static void graph(Graph graph, Path path) {
        String extension = Source.extension(path);
        var format = Format.ofExtension(extension)
                .filter(found -> found != Format.SDPA)
                .orElseThrow(() -> unknown(
                        path,
                        "a graph",
                        ".csv, .tsv, .edges, .gset, .graphml, .gml, .dot, .dimacs or a matrix's extension"));
        switch (format) {
            case TEXT ->
                replace(
                        path,
                        text(
                                extension.equals("gset")
                                        ? out -> GraphExports.gset(graph, out)
                                        : out -> GraphExports.edgeList(
                                                graph, extension.equals("csv") ? ',' : '\t', path, out)));
            case GRAPHML -> replace(path, text(out -> GraphExports.graphMl(graph, out)));
            case GML -> replace(path, text(out -> GraphExports.gml(graph, out)));
            case DOT -> replace(path, text(out -> GraphExports.dot(graph, out)));
            case DIMACS -> replace(path, text(out -> GraphExports.dimacs(graph, out)));
            default -> matrix(graph.adjacency(), path);
        }
    }

    /** Writes a semidefinite program. */
    public static void sdpa(Sdpa program, Path path) {
        if (!Set.of("dat-s", "sdpa").contains(Source.extension(path))) {
            throw unknown(path, "a semidefinite program", ".dat-s");
        }
        replace(path, text(program::write));
    }

    static SigmaxException unknown(Path path, String what, String extensions) {
        return new SigmaxException("Cannot write " + what + " to " + path + ": end the name in " + extensions + ".");
    }

    private static AtomicFiles.Content text(Text text) {
        return out -> {
            try (var writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8))) {
                text.writeTo(writer);
            }
        };
    }

    static void replace(Path path, AtomicFiles.Content content) {
        if (!path.toString().toLowerCase(Locale.ROOT).endsWith(".gz")) {
            AtomicFiles.write(path, content);
            return;
        }
        AtomicFiles.write(path, out -> {
            try (var packed = new Packer(out)) {
                content.writeTo(packed);
            }
        });
    }

    /** Gzip at its fastest level, whose output also stays within the limit on expansion, even for zeros. */
    private static final class Packer extends GZIPOutputStream {
        Packer(OutputStream out) throws IOException {
            super(out, 1 << 16);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
