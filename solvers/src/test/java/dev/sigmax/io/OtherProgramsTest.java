package dev.sigmax.io;

import static dev.sigmax.io.Io.*;
import static dev.sigmax.io.Samples.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads the files that {@code make_samples.py} wrote with NumPy, SciPy, h5py, XlsxWriter and xlwt. */
class OtherProgramsTest {
    private static final Path SAMPLES = Path.of("src/test/resources/dev/sigmax/io");
    private static final String A = "1 0 3; 0 5 200";

    @TempDir
    Path folder;

    private static String read(String file, String name) {
        return readMatrices(SAMPLES.resolve(file), readOptions().name(name)).stream()
                .map(Samples::summary)
                .collect(Collectors.joining(" / "));
    }

    @ParameterizedTest
    @ValueSource(strings = {"v7.mat", "v73.mat"})
    void matlabVariables(String file) {
        for (String name : List.of("dense", "bytes", "thin", "run.result")) {
            assertThat(read(file, name)).as(name).isEqualTo(A);
        }
        assertThat(read(file, "flags")).isEqualTo("0 0 1; 0 1 1");
        assertThat(read(file, "pages")).isEqualTo(A + " / -2 -1 -4; -1 -6 -201");
        assertThat(read(file, "cells")).isEqualTo(A + " / 1 0; 0 5; 3 200");
        assertThat(Storage.parts(readMatrix(SAMPLES.resolve(file), readOptions().name("waves"))).stream()
                        .map(Samples::summary))
                .containsExactly("0 0 0; 0 0 0", A);
        assertRefused(() -> read(file, "absent"), "absent", "dense");
        assertRefused(() -> readMatrix(SAMPLES.resolve(file)), "dense", "name(");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<f2", ">f2", "<f4", ">f8", "<f16", "<i2", ">i4", "<i8", "|u1", ">u2", "<u4", ">u8"})
    void numpyTypes(String type) {
        assertThat(read("types.npz", type)).isEqualTo(A);
    }

    @Test
    void numpyStacksAndSparseMatrices() {
        assertThat(read("types.npz", "stack")).isEqualTo(A + " / -2 -1 -4; -1 -6 -201");
        assertThat(summary(readMatrix(SAMPLES.resolve("csr.npz")))).isEqualTo(A);
        assertThat(summary(readMatrix(SAMPLES.resolve("csc.npz")))).isEqualTo(A);
        assertRefused(() -> read("types.npz", "objects"), "pickled");
    }

    @Test
    void numpyExtremes() {
        var ones = new byte[] {-1, -1, -1, -1, -1, -1, -1, -1};
        assertThat(readMatrix(file(folder, "a.npy", npy("<u8", false, "", ones)))
                        .get(0, 0))
                .isEqualTo(0x1p64);
        assertThat(readMatrix(file(folder, "a.npy", npy("<i8", false, "1,", ones)))
                        .get(0, 0))
                .isEqualTo(-1);

        var wide = ByteBuffer.allocate(3 * 1100 * Integer.BYTES);
        IntStream.range(0, 3 * 1100).forEach(wide::putInt);
        assertThat(readMatrix(file(folder, "a.npy", npy(">i4", true, "3, 1100", wide.array())))
                        .toArray())
                .isDeepEqualTo(Matrix.of(3, 1100, (i, j) -> i + 3 * j).toArray());
    }

    @Test
    void workbooks() {
        assertThat(read("book.xlsx", "Desk's risk")).isEqualTo("a b | x NA | 0.5 0.125; 1 NaN");
        assertThat(read("book.xlsx", "block")).isEqualTo("| x NA | 0.5 0.125");
        assertThat(read("book.xlsx", "Prices")).isEqualTo("2024-02-27 2024-02-28 2024-02-29 | p | 0.5; 1.5; 2.5");
        var book = SAMPLES.resolve("book.xlsx");
        assertThat(summary(readMatrix(book, readOptions().name("Prices").range("B3:B4"))))
                .isEqualTo("1.5; 2.5");
        assertRefused(() -> readMatrix(book), "\"Desk's risk\" and \"Prices\"", "name(");
        assertRefused(() -> read("book.xlsx", "Faulty"), "cell B2", "#DIV/0!");
        assertRefused(() -> readMatrix(book, readOptions().name("Faulty").range("A5")), "cell A5", "no saved value");
    }

    @Test
    void oldWorkbooks() {
        assertThat(summary(readMatrix(SAMPLES.resolve("old.xls"))))
                .isEqualTo("2024-02-27 2024-02-28 | Zürich twice | 0.5 1; 1.5 3");
        assertRefused(() -> read("old.xls", "absent"), "Prices");
    }

    @Test
    void matlabFilesOfVersionFour() {
        for (String name : List.of("dense", "bytes", "thin")) {
            assertThat(read("v4.mat", name)).as(name).isEqualTo(A);
        }
    }

    @Test
    void sparseLogicalMatricesAsMatlabTagsThem() throws IOException {
        var bytes = Files.readAllBytes(SAMPLES.resolve("logical.mat"));
        assertThat(summary(readMatrix(file(folder, "a.mat", bytes)))).isEqualTo("1 0 1 1; 0 1 1 0");
        // SciPy tags the last element as bytes, and MATLAB as doubles.
        bytes[bytes.length - 16] = 9;
        assertThat(summary(readMatrix(file(folder, "a.mat", bytes)))).isEqualTo("1 0 1 1; 0 1 1 0");
    }
}
