package dev.sigmax.internal.formats.workbook;

import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.table.Cell;
import java.time.LocalDateTime;
import java.util.List;

/** Turns what a workbook stores into the cells of a table. */
final class SheetCells {
    private static final int SECONDS_IN_A_DAY = 86_400;

    /** The number of 1 January 10000, which no spreadsheet shows as a date. */
    private static final int LAST_DAY = 2_958_466;

    /** Excel counts a 29 February 1900, so the days before this one have numbers that are one lower. */
    private static final int MARCH_1900 = 61;

    private SheetCells() {}

    static Cell text(String given) {
        String text = Numerals.trim(given);
        return new Cell(text, text.isEmpty() || Numerals.spelled(text) != null ? Cell.Form.BARE : Cell.Form.QUOTED);
    }

    /** A number. Whole ones lose a final ".0", which some programs store and no spreadsheet shows. */
    static Cell number(String text) {
        return new Cell(
                text.endsWith(".0") && !text.equals("-0.0") ? text.substring(0, text.length() - 2) : text,
                Cell.Form.TYPED);
    }

    static Cell uncalculated(String formula) {
        return new Cell("=" + formula, Cell.Form.UNCALCULATED);
    }

    /** A date from its count of days. */
    static Cell date(double days, boolean from1904) {
        if (!(days >= 0 && days < LAST_DAY)) {
            return number(Double.toString(days));
        }
        var start = from1904
                ? LocalDateTime.of(1904, 1, 1, 0, 0)
                : LocalDateTime.of(1899, 12, days < MARCH_1900 ? 31 : 30, 0, 0);
        return date(start.plusSeconds(Math.round(days * SECONDS_IN_A_DAY)).toString());
    }

    /** A date from its ISO text, without the time if that is midnight. */
    static Cell date(String iso) {
        return new Cell(iso.replaceFirst("T00:00(:00(\\.0*)?)?Z?$", ""), Cell.Form.QUOTED);
    }

    /** Puts a cell in its column of a row, with blanks before it. */
    static void place(List<Cell> row, int column, Cell cell) {
        if (!cell.text().isEmpty()) {
            while (row.size() <= column) {
                row.add(Cell.EMPTY);
            }
            row.set(column, cell);
        }
    }
}
