package dev.sigmax.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SlotMemoryTest {
    private static final long NODE = 256 * 1024;

    /** The heap and the matrices together. */
    private static long megabytes(List<String> options) {
        return options.stream()
                .filter(option -> option.startsWith("-Xmx") || option.startsWith("-XX:MaxDirectMemorySize"))
                .mapToLong(option -> Long.parseLong(option.replaceAll("\\D", "")))
                .sum();
    }

    @Test
    void theSlotsOfAFullNodeFitInItAndUseMostOfIt() {
        for (int threads : new int[] {1, 4, 64}) {
            long all = 64 / threads * megabytes(new SlotMemory(0, 0, false).options(threads, NODE, 64));
            assertThat(all).isBetween(NODE * 6 / 10, NODE * 7 / 10);
        }
    }

    @Test
    void anExecutorWithMoreCoresThanTheNodeOrAloneOnItCountsItsOwn() {
        assertThat(128 * megabytes(new SlotMemory(0, 128, false).options(1, NODE, 64)))
                .isLessThan(NODE * 7 / 10);
        assertThat(2 * megabytes(new SlotMemory(0, 2, true).options(1, NODE, 64)))
                .isBetween(NODE * 6 / 10, NODE * 7 / 10);
    }

    @Test
    void theUsersSettingCounts() {
        assertThat(megabytes(new SlotMemory(8192, 0, false).options(1, NODE, 64)))
                .isBetween(7500L, 8192L);
    }
}
