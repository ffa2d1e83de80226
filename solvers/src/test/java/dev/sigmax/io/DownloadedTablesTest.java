package dev.sigmax.io;

import static dev.sigmax.io.Io.*;
import static dev.sigmax.io.Samples.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sigmax.data.Matrix;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Tables as statistical offices, data libraries and pandas write them. */
class DownloadedTablesTest {
    private static final String TWO_TABLES = """
            This file was made from the March database.
            Returns, in percent

              Monthly returns
            ,A,B
            202301,  1.5, -99.99
            202302,  2.5,   3.5

             Annual returns: January-December
            ,A,B
              2022,  4.5,   5.5

            Copyright 2024
            """;

    @TempDir
    Path folder;

    static Stream<Arguments> tables() {
        return Stream.of(
                arguments(
                        "sasdate,x,y\nfactors,0,1\ntransform,5,2\n3/1/1959,1.5,2\n6/1/1959,3,4",
                        "3/1/1959 6/1/1959 | x y | 1.5 2; 3 4"),
                arguments("name,x,y\ntcode,5,2\na,1.5,2\nb,3,4", "a b | x y | 1.5 2; 3 4"),
                arguments("name,x,y\n,101,102\na,1.5,2\nb,3,4", "a b | x y | 1.5 2; 3 4"),
                arguments(
                        "Description,One month,One year\nUnit:,Percent,Percent\nMultiplier:,1,1\nCurrency:,NA,NA\nTime Period,M1,Y1\n2024-01-02,1.5,2\n2024-01-03,3,4",
                        "2024-01-02 2024-01-03 | M1 Y1 | 1.5 2; 3 4"),
                arguments(
                        "Date,x,y\n,USD,EUR\n2024-01-02,1.5,2\n2024-01-03,3,4\nLatest,3,4",
                        "2024-01-02 2024-01-03 | x y | 1.5 2; 3 4"),
                arguments(
                        "Price,Close,Open\nTicker,A,A\nDate,,\n2024-01-02,1.5,2\n2024-01-03,3,4",
                        "2024-01-02 2024-01-03 | Close A Open A | 1.5 2; 3 4"),
                arguments(
                        ",Close,,Open,\n,A,B,A,B\nr,1,2,3,4\ns,5,6,7,8",
                        "r s | Close A Close B Open A Open B | 1 2 3 4; 5 6 7 8"),
                arguments(
                        ",Sales,Costs,Sales\n,2019,2019,2020\nr,1,2,0\ns,3,4,0",
                        "r s | Sales 2019 Costs 2019 Sales 2020 | 1 2 0; 3 4 0"),
                arguments("date,x,y\n2024-01-01,,\n2024-01-02,1,2", "2024-01-01 2024-01-02 | x y | NaN NaN; 1 2"),
                arguments("item,x,y\nUnits,10,20\nPrice,1.5,2.5", "Units Price | x y | 10 20; 1.5 2.5"),
                arguments(
                        "Price,Close,,Open,\nTicker,A,B,A,B\nDate,,,,\n2024-01-02,1,2,3,4",
                        "2024-01-02 | Close A Close B Open A Open B | 1 2 3 4"),
                arguments("name,x,y\nID,1001,1002\na,1.5,2\nb,3,4", "a b | x y | 1.5 2; 3 4"),
                arguments("Subject,x\n101,1.5\n102,2.5", "101 102 | x | 1.5; 2.5"),
                arguments("0,1,2\n1,0,1\n2,1,0", "0 1 2; 1 0 1; 2 1 0"),
                arguments("PassengerId,x\n17,1.5\n12,2.5", "17 12 | x | 1.5; 2.5"),
                arguments("name,customer_id,x\na,17,1.5\nb,12,2.5", "a b | x | 1.5; 2.5"),
                arguments("20240301,1.5\n20240304,2.5\n20240305,3.5", "20240301 20240304 20240305 |  | 1.5; 2.5; 3.5"),
                arguments("source,target,cap,note\nb,a,1.5,ok\n2,c,2.5,late", "b – a 2 – c | cap | 1.5; 2.5"));
    }

    @ParameterizedTest
    @MethodSource("tables")
    void readsWhatWasMeant(String text, String expected) {
        assertThat(summary(readMatrix(file(folder, "t.csv", text)))).isEqualTo(expected);
    }

    @Test
    void aWideTableIsReadLikeANarrowOne() {
        var columns = IntStream.range(0, 40).boxed().toList();
        Function<IntFunction<String>, String> row =
                cell -> columns.stream().map(cell::apply).collect(Collectors.joining(";", ";", "\n"));
        var a = readMatrix(file(
                folder,
                "t.csv",
                "Title\nDate" + row.apply(j -> "c" + j) + "Transform:" + row.apply(j -> "5") + "2024-01-02"
                        + row.apply(j -> j % 3 == 0 ? "" : "" + j) + "2024-01-03" + row.apply(j -> j + ",5")));
        assertThat(a.rowLabels()).containsExactly("2024-01-02", "2024-01-03");
        assertThat(a.toArray())
                .isEqualTo(Matrix.of(2, 40, (i, j) -> i == 1 ? j + 0.5 : j % 3 == 0 ? Double.NaN : j)
                        .toArray());
    }

    @Test
    void aRowThatMayNumberTheColumnsIsNotGuessed() {
        for (String text : List.of(
                "0,1,2\n7,4,9\n5,5,2", "0,1,2\n0.5,2,7.1\n1.5,1.3,3", "1,2,3\n0.5,2.2,7.1\n1.5,1.3,3.2\n2.5,0.1,0.2")) {
            assertRefused(() -> readMatrix(file(folder, "t.csv", text)), "header(true)");
        }
    }

    @Test
    void oneOfSeveralTablesIsChosenByItsTitle() throws IOException {
        var zipped =
                zip(Map.of("data/t.CSV", TWO_TABLES.getBytes(StandardCharsets.UTF_8), "README.txt", new byte[] {'x'}));
        for (var path : List.of(file(folder, "t.csv", TWO_TABLES), file(folder, "t.zip", zipped))) {
            assertRefused(
                    () -> readMatrix(path), "\"Monthly returns\" and \"Annual returns: January-December\"", "name(");
            assertThat(summary(readMatrix(path, readOptions().name("annual")))).isEqualTo("2022 | A B | 4.5 5.5");
            assertThat(readMatrix(path, readOptions().name("Monthly returns")).account())
                    .contains("missing(\"-99.99\")");
            assertThat(summary(readMatrix(
                            path, readOptions().name("Monthly returns").missing("-99.990"))))
                    .isEqualTo("202301 202302 | A B | 1.5 NaN; 2.5 3.5");
            assertRefused(() -> readMatrix(path, readOptions().name("Weekly")), "no table has the title", "Monthly");
        }
        var untitled = file(folder, "u.csv", "x,y\n1,2\n3,4\n\nx,y\n5,6");
        assertRefused(() -> readMatrix(untitled), "range(\"5:6\")");
        assertThat(summary(readMatrix(untitled, readOptions().range("5:6")))).isEqualTo("| x y | 5 6");
    }

    @Test
    void anArchiveOfSeveralFilesNeedsAName() throws IOException {
        var path = file(
                folder,
                "a.zip",
                zip(Map.of("a.csv", new byte[] {'1'}, "b.csv", new byte[] {'2'}, "__MACOSX/._a.csv", new byte[1])));
        assertRefused(() -> readMatrix(path), "\"a.csv\" and \"b.csv\"");
        assertThat(summary(readMatrix(path, readOptions().name("b")))).isEqualTo("2");
    }

    @Test
    void wordsCanStandForMissingValues() {
        var path = file(folder, "t.csv", "geo;x;y\nND;:;1,5\nb;ND;-999");
        assertRefused(() -> readMatrix(file(folder, "u.csv", "x,y\n1,2\n3,ND")), "missing(\"ND\")");
        assertThat(summary(readMatrix(path, readOptions().missing(":", "ND").missing("-999"))))
                .isEqualTo("ND b | x y | NaN 1.5; NaN NaN");
    }

    @Test
    void aLongTableBecomesAMatrixWithGaps() {
        var options = readOptions().pivot("Ticker", "date", "close");
        var path = file(
                folder,
                "t.csv",
                "Prices\nticker;date;volume;close\nB;2024-01-02;1,000;1,5\nA;2024-01-03;7;0\nB;2024-01-02;7;1,5");
        assertThat(summary(readMatrix(path, options))).isEqualTo("B A | 2024-01-02 2024-01-03 | 1.5 NaN; NaN 0");
        assertThat(readMatrix(file(folder, "u.csv", "ticker,date,close\n,,USD\nA,x,1\na,x,2"), options)
                        .account())
                .contains("\"A\" and \"a\" are taken as different");
        assertRefused(() -> readMatrix(path, readOptions().pivot("ticker", "day", "close")), "\"day\"", "\"volume\"");
        assertRefused(
                () -> readMatrix(file(folder, "u.csv", "ticker,date,close\nA,x,1\nA,x,2"), options),
                "line 3",
                "repeated");
    }
}
