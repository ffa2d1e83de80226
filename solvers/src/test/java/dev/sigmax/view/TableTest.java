package dev.sigmax.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sigmax.data.ComplexMatrices;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class TableTest {
    private static final Table TABLE =
            Table.of("<t>", "name_1", "value").row("[a|b] & $50%", 0.1 + 0.2).row("=SUM(1,\"2\")", -3);

    @Test
    void csvKeepsEveryDigitAndRunsNoFormula() {
        assertThat(TABLE.toCsv())
                .isEqualTo("name_1,value\n[a|b] & $50%,0.30000000000000004\n\"'=SUM(1,\"\"2\"\")\",-3\n");
    }

    @Test
    void latexIsBooktabsWithTextEscaped() {
        assertThat(TABLE.toLatex().lines())
                .containsExactly(
                        "\\begin{tabular}{lr}",
                        "\\toprule",
                        "name\\_1 & value \\\\",
                        "\\midrule",
                        "{[}a\\textbar{}b] \\& \\$50\\% & 0.3 \\\\",
                        "=SUM(1,\"2\") & $-$3.0 \\\\",
                        "\\bottomrule",
                        "\\end{tabular}");
    }

    private static List<String> printed(Table table) {
        var lines = table.toLatex().lines().toList();
        return lines.subList(4, lines.size() - 2).stream()
                .map(line -> line.substring(0, line.length() - 3))
                .toList();
    }

    private static Table column(Object... cells) {
        return Table.of("", List.of("v"), Arrays.stream(cells).map(List::of).toList());
    }

    @Test
    void aPrintedColumnHasOneFormat() {
        assertThat(printed(column(1.5, 0.25, 320.0))).containsExactly("1.50", "0.25", "320.00");
        assertThat(printed(column(0.012345, 1.23456, 123.456).digits("v", 3)))
                .containsExactly("0.012", "1.235", "123.456");
        assertThat(printed(column(1.234e-7, -0.5, Double.NEGATIVE_INFINITY, "time limit")
                        .digits("v", 2)))
                .containsExactly("$1.2 \\times 10^{-7}$", "$-5.0 \\times 10^{-1}$", "$-$$\\infty$", "time limit");
        assertThat(printed(column(7, 12_345_678_901L))).containsExactly("7", "12345678901");
        assertThat(printed(column(-0.001, 2).format("v", "%.1f"))).containsExactly("0.0", "2.0");
        assertThat(printed(column(new Spread(12.3456, 0.5), 1.0).digits("v", 3)))
                .containsExactly("12.3 $\\pm$ 0.5", "1.0");
        assertThatThrownBy(() -> column(1).format("v", "%d")).hasMessageContaining("%.2f");
    }

    @Test
    void theWinnersAreBoldAndTiesShareIt() {
        var table = Table.of("", "model", "A", "B")
                .row("p", 2.0, 1.0)
                .row("q", 3.0001, 3.0)
                .row("r", "failed", 9.0)
                .digits("A", 2)
                .digits("B", 2);
        assertThat(printed(table.boldLeast("A", "B")))
                .containsExactly("p & 2 & \\textbf{1}", "q & \\textbf{3} & \\textbf{3}", "r & failed & \\textbf{9}");
        assertThat(table.boldGreatest("A").toMarkdown())
                .containsOnlyOnce("**3**")
                .contains("| q | **3** | 3 |");
        assertThat(table.boldLeast("B").toHtml()).containsOnlyOnce("<b>").contains("<b>1</b>");
        assertThat(table.boldLeast("B").toCsv()).isEqualTo(table.toCsv());
    }

    @Test
    void aHeadingIsMathematicsOnlyWhenAskedFor() {
        var table = Table.of("", "$x_1$", "σ₁²");
        assertThat(table.toLatex()).contains("\\$x\\_1\\$ & $\\sigma$${}_{1}$${}^{2}$");
        var asked = table.heading("$x_1$", "$\\|x\\|<ε$ in \\$, 5%");
        assertThat(asked.toLatex()).contains("$\\|x\\|<\\varepsilon $ in \\$, 5\\%");
        assertThat(asked.toHtml()).contains("$\\|x\\|&lt;ε$ in <span>$</span>");
        assertThat(asked.toMarkdown()).contains("$\\Vert x\\Vert \\lt ε$");
        assertThatThrownBy(() -> table.heading("σ₁²", "$x")).hasMessageContaining("does not close");
        assertThatThrownBy(() -> table.heading("y", "")).hasMessageContaining("no column called");
    }

    @Test
    void csvGivesASpreadTwoColumns() {
        assertThat(column(new Spread(1.5, 0.25), "failed").toCsv()).isEqualTo("v,v ±\n1.5,0.25\nfailed,\n");
    }

    @Test
    void markdownKeepsItsColumns() {
        assertThat(TABLE.toMarkdown().lines())
                .contains("**\\<t\\>**", "| name\\_1 | value |", "| :--- | ---: |", "| \\[a\\|b\\] \\& \\$50% | 0.3 |");
    }

    @Test
    void htmlHoldsNoElementOfTheUsers() {
        assertThat(TABLE.toHtml()).contains("&lt;t&gt;", "&amp;").doesNotContain("<t>");
    }

    @Test
    void complexEntriesAreRoundedOnlyToBeShown() {
        var table = Table.of(ComplexMatrices.complex(1.0 / 3, -2));
        assertThat(table.text(0, 1)).isEqualTo("0.33333333 - 2i");
        assertThat(table.toCsv()).contains("0.3333333333333333-2.0i");
    }
}
