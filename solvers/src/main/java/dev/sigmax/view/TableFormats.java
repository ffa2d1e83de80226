package dev.sigmax.view;

import dev.sigmax.base.Escape;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a table in other languages. Columns of numbers are set flush right. */
final class TableFormats {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d[\\d,]*\\.?\\d*([eE][-+]?\\d+)?|∞)|NaN");
    private static final Pattern FORMULA = Pattern.compile("\\s*[-+=@]|[\\t\\r]");

    private final Table table;
    private final boolean[] numeric;

    TableFormats(Table table) {
        this.table = table;
        numeric = new boolean[table.header().size()];
        for (int i = 0; i < table.rows().size(); i++) {
            for (int j = 0; j < numeric.length; j++) {
                numeric[j] |= NUMBER.matcher(table.text(i, j)).matches();
            }
        }
    }

    String html() {
        String caption = table.title().isEmpty()
                ? ""
                : "<caption style=\"caption-side:top;text-align:left;color:inherit;font-weight:bold\">"
                        + Escape.html(table.title()) + "</caption>";
        return "<table>" + caption + "\n<thead><tr>"
                + cells("", j -> htmlCell("th", j, table.header().get(j))) + "</tr></thead>\n<tbody>\n"
                + rows(i -> "<tr>" + cells("", j -> htmlCell("td", j, table.text(i, j))) + "</tr>")
                + "</tbody></table>\n";
    }

    String csv() {
        return cells(",", j -> csvCell(table.header().get(j))) + "\n"
                + rows(i -> cells(",", j -> csvCell(table.rows().get(i).get(j))));
    }

    String markdown() {
        return (table.title().isEmpty()
                        ? ""
                        : "**" + Escape.markdown(table.title().strip()) + "**\n\n")
                + "| " + header(" | ", Escape::markdown) + " |\n"
                + "| " + cells(" | ", j -> numeric[j] ? "---:" : ":---") + " |\n"
                + rows(i -> "| " + cells(" | ", j -> Escape.markdown(table.text(i, j))) + " |");
    }

    String latex() {
        return "\\begin{tabular}{" + cells("", j -> numeric[j] ? "r" : "l") + "}\n\\toprule\n"
                + header(" & ", Escape::latex) + " \\\\\n\\midrule\n"
                + rows(i -> cells(" & ", j -> Escape.latex(table.text(i, j))) + " \\\\")
                + "\\bottomrule\n\\end{tabular}\n";
    }

    private String htmlCell(String tag, int column, String text) {
        return "<" + tag + " style=\"text-align:" + (numeric[column] ? "right" : "left") + "\">" + Escape.html(text)
                + "</" + tag + ">";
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

    private String header(String separator, UnaryOperator<String> escape) {
        return cells(separator, j -> escape.apply(table.header().get(j)));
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
