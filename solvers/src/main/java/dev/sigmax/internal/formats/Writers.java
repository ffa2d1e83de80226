package dev.sigmax.internal.formats;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.formats.array.MatFiles;
import dev.sigmax.internal.formats.array.MatrixMarket;
import dev.sigmax.internal.formats.array.Npy;
import dev.sigmax.internal.formats.array.Npz;
import dev.sigmax.internal.formats.graph.GraphExports;
import dev.sigmax.internal.formats.stream.Destination;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.formats.table.TableWriter;
import dev.sigmax.internal.formats.workbook.XlsxWriter;
import java.nio.file.Path;
import java.util.List;

/** Chooses the writer for a file by its extension, and replaces the file atomically. */
public final class Writers {
    private Writers() {}

    /** Writes a matrix. */
    public static void matrix(Matrix a, Path path) {
        Destination.replace(
                path,
                switch (Source.extension(path)) {
                    case "csv" -> Destination.text(out -> TableWriter.write(a, ',', path, out));
                    case "tsv", "tab", "txt" -> Destination.text(out -> TableWriter.write(a, '\t', path, out));
                    case "npy" -> out -> Npy.write(List.of(a), false, out);
                    case "npz" -> out -> Npz.write(List.of(a), false, out);
                    case "xlsx" -> out -> XlsxWriter.write(a, path, out);
                    case "mat" -> out -> MatFiles.write(List.of(a), false, out);
                    case "mtx", "mm" -> Destination.text(out -> MatrixMarket.write(a, out));
                    default ->
                        throw Destination.wrongExtension(
                                path, "a matrix", ".csv, .tsv, .txt, .xlsx, .npy, .npz, .mat or .mtx");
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
        Destination.replace(
                path,
                switch (extension) {
                    case "npy" -> out -> Npy.write(all, true, out);
                    case "npz" -> out -> Npz.write(all, true, out);
                    case "mat" -> out -> MatFiles.write(all, true, out);
                    default -> throw Destination.wrongExtension(path, "a list of matrices", ".npy, .npz or .mat");
                });
    }

    /** Writes a graph. */
    public static void graph(Graph graph, Path path) {
        String extension = Source.extension(path);
        var format = Format.ofExtension(extension)
                .filter(found -> found != Format.SDPA)
                .orElseThrow(() -> Destination.wrongExtension(
                        path,
                        "a graph",
                        ".csv, .tsv, .edges, .gset, .graphml, .gml, .dot, .dimacs or a matrix's extension"));
        switch (format) {
            case TEXT ->
                Destination.replace(
                        path,
                        Destination.text(
                                extension.equals("gset")
                                        ? out -> GraphExports.gset(graph, out)
                                        : out -> GraphExports.edgeList(
                                                graph, extension.equals("csv") ? ',' : '\t', path, out)));
            case GRAPHML -> Destination.replace(path, Destination.text(out -> GraphExports.graphMl(graph, out)));
            case GML -> Destination.replace(path, Destination.text(out -> GraphExports.gml(graph, out)));
            case DOT -> Destination.replace(path, Destination.text(out -> GraphExports.dot(graph, out)));
            case DIMACS -> Destination.replace(path, Destination.text(out -> GraphExports.dimacs(graph, out)));
            default -> matrix(graph.adjacency(), path);
        }
    }
}
