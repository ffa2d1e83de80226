package dev.sigmax.internal.formats;

import dev.sigmax.base.AtomicFiles;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Watcher;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.formats.array.MatFiles;
import dev.sigmax.internal.formats.array.MatrixMarket;
import dev.sigmax.internal.formats.array.Npy;
import dev.sigmax.internal.formats.array.Npz;
import dev.sigmax.internal.formats.graph.Dimacs;
import dev.sigmax.internal.formats.graph.Dot;
import dev.sigmax.internal.formats.graph.EdgeListWriter;
import dev.sigmax.internal.formats.graph.Edges;
import dev.sigmax.internal.formats.graph.Gml;
import dev.sigmax.internal.formats.graph.GraphMl;
import dev.sigmax.internal.formats.stream.Destination;
import dev.sigmax.internal.formats.stream.Options;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.formats.table.TableWriter;
import dev.sigmax.internal.formats.workbook.XlsxWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Chooses the writer for a file by its extension, and replaces the file atomically. */
public final class Writers {
    private static final String EXACT_FORMATS = ".mtx or .mat";

    private Writers() {}

    /** Writes a matrix. */
    public static void matrix(Matrix a, Path path) {
        requireText(a, path);
        String extension = Source.extension(path);
        switch (extension) {
            case "csv", "tsv", "tab", "txt" ->
                checked(
                        path,
                        (long) a.rows() * a.columns(),
                        Destination.text(out -> TableWriter.write(a, extension.equals("csv") ? ',' : '\t', path, out)),
                        draft -> ReadBack.same(a, Readers.matrix(draft, Options.NONE)),
                        EXACT_FORMATS);
            case "xlsx" -> workbook(Map.of("Matrix", a), path);
            case "npy" -> {
                Destination.replace(path, out -> Npy.write(List.of(a), false, out));
                warnOfLoss(!a.rowLabels().isEmpty() || !a.columnLabels().isEmpty(), path, "the labels", ".npz");
            }
            case "npz" -> Destination.replace(path, out -> Npz.write(List.of(a), false, out));
            case "mat" -> Destination.replace(path, out -> MatFiles.write(List.of(a), false, out));
            case "mtx", "mm" -> Destination.replace(path, Destination.text(out -> MatrixMarket.write(a, out)));
            default ->
                throw Destination.wrongExtension(path, "a matrix", ".csv, .tsv, .txt, .xlsx, .npy, .npz, .mat or .mtx");
        }
    }

    /** Writes a workbook with one sheet for each matrix. */
    public static void workbook(Map<String, Matrix> sheets, Path path) {
        if (!Source.extension(path).equals("xlsx")) {
            throw Destination.wrongExtension(path, "a workbook", ".xlsx");
        }
        if (sheets.isEmpty()) {
            throw new SigmaxException("Cannot write " + path + " without a sheet: give at least one matrix.");
        }
        sheets.values().forEach(a -> requireText(a, path));
        checked(
                path,
                sheets.values().stream()
                        .mapToLong(a -> (long) a.rows() * a.columns())
                        .sum(),
                out -> XlsxWriter.write(sheets, path, out),
                draft -> sheets.entrySet().stream()
                        .allMatch(sheet -> ReadBack.same(
                                sheet.getValue(), Readers.matrix(draft, Options.NONE.within(null, sheet.getKey())))),
                EXACT_FORMATS);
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
        var labels = all.stream()
                .map(a -> List.of(a.rowLabels(), a.columnLabels()))
                .distinct()
                .toList();
        if (labels.size() > 1 && !extension.equals("npy")) {
            throw new SigmaxException(
                    "Cannot write " + path
                            + ": a list has one set of labels, and these matrices' differ. Align them, or write a Map of them as a workbook.");
        }
        requireText(all.get(0), path);
        Destination.replace(
                path,
                switch (extension) {
                    case "npy" -> out -> Npy.write(all, true, out);
                    case "npz" -> out -> Npz.write(all, true, out);
                    case "mat" -> out -> MatFiles.write(all, true, out);
                    default -> throw Destination.wrongExtension(path, "a list of matrices", ".npy, .npz or .mat");
                });
        warnOfLoss(
                extension.equals("npy") && !labels.equals(List.of(List.of(List.of(), List.of()))),
                path,
                "the labels",
                ".npz");
    }

    /** Writes a graph. */
    public static void graph(Graph graph, Path path) {
        String extension = Source.extension(path);
        var format = Format.ofExtension(extension)
                .filter(found -> found != Format.SDPA && found != Format.CBF)
                .orElseThrow(() -> Destination.wrongExtension(
                        path,
                        "a graph",
                        ".csv, .tsv, .edges, .gset, .graphml, .gml, .dot, .dimacs or a matrix's extension"));
        if (format == Format.DIMACS || extension.equals("gset")) {
            Destination.replace(
                    path,
                    Destination.text(
                            format == Format.DIMACS
                                    ? out -> Dimacs.write(graph, out)
                                    : out -> EdgeListWriter.gset(graph, out)));
            warnOfLoss(!graph.names().isEmpty(), path, "the nodes' names", ".graphml");
            warnOfLoss(
                    graph.edgeColumns().stream().anyMatch(name -> !name.equals(Edges.WEIGHT)),
                    path,
                    "the edges' columns",
                    ".graphml");
            return;
        }
        Destination.Text text = switch (format) {
            case TEXT -> out -> EdgeListWriter.write(graph, extension.equals("csv") ? ',' : '\t', out);
            case GRAPHML -> out -> GraphMl.write(graph, out);
            case GML -> out -> Gml.write(graph, path, out);
            case DOT -> out -> Dot.write(graph, out);
            default -> null;
        };
        if (text == null) {
            matrix(graph.adjacency(), path);
            warnOfLoss(!graph.edgeColumns().isEmpty(), path, "the edges' order and columns", ".graphml");
            return;
        }
        if (Set.copyOf(graph.names()).size() < graph.names().size()) {
            throw new SigmaxException(
                    "Cannot write " + path + ": its format needs distinct names, so use .mtx or rename the nodes.");
        }
        requireText(graph.names(), path);
        checked(
                path,
                graph.edgeCount(),
                Destination.text(text),
                draft -> ReadBack.same(graph, Readers.graph(draft, Options.NONE)),
                ".gml or .mtx");
    }

    private static void checked(
            Path path, long size, AtomicFiles.Content content, Predicate<Path> comesBack, String instead) {
        if (size <= ReadBack.MOST_ENTRIES) {
            ReadBack.write(path, content, comesBack, instead);
        } else {
            Destination.replace(path, content);
        }
    }

    private static void warnOfLoss(boolean lost, Path path, String what, String instead) {
        if (lost) {
            Watcher.CURRENT.get().warn(path + " cannot hold " + what + ": to keep them, use " + instead + ".");
        }
    }

    private static void requireText(Matrix a, Path path) {
        requireText(a.rowLabels(), path);
        requireText(a.columnLabels(), path);
    }

    /** Refuses labels that are no valid Unicode, or that hold the character with which formats end a text. */
    private static void requireText(List<String> labels, Path path) {
        for (String label : labels) {
            if (label.codePoints().anyMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE)) {
                throw new SigmaxException("Cannot write " + path + ": the label " + Source.quote(label)
                        + " has a character that no file can hold, so change it.");
            }
        }
    }
}
