package dev.sigmax.data;

import dev.sigmax.base.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The corners of a matrix as text: what a terminal prints and a notebook tabulates. */
@Internal
public final class MatrixText {
    private static final int ROWS_SHOWN = 12;
    private static final int COLUMNS_SHOWN = 8;
    private static final int GAP = -1;

    private MatrixText() {}

    /** "4 × 4 matrix", with the account of its reading if it has one. */
    public static String caption(Matrix a) {
        return a.account().isEmpty()
                ? a.rows() + " × " + a.columns() + (a.isSparse() ? " sparse" : "") + (a.isComplex() ? " complex" : "")
                        + " matrix"
                : a.account();
    }

    /** A header row and the rows shown. The first cell of each holds its label; an ellipsis marks what is left out. */
    public static List<List<String>> cells(Matrix a) {
        var columns = shown(a.columns(), COLUMNS_SHOWN);
        var header = new ArrayList<>(List.of(""));
        for (int j : columns) {
            header.add(j == GAP ? "…" : Labels.name(a.columnLabels(), j));
        }
        List<List<String>> lines = new ArrayList<>(List.of(header));
        for (int i : shown(a.rows(), ROWS_SHOWN)) {
            var line = new ArrayList<>(List.of(i == GAP ? "⋮" : Labels.name(a.rowLabels(), i)));
            for (int j : columns) {
                line.add(i == GAP ? "⋮" : j == GAP ? "…" : ComplexMatrices.text(a, i, j));
            }
            lines.add(line);
        }
        return lines;
    }

    static String of(Matrix a) {
        return caption(a) + "\n" + aligned(cells(a));
    }

    /** Lines of cells in columns: the first flush left, the others flush right. */
    public static String aligned(List<List<String>> lines) {
        var widths = new int[lines.get(0).size()];
        for (var line : lines) {
            Arrays.setAll(widths, j -> Math.max(widths[j], line.get(j).length()));
        }
        var text = new StringBuilder();
        for (var line : lines) {
            text.append(text.isEmpty() ? "" : "\n")
                    .append(line.get(0))
                    .append(" ".repeat(widths[0] - line.get(0).length()));
            for (int j = 1; j < widths.length; j++) {
                text.append(" ".repeat(2 + widths[j] - line.get(j).length())).append(line.get(j));
            }
        }
        return text.toString();
    }

    private static int[] shown(int size, int limit) {
        int half = limit / 2;
        return size <= limit + 1
                ? IntStream.range(0, size).toArray()
                : IntStream.rangeClosed(0, limit)
                        .map(k -> k < half ? k : k == half ? GAP : size - 1 - limit + k)
                        .toArray();
    }
}
