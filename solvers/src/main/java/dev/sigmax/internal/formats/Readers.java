package dev.sigmax.internal.formats;

import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Chooses the reader for a file: by its first bytes where they tell, and else by its extension. */
public final class Readers {
    private static final int SIGNATURE_BYTES = 64;

    private enum Format {
        NPY,
        MAT,
        MATRIX_MARKET,
        TEXT
    }

    private Readers() {}

    /** The one matrix in a file. */
    public static Matrix matrix(Path path, Hints hints) {
        return Source.read(path, hints, source -> source.account().on(single(source, all(source))));
    }

    /** Every matrix of a stack or cell array. */
    public static List<Matrix> matrices(Path path, Hints hints) {
        return Source.read(
                path,
                hints,
                source -> all(source).stream().map(source.account()::on).toList());
    }

    /** The graph in a file. */
    public static Graph graph(Path path, Hints hints) {
        return Source.read(path, hints, source -> source.account().on(graph(source)));
    }

    private static Graph graph(Source source) throws IOException {
        return switch (format(source)) {
            case TEXT -> {
                var text = new TextGrid(source);
                yield GraphTables.read(text.asEdges(), text::asTable);
            }
            default -> GraphTables.ofArray(source, single(source, all(source)));
        };
    }

    private static List<Matrix> all(Source source) throws IOException {
        return switch (format(source)) {
            case NPY -> Npy.read(source);
            case MAT -> MatFiles.read(source);
            case MATRIX_MARKET -> List.of(MatrixMarket.read(source));
            case TEXT -> List.of(TableReader.read(new TextGrid(source).asTable(), source.account()));
        };
    }

    private static Matrix single(Source source, List<Matrix> all) {
        if (all.size() != 1) {
            throw source.fault("it holds " + all.size() + " matrices, not one: read them with readMatrices");
        }
        return all.get(0);
    }

    private static Format format(Source source) throws IOException {
        String head = new String(source.head(SIGNATURE_BYTES), StandardCharsets.ISO_8859_1);
        String extension = source.extension();
        if (head.startsWith("\u0093NUMPY") || extension.equals("npy")) {
            return Format.NPY;
        }
        if (head.matches("(?s)MATLAB \\d\\.\\d MAT-file.*") || extension.equals("mat")) {
            return Format.MAT;
        }
        if (head.toLowerCase(Locale.ROOT).contains("%matrixmarket")
                || extension.equals("mtx")
                || extension.equals("mm")) {
            return Format.MATRIX_MARKET;
        }
        return Format.TEXT;
    }
}
