package dev.sigmax.internal.linalg;

import static dev.sigmax.internal.linalg.EliminationTree.NONE;

import java.util.Arrays;

/**
 * The columns of a Cholesky factor in consecutive groups that each share one list of rows.
 *
 * @param nodes the graph's node that each column stands for
 * @param first the first column of each supernode, and then the number of columns
 * @param owner the supernode of each column
 * @param rowStart where each supernode's list begins in {@code rows}, and then where the last one ends
 * @param rows the lists, each ascending, and beginning with the supernode's own columns
 */
record Supernodes(int[] nodes, int[] first, int[] owner, int[] rowStart, int[] rows) {
    /** Wider panels gain little in BLAS, and their diagonal blocks are factored in Java. */
    static final int MAX_WIDTH = 96;

    /** The share of a panel that may be stored zeros. They buy larger products, but every solve reads them too. */
    private static final double ZERO_SHARE = 0.15;

    /** The supernodes whose lists are the maximal cliques of the filled graph. */
    static Supernodes maximal(Adjacency graph, EliminationTree tree) {
        var counts = tree.counts();
        var largest = tree.largestChildren();
        var joins = new int[counts.length];
        Arrays.setAll(joins, j -> j);
        for (int j = 0; j < counts.length; j++) {
            if (largest[j] != NONE && counts[largest[j]] == counts[j] + 1) {
                joins[largest[j]] = j;
            }
        }
        return of(graph, tree, joins);
    }

    /**
     * Ashcraft and Grimes's relaxed supernodes: a column joins its parent if that stores few zeros. Siblings join each
     * other on the same terms, which turns the many columns that meet one dense block into a few matrix products.
     */
    static Supernodes relaxed(Adjacency graph, EliminationTree tree) {
        var counts = tree.counts();
        int n = counts.length;
        var largest = tree.largestChildren();
        var joins = new int[n];
        var width = new int[n];
        var entries = new long[n];
        var lastChild = new int[n];
        Arrays.fill(lastChild, NONE);
        for (int j = 0; j < n; j++) {
            joins[j] = j;
            width[j] = 1;
            entries[j] = counts[j];
            int child = largest[j];
            if (child != NONE && isFull(width[child] + 1, counts[j] - 1, entries[child] + entries[j])) {
                join(child, j, joins, width, entries);
            }
        }
        for (int j = 0; j < n; j++) {
            int parent = tree.parent()[j];
            if (parent != NONE && joins[j] == j) {
                int sibling = lastChild[parent];
                if (sibling != NONE
                        && isFull(width[sibling] + width[j], counts[parent], entries[sibling] + entries[j])) {
                    join(sibling, j, joins, width, entries);
                }
                lastChild[parent] = j;
            }
        }
        return of(graph, tree, joins);
    }

    private static boolean isFull(int width, int rowsBelow, long entries) {
        return width <= MAX_WIDTH && entries >= (1 - ZERO_SHARE) * width * ((width + 1) / 2.0 + rowsBelow);
    }

    private static void join(int earlier, int later, int[] joins, int[] width, long[] entries) {
        joins[earlier] = later;
        width[later] += width[earlier];
        entries[later] += entries[earlier];
    }

    /** Renumbers the columns so that each lies next to the later one that it joins, if any. */
    private static Supernodes of(Adjacency graph, EliminationTree tree, int[] joins) {
        int n = joins.length;
        var group = new int[n];
        int count = 0;
        for (int j = 0; j < n; j++) {
            group[j] = joins[j] == j ? count++ : NONE;
        }
        var first = new int[count + 1];
        for (int j = n - 1; j >= 0; j--) {
            group[j] = group[joins[j]];
            first[group[j] + 1]++;
        }
        for (int s = 0; s < count; s++) {
            first[s + 1] += first[s];
        }
        var next = first.clone();
        var nodes = new int[n];
        var owner = new int[n];
        for (int j = 0; j < n; j++) {
            owner[next[group[j]]] = group[j];
            nodes[next[group[j]]++] = tree.nodes()[j];
        }
        return withRows(graph, nodes, first, owner);
    }

    /** The symbolic factorization: a supernode has the rows of its own entries and those that its children pass on. */
    private static Supernodes withRows(Adjacency graph, int[] nodes, int[] first, int[] owner) {
        int n = nodes.length;
        int count = first.length - 1;
        var place = Adjacency.places(nodes);
        var rowStart = new int[count + 1];
        var rows = new int[2 * n];
        var firstChild = new int[count];
        var nextSibling = new int[count];
        var listedIn = new int[n];
        Arrays.fill(firstChild, NONE);
        Arrays.fill(listedIn, NONE);
        int end = 0;
        for (int s = 0; s < count; s++) {
            if (rows.length - end < n) {
                rows = Arrays.copyOf(rows, Math.addExact(rows.length, Math.max(n, rows.length / 2)));
            }
            for (int j = first[s]; j < first[s + 1]; j++) {
                rows[end++] = j;
            }
            int below = end;
            for (int j = first[s]; j < first[s + 1]; j++) {
                for (int k = graph.start()[nodes[j]]; k < graph.start()[nodes[j] + 1]; k++) {
                    int i = place[graph.neighbours()[k]];
                    if (i >= first[s + 1] && listedIn[i] != s) {
                        listedIn[i] = s;
                        rows[end++] = i;
                    }
                }
            }
            for (int child = firstChild[s]; child != NONE; child = nextSibling[child]) {
                for (int k = rowStart[child]; k < rowStart[child + 1]; k++) {
                    int i = rows[k];
                    if (i >= first[s + 1] && listedIn[i] != s) {
                        listedIn[i] = s;
                        rows[end++] = i;
                    }
                }
            }
            Arrays.sort(rows, below, end);
            rowStart[s + 1] = end;
            if (below < end) {
                nextSibling[s] = firstChild[owner[rows[below]]];
                firstChild[owner[rows[below]]] = s;
            }
        }
        return new Supernodes(nodes, first, owner, rowStart, Arrays.copyOf(rows, end));
    }

    int count() {
        return first.length - 1;
    }

    int width(int s) {
        return first[s + 1] - first[s];
    }

    int height(int s) {
        return rowStart[s + 1] - rowStart[s];
    }

    /** The supernode of the first row below a supernode's own, or {@link EliminationTree#NONE} at a root. */
    int parent(int s) {
        return height(s) == width(s) ? NONE : owner[rows[rowStart[s] + width(s)]];
    }
}
