package dev.sigmax.io;

import static dev.sigmax.io.Io.*;
import static dev.sigmax.io.Samples.*;
import static org.assertj.core.api.Assertions.*;

import dev.sigmax.base.Status;
import dev.sigmax.solve.Model;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Reading the Conic Benchmark Format, on problems whose optima follow from the definitions of the cones. */
class CbfFilesTest {
    /**
     * Maximize ⟨[1 2; 2 1], X⟩ + x₀ − x₁ + 10 subject to tr X = 2, [3 − x₀, 1; 1, 1] ⪰ 0, x₀ ≥ 0 and 4 − x₁ ≤ 0. The
     * optimum is 6 + 2 − 4 + 10.
     */
    static final String MIXED = lines("# A remark;VER;3;;OBJSENSE;MAX;PSDVAR;1;2;VAR;2 2;L+ 1;F 1;PSDCON;1;2;"
            + "CON;2 2;L= 1;L- 1;OBJFCOORD;3;0 0 0 1;0 1 0 2;0 1 1 1;OBJACOORD;2;0 1;1 -1;OBJBCOORD;10;"
            + "FCOORD;2;0 0 0 0 1;0 0 1 1 1;ACOORD;1;1 1 -1;BCOORD;2;0 -2;1 4;HCOORD;1;0 0 0 0 -1;"
            + "DCOORD;3;0 0 0 3;0 0 1 1;0 1 1 1");

    @TempDir
    Path folder;

    /** The least first entry of a point in a cone, given its other entries. */
    record Least(String cone, String weights, double optimum, double... others) {
        /** The file, with the cone on the variables or on constraints. */
        String text(boolean onVariables) {
            int n = others.length + 1;
            var text = new StringBuilder("VER;3;");
            if (!weights.isEmpty()) {
                int count = weights.split(";", -1).length;
                text.append("%sCONES;1 %d;%d;%s;".formatted(cone.substring("@0:".length()), count, count, weights));
            }
            text.append(
                    onVariables
                            ? "OBJSENSE;MIN;VAR;%d 1;%s %d;CON;%d 1;L= %d;ACOORD;%d;"
                                    .formatted(n, cone, n, n - 1, n - 1, n - 1)
                            : "OBJSENSE;MIN;VAR;1 1;F 1;CON;%d 1;%s %d;ACOORD;1;0 0 1;".formatted(n, cone, n));
            for (int k = 1; onVariables && k < n; k++) {
                text.append(k - 1).append(' ').append(k).append(" -1;");
            }
            text.append("OBJACOORD;1;0 1;BCOORD;").append(n - 1);
            for (int k = 1; k < n; k++) {
                text.append(';').append(onVariables ? k - 1 : k).append(' ').append(others[k - 1]);
            }
            return lines(text.toString());
        }

        @Override
        public String toString() {
            return cone + " " + weights + " " + Arrays.toString(others);
        }
    }

    static Stream<Least> cones() {
        return Stream.of(
                new Least("Q", "", 5, 3, -4),
                new Least("QR", "", 25.0 / 4, 2, 3, -4),
                new Least("EXP", "", 2 * Math.exp(1.5), 2, 3),
                new Least("EXP*", "", 2 * Math.exp(-1.5 - 1), 3, -2),
                new Least("@0:POW", "1;3", 81.0 / 8, 2, -3),
                new Least("@0:POW", "7", 5, 3, 4),
                new Least("@0:POW", "2;1;1", 25.0 / 6, 4, 9, 3, 4),
                new Least("@0:POW", "1;1;1;1;1", 32.0 / 24, 1, 2, 3, 4, 2),
                new Least("@0:POW*", "1;3", 81.0 / 64 / 4, 3, 3),
                new Least("@0:POW*", "2;1;1", 25.0 / 24 / 2, 4, 9, 3, 4));
    }

    private static String lines(String text) {
        return text.replace(';', '\n') + "\n";
    }

    static void assertOptimum(Model model, double optimum) {
        var solution = model.solve();
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(optimum, within(1e-5 * (1 + Math.abs(optimum))));
    }

    @ParameterizedTest
    @MethodSource("cones")
    void eachConeMeansWhatItsDefinitionSays(Least least) {
        assertOptimum(readProblem(file(folder, "rows.cbf", least.text(false))), least.optimum());
        assertOptimum(readProblem(file(folder, "variables.cbf", least.text(true))), least.optimum());
    }

    @Test
    void matricesTheSenseAndTheConstantAreKept() throws IOException {
        var model = readProblem(file(folder, "a.CBF.gz", gzip(MIXED.getBytes(StandardCharsets.UTF_8))));
        assertOptimum(model, 14);
        var solution = model.solve();
        assertThat(solution.value("X1").get(0, 1)).isCloseTo(1, within(1e-3));
        assertThat(solution.value("x").get(1, 0)).isCloseTo(4, within(1e-3));
    }

    @Test
    void onlyTheFirstProblemOfASequenceIsRead() {
        assertOptimum(readProblem(file(folder, "a.cbf", MIXED + lines("CHANGE;OBJBCOORD;20"))), 14);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "PSDCON;1;2|INT;1;0|line 14: the INT section asks for integer variables",
                "L+ 1|SVECPSD 1|line 12: the cone \"SVECPSD\" is not supported",
                "L+ 1|@0:POW 1|line 12: @0:POW has no weights",
                "L+ 1|EXP 1|line 12: the size of EXP",
                "L+ 1|L+ 2|line 11: it promises 2 entries",
                "VER;3|VER;9|line 3: the version",
                "VER;3;|;|starts with VER",
                "MAX|BEST|line 6: the sense",
                "OBJSENSE;MAX|;|no OBJSENSE",
                "0 1 1 1;OBJA|0 0 1 2;OBJA|line 25: it repeats the entry on line 24",
                "1 1 -1|1 2 -1|line 38: the variable in ACOORD",
                "1 1 -1|1 1 inf|line 38: \"inf\" is not a finite number",
                "ACOORD;1|ACOORD;2|line 39: \"BCOORD\" does not fit ACOORD",
                "DCOORD;3|DCOORD;4|the file ends inside DCOORD",
                "DCOORD;3|DCOORD;2|line 50: \"0 1 1 1\" is not a section",
                "PSDVAR;1;2|PSDVAR;1;90000000|by line 9 it declares more than fits in memory"
            })
    void aFaultIsNamedWithItsLine(String from, String to, String message) {
        var text = MIXED.replace(from.replace(';', '\n'), to.replace(';', '\n'));
        assertRefused(() -> readProblem(file(folder, "a.cbf", text)), "a.cbf", message);
    }

    @Test
    void anSdpaFileIsReadTooButNotWithIntegers() {
        String text = lines("* No INTEGER variables;1;1;2;1;0 1 1 2 -3;1 1 1 1 1;1 1 2 2 1");
        assertOptimum(readProblem(file(folder, "a.dat-s", text)), 3);
        var path = file(folder, "b.dat-s", text + lines("*INTEGER;*1"));
        assertRefused(() -> readProblem(path), "line 9", "integer variables");
        assertRefused(() -> readSdpa(path), "line 9", "integer variables");
        assertRefused(() -> readProblem(file(folder, "a.mps", text)), ".dat-s, .cbf or .mat");
    }
}
