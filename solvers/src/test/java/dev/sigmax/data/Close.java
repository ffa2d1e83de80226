package dev.sigmax.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

/** Compares matrices by position, to rounding. */
final class Close {
    private Close() {}

    static void assertClose(Matrix actual, Matrix expected) {
        assertThat(Storage.shape(actual)).isEqualTo(Storage.shape(expected));
        assertThat(actual.entries()).containsExactly(expected.entries(), within(1e-11));
    }

    static void assertClose(Matrix actual, double[]... rows) {
        assertClose(actual, Matrix.of(rows));
    }

    static double[] row(double... entries) {
        return entries;
    }
}
