package dev.sigmax.internal.formats.workbook;

import dev.sigmax.base.Words;
import dev.sigmax.internal.formats.stream.Archive;
import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.formats.stream.Xml;
import dev.sigmax.internal.formats.table.Cell;
import dev.sigmax.internal.formats.table.CellRange;
import dev.sigmax.internal.formats.table.Grid;
import dev.sigmax.internal.formats.table.Row;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Finds the sheet or range of a workbook that holds the table, and gives its cells as a grid. */
public final class XlsxReader {
    /** Excel's built-in number formats that show a date or a time. */
    private static final Pattern DATE_ID = Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]");

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
    private static final Pattern DATE_PART = Pattern.compile("(?i)[dmy]|h:");
    private static final Pattern REFERENCE = Pattern.compile("(?:'((?:[^']|'')++)'|([^'!]+))!([$A-Z0-9:]+)");

    private final Source source;
    private final Map<String, String> rangeNames = new LinkedHashMap<>();
    private final Map<String, Boolean> dateFormats = new HashMap<>();
    private long cellCount;

    private XlsxReader(Source source) {
        this.source = source;
    }

    public static Grid read(Source source) throws IOException {
        var reader = new XlsxReader(source);
        reader.survey();
        try (var book = new ReadableWorkbook(source.file().toFile(), new ReadingOptions(true, false))) {
            var sheets = book.getSheets().toList();
            String name = source.options().name();
            return name == null ? reader.onlyTable(sheets) : reader.named(name, sheets);
        }
    }

    /** Checks the archive, and collects the names of its ranges. */
    private void survey() throws IOException {
        try (var zip = Archive.open(source)) {
            for (var entry : Collections.list(zip.entries())) {
                if (entry.getName().matches("(?i)/?xl/workbook[^/]*\\.xml")) {
                    try (var in = zip.getInputStream(entry)) {
                        Xml.walk(source, in, element -> {
                            if (element.getLocalName().equals("definedName")) {
                                // Sheets may each have a range of the same name, which then names none.
                                rangeNames.merge(
                                        element.getAttributeValue(null, "name"),
                                        element.getElementText(),
                                        (a, b) -> a + "," + b);
                            }
                        });
                    }
                    return;
                }
            }
        }
        throw source.fault("it is an archive but no Excel workbook: save it as .xlsx, or unpack it");
    }

    private Grid named(String name, List<Sheet> sheets) throws IOException {
        for (var sheet : sheets) {
            if (sheet.getName().equalsIgnoreCase(name)) {
                source.account().add("sheet " + sheet.getName());
                return grid(sheet, CellRange.of(source));
            }
        }
        for (var range : rangeNames.entrySet()) {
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
                                .filter(sheet -> sheet.getName().equals(title))
                                .findFirst()
                                .orElseThrow(),
                        CellRange.parse(source, cells));
            }
        }
        throw source.fault("it has no sheet or range named " + Source.quote(name) + ": choose from "
                + Words.list(Stream.concat(
                                sheets.stream().map(Sheet::getName),
                                rangeNames.keySet().stream().filter(n -> !n.startsWith("_xl")))
                        .map(Source::quote)
                        .toList()));
    }

    /** The one visible sheet that holds most like a table, among covers, notes and empty sheets. */
    private Grid onlyTable(List<Sheet> sheets) throws IOException {
        var best = new LinkedHashMap<String, Grid>();
        int bestRank = 1;
        for (var sheet : sheets) {
            if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                var grid = grid(sheet, CellRange.of(source));
                int rank = rank(grid);
                if (rank > bestRank) {
                    best.clear();
                    bestRank = rank;
                }
                if (rank == bestRank) {
                    best.put(sheet.getName(), grid);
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

    private Grid grid(Sheet sheet, CellRange range) throws IOException {
        var rows = new ArrayList<Row>();
        try (var stream = sheet.openStream()) {
            stream.filter(row -> range.hasRow(row.getRowNum())).forEach(row -> {
                cellCount += row.getCellCount();
                Limits.requireExpansion(source, source.length(), cellCount * Double.BYTES);
                var cells = range.crop(row.stream().toList()).stream()
                        .map(this::cell)
                        .toList();
                var result = new Row(row.getRowNum(), packed(cells), false);
                if (result.filled() > 0) {
                    rows.add(result);
                }
            });
        }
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

    private Cell cell(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
        if (cell == null) {
            return Cell.EMPTY;
        }
        Object value = cell.getValue();
        if (value instanceof BigDecimal) {
            return isDate(cell)
                    ? new Cell(cell.asDate().toString().replace("T00:00", ""), Cell.Form.QUOTED)
                    : new Cell(cell.getRawValue().strip().replaceFirst("(?<=[1-9])\\.0$", ""), Cell.Form.TYPED);
        }
        if (value == null && cell.getType() == CellType.FORMULA) {
            return new Cell("=" + cell.getFormula(), Cell.Form.UNCALCULATED);
        }
        String text =
                Numerals.trim(value != null ? value.toString() : Objects.requireNonNullElse(cell.getRawValue(), ""));
        return new Cell(text, text.isEmpty() || Numerals.spelled(text) != null ? Cell.Form.BARE : Cell.Form.QUOTED);
    }

    private boolean isDate(org.dhatim.fastexcel.reader.Cell cell) {
        return dateFormats.computeIfAbsent(
                String.valueOf(cell.getDataFormatId()),
                id -> DATE_ID.matcher(id).matches()
                        || DATE_PART
                                .matcher(LITERALS.matcher(Objects.requireNonNullElse(cell.getDataFormatString(), ""))
                                        .replaceAll(""))
                                .find());
    }
}
