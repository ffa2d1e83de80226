package dev.sigmax.internal.compile.factor;

import dev.sigmax.internal.linalg.EntryPattern;
import dev.sigmax.internal.linalg.Sparse;
import java.util.Arrays;

/** Linear functions of a matrix, as a growing list: function {@code tag} has {@code weight} on entry (row, column). */
final class Coefficients {
    /** Sees one coefficient. */
    interface Visitor {
        void visit(int tag, int row, int column, double weight);
    }

    private final Budget budget;
    private int[] indices = new int[3];
    private double[] weights = new double[1];
    private int count;

    Coefficients(Budget budget) {
        this.budget = budget;
    }

    void add(int tag, int row, int column, double weight) {
        if (weight == 0) {
            return;
        }
        budget.require(count + 1.0);
        if (count == weights.length) {
            weights = Arrays.copyOf(weights, 1 + count + count / 2);
            indices = Arrays.copyOf(indices, 3 * weights.length);
        }
        indices[3 * count] = tag;
        indices[3 * count + 1] = row;
        indices[3 * count + 2] = column;
        weights[count++] = weight;
    }

    int count() {
        return count;
    }

    void forEach(Visitor visitor) {
        for (int k = 0; k < count; k++) {
            visitor.visit(indices[3 * k], indices[3 * k + 1], indices[3 * k + 2], weights[k]);
        }
    }

    /** The entries that they read in a symmetric matrix of this order. */
    EntryPattern pattern(int order) {
        var above = new Sparse.Builder(order, order);
        forEach((tag, i, j, weight) -> above.add(Math.min(i, j), Math.max(i, j), i == j ? 0 : 1));
        return new EntryPattern(above.build());
    }

    /** The functions as matrices on that pattern. Matrix k has a row for each tag from starts[k] up to starts[k + 1]. */
    Sparse[] matrices(EntryPattern pattern, int[] starts) {
        var builders = new Sparse.Builder[starts.length - 1];
        Arrays.setAll(builders, k -> new Sparse.Builder(starts[k + 1] - starts[k], pattern.size()));
        forEach((tag, i, j, weight) -> {
            int found = Arrays.binarySearch(starts, tag);
            int k = found >= 0 ? found : -found - 2;
            builders[k].add(tag - starts[k], pattern.indexOf(i, j), weight);
        });
        return Arrays.stream(builders).map(Sparse.Builder::build).toArray(Sparse[]::new);
    }
}
