package dev.sigmax.internal.formats;

import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.formats.array.MatFiles;
import dev.sigmax.internal.formats.array.MatrixMarket;
import dev.sigmax.internal.formats.array.Npy;
import dev.sigmax.internal.formats.array.Npz;
import dev.sigmax.internal.formats.graph.Dimacs;
import dev.sigmax.internal.formats.graph.Dot;
import dev.sigmax.internal.formats.graph.Gml;
import dev.sigmax.internal.formats.graph.GraphMl;
import dev.sigmax.internal.formats.graph.GraphTables;
import dev.sigmax.internal.formats.stream.MissingCodes;
import dev.sigmax.internal.formats.stream.Options;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.formats.table.Grid;
import dev.sigmax.internal.formats.table.TableReader;
import dev.sigmax.internal.formats.table.TextGrid;
import dev.sigmax.internal.formats.workbook.WorkbookReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Hands a file to the reader of its format. */
public final class Readers {
    private Readers() {}

    /** The one matrix in a file. */
    public static Matrix matrix(Path path, Options options) {
        return Source.read(path, options, source -> source.account().on(single(source, decoded(source))));
    }

    /** Every matrix of a stack or cell array. */
    public static List<Matrix> matrices(Path path, Options options) {
        return Source.read(
                path,
                options,
                source -> decoded(source).stream().map(source.account()::on).toList());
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
            case XLSX, XLS -> {
                var sheet = sheet(source);
                yield GraphTables.read(sheet, () -> sheet);
            }
            case GRAPHML -> GraphMl.read(source);
            case GML -> Gml.read(source);
            case DOT -> Dot.read(source);
            case DIMACS -> Dimacs.read(source);
            default -> GraphTables.ofArray(source, single(source, decoded(source)));
        };
    }

    private static Grid sheet(Source source) throws IOException {
        return Format.of(source) == Format.XLS ? WorkbookReader.xls(source) : WorkbookReader.xlsx(source);
    }

    private static List<Matrix> decoded(Source source) throws IOException {
        var codes = new MissingCodes(source.options());
        return all(source).stream().map(a -> codes.apply(a, source)).toList();
    }

    private static List<Matrix> all(Source source) throws IOException {
        return switch (format(source)) {
            case NPY -> Npy.read(source);
            case NPZ -> Npz.read(source);
            case MAT -> MatFiles.read(source);
            case MATRIX_MARKET -> List.of(MatrixMarket.read(source));
            case XLSX, XLS -> List.of(TableReader.read(sheet(source), source.account()));
            case TEXT -> List.of(TableReader.read(new TextGrid(source).asTable(), source.account()));
            case SDPA -> throw source.fault("it holds a semidefinite program: read it with readSdpa");
            case CBF -> throw source.fault("it holds a conic program: read it with readProblem");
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
        boolean tabular = format == Format.TEXT || format == Format.XLSX || format == Format.XLS;
        if (options.name() != null && format != Format.NPZ && format != Format.MAT && !tabular) {
            throw source.fault(
                    "only workbooks, text tables, archives, .mat and .npz files have named parts: leave out name("
                            + Source.quote(options.name()) + ")");
        }
        if ((options.range() != null
                        || options.skipRows() > 0
                        || !options.pivot().isEmpty())
                && !tabular) {
            throw source.fault(
                    "range, skipRows and pivot apply only to sheets and text tables: read it whole and take a slice");
        }
        return format;
    }
}
