package dev.sigmax.internal.maps;

import dev.sigmax.internal.linalg.Cholesky;
import dev.sigmax.internal.linalg.DisjointSets;
import dev.sigmax.internal.linalg.LinearOperator;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Sparse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves with a Gram matrix whose columns fall into small groups that no row joins, as the entries of a density matrix
 * do under Pauli measurements. Each block is factored as UᵀU, and the inverses of the factors make one sparse matrix.
 */
final class BlockDiagonal {
    /** The blocks may have this many times the entries of the maps, so that a solve costs a few products with those. */
    private static final int FILL = 4;

    /** With fewer blocks than this, the dense factor is nearly as cheap. */
    private static final int FEWEST_BLOCKS = 8;

    private final Gram gram;
    private final List<Sparse> maps;

    /** The columns that rows couple. A group's root is its first column. */
    private final DisjointSets groups;

    private BlockDiagonal(Gram gram, List<Sparse> maps) {
        this.gram = gram;
        this.maps = maps;
        groups = new DisjointSets(gram.size());
        for (var map : maps) {
            for (int k = 1; k < map.count(); k++) {
                if (map.row(k) == map.row(k - 1)) {
                    int a = groups.root(map.column(k - 1));
                    int b = groups.root(map.column(k));
                    groups.join(Math.max(a, b), Math.min(a, b));
                }
            }
        }
    }

    /** Null if a map is not sparse, if the blocks are too large, or if the matrix is diagonal, which needs no factor. */
    static @Nullable LinearOperator solver(Gram gram) {
        var maps = new ArrayList<Sparse>();
        for (var map : gram.maps()) {
            var sparse = map.sparse();
            if (sparse == null) {
                return null;
            }
            maps.add(sparse);
        }
        return new BlockDiagonal(gram, maps).solver();
    }

    private @Nullable LinearOperator solver() {
        int n = gram.size();
        var sizes = new int[n];
        var places = new int[n];
        for (int j = 0; j < n; j++) {
            places[j] = sizes[groups.root(j)]++;
        }
        int largest = Arrays.stream(sizes).max().orElse(0);
        double entries =
                Arrays.stream(sizes).mapToDouble(size -> (double) size * size).sum();
        if (largest <= 1
                || largest > n / FEWEST_BLOCKS
                || entries > FILL * maps.stream().mapToDouble(Sparse::count).sum()) {
            return null;
        }
        var inverse = inverseFactor(sizes, places);
        return (rightSide, x) -> {
            try (var scratch = x.scratch()) {
                var half = scratch.zeros(n).addTransposeProduct(1, inverse, rightSide);
                x.clear().addProduct(1, inverse, half);
            }
        };
    }

    /** U⁻¹, given the size of each root's group and each column's place in its group. */
    private Sparse inverseFactor(int[] sizes, int[] places) {
        var blocks = blocks(sizes, places);
        var members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        for (int j = 0; j < sizes.length; j++) {
            members[groups.root(j)][places[j]] = j;
            if (groups.isRoot(j)) {
                try (var scratch = new Scratch()) {
                    blocks[j] = new Cholesky(scratch.matrix(sizes[j], sizes[j]).load(blocks[j])).inverseFactor();
                }
            }
        }
        var entries = new Sparse.Builder(sizes.length, sizes.length);
        for (int j = 0; j < sizes.length; j++) {
            var group = members[groups.root(j)];
            for (int k = places[j]; k < group.length; k++) {
                entries.add(j, group[k], blocks[groups.root(j)][places[j] * group.length + k]);
            }
        }
        return entries.build();
    }

    /** For each root, the upper triangle of its group's block, row by row. */
    private double[][] blocks(int[] sizes, int[] places) {
        var blocks =
                Arrays.stream(sizes).mapToObj(size -> new double[size * size]).toArray(double[][]::new);
        for (int j = 0; j < sizes.length; j++) {
            blocks[groups.root(j)][places[j] * (sizes[groups.root(j)] + 1)] = gram.shift();
        }
        for (int i = 0; i < maps.size(); i++) {
            var map = maps.get(i);
            for (int start = 0, end; start < map.count(); start = end) {
                end = map.rowEnd(start);
                int group = groups.root(map.column(start));
                for (int k = start; k < end; k++) {
                    double factor = gram.weights().get(i).at(map.row(k)) * map.value(k);
                    int line = places[map.column(k)] * sizes[group];
                    for (int l = k; l < end; l++) {
                        blocks[group][line + places[map.column(l)]] += factor * map.value(l);
                    }
                }
            }
        }
        return blocks;
    }
}
