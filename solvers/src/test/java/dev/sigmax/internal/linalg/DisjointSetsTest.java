package dev.sigmax.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DisjointSetsTest {
    @Test
    void rootsAgreeWithRelabellingEveryMember() {
        int size = 60;
        var random = new Random(1);
        var sets = new DisjointSets(size);
        var labels = IntStream.range(0, size).toArray();
        for (int step = 0; step < size; step++) {
            int member = random.nextInt(size);
            int into = random.nextInt(size);
            int from = labels[member];
            int to = labels[into];
            sets.join(member, into);
            Arrays.setAll(labels, i -> labels[i] == from ? to : labels[i]);
            assertThat(IntStream.range(0, size).map(sets::root).toArray()).isEqualTo(labels);
        }
        assertThat(IntStream.range(0, size).filter(sets::isRoot).toArray()).containsOnly(labels);
    }
}
