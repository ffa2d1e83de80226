package dev.sigmax.internal.formats.table;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.formats.stream.Account;
import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.stream.Source;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** A table with one row for each entry, turned into a matrix with gaps. Labels keep the order of their first mention. */
final class LongTable {
    private record Entry(int i, int j, double value, Row row) {}

    private LongTable() {}

    /** The place of each name among some cells, or -1. The case counts only where it tells two apart. */
    static int[] places(List<Cell> cells, List<String> names) {
        var exact = cells.stream().map(Cell::text).toList();
        var folded = exact.stream().map(text -> text.toLowerCase(Locale.ROOT)).toList();
        return names.stream()
                .mapToInt(name ->
                        exact.contains(name) ? exact.indexOf(name) : folded.indexOf(name.toLowerCase(Locale.ROOT)))
                .toArray();
    }

    static Matrix read(Grid grid, Account account) {
        var wanted = grid.source().options().pivot();
        var rows = grid.rows().stream().filter(row -> row.filled() > 0).toList();
        int top = IntStream.range(0, Math.min(rows.size(), TableRows.TITLE_ROWS))
                .filter(k -> Arrays.stream(places(rows.get(k).cells(), wanted)).allMatch(j -> j >= 0))
                .findFirst()
                .orElseThrow(() -> noHeader(grid, rows));
        var header = rows.get(top);
        var at = places(header.cells(), wanted);
        int end = rows.size();
        while (end > top + 1 && isFooter(rows.get(end - 1), at)) {
            end--;
        }
        int start = top + 1 < end && rows.get(top + 1).isUnits(at[0], at[1]) ? top + 2 : top + 1;
        var body = rows.subList(start, end).stream()
                .filter(row -> !row.startsLikeComment() || row.size() == header.size())
                .toList();
        if (body.isEmpty()) {
            throw grid.fault(header, "no rows follow the header " + header.quoted() + ": check the file");
        }
        account.count(top, "title row", "skipped");
        account.count(rows.size() - top - 1 - body.size(), "note", "skipped");
        return pivot(grid, header, body, at, account);
    }

    private static boolean isFooter(Row row, int[] at) {
        return row.filled() == 1
                || ((row.isBlank(at[0]) || row.isBlank(at[1]))
                        && Totals.namesTotal(row.cell(row.start()).text()));
    }

    private static SigmaxException noHeader(Grid grid, List<Row> rows) {
        var wanted = grid.source().options().pivot().stream().map(Source::quote).toList();
        return grid.source()
                .fault("no header has the columns " + Words.list(wanted) + ": choose from those of the file"
                        + rows.stream()
                                .filter(row -> row.filled() >= wanted.size())
                                .findFirst()
                                .map(row -> ", "
                                        + Words.list(row.cells().stream()
                                                .map(cell -> Source.quote(cell.text()))
                                                .toList()))
                                .orElse(""));
    }

    private static Matrix pivot(Grid grid, Row header, List<Row> body, int[] at, Account account) {
        char mark = DecimalMark.of(grid, body, j -> j == at[2], account);
        var rowPlaces = new LinkedHashMap<String, Integer>();
        var columnPlaces = new LinkedHashMap<String, Integer>();
        var entries = new ArrayList<Entry>();
        for (var row : body) {
            var cells = row.cells();
            if ((!grid.isSheet() && row.size() < header.end())
                    || row.end() > header.size()
                    || row.isBlank(at[0])
                    || row.isBlank(at[1])) {
                throw grid.fault(
                        row,
                        row.quoted() + " does not fit the header " + header.quoted()
                                + ": give every row its two labels and the same number of cells");
            }
            var value = Row.at(cells, at[2]).value(mark);
            if (value == null) {
                throw grid.fault(row, at[2], cells.get(at[2]).whyNot());
            }
            entries.add(new Entry(
                    rowPlaces.computeIfAbsent(cells.get(at[0]).label(), label -> rowPlaces.size()),
                    columnPlaces.computeIfAbsent(cells.get(at[1]).label(), label -> columnPlaces.size()),
                    value,
                    row));
        }
        Limits.requireDense(grid.source(), rowPlaces.size(), columnPlaces.size());
        var a = Storage.dense(Matrix.of(rowPlaces.size(), columnPlaces.size(), (i, j) -> Double.NaN));
        long known = 0;
        for (var entry : entries) {
            double earlier = a.get(entry.i(), entry.j());
            if (Double.isNaN(earlier)) {
                a.set(entry.i(), entry.j(), entry.value());
                known += Double.isNaN(entry.value()) ? 0 : 1;
            } else if (!Double.isNaN(entry.value()) && entry.value() != earlier) {
                var row = entry.row();
                throw grid.fault(
                        row,
                        "the pair " + Source.quote(row.cell(at[0]).text()) + " and "
                                + Source.quote(row.cell(at[1]).text()) + " is repeated, with " + Numerals.exact(earlier)
                                + " and " + Numerals.exact(entry.value()) + ": keep one row for each pair");
            }
        }
        warnOfTwins(grid.source(), rowPlaces.keySet());
        warnOfTwins(grid.source(), columnPlaces.keySet());
        account.add("pivoted from " + Words.count(body.size(), "row"));
        account.count((long) a.rows() * a.columns() - known, "missing value", "");
        return Storage.matrix(a).withLabels(List.copyOf(rowPlaces.keySet()), List.copyOf(columnPlaces.keySet()));
    }

    /** Tells of two labels that differ only in their case, their width or a final point, since one may be mistyped. */
    private static void warnOfTwins(Source source, Set<String> labels) {
        var seen = new HashMap<String, String>();
        for (String label : labels) {
            String twin = seen.put(
                    Normalizer.normalize(label, Normalizer.Form.NFKC)
                            .toLowerCase(Locale.ROOT)
                            .replaceFirst("\\.$", ""),
                    label);
            if (twin != null) {
                String note = Source.quote(twin) + " and " + Source.quote(label) + " are taken as different labels";
                source.account().add(note);
                source.warn(note);
                return;
            }
        }
    }
}
