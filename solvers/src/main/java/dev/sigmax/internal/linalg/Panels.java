package dev.sigmax.internal.linalg;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import java.util.Arrays;

/**
 * Where a supernodal factor keeps its entries in one array. A supernode's panel holds its columns one after another,
 * each with a place for every row in the supernode's list.
 */
final class Panels {
    final Supernodes supernodes;

    /** Where each panel begins, and then where the last one ends. */
    final int[] start;

    /** The place of each of the matrix's triplets. */
    final int[] destination;

    /** Supernode s is updated by the sources from {@code updateStart[s]} up to {@code updateStart[s + 1]}. */
    final int[] updateStart;

    /** For each update, the earlier supernode that it comes from. */
    final int[] source;

    /** For each update, the index in {@link Supernodes#rows} of the source's first row among the target's columns. */
    final int[] sourceRow;

    // For each column: the place of its diagonal entry, the index of that entry's row, and the entries below it.
    final int[] diagonal;
    final int[] diagonalRow;
    final int[] below;

    final int maxHeight;

    Panels(Supernodes supernodes, int[] rows, int[] columns) {
        this.supernodes = supernodes;
        int count = supernodes.count();
        start = new int[count + 1];
        long entries = 0;
        int tallest = 0;
        for (int s = 0; s < count; s++) {
            entries += (long) supernodes.width(s) * supernodes.height(s);
            start[s + 1] = (int) entries;
            tallest = Math.max(tallest, supernodes.height(s));
        }
        if (entries > Shape.MAX_SIZE) {
            throw new SigmaxException("A sparse factor of " + Words.count(entries, "entry") + " is beyond the limit of "
                    + Words.count(Shape.MAX_SIZE, "entry") + ": use a method that needs no factorization.");
        }
        maxHeight = tallest;
        int n = supernodes.nodes().length;
        diagonal = new int[n];
        diagonalRow = new int[n];
        below = new int[n];
        for (int j = 0; j < n; j++) {
            int s = supernodes.owner()[j];
            int offset = j - supernodes.first()[s];
            diagonal[j] = start[s] + offset * supernodes.height(s) + offset;
            diagonalRow[j] = supernodes.rowStart()[s] + offset;
            below[j] = supernodes.height(s) - offset - 1;
        }
        destination = destinations(rows, columns);
        updateStart = new int[count + 1];
        forEachUpdate((from, row, target) -> updateStart[target + 1]++);
        for (int s = 0; s < count; s++) {
            updateStart[s + 1] += updateStart[s];
        }
        source = new int[updateStart[count]];
        sourceRow = new int[source.length];
        var next = updateStart.clone();
        forEachUpdate((from, row, target) -> {
            source[next[target]] = from;
            sourceRow[next[target]++] = row;
        });
    }

    private int[] destinations(int[] rows, int[] columns) {
        var place = Adjacency.places(supernodes.nodes());
        var result = new int[rows.length];
        for (int k = 0; k < rows.length; k++) {
            int i = Math.max(place[rows[k]], place[columns[k]]);
            int j = Math.min(place[rows[k]], place[columns[k]]);
            int s = supernodes.owner()[j];
            int list = supernodes.rowStart()[s];
            int row = Arrays.binarySearch(supernodes.rows(), list, list + supernodes.height(s), i) - list;
            result[k] = start[s] + (j - supernodes.first()[s]) * supernodes.height(s) + row;
        }
        return result;
    }

    private void forEachUpdate(UpdateVisitor visitor) {
        for (int s = 0; s < supernodes.count(); s++) {
            int last = s;
            for (int k = supernodes.rowStart()[s]; k < supernodes.rowStart()[s + 1]; k++) {
                int target = supernodes.owner()[supernodes.rows()[k]];
                if (target != last) {
                    visitor.visit(s, k, target);
                    last = target;
                }
            }
        }
    }

    /** Receives each pair of supernodes of which the first has rows among the second's columns. */
    private interface UpdateVisitor {
        void visit(int source, int row, int target);
    }
}
