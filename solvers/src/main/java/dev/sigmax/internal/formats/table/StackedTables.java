package dev.sigmax.internal.formats.table;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.internal.formats.stream.Account;
import dev.sigmax.internal.formats.stream.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses among tables that stand one below the other, each under its title or its own header. */
final class StackedTables {
    /** A block with fewer numbers, above the first table, is a list of facts about it. */
    private static final int FEWEST_NUMBERS = 3;

    /** Some lines of text, and the rows of values below them. */
    private record Block(List<Row> text, List<Row> values) {
        boolean isHeaded() {
            return text.stream().anyMatch(StackedTables::isHeader) || hasBlankCorner();
        }

        /** Whether the first row with numbers is a header of years or the like. */
        boolean hasBlankCorner() {
            return values.size() > 1 && values.get(0).start() > values.get(1).start();
        }

        /** The lines above the header, the nearest first. */
        List<String> titles() {
            int width = values.get(0).filled();
            var titles = new ArrayList<String>();
            for (int k = text.size() - 1; k >= 0; k--) {
                var row = text.get(k);
                if (!isHeader(row)
                        || (k < text.size() - 1 && row.start() == values.get(0).start() && row.filled() < width)) {
                    titles.add(row.cells().stream()
                            .map(Cell::text)
                            .filter(cell -> !cell.isEmpty())
                            .collect(Collectors.joining(" "))
                            .replaceFirst("^[#%/]+\\s*", ""));
                }
            }
            return titles;
        }

        String cells() {
            return (text.isEmpty() ? values : text).get(0).number() + ":"
                    + values.get(values.size() - 1).number();
        }

        String name() {
            return titles().isEmpty() ? "one from line " + cells().replace(":", " to ") : Source.quote(titles().get(0));
        }
    }

    private StackedTables() {}

    /** The grid with only the table that the user named, or as it is if it holds just one. */
    static Grid chosen(Grid grid, Account account) {
        var tables = tables(grid);
        // In a workbook, the name is that of the sheet.
        String name = grid.isSheet() ? null : grid.source().options().name();
        if (name == null && tables.size() < 2) {
            return grid;
        }
        var fitting = name == null ? tables : titled(tables, name);
        if (fitting.size() != 1) {
            throw refusal(grid, name, fitting.isEmpty() ? tables : fitting, fitting.isEmpty());
        }
        var table = fitting.get(0);
        account.add("table " + table.name() + (tables.size() > 1 ? " of " + tables.size() : ""));
        return tables.size() == 1
                ? grid
                : grid.withRows(Stream.concat(table.text().stream(), table.values().stream())
                        .toList());
    }

    private static List<Block> titled(List<Block> tables, String name) {
        String wanted = plain(name);
        var exact = tables.stream()
                .filter(table ->
                        table.titles().stream().anyMatch(title -> plain(title).equals(wanted)))
                .toList();
        return !exact.isEmpty()
                ? exact
                : tables.stream()
                        .filter(table -> table.titles().stream()
                                .anyMatch(title -> plain(title).contains(wanted)))
                        .toList();
    }

    /** A title without its case, and without the marks at which its line may have been split. */
    private static String plain(String title) {
        return title.toLowerCase(Locale.ROOT).replaceAll("[\\s,;|]+", " ").strip();
    }

    private static SigmaxException refusal(Grid grid, @Nullable String name, List<Block> tables, boolean unknown) {
        if (tables.stream().allMatch(table -> table.titles().isEmpty()) && tables.size() < 2) {
            return grid.source()
                    .fault("it has no titled tables or other named parts: leave out name("
                            + Source.quote(String.valueOf(name)) + ")");
        }
        var first = tables.get(0);
        boolean byTitle = !grid.isSheet()
                && tables.stream().noneMatch(table -> table.titles().isEmpty())
                && tables.stream().map(Block::name).distinct().count() == tables.size();
        return grid.source()
                .fault((unknown ? "no table has the title " + Source.quote(String.valueOf(name)) + ", and " : "")
                        + "it holds " + Words.count(tables.size(), "table") + ", "
                        + Words.list(tables.stream().map(Block::name).toList())
                        + ": choose one with "
                        + (byTitle ? Source.option("name(" + first.name() + ")") + " or " : Source.option(""))
                        + Words.list(tables.stream()
                                        .map(table -> "range(\"" + table.cells() + "\")")
                                        .toList())
                                .replace(" and range", " or range"));
    }

    private static List<Block> tables(Grid grid) {
        var rows = grid.rows().stream().filter(row -> row.filled() > 0).toList();
        var tables = new ArrayList<Block>();
        for (int at = 0; at < rows.size(); ) {
            int top = at;
            while (at < rows.size() && isText(rows, at)) {
                at++;
            }
            int middle = at;
            while (at < rows.size() && !isText(rows, at)) {
                at++;
            }
            if (middle == at) {
                break;
            }
            var block = new Block(rows.subList(top, middle), rows.subList(middle, at));
            if (tables.isEmpty() ? isFirstTable(block) : startsAnother(tables.get(0), block, rows.get(top - 1))) {
                tables.add(block);
            } else if (!tables.isEmpty()) {
                var last = tables.remove(tables.size() - 1);
                tables.add(
                        new Block(last.text(), rows.subList(top - last.values().size(), at)));
            }
        }
        return tables;
    }

    private static boolean isFirstTable(Block block) {
        long numbers = block.values().stream().mapToLong(Row::numbers).sum();
        boolean wide = block.values().get(0).numbers() > 1;
        return block.isHeaded()
                ? numbers >= FEWEST_NUMBERS || (numbers > 1 && !block.titles().isEmpty())
                : wide && block.values().size() > 1;
    }

    private static boolean startsAnother(Block first, Block block, Row above) {
        boolean apart = block.text().get(0).number() > above.number() + 1;
        boolean titled = block.text().stream().anyMatch(row -> !isHeader(row) && !row.startsLikeComment());
        if (block.isHeaded()) {
            return apart || titled;
        }
        var top = block.values().get(0);
        boolean likeFirst = first.isHeaded()
                ? Layout.isCorner(top.cell(top.start()).text())
                : !first.titles().isEmpty();
        return apart && titled && top.numbers() > 1 && likeFirst;
    }

    /** A line without values, or a lone year above one. */
    private static boolean isText(List<Row> rows, int k) {
        var row = rows.get(k);
        if (row.filled() == 1 && row.numbers() == 1) {
            return k + 1 < rows.size()
                    && isHeader(rows.get(k + 1))
                    && (k == 0 || rows.get(k - 1).filled() > 1);
        }
        return TableRows.isTextRow(row) || (row.startsLikeComment() && !row.looksLikeData());
    }

    private static boolean isHeader(Row row) {
        return !row.startsLikeComment()
                && row.numbers() == 0
                && (row.texts(0) > 1 || (row.texts(0) == 1 && row.start() == 1 && row.size() == 2));
    }
}
