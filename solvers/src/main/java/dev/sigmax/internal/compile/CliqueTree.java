package dev.sigmax.internal.compile;

import dev.sigmax.internal.linalg.DisjointSets;
import dev.sigmax.internal.linalg.SparseLdl;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Overlapping sets of a block's indices that cover its pattern, where each set meets those after it only within its
 * parent. They are the cliques of a chordal extension, merged wherever one larger block costs less than two. Components
 * of the pattern are trees of their own.
 */
final class CliqueTree {
    /** The flops of a step on a block of order n, over n³, when all of its entries are rows, and when few are. */
    private static final double FULL_BLOCK = 30;

    private static final double SPARSE_BLOCK = 10;

    /** What a block costs whatever its order, and what each pair of its variables does. */
    private static final double OVERHEAD = 3e5;

    private static final double PAIR = 200;

    /** A smaller block is split only into its components, since it costs next to nothing. */
    private static final int LEAST_ORDER = 60;

    /** Splitting costs accuracy, so it must save at least this factor. */
    private static final double LEAST_GAIN = 2;

    /**
     * @param indices ascending
     * @param parent the place of the parent in the list, or −1
     */
    record Clique(int[] indices, int parent) {}

    private final List<int[]> sets;
    private final int[] parents;
    private final double[] overlaps;
    private final double[] variables;
    private final DisjointSets merged;

    private CliqueTree(SparseLdl.Analysis analysis, double variablesPerIndex) {
        sets = new ArrayList<>(analysis.cliques());
        sets.replaceAll(set -> Arrays.stream(set).sorted().toArray());
        parents = analysis.cliqueParents().clone();
        merged = new DisjointSets(parents.length);
        overlaps = new double[parents.length];
        variables = new double[parents.length];
        for (int k = 0; k < parents.length; k++) {
            int shared = parents[k] < 0 ? 0 : shared(sets.get(k), sets.get(parents[k])).length;
            overlaps[k] = shared * (shared + 1.0) / 2;
            variables[k] += overlaps[k] + variablesPerIndex * (sets.get(k).length - shared);
            if (parents[k] >= 0) {
                variables[parents[k]] += overlaps[k];
            }
        }
    }

    /** The blocks for a pattern, given as entries (rows[e], columns[e]), on which this many variables act. Children come first. */
    static List<Clique> of(int order, int[] rows, int[] columns, int variableCount) {
        var tree = new CliqueTree(SparseLdl.analyze(order, rows, columns), (double) variableCount / order);
        if (order >= LEAST_ORDER) {
            tree.merge(false);
        }
        double split = tree.cost(FULL_BLOCK);
        var cliques = tree.cliques();
        tree.merge(true);
        return order >= LEAST_ORDER && LEAST_GAIN * split < tree.cost(SPARSE_BLOCK) ? cliques : tree.cliques();
    }

    /** The indices of one ascending set that another holds too. */
    static int[] shared(int[] a, int[] b) {
        return Arrays.stream(a).filter(i -> Arrays.binarySearch(b, i) >= 0).toArray();
    }

    private static double cost(double block, double order, double variableCount) {
        return OVERHEAD + block * Math.pow(order, 3) + (variableCount / 3 + PAIR) * variableCount * variableCount;
    }

    private double cost(double block) {
        return IntStream.range(0, parents.length)
                .filter(merged::isRoot)
                .mapToDouble(k -> cost(block, sets.get(k).length, variables[k]))
                .sum();
    }

    /** Merges each set into its parent if that saves work, or always. */
    private void merge(boolean always) {
        for (int k = 0; k < parents.length; k++) {
            if (!merged.isRoot(k) || parents[k] < 0) {
                continue;
            }
            int parent = merged.root(parents[k]);
            var own = sets.get(k);
            var other = sets.get(parent);
            double together = variables[k] + variables[parent] - 2 * overlaps[k];
            if (always
                    || cost(FULL_BLOCK, own.length + other.length - shared(own, other).length, together)
                            <= cost(FULL_BLOCK, own.length, variables[k])
                                    + cost(FULL_BLOCK, other.length, variables[parent])) {
                sets.set(
                        parent,
                        IntStream.concat(
                                        Arrays.stream(own).filter(i -> Arrays.binarySearch(other, i) < 0),
                                        Arrays.stream(other))
                                .sorted()
                                .toArray());
                variables[parent] = together;
                merged.join(k, parent);
            }
        }
    }

    private List<Clique> cliques() {
        var alive = IntStream.range(0, parents.length).filter(merged::isRoot).toArray();
        return Arrays.stream(alive)
                .mapToObj(k -> new Clique(
                        sets.get(k), parents[k] < 0 ? -1 : Arrays.binarySearch(alive, merged.root(parents[k]))))
                .toList();
    }
}
