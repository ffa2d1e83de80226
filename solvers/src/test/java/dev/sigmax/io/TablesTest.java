package dev.sigmax.io;

import static dev.sigmax.io.Io.*;
import static dev.sigmax.io.Samples.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TablesTest {
    @TempDir
    Path folder;

    static Stream<Arguments> layouts() {
        return Stream.of(
                arguments(",name,x\n0,a,1\n1,b,2", "a b | x | 1; 2"),
                arguments("x: 1 2\ny: 3 4", "x: y: |  | 1 2; 3 4"),
                arguments(",a,b\na,1,2\nb,3,4\n\nDays,250,", "a b | a b | 1 2; 3 4"),
                arguments("Report, May, final\nname,x,y\na,1,2\nb,3,4", "a b | x y | 1 2; 3 4"),
                arguments("   gold iron\na   1.0  2.0\nb   3.0  4.0", "a b | gold iron | 1 2; 3 4"),
                arguments("1,2\n3,4", "1 2; 3 4"),
                arguments("7", "7"),
                arguments("1,2,3", "1 2 3"),
                arguments("1\n2\n3", "1; 2; 3"),
                arguments("x,y\n1,2", "| x y | 1 2"),
                arguments("a,1,2\nb,3,4", "a b |  | 1 2; 3 4"),
                arguments("x\n1\n2", "| x | 1; 2"),
                arguments("Week 1\n1.5\n2", "| Week 1 | 1.5; 2"),
                arguments(",x,y\na,1,2\nb,3,4", "a b | x y | 1 2; 3 4"),
                arguments("name,x,y\na,1,2\nb,3,4", "a b | x y | 1 2; 3 4"),
                arguments("\"x\",\"y\"\n\"a\",1,2\n\"b\",3,4", "a b | x y | 1 2; 3 4"),
                arguments("  x y\na 1 2\nb 3 4", "a b | x y | 1 2; 3 4"),
                arguments("sep=;\n;x;y\na;1;2\nb;3;4", "a b | x y | 1 2; 3 4"),
                arguments("| | x | y |\n|---|---|---|\n| a | 1 | 2 |\n| b | 3 | 4 |", "a b | x y | 1 2; 3 4"),
                arguments("Risk, by desk\n\n,x,y\na,1,2\nb,3,4", "a b | x y | 1 2; 3 4"),
                arguments("Year:,2024,\nScale,100,\n,x,y\na,1,2\nb,3,4", "a b | x y | 1 2; 3 4"),
                arguments("2024,,\n,x,y\na,1,2\nb,3,4", "a b | x y | 1 2; 3 4"),
                arguments(",,,,\n,,x,,y\n,a,1,,2\n,,,,\n,b,3,,4", "a b | x y | 1 2; 3 4"),
                arguments(",x,y\na,1,2\nb,3,4\nSource: our own", "a b | x y | 1 2; 3 4"),
                arguments(",x,y\n,kg,kg\na,1,2\nb,3,4", "a b | x y | 1 2; 3 4"),
                arguments(",x,y\n,-,-\na,1,2\nb,3,4", "a b | x y | 1 2; 3 4"),
                arguments(",x,y,Total\na,1,2,3\nb,3,4,7\nTotal,4,6,10", "a b | x y | 1 2; 3 4"),
                arguments(",x,y,Note\na,1,2,checked\nb,3,4,", "a b | x y | 1 2; 3 4"),
                arguments("name,sector,x,y\na,Oil,1,2\nb,Oil,3,4", "a b | x y | 1 2; 3 4"),
                arguments("x,y,name\n1,2,a\n3,4,b", "a b | x y | 1 2; 3 4"),
                arguments(",x\na,1\nb,3\nTotal,9", "a b Total | x | 1; 3; 9"),
                arguments("Results of run 3\n1 2\n3 4", "1 2; 3 4"),
                arguments("My data\n1 2 3\n4 5 6", "1 2 3; 4 5 6"),
                arguments("Title\n1,2,3\n4,5,6", "1 2 3; 4 5 6"),
                arguments("% made\n1 2\n# 5 6\n3 4", "1 2; 3 4"),
                arguments("# x,y\n1,2", "| x y | 1 2"),
                arguments(",x\n#1,1\n% change,2", "#1 % change | x | 1; 2"),
                arguments(",0,1\n0,1.5,2\n1,3,4", "0 1 | 0 1 | 1.5 2; 3 4"),
                arguments("     0  1\n0  1.5  2\n1  3.0  4", "0 1 | 0 1 | 1.5 2; 3 4"),
                arguments("firm,2019,2020\na,1,2\nb,3,4", "a b | 2019 2020 | 1 2; 3 4"),
                arguments("code,7203,6758\n7203,1,0.5\n6758,0.5,1", "7203 6758 | 7203 6758 | 1 0.5; 0.5 1"),
                arguments("id,x\n7,1\n9,2", "7 9 | x | 1; 2"),
                arguments(",1,2\na,5,6\nb,7,8", "a b | 1 2 | 5 6; 7 8"),
                arguments("a,1,2,3\nb,4.5,5,6", "a b |  | 1 2 3; 4.5 5 6"),
                arguments(
                        "        New York  Rome\nAsset 1      1.0     2\nAsset 2      3.0     4",
                        "Asset 1 Asset 2 | New York Rome | 1 2; 3 4"),
                arguments("1.0 -2.0  3.0\n4.0 -5.0  6.0", "1 -2 3; 4 -5 6"),
                arguments(",NA,b\nNA,NA,1\nb,2,", "NA b | NA b | NaN 1; 2 NaN"),
                arguments("NA,1\n#N/A,null\n-,2", "NaN 1; NaN NaN; NaN 2"),
                arguments(",0.5,0.2\n0.5,,0.3\n0.2,0.3,", "NaN 0.5 0.2; 0.5 NaN 0.3; 0.2 0.3 NaN"),
                arguments("TRUE,FALSE\nFALSE,TRUE", "1 0; 0 1"));
    }

    static Stream<Arguments> triangles() {
        return Stream.of(
                arguments(",a,b,c\na,1,,\nb,.5,1,\nc,.2,.3,1", "a b c | a b c | 1 0.5 0.2; 0.5 1 0.3; 0.2 0.3 1"),
                arguments(",a,b,c\na,1\nb,.5,1\nc,.2,.3,1", "a b c | a b c | 1 0.5 0.2; 0.5 1 0.3; 0.2 0.3 1"),
                arguments(",a,b,c\na,1,.5,.2\nb,,1,.3\nc,,,1", "a b c | a b c | 1 0.5 0.2; 0.5 1 0.3; 0.2 0.3 1"),
                arguments("  a  b  c\na 1\nb .5 1\nc .2 .3 1", "a b c | a b c | 1 0.5 0.2; 0.5 1 0.3; 0.2 0.3 1"),
                arguments("1\n.5 1\n.2 .3 1", "1 0.5 0.2; 0.5 1 0.3; 0.2 0.3 1"),
                arguments("1\n.5,1\n.2,.3,1", "1 0.5 0.2; 0.5 1 0.3; 0.2 0.3 1"),
                arguments("1 .5 .2\n  1  .3\n     1", "1 0.5 0.2; 0.5 1 0.3; 0.2 0.3 1"),
                arguments("1,.5,.2\n,1,.3\n,,1", "1 0.5 0.2; 0.5 1 0.3; 0.2 0.3 1"),
                arguments("5,\n3,4", "5 NaN; 3 4"),
                arguments(",a,b,c\na,,,\nb,.5,,\nc,.2,.3,", "a b c | a b c | NaN 0.5 0.2; 0.5 NaN 0.3; 0.2 0.3 NaN"));
    }

    static Stream<Arguments> numbers() {
        return Stream.of(
                arguments("1.234,5;0,5", "1234.5 0.5"),
                arguments("1,5 2,25\n3 4", "1.5 2.25; 3 4"),
                arguments("\"0,5\",\"1,25\"", "0.5 1.25"),
                arguments("\"1,234\",950", "1234 950"),
                arguments("1'234.5;12\u00a0345.5;1,00,000", "1234.5 12345.5 100000"),
                arguments("7%\t−2.5 %\t(3)\t$4.50\t5-", "0.07 -0.025 -3 4.5 -5"),
                arguments("1.5D+2 2d0 1.0-100 -Inf", "150 2 1.0E-100 -Infinity"),
                arguments("1.234;0.5", "1.234 0.5"),
                arguments("1.234;0,5", "1234 0.5"),
                arguments("1.234\t2", "1.234 2"),
                arguments("１２．５,1", "12.5 1"));
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("0,1\n1.0,0.5\n0.5,1.0", "header(true)"),
                arguments("1.0e+03 *\n\n  1.0  0.5\n  0.5  1.0", "factor"),
                arguments("1+2j,1\n3+1j,2", "complex"),
                arguments("1,tbd,3\n4,5,6", "line 1, column 2: \"tbd\""),
                arguments("tbd,2,3\n4,5,6\n7,8,9", "\"tbd\""),
                arguments("1,2\ntbd,4\n5,6", "line 2, column 1"),
                arguments("1\n2\ntbd", "\"tbd\""),
                arguments("a,tbd,2\nb,3,4", "\"tbd\""),
                arguments(",x,y\na,tbd,tbd\nb,3,4", "tbd"),
                arguments("#DIV/0!,2\n3,4", "#DIV/0!"),
                arguments("1,2,3\n4,5\n6,7,8", "line 2"),
                arguments("1,2\n3,4,5\n6,7", "line 2"),
                arguments("1,2\n3", "line 2"),
                arguments(",x,y\na,1,2\nb,3,4,5", "line 3"),
                arguments(",a,b\na,1,2\nb", "line 3"),
                arguments(",x,y\na,1,2\nb,3,4\n\n,x,y\na,5,6", "line 5"),
                arguments("x,y\n1,12 kg\n2,13 kg", "12 kg"),
                arguments("1,5;2.5", "decimal"),
                arguments("1.234;950", "decimalMark"),
                arguments("1,234\t950", "decimalMark"),
                arguments("0,05\n1,5", "decimalMark"),
                arguments(",0.25,0.5,1\n90,3,2,1\n100,4,5,6", "header(true)"),
                arguments("1+2j,3\n4,5", "complex"),
                arguments("(1.0e+00+2.0e+00j) (3+0j)", "complex"),
                arguments("1,1e999\n2,3", "too large"),
                arguments(",\"x,y\na,1,2", "never closed"),
                arguments("x,y", "has a number"),
                arguments("<html><body>404</body></html>", "web page"),
                arguments("", "empty"));
    }

    @ParameterizedTest
    @MethodSource({"layouts", "triangles", "numbers"})
    void readsWhatWasMeant(String text, String expected) {
        assertThat(summary(readMatrix(file(folder, "t.csv", text)))).as(text).isEqualTo(expected);
    }

    @ParameterizedTest
    @MethodSource("faults")
    void refusesWhatItCannotKnow(String text, String words) {
        assertRefused(() -> readMatrix(file(folder, "t.csv", text)), "t.csv", words);
    }

    @Test
    void everyWayOfSavingGivesTheSameTable() throws IOException {
        var cells =
                List.of(List.of("", "Genève", "NA"), List.of("Genève", "1", "-0.125"), List.of("NA", "2500.5", "n/a"));
        for (String encoding : List.of("UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252")) {
            for (String separator : List.of(",", ";", "\t", "|", "   ", " , ")) {
                for (String end : List.of("\n", "\r\n", "\r")) {
                    for (int style = 0; style < 8; style++) {
                        String quote = style % 2 == 0 ? "" : "\"";
                        String mark = style / 2 % 2 == 0 || (separator.contains(",") && quote.isEmpty()) ? "." : ",";
                        String text = cells.stream()
                                .map(row -> row.stream()
                                        .map(cell -> quote + cell.replace(".", mark) + quote)
                                        .collect(Collectors.joining(separator)))
                                .collect(Collectors.joining(
                                        end,
                                        style < 4
                                                ? ""
                                                : "Quarterly figures for the board" + end + end + "# draft" + end,
                                        end));
                        var bytes = text.getBytes(encoding);
                        var path = style == 7 ? file(folder, "T.CSV.GZ", gzip(bytes)) : file(folder, "t.txt", bytes);
                        // Nothing marks these two as UTF-16, so the user is asked to name them.
                        boolean unmarked = encoding.matches("UTF-16[LB]E");
                        if (unmarked) {
                            assertRefused(() -> readMatrix(path), "byte-order mark", "encoding(");
                        }
                        assertThat(summary(readMatrix(
                                        path, unmarked ? readOptions().encoding(encoding) : readOptions())))
                                .as(encoding + end + text)
                                .isEqualTo("Genève NA | Genève NA | 1 -0.125; 2500.5 NaN");
                    }
                }
            }
        }
    }

    @Test
    void oneAccentTellsTheEncoding() {
        for (String name : List.of("França", "Bogotá", "León", "Weiß", "§", "€")) {
            for (String encoding : List.of("UTF-8", "windows-1252")) {
                var path = file(folder, "t.csv", ("name,x\na,1\n" + name + ",2").getBytes(Charset.forName(encoding)));
                assertThat(readMatrix(path).rowLabels()).as(encoding).containsExactly("a", name);
            }
        }
    }

    @Test
    void saysWhatWasDone() {
        assertThat(readMatrix(file(folder, "t.csv", "Risk\nMay\n;a;b\na;1;0,5\nb;0,5;1"))
                        .account())
                .isEqualTo("2 × 2, labels on both sides, semicolons, decimal comma, 2 title rows skipped");
    }

    @Test
    void optionsSettleWhatIsInDoubt() {
        var marks = file(folder, "a.csv", "1.234;950");
        assertThat(summary(readMatrix(marks, readOptions().decimalMark(',')))).isEqualTo("1234 950");
        assertThat(summary(readMatrix(marks, readOptions().decimalMark('.')))).isEqualTo("1.234 950");
        var column = file(folder, "b.csv", "0,05\n1,5");
        assertThat(summary(readMatrix(column, readOptions().decimalMark(',')))).isEqualTo("0.05; 1.5");
        assertThat(summary(readMatrix(column, readOptions().separator(',')))).isEqualTo("0 5; 1 5");
        var surface = file(folder, "c.csv", ",0.25,0.5,1\n90,3,2,1\n100,4,5,6");
        assertThat(summary(readMatrix(surface, readOptions().header(true))))
                .isEqualTo("90 100 | 0.25 0.5 1 | 3 2 1; 4 5 6");
        assertThat(readMatrix(surface, readOptions().header(false)).get(0, 0)).isNaN();
        assertThat(summary(readMatrix(surface, readOptions().range("C2:D3")))).isEqualTo("2 1; 5 6");
        assertThat(summary(readMatrix(surface, readOptions().skipRows(2).rowLabels(true))))
                .isEqualTo("100 |  | 4 5 6");
        var polish = file(folder, "d.mat", "Łódź:1".getBytes(Charset.forName("windows-1250")));
        assertThat(summary(readMatrix(
                        polish,
                        readOptions().format("csv").encoding("windows-1250").separator(':'))))
                .isEqualTo("Łódź |  | 1");
        assertRefused(() -> readMatrix(surface, readOptions().name("x")), "named parts");
        assertRefused(() -> readMatrix(folder.resolve("absent.csv")), "no such file");
    }
}
