package dev.sigmax.kernel.internal.render;

import dev.sigmax.base.Escape;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.MatrixText;
import dev.sigmax.view.Card;
import dev.sigmax.view.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Views as HTML. Text keeps the page's colour, so it suits any theme, and nothing needs a script or a style sheet. */
final class Html {
    private static final int ROWS_SHOWN = 200;
    private static final int UNBROKEN_LENGTH = 30;
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d[\\d,]*\\.?\\d*([eE][-+]?\\d+)?|∞)|NaN|…");

    private Html() {}

    static String of(Card card) {
        String colour = switch (card.tone()) {
            case GOOD -> "#009E73";
            case NEUTRAL -> "#E69F00";
            case BAD -> "#D55E00";
        };
        var html = new StringBuilder("<div style=\"border-left:4px solid " + colour
                + ";padding:4px 12px;margin:4px 0;max-width:52em\"><div><b>" + Escape.html(card.title())
                + "</b></div>");
        for (var fact : card.facts()) {
            html.append("<div><span style=\"display:inline-block;min-width:9em;opacity:0.75\">")
                    .append(Escape.html(fact.name()))
                    .append("</span> ")
                    .append(Escape.html(fact.value()))
                    .append("</div>");
        }
        for (String remark : card.remarks()) {
            html.append("<div style=\"margin-top:4px\"><i>")
                    .append(Escape.html(remark))
                    .append("</i></div>");
        }
        return html.append("</div>").toString();
    }

    static String of(Table table) {
        int rows = table.rows().size();
        var headings = table.htmlHeadings();
        var lines = new ArrayList<List<String>>(List.of(table.header()));
        for (int i = 0; i < Math.min(rows, ROWS_SHOWN); i++) {
            int row = i;
            lines.add(IntStream.range(0, table.header().size())
                    .mapToObj(j -> table.text(row, j))
                    .toList());
        }
        return (table.title().isEmpty() ? "" : "<div><b>" + Escape.html(table.title()) + "</b></div>")
                + grid(
                        lines,
                        false,
                        (i, j) -> i == 0
                                ? bold(headings.get(j))
                                : table.isBold(i - 1, j)
                                        ? bold(Escape.html(lines.get(i).get(j)))
                                        : Escape.html(lines.get(i).get(j)))
                + (rows <= ROWS_SHOWN
                        ? ""
                        : note("The first " + ROWS_SHOWN + " of " + rows
                                + " rows. save(table, \"table.csv\") writes them all."));
    }

    static String of(Matrix a) {
        var cells = MatrixText.cells(a);
        return grid(
                        cells,
                        true,
                        (i, j) -> i == 0 || j == 0
                                ? bold(Escape.html(cells.get(i).get(j)))
                                : Escape.html(cells.get(i).get(j)))
                + note(MatrixText.caption(a))
                + Renderers.howToSeeAll(a).map(Html::note).orElse("");
    }

    /**
     * JupyterLab's export to HTML lets no other parts of a table pass than its rows and cells, so headers are bold cells.
     * A table that is too wide scrolls, and no number breaks.
     */
    private static String grid(
            List<List<String>> lines, boolean labelled, BiFunction<Integer, Integer, String> content) {
        var numeric = new boolean[lines.get(0).size()];
        for (var line : lines.subList(1, lines.size())) {
            IntStream.range(labelled ? 1 : 0, numeric.length)
                    .forEach(j -> numeric[j] |=
                            NUMBER.matcher(line.get(j).split(" ± ", 2)[0]).matches());
        }
        var html =
                new StringBuilder("<div style=\"overflow-x:auto\"><table style=\"table-layout:auto;margin-left:0\">");
        for (int i = 0; i < lines.size(); i++) {
            html.append(i == 0 ? "<tr style=\"background:none;border-bottom:1px solid\">" : "<tr>");
            for (int j = 0; j < numeric.length; j++) {
                String text = lines.get(i).get(j);
                boolean whole = numeric[j] ? i > 0 : text.length() <= UNBROKEN_LENGTH;
                html.append("<td style=\"text-align:")
                        .append(numeric[j] ? "right" : "left")
                        .append(whole ? ";white-space:nowrap\">" : ";word-break:normal;overflow-wrap:normal\">")
                        .append(content.apply(i, j))
                        .append("</td>");
            }
            html.append("</tr>");
        }
        return html.append("</table></div>").toString();
    }

    private static String bold(String html) {
        return "<b>" + html + "</b>";
    }

    static String note(String text) {
        return "<div style=\"opacity:0.75;max-width:60em\">" + Escape.html(text) + "</div>";
    }
}
