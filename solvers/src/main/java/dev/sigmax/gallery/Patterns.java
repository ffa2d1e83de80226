package dev.sigmax.gallery;

import dev.sigmax.base.Require;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.linalg.Sparse;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The random index sets of Gao's and of Wang and Tang's experiments. */
final class Patterns {
    private Patterns() {}

    /** An n × n matrix with ones in {@code perRow} places right of the diagonal in each row, or in all there are. */
    static Matrix aboveDiagonal(int n, int perRow, SplittableRandom random) {
        Require.atLeast("The number of constraints in a row", perRow, 0);
        var marks = new Sparse.Builder(n, n);
        for (int i = 0; i < n; i++) {
            var places = IntStream.range(i + 1, n).toArray();
            for (int k = 0; k < Math.min(perRow, places.length); k++) {
                int drawn = random.nextInt(k, places.length);
                marks.add(i, places[drawn], 1);
                places[drawn] = places[k];
            }
        }
        return Storage.matrix(marks.build());
    }
}
