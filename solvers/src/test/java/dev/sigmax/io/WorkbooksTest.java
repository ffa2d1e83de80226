package dev.sigmax.io;

import static dev.sigmax.io.Io.*;
import static dev.sigmax.io.Samples.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.data.Matrix;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Workbooks with only the parts and attributes that the standard demands, and those of several sheets. */
class WorkbooksTest {
    @TempDir
    Path folder;

    private Path book(String settings, String rows) throws IOException {
        var parts = Map.of(
                "xl/workbook.xml",
                "<x:workbook xmlns:x='x' xmlns:r='r'><x:sheets><x:sheet name='S' r:id='a'/></x:sheets>" + settings
                        + "</x:workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Type='t/worksheet' Target='/xl/data.xml'/></Relationships>",
                "xl/sharedStrings.xml",
                "<sst><si><r><t>O</t></r><r><rPr><b/></rPr><t>il</t></r><rPh><t>oyl</t></rPh></si></sst>",
                "xl/data.xml",
                "<worksheet><sheetData><row>"
                        + rows.replace("|", "</row><row>").replaceAll("\\[(.*?)]", "<c><v>$1</v></c>")
                        + "</row></sheetData></worksheet>");
        return file(
                folder,
                "b.xlsx",
                zip(parts.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, part -> part.getValue().getBytes(StandardCharsets.UTF_8)))));
    }

    @Test
    void positionsAndStylesMayBeAbsent() throws IOException {
        assertThat(summary(readMatrix(book("", "[1][2.5]|[3][4]")))).isEqualTo("1 2.5; 3 4");
        assertThat(summary(readMatrix(
                        book("", "<c r='B1' t='s'><v>0</v></c>|<c t='d'><v>2024-03-02T00:00:00</v></c>[4]"))))
                .isEqualTo("2024-03-02 | Oil | 4");
    }

    @Test
    void aFormulaNeedsItsValue() throws IOException {
        var blank = book("", "[1.5][2]|[3]<c t='str'><f>IF(A1,\"\",1)</f><v/></c>");
        assertThat(summary(readMatrix(blank))).isEqualTo("1.5 2; 3 NaN");
        assertThat(summary(readMatrix(book("", "[1.5]<c><f>A1-A1</f><v>0</v></c>"))))
                .isEqualTo("1.5 0");
        var zero = book("<x:calcPr fullCalcOnLoad='1'/>", "[1.5]<c><f>A1*2</f><v>0</v></c>");
        assertRefused(() -> readMatrix(zero), "cell B1", "=A1*2", "no saved value");
        var none = book("", "[1.5]<c><f>A1*2</f><v/></c>");
        assertRefused(() -> readMatrix(none), "no saved value");
    }

    @Test
    void aRowThatMayNumberTheColumnsIsNotGuessed() throws IOException {
        var path = book("", "[0.0][1.0][2.0]|[0.5][2][7.1]|[1.5][1.3][3]");
        assertRefused(() -> readMatrix(path), "header(true)");
        assertThat(summary(readMatrix(path, readOptions().header(true)))).isEqualTo("| 0 1 2 | 0.5 2 7.1; 1.5 1.3 3");
    }

    @Test
    void eachMatrixGetsASheet() {
        var path = folder.resolve("b.xlsx");
        write(Map.of("Zürich & <co>", Matrix.column(1, 2, 3), "After", Matrix.column(4, 5, 6)), path);
        assertRefused(() -> readMatrix(path), "\"After\" and \"Zürich & <co>\"");
        assertThat(summary(readMatrix(path, readOptions().name("Zürich & <co>"))))
                .isEqualTo("1; 2; 3");
        assertRefused(() -> write(Map.of("a/b", Matrix.column(1)), path), "\"a/b\"");
        assertRefused(() -> write(Map.of("a", Matrix.column(1), "A", Matrix.column(1)), path), "its case");
        assertRefused(() -> write(Map.of("a", Matrix.column(1)), folder.resolve("b.csv")), ".xlsx");
    }
}
