package dev.sigmax.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.data.ComplexMatrices;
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
                        "=SUM(1,\"2\") & -3 \\\\",
                        "\\bottomrule",
                        "\\end{tabular}");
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
