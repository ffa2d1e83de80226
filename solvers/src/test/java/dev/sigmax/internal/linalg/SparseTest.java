package dev.sigmax.internal.linalg;

import static org.assertj.core.api.Assertions.*;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparseTest {
    private static List<Map.Entry<Long, Double>> entries(Sparse a) {
        return IntStream.range(0, a.count())
                .mapToObj(k -> Map.entry((long) a.row(k) * a.columns() + a.column(k), a.value(k)))
                .toList();
    }

    private static List<Map.Entry<Long, Double>> nonzero(TreeMap<Long, Double> sums) {
        return sums.entrySet().stream().filter(sum -> sum.getValue() != 0).toList();
    }

    @ParameterizedTest
    @CsvSource({"1, 9, 30", "9, 1, 30", "5, 7, 2", "6, 6, 200", "100000000, 90000000, 3", "20000, 9000, 20000"})
    void entriesInAnyOrderAreSortedAndAddedUp(int rows, int columns, int count) {
        var random = new Random(count);
        var builder = new Sparse.Builder(rows, columns, count / 2);
        var sums = new TreeMap<Long, Double>();
        var mirrored = new TreeMap<Long, Double>();
        for (int k = 0; k < count; k++) {
            int i = random.nextInt(rows);
            int j = random.nextInt(columns);
            double value = random.nextInt(5) - 2;
            builder.add(i, j, value);
            sums.merge((long) i * columns + j, value, Double::sum);
            mirrored.merge((long) j * rows + i, value, Double::sum);
        }
        var a = builder.build();
        assertThat(entries(a)).isEqualTo(nonzero(sums));
        assertThat(entries(a.transposed())).isEqualTo(nonzero(mirrored));
    }

    @Test
    void aMatrixStaysAsItIsWhenItsBuilderGoesOn() {
        var builder = new Sparse.Builder(2, 2, 2);
        builder.add(1, 0, 3);
        builder.add(0, 1, 2);
        var first = builder.build();
        builder.add(1, 1, 4);
        builder.add(0, 1, -2);
        assertThat(builder.build().toDense().toArray()).containsExactly(0, 0, 3, 4);
        assertThat(first.toDense().toArray()).containsExactly(0, 2, 3, 0);
    }
}
