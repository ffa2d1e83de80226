package dev.sigmax.internal.linalg;

import java.util.Arrays;

/**
 * The elimination tree of a Cholesky factor, with its columns numbered in postorder. It takes nearly linear time in the
 * entries of the matrix, however many the factor has.
 *
 * @param nodes the graph's node that each column stands for
 * @param parent the first row below the diagonal in each column, or {@link #NONE} at a root
 * @param counts the entries in each column, with the diagonal
 */
record EliminationTree(int[] nodes, int[] parent, int[] counts) {
    static final int NONE = -1;

    /** The tree for an order of elimination, which is rearranged without any change in fill. */
    static EliminationTree of(Adjacency graph, int[] order) {
        int n = order.length;
        var parent = parents(graph, order);
        var label = postorder(parent);
        var nodes = new int[n];
        var relabelled = new int[n];
        for (int j = 0; j < n; j++) {
            nodes[label[j]] = order[j];
            relabelled[label[j]] = parent[j] == NONE ? NONE : label[parent[j]];
        }
        return new EliminationTree(nodes, relabelled, counts(graph, nodes, relabelled));
    }

    /** Liu's algorithm: each row adopts the roots of the subtrees in which it has an entry. */
    private static int[] parents(Adjacency graph, int[] order) {
        var place = Adjacency.places(order);
        var parent = new int[order.length];
        var ancestor = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            parent[i] = NONE;
            ancestor[i] = i;
            for (int k = graph.start()[order[i]]; k < graph.start()[order[i] + 1]; k++) {
                int j = place[graph.neighbours()[k]];
                int root = j < i ? root(ancestor, j) : i;
                if (root != i) {
                    parent[root] = i;
                    ancestor[root] = i;
                }
            }
        }
        return parent;
    }

    /** The place of each column in a postorder, from the sizes of the subtrees. */
    private static int[] postorder(int[] parent) {
        int n = parent.length;
        var size = new int[n];
        for (int j = 0; j < n; j++) {
            size[j]++;
            if (parent[j] != NONE) {
                size[parent[j]] += size[j];
            }
        }
        var label = new int[n];
        var nextChild = new int[n];
        int nextRoot = n - 1;
        for (int j = n - 1; j >= 0; j--) {
            if (parent[j] == NONE) {
                label[j] = nextRoot;
                nextRoot -= size[j];
            } else {
                label[j] = nextChild[parent[j]];
                nextChild[parent[j]] -= size[j];
            }
            nextChild[j] = label[j] - 1;
        }
        return label;
    }

    /**
     * Gilbert, Ng and Peyton's counts. A row of the factor is a subtree. It is marked by +1 at each entry of the matrix,
     * and by −1 where the paths from successive entries meet and above its root, so that sums over descendants count it.
     */
    private static int[] counts(Adjacency graph, int[] nodes, int[] parent) {
        int n = nodes.length;
        var place = Adjacency.places(nodes);
        var counts = new int[n];
        var lastEntry = new int[n];
        Arrays.fill(lastEntry, NONE);
        var ancestor = new int[n];
        Arrays.setAll(ancestor, j -> j);
        for (int j = 0; j < n; j++) {
            counts[j] += lastEntry[j] == NONE ? 1 : 0;
            for (int k = graph.start()[nodes[j]]; k < graph.start()[nodes[j] + 1]; k++) {
                int i = place[graph.neighbours()[k]];
                if (i > j) {
                    counts[j]++;
                    if (lastEntry[i] != NONE) {
                        counts[root(ancestor, lastEntry[i])]--;
                    }
                    lastEntry[i] = j;
                }
            }
            if (parent[j] != NONE) {
                ancestor[j] = parent[j];
                counts[parent[j]] += counts[j] - 1;
            }
        }
        return counts;
    }

    /** The root of a node's set in a union-find forest, whose path is halved on the way. */
    private static int root(int[] ancestor, int node) {
        int at = node;
        while (ancestor[at] != at) {
            ancestor[at] = ancestor[ancestor[at]];
            at = ancestor[at];
        }
        return at;
    }

    /** For each column, the child with the most entries, or {@link #NONE} at a leaf. */
    int[] largestChildren() {
        var largest = new int[parent.length];
        Arrays.fill(largest, NONE);
        for (int j = 0; j < parent.length; j++) {
            if (parent[j] != NONE && (largest[parent[j]] == NONE || counts[j] >= counts[largest[parent[j]]])) {
                largest[parent[j]] = j;
            }
        }
        return largest;
    }
}
