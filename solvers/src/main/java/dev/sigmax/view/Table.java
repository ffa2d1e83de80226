package dev.sigmax.view;

import dev.sigmax.base.Internal;
import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.MatrixText;
import dev.sigmax.data.Storage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable table whose cells are plain text or numbers. Each option gives a new table. */
public final class Table implements View {
    private static final int DIGITS = 8;
    private static final int MOST_DIGITS = 17;

    /**
     * How a column is shown.
     *
     * @param heading with mathematics between dollar signs; null shows the name, as plain text
     * @param pattern for {@link String#format}; null shows the significant digits
     */
    record Column(
            @Nullable String heading, int digits, @Nullable String pattern) {
        static final Column PLAIN = new Column(null, DIGITS, null);
    }

    private record Place(int row, int column) {}

    /** A complex entry. Its text has full precision, in the form that spreadsheets use. */
    private record ComplexCell(double real, double imaginary) {
        @Override
        public String toString() {
            return real + (imaginary < 0 ? "-" : "+") + Math.abs(imaginary) + "i";
        }
    }

    private final String title;
    private final List<String> header;
    private final List<List<Object>> rows;
    private final List<Column> columns;
    private final Set<Place> bold;

    private Table(String title, List<String> header, List<List<Object>> rows, List<Column> columns, Set<Place> bold) {
        this.title = title;
        this.header = header;
        this.rows = rows;
        this.columns = columns;
        this.bold = bold;
    }

    /** A table with these rows. A cell is a number or a {@link Spread}, or else is shown by its {@code toString}. */
    public static Table of(String title, List<String> header, List<? extends List<?>> rows) {
        return new Table(
                title,
                List.copyOf(header),
                rows.stream().map(row -> checked(row, header)).toList(),
                Collections.nCopies(header.size(), Column.PLAIN),
                Set.of());
    }

    private static List<Object> checked(List<?> row, List<String> header) {
        if (row.size() != header.size()) {
            throw new SigmaxException("A row has " + Words.count(row.size(), "cell") + " but the table has "
                    + Words.count(header.size(), "column") + ": give one cell for each.");
        }
        return List.copyOf(row);
    }

    /** A table with these column names and no rows yet. */
    public static Table of(String title, String... header) {
        return of(title, List.of(header), List.of());
    }

    /** Every entry of a matrix, under its labels. */
    public static Table of(Matrix a) {
        var header = new ArrayList<>(List.of(""));
        IntStream.range(0, a.columns()).forEach(j -> header.add(Labels.name(a.columnLabels(), j)));
        var rows = new ArrayList<List<Object>>();
        var parts = Storage.parts(a);
        for (int i = 0; i < a.rows(); i++) {
            var row = new ArrayList<Object>(List.of(Labels.name(a.rowLabels(), i)));
            for (int j = 0; j < a.columns(); j++) {
                row.add(
                        a.isComplex()
                                ? new ComplexCell(
                                        parts.get(0).get(i, j), parts.get(1).get(i, j))
                                : (Object) a.get(i, j));
            }
            rows.add(row);
        }
        return of("", header, rows);
    }

    /** This table with one more row. */
    public Table row(Object... cells) {
        var more = new ArrayList<>(rows);
        more.add(checked(List.of(cells), header));
        return new Table(title, header, List.copyOf(more), columns, bold);
    }

    /**
     * Shows a column under another heading, in which LaTeX between dollar signs is mathematics. Its name stays.
     *
     * <pre>Table.of("", "method", "error").row("ADM", 0.01).heading("error", "$\\|x - x^*\\|$")</pre>
     */
    public Table heading(String column, String heading) {
        if (TableFormats.pieces(heading).size() % 2 == 0) {
            throw new SigmaxException("The heading \"" + heading
                    + "\" opens mathematics that it does not close: add a $, or write \\$ for a dollar sign.");
        }
        return changed(column, old -> new Column(heading, old.digits(), old.pattern()));
    }

    /** Shows a column's numbers to so many significant digits. The default is 8. CSV keeps them all. */
    public Table digits(String column, int digits) {
        Require.that(digits >= 1 && digits <= MOST_DIGITS, "The number of digits", digits, "from 1 to " + MOST_DIGITS);
        return changed(column, old -> new Column(old.heading(), digits, null));
    }

    /** Shows a column's numbers in a format such as "%.2f" or "%.1e". CSV keeps every digit. */
    public Table format(String column, String pattern) {
        try {
            if (ColumnFormat.write(pattern, 1).equals(ColumnFormat.write(pattern, 2))) {
                throw new IllegalArgumentException("it shows no number");
            }
        } catch (IllegalArgumentException e) {
            throw new SigmaxException(
                    "\"" + pattern + "\" is no format for one number: write it as in \"%.2f\", \"%.0f\" or \"%.1e\".",
                    e);
        }
        return changed(column, old -> new Column(old.heading(), old.digits(), pattern));
    }

    /** Sets one cell in bold. Rows count from 0. */
    public Table bold(int row, String column) {
        Require.that(row >= 0 && row < rows.size(), "The row", row, "from 0 to " + (rows.size() - 1));
        return withBold(List.of(new Place(row, index(column))));
    }

    /**
     * Sets the least number in bold: that of a single column, or in each row the least among several columns. Numbers that
     * are shown alike are tied, and text never wins.
     */
    public Table boldLeast(String... names) {
        return boldBest(1, names);
    }

    /** The same for the greatest. */
    public Table boldGreatest(String... names) {
        return boldBest(-1, names);
    }

    /** This table without any bold. */
    public Table withoutBold() {
        return new Table(title, header, rows, columns, Set.of());
    }

    private Table boldBest(double sign, String... names) {
        if (names.length == 0) {
            throw new SigmaxException(
                    "No column is named: give one, or the several among which each row has a winner.");
        }
        var indices = Arrays.stream(names).map(this::index).toList();
        var byRow = IntStream.range(0, rows.size())
                .mapToObj(i -> indices.stream().map(j -> new Place(i, j)).toList())
                .toList();
        var contests = names.length > 1
                ? byRow
                : List.of(byRow.stream().flatMap(List::stream).toList());
        var winners = new ArrayList<Place>();
        for (var contest : contests) {
            var entrants = contest.stream()
                    .filter(at -> !Double.isNaN(number(at.row(), at.column())))
                    .toList();
            entrants.stream()
                    .min(Comparator.comparingDouble(at -> sign * number(at.row(), at.column())))
                    .ifPresent(best -> entrants.stream()
                            .filter(at -> shown(at).equals(shown(best)))
                            .forEach(winners::add));
        }
        return withBold(winners);
    }

    private String shown(Place at) {
        return written(number(at.row(), at.column()), columns.get(at.column()));
    }

    private Table withBold(List<Place> places) {
        var more = new HashSet<>(bold);
        more.addAll(places);
        return new Table(title, header, rows, columns, Set.copyOf(more));
    }

    private Table changed(String name, UnaryOperator<Column> change) {
        index(name);
        var changed = IntStream.range(0, columns.size())
                .mapToObj(j -> header.get(j).equals(name) ? change.apply(columns.get(j)) : columns.get(j));
        return new Table(title, header, rows, changed.toList(), bold);
    }

    private int index(String name) {
        // The first column labels the rows, so a later one of the same name is meant.
        int index = header.lastIndexOf(name);
        if (index < 0) {
            throw new SigmaxException(
                    "The table has no column called \"" + name + "\": it has " + Words.list(header) + ".");
        }
        return index;
    }

    /** The caption, which may be empty. */
    public String title() {
        return title;
    }

    /** The column names. */
    public List<String> header() {
        return header;
    }

    /** The cells, row by row. */
    public List<List<Object>> rows() {
        return rows;
    }

    /** A cell as it is shown. */
    public String text(int row, int column) {
        Object cell = rows.get(row).get(column);
        var style = columns.get(column);
        if (cell instanceof ComplexCell z) {
            return Words.complex(z.real(), z.imaginary(), style.digits());
        }
        if (cell instanceof Spread spread) {
            // A deviation needs two digits, but a whole part is not rounded away.
            int whole = 1 + (int) Math.log10(Math.max(1, spread.deviation()));
            var rough = new Column(null, Math.min(Math.max(2, whole), style.digits()), style.pattern());
            return written(spread.mean(), style) + " ± " + written(spread.deviation(), rough);
        }
        return cell instanceof Double || (cell instanceof Number && style.pattern() != null)
                ? written(((Number) cell).doubleValue(), style)
                : cell.toString();
    }

    private static String written(double value, Column style) {
        return style.pattern() != null
                ? ColumnFormat.write(style.pattern(), value)
                : Words.number(Words.rounded(value, style.digits()), Math.max(DIGITS, style.digits()));
    }

    /** A cell's number or mean, or NaN. */
    double number(int row, int column) {
        Object cell = rows.get(row).get(column);
        return cell instanceof Spread spread
                ? spread.mean()
                : cell instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    Column column(int index) {
        return columns.get(index);
    }

    /** A column's heading or name, as it was typed. */
    String headingOf(int column) {
        return Objects.requireNonNullElse(columns.get(column).heading(), header.get(column));
    }

    /** Whether a cell is set in bold. */
    public boolean isBold(int row, int column) {
        return bold.contains(new Place(row, column));
    }

    /** The headings as HTML. */
    @Internal
    public List<String> htmlHeadings() {
        return IntStream.range(0, header.size())
                .mapToObj(j -> TableFormats.htmlHeading(this, j))
                .toList();
    }

    /** This table with one format in each column that has fractions and no format yet. */
    private Table uniform() {
        var formatted = IntStream.range(0, columns.size()).mapToObj(j -> {
            var style = columns.get(j);
            if (style.pattern() != null
                    || rows.stream().noneMatch(row -> row.get(j) instanceof Double || row.get(j) instanceof Spread)) {
                return style;
            }
            var numbers = IntStream.range(0, rows.size())
                    .mapToDouble(i -> number(i, j))
                    .toArray();
            return new Column(style.heading(), style.digits(), ColumnFormat.pattern(numbers, style.digits()));
        });
        return new Table(title, header, rows, formatted.toList(), bold);
    }

    /** This table as an HTML element. */
    public String toHtml() {
        return new TableFormats(this).html();
    }

    /**
     * This table as CSV, with numbers in full precision. Text that a spreadsheet would run as a formula gets an
     * apostrophe in front.
     */
    public String toCsv() {
        return new TableFormats(this).csv();
    }

    /** This table in GitHub's Markdown. */
    public String toMarkdown() {
        return new TableFormats(this).markdown();
    }

    /**
     * This table as a LaTeX {@code tabular}, which needs the package booktabs. All numbers of a column have one format. The
     * caption is left to the document.
     */
    public String toLatex() {
        return new TableFormats(uniform()).latex();
    }

    @Override
    public String toString() {
        List<List<String>> lines = new ArrayList<>(List.of(
                IntStream.range(0, header.size()).mapToObj(this::headingOf).toList()));
        for (int i = 0; i < rows.size(); i++) {
            int row = i;
            lines.add(IntStream.range(0, header.size())
                    .mapToObj(j -> text(row, j))
                    .toList());
        }
        return (title.isEmpty() ? "" : title + "\n") + MatrixText.aligned(lines);
    }
}
