package dev.sigmax.io;

import static dev.sigmax.data.ComplexMatrices.*;
import static dev.sigmax.data.LinearAlgebra.*;
import static dev.sigmax.data.Matrices.*;
import static dev.sigmax.data.MatrixEntries.*;
import static dev.sigmax.data.MatrixMeasures.*;
import static dev.sigmax.data.MatrixShapes.*;
import static dev.sigmax.io.Io.*;
import static dev.sigmax.io.Samples.*;
import static org.assertj.core.api.Assertions.*;

import dev.sigmax.data.Matrix;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Complex matrices in the formats that can hold them. */
class ComplexFilesTest {
    private static final Matrix Z = complex(randomNormal(3, 3, 1), randomNormal(3, 3, 2));
    private static final Matrix THIN = complex(
            sparseMatrix(3, 3, new int[] {0, 2}, new int[] {0, 1}, new double[] {1, 2}),
            sparseMatrix(3, 3, new int[] {2, 1}, new int[] {1, 0}, new double[] {3, 0.1}));

    @TempDir
    Path folder;

    private static String parts(Matrix z) {
        return summary(real(z)) + " + i " + summary(imaginary(z));
    }

    @ParameterizedTest
    @ValueSource(strings = {"npy", "npz", "mat", "mtx"})
    void everyBitComesBack(String extension) {
        String path = folder.resolve("z." + extension).toString();
        for (var z : List.of(Z, Z.selectRows(0, 2), Z.plus(Z.adjoint()), THIN, THIN.plus(THIN.adjoint()))) {
            write(z, path);
            var back = readMatrix(path);
            assertThat(parts(back)).isEqualTo(parts(z));
            assertThat(back.isSparse()).isEqualTo(z.isSparse() && !extension.equals("npy"));
            assertThat(back.account()).contains("complex");
        }
        if (!extension.equals("mtx")) {
            write(List.of(real(Z), Z), path);
            assertThat(readMatrices(path).stream().map(ComplexFilesTest::parts))
                    .containsExactly(parts(real(Z)), parts(Z));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            coordinate complex general/2 2 2/1 2 0 3/2 1 4 -5       | 0 0; 4 0 + i 0 3; -5 0
            coordinate complex hermitian/2 2 2/1 1 7 0/2 1 4 -5     | 7 4; 4 0 + i 0 5; -5 0
            coordinate complex hermitian/2 2 2/1 2 4 5/2 1 4 -5     | 0 4; 4 0 + i 0 5; -5 0
            coordinate complex symmetric/2 2 2/1 1 7 1/2 1 0 -5     | 7 0; 0 0 + i 1 -5; -5 0
            coordinate complex skew-symmetric/2 2 1/2 1 4 -5        | 0 -4; 4 0 + i 0 5; -5 0
            array complex general/2 1/1 2/3 4                       | 1; 3 + i 2; 4
            array complex hermitian/2 2/1 0/2 3/4 0                 | 1 2; 2 4 + i 0 -3; 3 0
            """)
    void matrixMarketVarieties(String text, String expected) {
        assertThat(parts(readMatrix(market(text)))).isEqualTo(expected);
    }

    private Path market(String text) {
        return file(folder, "z.mtx", "%%MatrixMarket matrix " + text.replace('/', '\n'));
    }

    @Test
    void aHermitianMatrixIsStoredByItsLowerTriangle() throws IOException {
        var path = folder.resolve("h.mtx");
        write(THIN.plus(THIN.adjoint()), path);
        assertThat(Files.readAllLines(path))
                .containsExactlyInAnyOrder(
                        "%%MatrixMarket matrix coordinate complex hermitian",
                        "3 3 3", "1 1 2 0", "2 1 0 0.1", "3 2 2 3");
    }

    @Test
    void onlyARealEntryIsACodeForAGap() {
        var z = readMatrix(
                market("array complex general/3 1/-99 0/-99 2/1 -99"),
                readOptions().missing("-99"));
        assertThat(parts(z)).isEqualTo("NaN; -99; 1 + i 0; 2; -99");
    }

    @Test
    void singlePrecisionInColumnOrder() {
        var bytes = ByteBuffer.allocate(8 * Float.BYTES);
        IntStream.rangeClosed(1, 8).forEach(bytes::putFloat);
        assertThat(parts(readMatrix(file(folder, "z.npy", npy(">c8", true, "2, 2", bytes.array())))))
                .isEqualTo("1 5; 3 7 + i 2 6; 4 8");
    }

    @Test
    void whatCannotHoldOrContradictsItselfIsRefused() {
        assertRefused(() -> write(Z, folder.resolve("z.csv")), "complex", ".npy");
        assertRefused(() -> write(Z, folder.resolve("z.xlsx")), "complex", ".npy");
        assertRefused(() -> readMatrix(market("coordinate complex hermitian/1 1 1/1 1 2 3")), "line 3", "diagonal");
        assertRefused(() -> readMatrix(market("coordinate complex hermitian/2 2 2/1 2 4 0/2 1 4 5")), "mirror image");
        assertRefused(() -> readMatrix(market("coordinate complex general/1 1 1/1 1 2")), "4 numbers");
        assertThat(folder.resolve("z.csv")).doesNotExist();
    }
}
