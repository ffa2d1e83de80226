package dev.sigmax.io;

import static dev.sigmax.io.Io.*;
import static dev.sigmax.io.Samples.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.data.Matrix;
import dev.sigmax.internal.formats.conic.Sdpa;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Matrix Market and SDPA files. In the tables, a slash ends a line. */
class SparseTextTest {
    private static final String HEADER =
            "\"two blocks\n* of sizes 2 and 1\n2=mDIM\n 2 = nBLOCK\n(2, -1) = sizes\n{1.0,\n+4.0D0}\n";

    @TempDir
    Path folder;

    private Matrix market(String text) {
        return readMatrix(file(folder, "a.mtx", "%%MatrixMarket " + text.replace('/', '\n')));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            matrix array real general/2 2/1/2D0/3/4                       | 1 3; 2 4
            MATRIX Array Integer Symmetric/% note//2 2/1/2/3              | 1 2; 2 3
            matrix array real skew-symmetric/2 2/5                        | 0 -5; 5 0
            matrix coordinate real general/1 2 2/1 2 1/1 2 2              | 0 3
            matrix coordinate pattern symmetric/2 2 1/2 1                 | 0 1; 1 0
            matrix coordinate real hermitian/2 2 1/1 2 7                  | 0 7; 7 0
            matrix coordinate real symmetric/2 2 2/2 1 7/1 2 7            | 0 7; 7 0
            vector coordinate real general/3 1/2 8                        | 0; 8; 0
            """)
    void readsEveryRealVariety(String text, String expected) {
        assertThat(summary(market(text))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            matrix coordinate real symmetric/2 2 2/2 1 7/1 2 8            | mirror image
            matrix coordinate real general/2 2 3/1 1 1                    | promises 3 entries but it holds 1
            matrix coordinate real general/2 2 1/1 1 1/2 2 1              | line 4
            matrix coordinate real general/2 2 1/0 1 1                    | from 1 to 2
            matrix coordinate real general/2 2 1/1 1 1,500                | 1,500
            matrix tensor real general/1 1/1                              | banner
            """)
    void refusesFaultyMarketFiles(String text, String words) {
        assertRefused(() -> market(text), words);
    }

    @Test
    void programsAreReadAndWritten() {
        var read = Sdpa.read(
                file(folder, "p.dat-s", HEADER + "0 1 1 2 -1\n0 1 2 1 -1\n{1,2,1,1,0.1}\n2 1 2 2 3 * last\n"));
        assertThat(read.remark()).isEqualTo("1 repeated entry counted once");
        read.write(folder.resolve("q.dat-s.gz"));
        for (var program : List.of(read, Sdpa.read(folder.resolve("q.dat-s.gz")))) {
            assertThat(summary(program.c())).isEqualTo("1; 4");
            assertThat(program.blockSizes()).containsExactly(2, -1);
            assertThat(program.f().stream().map(Samples::summary))
                    .containsExactly("0 -1 0; -1 0 0; 0 0 0", "0 0 0; 0 0 0; 0 0 0.1", "0 0 0; 0 3 0; 0 0 0");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 1 1 2 1/1 1 2 1 2 | repeats an entry
            3 1 1 1 1           | from 0 to 2
            1 2 2 2 1           | from 1 to 1
            1 1 1 1             | line 8
            1 1 1 1 NaN         | finite
            """)
    void refusesFaultyPrograms(String entries, String words) {
        assertRefused(() -> Sdpa.read(file(folder, "p.dat-s", HEADER + entries.replace('/', '\n'))), words);
    }
}
