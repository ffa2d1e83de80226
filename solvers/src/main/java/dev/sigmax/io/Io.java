package dev.sigmax.io;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.UserPaths;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.formats.Readers;
import dev.sigmax.internal.formats.Writers;
import dev.sigmax.internal.formats.conic.ConicFiles;
import dev.sigmax.internal.formats.conic.Sdpa;
import dev.sigmax.internal.formats.graph.JGraphT;
import dev.sigmax.internal.formats.solution.SolutionFile;
import dev.sigmax.internal.formats.stream.Download;
import dev.sigmax.internal.formats.stream.DownloadCache;
import dev.sigmax.internal.formats.stream.Options;
import dev.sigmax.models.Models;
import dev.sigmax.solve.Model;
import dev.sigmax.solve.Solution;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The calls that read and write files. The format follows from the extension, in any letter case, and a further ".gz"
 * means gzip. What is read carries an {@code account()} of what was guessed; what cannot be guessed is refused with a
 * {@link SigmaxException} that names the option to give. Files are replaced atomically, and numbers kept exactly.
 * A reader that is given text takes an http or https address too, and keeps what it fetched in the user's cache.
 */
public final class Io {
    private Io() {}

    /** The options that leave everything to be guessed, from which others are made. */
    public static ReadOptions readOptions() {
        return new ReadOptions(Map.of());
    }

    /** The matrix in a CSV, TSV, text, Excel, NumPy, MATLAB or Matrix Market file. */
    public static Matrix readMatrix(String path) {
        return readMatrix(locate(path, readOptions()));
    }

    /** The matrix in a CSV, TSV, text, Excel, NumPy, MATLAB or Matrix Market file. */
    public static Matrix readMatrix(Path path) {
        return Readers.matrix(path, Options.NONE);
    }

    /** The matrix in a file, as in {@code readMatrix("book.xlsx", readOptions().name("Risk"))}. */
    public static Matrix readMatrix(String path, ReadOptions options) {
        return readMatrix(locate(path, options), options);
    }

    /** The matrix in a file, read with these options. */
    public static Matrix readMatrix(Path path, ReadOptions options) {
        return Readers.matrix(path, options.resolved());
    }

    /** The matrices of a 3-D NumPy array (by its first axis), a 3-D MATLAB array (by its last), or a cell array. */
    public static List<Matrix> readMatrices(String path) {
        return readMatrices(locate(path, readOptions()));
    }

    /** The matrices of a 3-D NumPy array (by its first axis), a 3-D MATLAB array (by its last), or a cell array. */
    public static List<Matrix> readMatrices(Path path) {
        return Readers.matrices(path, Options.NONE);
    }

    /** The matrices in a file, read with these options. */
    public static List<Matrix> readMatrices(String path, ReadOptions options) {
        return readMatrices(locate(path, options), options);
    }

    /** The matrices in a file, read with these options. */
    public static List<Matrix> readMatrices(Path path, ReadOptions options) {
        return Readers.matrices(path, options.resolved());
    }

    /** The graph in an edge list, an adjacency matrix, or a Gset, GraphML, GML, DOT or DIMACS file. */
    public static Graph readGraph(String path) {
        return readGraph(locate(path, readOptions()));
    }

    /** The graph in an edge list, an adjacency matrix, or a Gset, GraphML, GML, DOT or DIMACS file. */
    public static Graph readGraph(Path path) {
        return Readers.graph(path, Options.NONE);
    }

    /** The graph in a file, read with these options. */
    public static Graph readGraph(String path, ReadOptions options) {
        return readGraph(locate(path, options), options);
    }

    /** The graph in a file, read with these options. */
    public static Graph readGraph(Path path, ReadOptions options) {
        return Readers.graph(path, options.resolved());
    }

    /** A JGraphT graph as a simple undirected one, its nodes named by their {@code toString}. */
    public static Graph readGraph(org.jgrapht.Graph<?, ?> graph) {
        return JGraphT.read(graph);
    }

    /** Writes matrices as a 3-D .npy or .npz array, or as a cell array in a .mat file. */
    public static void write(List<Matrix> matrices, String path) {
        write(matrices, destination(path));
    }

    /** Writes matrices as a 3-D .npy or .npz array, or as a cell array in a .mat file. */
    public static void write(List<Matrix> matrices, Path path) {
        Writers.matrices(matrices, path);
    }

    /** Writes a graph as .csv, .tsv, .edges, .gset, .graphml, .gml, .dot or .dimacs, or else as its adjacency matrix. */
    public static void write(Graph graph, String path) {
        write(graph, destination(path));
    }

    /** Writes a graph as .csv, .tsv, .edges, .gset, .graphml, .gml, .dot or .dimacs, or else as its adjacency matrix. */
    public static void write(Graph graph, Path path) {
        Writers.graph(graph, path);
    }

    /** Writes a matrix as .csv, .tsv, .txt, .xlsx, .npy, .npz, .mat or .mtx. All but .npy keep its labels. */
    public static void write(Matrix a, String path) {
        write(a, destination(path));
    }

    /** Writes a matrix as .csv, .tsv, .txt, .xlsx, .npy, .npz, .mat or .mtx. All but .npy keep its labels. */
    public static void write(Matrix a, Path path) {
        Writers.matrix(a, path);
    }

    /** Writes a workbook, named .xlsx, with one sheet for each matrix. Sheets are in the map's order if it keeps one, else by name. */
    public static void write(Map<String, Matrix> sheets, String path) {
        write(sheets, destination(path));
    }

    /** Writes a workbook, named .xlsx, with one sheet for each matrix. Sheets are in the map's order if it keeps one, else by name. */
    public static void write(Map<String, Matrix> sheets, Path path) {
        Writers.workbook(
                sheets instanceof LinkedHashMap || sheets instanceof SortedMap ? sheets : new TreeMap<>(sheets), path);
    }

    /** The semidefinite program in an SDPA sparse file: minimize cᵀx subject to Σ xₖFₖ − F₀ ⪰ 0. */
    public static Model readSdpa(String path) {
        return readSdpa(locate(path, readOptions()));
    }

    /** The semidefinite program in an SDPA sparse file: minimize cᵀx subject to Σ xₖFₖ − F₀ ⪰ 0. */
    public static Model readSdpa(Path path) {
        return Sdpa.read(path).model(path);
    }

    /** The problem in a .dat-s, .cbf or SeDuMi .mat file, with that format's own sense and objective. */
    public static Model readProblem(String path) {
        return readProblem(locate(path, readOptions()));
    }

    /** The problem in a .dat-s, .cbf or SeDuMi .mat file, with that format's own sense and objective. */
    public static Model readProblem(Path path) {
        return ConicFiles.read(path);
    }

    /** Writes a model as .dat-s or .cbf, with the same optimum, for another solver. */
    public static void write(Model model, String path) {
        write(model, destination(path));
    }

    /** Writes a model as .dat-s or .cbf, with the same optimum, for another solver. */
    public static void write(Model model, Path path) {
        ConicFiles.write(model, path);
    }

    /** Writes the data of {@link Models#semidefiniteProgram} as an SDPA sparse file, named .dat-s. */
    public static void writeSdpa(Matrix c, int[] blockSizes, List<Matrix> f, String path) {
        writeSdpa(c, blockSizes, f, destination(path));
    }

    /** Writes the data of {@link Models#semidefiniteProgram} as an SDPA sparse file, named .dat-s. */
    public static void writeSdpa(
            Matrix c,
            int[] blockSizes,
            List<Matrix> f,
            Path path) { // Building the model checks that the data fit each other.
        Models.semidefiniteProgram(c, blockSizes, f);
        new Sdpa(c, blockSizes, f, "").write(path);
    }

    /** Saves a solution, with its history and certificate, to a file named .solution. */
    public static void write(Solution solution, String path) {
        write(solution, destination(path));
    }

    /** Saves a solution, with its history and certificate, to a file named .solution. */
    public static void write(Solution solution, Path path) {
        SolutionFile.write(solution.data(), path);
    }

    /** A solution that was saved, to be looked at or given to a method's {@code warmStart}. */
    public static Solution readSolution(String path) {
        return readSolution(locate(path, readOptions()));
    }

    /** A solution that was saved, to be looked at or given to a method's {@code warmStart}. */
    public static Solution readSolution(Path path) {
        return SolutionFile.read(path).toSolution();
    }

    /** The file that a user's text means: a path, or the copy of a web address. */
    private static Path locate(String text, ReadOptions options) {
        return DownloadCache.isAddress(text)
                ? DownloadCache.file(text, options.refreshes(), Download.STANDARD)
                : UserPaths.of(text);
    }

    private static Path destination(String text) {
        if (DownloadCache.isAddress(text)) {
            throw new SigmaxException("Cannot write to a web address: give a file's name.");
        }
        return UserPaths.of(text);
    }
}
