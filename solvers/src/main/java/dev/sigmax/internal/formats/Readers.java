package dev.sigmax.internal.formats;

import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.formats.array.MatFiles;
import dev.sigmax.internal.formats.array.MatrixMarket;
import dev.sigmax.internal.formats.array.Npy;
import dev.sigmax.internal.formats.array.Npz;
import dev.sigmax.internal.formats.graph.GraphImports;
import dev.sigmax.internal.formats.graph.GraphTables;
import dev.sigmax.internal.formats.stream.Options;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.formats.table.TableReader;
import dev.sigmax.internal.formats.table.TextGrid;
import dev.sigmax.internal.formats.workbook.XlsxReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Hands a file to the reader of its format. */
public final class Readers {
    private Readers() {}

    /** The one matrix in a file. */
    public static Matrix matrix(Path path, Options options) {
        return Source.read(path, options, source -> source.account().on(single(source, all(source))));
    }

    /** Every matrix of a stack or cell array. */
    public static List<Matrix> matrices(Path path, Options options) {
        return Source.read(
                path,
                options,
                source -> all(source).stream().map(source.account()::on).toList());
    }

    /** The graph in a file. */
    public static Graph graph(Path path, Options options) {
        return Source.read(path, options, source -> source.account().on(graph(source)));
    }

    private static Graph graph(Source source) throws IOException {
        return switch (format(source)) {
            case TEXT -> {
                var text = new TextGrid(source);
                yield GraphTables.read(text.asEdges(), text::asTable);
            }
            case XLSX -> {
                var sheet = XlsxReader.read(source);
                yield GraphTables.read(sheet, () -> sheet);
            }
            case GRAPHML -> GraphImports.graphMl(source);
            case GML -> GraphImports.gml(source);
            case DOT -> GraphImports.dot(source);
            case DIMACS -> GraphImports.dimacs(source);
            default -> GraphTables.ofArray(source, single(source, all(source)));
        };
    }

    private static List<Matrix> all(Source source) throws IOException {
        return switch (format(source)) {
            case NPY -> Npy.read(source);
            case NPZ -> Npz.read(source);
            case MAT -> MatFiles.read(source);
            case MATRIX_MARKET -> List.of(MatrixMarket.read(source));
            case XLSX -> List.of(TableReader.read(XlsxReader.read(source), source.account()));
            case TEXT -> List.of(TableReader.read(new TextGrid(source).asTable(), source.account()));
            case SDPA -> throw source.fault("it holds a semidefinite program: read it with readSdpa");
            case GRAPHML, GML, DOT, DIMACS ->
                throw source.fault("it holds a graph: read it with readGraph(path).adjacency()");
        };
    }

    private static Matrix single(Source source, List<Matrix> all) {
        if (all.size() != 1) {
            throw source.fault("it holds " + all.size() + " matrices, not one: read them with readMatrices");
        }
        return all.get(0);
    }

    /** The file's format, once it is known that no option would be passed over in silence. */
    private static Format format(Source source) throws IOException {
        var format = Format.of(source);
        var options = source.options();
        if (options.name() != null && format != Format.NPZ && format != Format.MAT && format != Format.XLSX) {
            throw source.fault("only workbooks, .mat and .npz files have named parts: leave out name("
                    + Source.quote(options.name()) + ")");
        }
        if ((options.range() != null || options.skipRows() > 0) && format != Format.TEXT && format != Format.XLSX) {
            throw source.fault(
                    "range and skipRows apply only to sheets and text tables: read it whole and take a slice");
        }
        return format;
    }
}
