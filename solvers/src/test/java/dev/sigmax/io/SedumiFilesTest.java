package dev.sigmax.io;

import static dev.sigmax.io.CbfFilesTest.assertOptimum;
import static dev.sigmax.io.Io.readProblem;
import static dev.sigmax.io.Samples.*;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/** Reading SeDuMi's problems from files that the MAT-file library writes. */
class SedumiFilesTest {
    /** One free, one nonnegative, three quadratic and three rotated entries, and a block of order 2. */
    private static final double[][] A = {
        {1, -1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0},
        {0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0},
        {0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0},
        {0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0},
        {0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0},
        {0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0}
    };

    private static final double[][] B = {{-7, 3, 4, 2, 6, 3}};
    private static final double[][] C = {{1, 0, 1, 0, 0, 1, 0, 0, 1, 0, 4, 1}};

    /** −7 for the free entry, ‖(3, 4)‖, 6²/(2 · 2), and for the block 4 · 3 and a trace of 2 · 3. */
    private static final double OPTIMUM = -7 + 5 + 9 + 18;

    @TempDir
    Path folder;

    private static Matrix array(double[][] rows, boolean transposed) {
        int m = rows.length;
        int n = rows[0].length;
        var array = transposed ? Mat5.newMatrix(n, m) : Mat5.newMatrix(m, n);
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < n; j++) {
                array.setDouble(transposed ? j : i, transposed ? i : j, rows[i][j]);
            }
        }
        return array;
    }

    private Path saved(String name, boolean transposed, double[][] b, Consumer<Struct> change) throws IOException {
        var cones = Mat5.newStruct()
                .set("f", Mat5.newScalar(1))
                .set("l", Mat5.newScalar(1))
                .set("q", array(new double[][] {{3, 0}}, transposed))
                .set("r", Mat5.newScalar(3))
                .set("s", Mat5.newScalar(2))
                .set("xcomplex", Mat5.newMatrix(0, 0));
        change.accept(cones);
        var path = folder.resolve("problem.mat");
        try (var file = Mat5.newMatFile()) {
            file.addArray(name, array(A, transposed)).addArray("K", cones);
            file.addArray("b", array(b, transposed)).addArray("c", array(C, transposed));
            Mat5.writeToFile(file, path.toFile());
        }
        return path;
    }

    @Test
    void eitherNameMayHoldEitherOrientation() throws IOException {
        assertOptimum(readProblem(saved("A", false, B, k -> {})), OPTIMUM);
        assertOptimum(readProblem(saved("A", true, B, k -> {})), OPTIMUM);
        var packed = gzip(Files.readAllBytes(saved("At", true, B, k -> {})));
        assertOptimum(readProblem(file(folder, "problem.mat.gz", packed)), OPTIMUM);
    }

    private static void assertFault(Path path, String... words) {
        assertRefused(() -> readProblem(path), words);
    }

    @Test
    void aFaultIsNamedWithItsField() throws IOException {
        assertFault(saved("G", false, B, k -> {}), "field A", "missing");
        assertFault(saved("A", false, C, k -> {}), "field b", "1×12", "constraints is 6");
        assertFault(saved("A", false, new double[][] {{0, Double.NaN}}, k -> {}), "field b(1, 2)", "finite");
        assertFault(saved("A", false, B, k -> k.set("l", Mat5.newScalar(2))), "field A", "13 entries");
        assertFault(saved("A", false, B, k -> k.set("s", Mat5.newScalar(1.5))), "field K.s", "whole number");
        assertFault(saved("A", false, B, k -> k.set("e", Mat5.newScalar(1))), "field K.e", "not supported");
    }
}
