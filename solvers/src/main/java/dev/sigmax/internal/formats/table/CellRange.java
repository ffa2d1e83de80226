package dev.sigmax.internal.formats.table;

import dev.sigmax.internal.formats.stream.Source;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A rectangle of cells. Rows count from 1 and columns from 0, and both ends belong to it. */
public record CellRange(int firstRow, int lastRow, int firstColumn, int lastColumn) {
    private static final Pattern CORNERS = Pattern.compile("([A-Z]{0,3})(\\d{0,9})(?::([A-Z]{0,3})(\\d{0,9}))?");
    private static final int LETTERS = 26;

    /** The part of a file that the user asked for, which is all of it by default. */
    public static CellRange of(Source source) {
        String given = Objects.requireNonNullElse(source.options().range(), ":");
        var range = parse(source, given);
        return new CellRange(
                Math.max(range.firstRow, source.options().skipRows() + 1),
                range.lastRow,
                range.firstColumn,
                range.lastColumn);
    }

    /** "B3:F7", "B:F" or "3:7". One corner alone, "B3", is the top left of everything below it and to its right. */
    public static CellRange parse(Source source, String text) {
        var corners = CORNERS.matcher(text.replace("$", "").strip().toUpperCase(Locale.ROOT));
        if (!corners.matches()) {
            throw source.fault(Source.quote(text) + " is no range of cells: write one like \"B3:F7\"");
        }
        return new CellRange(
                row(corners.group(2), 1),
                row(corners.group(4), Integer.MAX_VALUE),
                column(corners.group(1), 0),
                column(corners.group(3), Integer.MAX_VALUE - 1));
    }

    private static int row(@Nullable String digits, int otherwise) {
        return digits == null || digits.isEmpty() ? otherwise : Integer.parseInt(digits);
    }

    private static int column(@Nullable String letters, int otherwise) {
        return letters == null || letters.isEmpty()
                ? otherwise
                : letters.chars().reduce(0, (sum, c) -> sum * LETTERS + c - 'A' + 1) - 1;
    }

    public boolean hasRow(int number) {
        return number >= firstRow && number <= lastRow;
    }

    /** The cells of a row that lie inside. */
    public <T> List<T> crop(List<T> cells) {
        int end = Math.min(cells.size(), lastColumn + 1);
        return cells.subList(Math.min(firstColumn, end), end);
    }
}
