package dev.sigmax.kernel.internal.render;

import dev.sigmax.base.Escape;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.MatrixText;
import dev.sigmax.view.Card;
import dev.sigmax.view.Table;
import java.util.List;

/** Views as HTML. Text keeps the page's colour, so it suits any theme, and nothing needs a script or a style sheet. */
final class Html {
    private static final int ROWS_SHOWN = 200;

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
        if (rows <= ROWS_SHOWN) {
            return table.toHtml();
        }
        return Table.of(table.title(), table.header(), table.rows().subList(0, ROWS_SHOWN))
                        .toHtml()
                + note("The first " + ROWS_SHOWN + " of " + rows
                        + " rows. save(table, \"table.csv\") writes them all.");
    }

    static String of(Matrix a) {
        var lines = MatrixText.cells(a);
        var html = new StringBuilder("<table><thead>" + row(lines.get(0), "th") + "</thead><tbody>");
        lines.stream().skip(1).forEach(line -> html.append(row(line, "td")));
        return html + "</tbody></table>" + note(MatrixText.caption(a));
    }

    private static String row(List<String> cells, String tag) {
        var html = new StringBuilder("<tr><th>" + Escape.html(cells.get(0)) + "</th>");
        cells.stream().skip(1).forEach(cell -> html.append("<" + tag + ">" + Escape.html(cell) + "</" + tag + ">"));
        return html + "</tr>";
    }

    static String note(String text) {
        return "<div style=\"opacity:0.75;max-width:60em\">" + Escape.html(text) + "</div>";
    }
}
