package dev.sigmax.kernel.internal.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ProgressTest {
    @Test
    void aLongRunKeepsABoundedSampleFromItsFirstPointToItsLatest() {
        var progress = new Progress("ADM", 1e-6);
        for (int k = 1; k <= 100_003; k++) {
            progress.add(k, k, 0, 1.0 / k);
        }
        double[] seconds = progress.plot().series().get(0).x();
        assertThat(seconds).hasSizeBetween(256, 513).isSorted().startsWith(1).endsWith(100_003);
        assertThat(progress.fraction()).isCloseTo(5.0 / 6, within(1e-4));
    }
}
