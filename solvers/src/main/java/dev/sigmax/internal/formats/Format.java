package dev.sigmax.internal.formats;

import dev.sigmax.internal.formats.stream.Source;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** The kinds of file, and how each is recognized. */
enum Format {
    NPY("npy"),
    NPZ("npz"),
    MAT("mat"),
    XLSX("xlsx", "xlsm"),
    XLS("xls"),
    MATRIX_MARKET("mtx", "mm"),
    SDPA("dat-s", "sdpa"),
    CBF("cbf"),
    GRAPHML("graphml"),
    GML("gml"),
    DOT("dot", "gv"),
    DIMACS("dimacs", "col", "clq", "gr"),
    /** Tables and edge lists. A file of any other name is tried as one too. */
    TEXT("csv", "tsv", "tab", "txt", "dat", "prn", "edges", "edgelist", "edge", "el", "gset");

    private static final Pattern DIMACS_HEADER = Pattern.compile("(?m)^p (edges?|col|sp) +\\d+ +\\d+\\s*$");

    private final String extensions;

    Format(String... extensions) {
        this.extensions = String.join("|", extensions);
    }

    static Optional<Format> ofExtension(String extension) {
        return Arrays.stream(values())
                .filter(format -> extension.matches(format.extensions))
                .findFirst();
    }

    /** A file's format: the one that the user gave, else by its first bytes where they tell, else by its extension. */
    static Format of(Source source) throws IOException {
        var named = ofExtension(source.extension());
        if (source.options().format() != null) {
            return named.orElseThrow(() -> source.fault("there is no format " + Source.quote(source.extension())
                    + ": give an extension such as csv, xlsx, npy, mat, mtx, edges or graphml"));
        }
        var bytes = source.head(Source.SIGNATURE_BYTES);
        String head = new String(bytes, StandardCharsets.ISO_8859_1);
        if (head.startsWith("\u0093NUMPY")) {
            return NPY;
        }
        if (head.matches("(?s)MATLAB \\d\\.\\d MAT-file.*")) {
            return MAT;
        }
        if (head.startsWith("PK\3\4")) {
            return named.filter(format -> format == NPZ || format == XLSX).orElse(head.contains(".npy") ? NPZ : XLSX);
        }
        if (head.startsWith("ÐÏ\u0011à")) {
            return XLS;
        }
        if (head.matches("(?is).{0,16}%matrixmarket.*")) {
            return MATRIX_MARKET;
        }
        if (Source.isWebPage(bytes)) {
            throw source.fault("it is a web page, as a failed download often is: fetch the file itself");
        }
        if (head.contains("urn:schemas-microsoft-com:office:spreadsheet")) {
            throw source.fault("it is a spreadsheet in the XML of 2003: save it as .xlsx");
        }
        // Web sites often give plain text the extension .xls.
        if (named.isPresent() && named.get() != TEXT && named.get() != XLS) {
            return named.get();
        }
        return head.contains("<graphml") ? GRAPHML : DIMACS_HEADER.matcher(head).find() ? DIMACS : TEXT;
    }
}
