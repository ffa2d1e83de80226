package dev.sigmax.internal.formats.workbook;

import dev.sigmax.base.Words;
import dev.sigmax.internal.formats.stream.Archive;
import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.formats.table.Cell;
import dev.sigmax.internal.formats.table.CellRange;
import dev.sigmax.internal.formats.table.Grid;
import dev.sigmax.internal.formats.table.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the sheet or range of a workbook that holds the table, and gives its cells as a grid. */
public final class WorkbookReader {
    private static final Pattern REFERENCE = Pattern.compile("(?:'((?:[^']|'')++)'|([^'!]+))!([$A-Z0-9:]+)");

    private final Source source;
    private final Book book;
    private long cellCount;

    private WorkbookReader(Source source, Book book) {
        this.source = source;
        this.book = book;
    }

    public static Grid xlsx(Source source) throws IOException {
        try (var zip = Archive.open(source)) {
            return new WorkbookReader(source, new XlsxBook(source, zip)).chosen();
        }
    }

    public static Grid xls(Source source) throws IOException {
        try (var book = new XlsBook(source)) {
            return new WorkbookReader(source, book).chosen();
        }
    }

    private Grid chosen() throws IOException {
        String name = source.options().name();
        return name == null ? onlyTable(book.sheets()) : named(name, book.sheets());
    }

    private Grid named(String name, List<Book.Sheet> sheets) throws IOException {
        for (var sheet : sheets) {
            if (sheet.name().equalsIgnoreCase(name)) {
                source.account().add("sheet " + sheet.name());
                return grid(sheet, CellRange.of(source));
            }
        }
        for (var range : book.rangeNames().entrySet()) {
            if (range.getKey().equalsIgnoreCase(name)) {
                var parts = REFERENCE.matcher(range.getValue());
                if (!parts.matches()) {
                    throw source.fault("the name " + Source.quote(name) + " means " + Source.quote(range.getValue())
                            + ", not one block of cells: give a sheet's name and " + Source.option("range(\"B3:F7\")"));
                }
                String title = parts.group(1) != null ? parts.group(1).replace("''", "'") : parts.group(2);
                String cells = parts.group(3).contains(":") ? parts.group(3) : parts.group(3) + ":" + parts.group(3);
                source.account().add("range " + range.getKey());
                return grid(
                        sheets.stream()
                                .filter(sheet -> sheet.name().equals(title))
                                .findFirst()
                                .orElseThrow(),
                        CellRange.parse(source, cells));
            }
        }
        throw source.fault("it has no sheet or range named " + Source.quote(name) + ": choose from "
                + Words.list(Stream.concat(
                                sheets.stream().map(Book.Sheet::name),
                                book.rangeNames().keySet().stream().filter(n -> !n.startsWith("_xl")))
                        .map(Source::quote)
                        .toList()));
    }

    /** The one visible sheet that holds most like a table, among covers, notes and empty sheets. */
    private Grid onlyTable(List<Book.Sheet> sheets) throws IOException {
        var best = new LinkedHashMap<String, Grid>();
        int bestRank = 1;
        for (var sheet : sheets) {
            if (sheet.visible()) {
                var grid = grid(sheet, CellRange.of(source));
                int rank = rank(grid);
                if (rank > bestRank) {
                    best.clear();
                    bestRank = rank;
                }
                if (rank == bestRank) {
                    best.put(sheet.name(), grid);
                }
            }
        }
        if (best.isEmpty()) {
            throw source.fault("no visible sheet has anything in it: check the workbook, or name a hidden sheet");
        }
        var first = best.entrySet().iterator().next();
        if (best.size() > 1) {
            throw source.fault("the sheets "
                    + Words.list(best.keySet().stream().map(Source::quote).toList())
                    + " each hold a table: choose one with "
                    + Source.option("name(" + Source.quote(first.getKey()) + ")"));
        }
        source.account().add("sheet " + first.getKey() + (sheets.size() > 1 ? " of " + sheets.size() : ""));
        return first.getValue();
    }

    /** 0 for an empty sheet, 1 for lines of text, 2 for a table of names or a stray number, 3 for a table of numbers. */
    private static int rank(Grid grid) {
        if (grid.rows().stream().mapToLong(Row::numbers).sum() > 2) {
            return 3;
        }
        if (grid.rows().stream().filter(row -> row.filled() > 1).count() > 1
                || grid.rows().stream().anyMatch(row -> row.numbers() > 0)) {
            return 2;
        }
        return grid.rows().isEmpty() ? 0 : 1;
    }

    private Grid grid(Book.Sheet sheet, CellRange range) throws IOException {
        var rows = new ArrayList<Row>();
        book.read(sheet, (number, cells) -> {
            if (range.hasRow(number)) {
                cellCount += cells.size();
                Limits.requireExpansion(source, source.length(), cellCount * Double.BYTES);
                var row = new Row(number, packed(Cell.marked(range.crop(cells), source.options())), false);
                if (row.filled() > 0) {
                    rows.add(row);
                }
            }
        });
        return new Grid(source, rows, null, range.firstColumn());
    }

    /** The cells of a row in one string, which takes a quarter of the memory of their objects. */
    private static Supplier<List<Cell>> packed(List<Cell> cells) {
        String texts =
                cells.stream().map(cell -> cell.text().replace('\0', ' ')).collect(Collectors.joining("\0"));
        var forms = cells.stream().map(Cell::form).toArray(Cell.Form[]::new);
        return () -> {
            var parts = texts.split("\0", -1);
            return IntStream.range(0, forms.length)
                    .mapToObj(j -> new Cell(parts[j], forms[j]))
                    .toList();
        };
    }
}
