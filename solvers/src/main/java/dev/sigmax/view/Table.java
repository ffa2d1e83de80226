package dev.sigmax.view;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.MatrixText;
import dev.sigmax.data.Storage;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** An immutable table whose cells are plain text or numbers. */
public final class Table implements View {
    private static final int DIGITS = 8;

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

    private Table(String title, List<String> header, List<List<Object>> rows) {
        this.title = title;
        this.header = header;
        this.rows = rows;
    }

    /** A table with these rows. A cell is a number, or else is shown by its {@code toString}. */
    public static Table of(String title, List<String> header, List<? extends List<?>> rows) {
        for (var row : rows) {
            if (row.size() != header.size()) {
                throw new SigmaxException("A row has " + Words.count(row.size(), "cell") + " but the table has "
                        + Words.count(header.size(), "column") + ": give one cell for each.");
            }
        }
        return new Table(
                title,
                List.copyOf(header),
                rows.stream().map(List::<Object>copyOf).toList());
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
        more.add(List.of(cells));
        return of(title, header, more);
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
        if (cell instanceof ComplexCell z) {
            return Words.complex(z.real(), z.imaginary(), DIGITS);
        }
        return cell instanceof Double number ? Words.number(number, DIGITS) : cell.toString();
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

    /** This table as a LaTeX {@code tabular}, which needs the package booktabs. The caption is left to the document. */
    public String toLatex() {
        return new TableFormats(this).latex();
    }

    @Override
    public String toString() {
        List<List<String>> lines = new ArrayList<>(List.of(header));
        for (int i = 0; i < rows.size(); i++) {
            int row = i;
            lines.add(IntStream.range(0, header.size())
                    .mapToObj(j -> text(row, j))
                    .toList());
        }
        return (title.isEmpty() ? "" : title + "\n") + MatrixText.aligned(lines);
    }
}
