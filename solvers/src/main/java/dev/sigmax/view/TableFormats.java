package dev.sigmax.view;

import dev.sigmax.base.Escape;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a table in other languages. Columns of numbers are set flush right. */
final class TableFormats {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d[\\d,]*\\.?\\d*([eE][-+]?\\d+)?|∞)|NaN");
    private static final Pattern FORMULA = Pattern.compile("\\s*[-+=@]|[\\t\\r]");

    /** A dollar sign that no backslash escapes. */
    private static final Pattern DOLLAR = Pattern.compile("(?<!\\\\)\\$");

    private static final Pattern SIGNED_OR_SCALED = Pattern.compile("(?<![\\w.])(-?[\\d.]+)[eE](-?\\d+)|^-(?=[\\d∞])");

    private final Table table;
    private final boolean[] numeric;

    TableFormats(Table table) {
        this.table = table;
        numeric = new boolean[table.header().size()];
        for (int i = 0; i < table.rows().size(); i++) {
            for (int j = 0; j < numeric.length; j++) {
                numeric[j] |= !Double.isNaN(table.number(i, j))
                        || NUMBER.matcher(table.text(i, j)).matches();
            }
        }
    }

    String html() {
        String caption = table.title().isEmpty()
                ? ""
                : "<caption style=\"caption-side:top;text-align:left;color:inherit;font-weight:bold\">"
                        + Escape.html(table.title()) + "</caption>";
        return "<table>" + caption + "\n<thead><tr>"
                + cells("", j -> htmlCell("th", j, htmlHeading(table, j))) + "</tr></thead>\n<tbody>\n"
                + rows(i -> "<tr>"
                        + cells("", j -> htmlCell("td", j, marked(i, j, Escape.html(table.text(i, j)), "<b>", "</b>")))
                        + "</tr>")
                + "</tbody></table>\n";
    }

    String csv() {
        var paired = new boolean[numeric.length];
        table.rows()
                .forEach(row ->
                        IntStream.range(0, paired.length).forEach(j -> paired[j] |= row.get(j) instanceof Spread));
        return cells(
                        ",",
                        j -> csvCell(table.headingOf(j)) + (paired[j] ? "," + csvCell(table.headingOf(j) + " ±") : ""))
                + "\n"
                + rows(i -> cells(
                        ",",
                        j -> table.rows().get(i).get(j) instanceof Spread spread
                                ? spread.mean() + "," + spread.deviation()
                                : csvCell(table.rows().get(i).get(j)) + (paired[j] ? "," : "")));
    }

    String markdown() {
        return (table.title().isEmpty()
                        ? ""
                        : "**" + Escape.markdown(table.title().strip()) + "**\n\n")
                + "| " + cells(" | ", j -> heading(table, j, Escape::markdown, TableFormats::markdownMath)) + " |\n"
                + "| " + cells(" | ", j -> numeric[j] ? "---:" : ":---") + " |\n"
                + rows(i ->
                        "| " + cells(" | ", j -> marked(i, j, Escape.markdown(table.text(i, j)), "**", "**")) + " |");
    }

    String latex() {
        return "\\begin{tabular}{" + cells("", j -> numeric[j] ? "r" : "l") + "}\n\\toprule\n"
                + cells(" & ", j -> heading(table, j, LatexText::text, math -> "$" + LatexText.math(math) + "$"))
                + " \\\\\n\\midrule\n"
                + rows(i -> cells(" & ", j -> latexCell(i, j)) + " \\\\")
                + "\\bottomrule\n\\end{tabular}\n";
    }

    private String latexCell(int row, int column) {
        String text = table.text(row, column);
        String set = Double.isNaN(table.number(row, column)) ? LatexText.text(text) : latexNumber(text);
        return marked(row, column, set, set.contains("$") ? "\\textbf{\\boldmath " : "\\textbf{", "}");
    }

    /** With a true minus, and a power of ten for an exponent. */
    private static String latexNumber(String text) {
        var set = new StringBuilder();
        var matcher = SIGNED_OR_SCALED.matcher(text);
        int done = 0;
        for (; matcher.find(); done = matcher.end()) {
            set.append(LatexText.text(text.substring(done, matcher.start())));
            set.append(
                    matcher.group(1) == null
                            ? "$-$"
                            : "$" + matcher.group(1) + " \\times 10^{" + matcher.group(2) + "}$");
        }
        return set + LatexText.text(text.substring(done));
    }

    private String marked(int row, int column, String text, String open, String close) {
        return table.isBold(row, column) && !text.isEmpty() ? open + text + close : text;
    }

    /** A heading's words and mathematics by turns, beginning and ending with words. */
    static List<String> pieces(String heading) {
        return List.of(DOLLAR.split(heading, -1));
    }

    /** Only a heading that the user has given as one holds mathematics. A column's name is always text. */
    private static String heading(Table table, int column, UnaryOperator<String> words, UnaryOperator<String> math) {
        if (table.column(column).heading() == null) {
            return words.apply(table.header().get(column));
        }
        var pieces = pieces(table.headingOf(column));
        return IntStream.range(0, pieces.size())
                .mapToObj(k -> k % 2 == 0
                        ? words.apply(pieces.get(k).replace("\\$", "$"))
                        : pieces.get(k).isBlank() ? "" : math.apply(pieces.get(k)))
                .collect(Collectors.joining());
    }

    static String htmlHeading(Table table, int column) {
        return heading(
                table,
                column,
                Escape::html,
                math -> "$" + math.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;") + "$");
    }

    /** A bar would end the cell, and an angle bracket could open an element. */
    private static String markdownMath(String math) {
        return "$"
                + math.replace("\\|", "\\Vert ")
                        .replace("|", "\\vert ")
                        .replace("<", "\\lt ")
                        .replaceAll("\\R", " ")
                        .strip()
                + "$";
    }

    private String htmlCell(String tag, int column, String content) {
        return "<" + tag + " style=\"text-align:" + (numeric[column] ? "right" : "left") + "\">" + content + "</" + tag
                + ">";
    }

    private static String csvCell(Object cell) {
        String text = cell.toString();
        if (cell instanceof Number) {
            return text;
        }
        if (FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches()) {
            text = "'" + text;
        }
        return text.chars().anyMatch(c -> "\",;\t\r\n".indexOf(c) >= 0) ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    private String cells(String separator, IntFunction<String> cell) {
        return IntStream.range(0, numeric.length).mapToObj(cell).collect(Collectors.joining(separator));
    }

    private String rows(IntFunction<String> row) {
        return IntStream.range(0, table.rows().size())
                .mapToObj(i -> row.apply(i) + "\n")
                .collect(Collectors.joining());
    }
}
