package dev.sigmax.internal.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The factorization PAPᵀ = LDLᵀ of a sparse quasi-definite matrix. Such a matrix can be factored in any order, so P is
 * chosen for little fill alone, and one {@link Analysis} serves every matrix with the same pattern.
 */
public final class SparseLdl implements AutoCloseable {
    /** A pivot below this share of its row's original diagonal entry is rounding error. */
    private static final double LOST_PIVOT = 1e-15;

    /** The least share of that entry that replaces a pivot: about √ε, which balances perturbation against growth. */
    private static final double LEAST_REPLACEMENT = 1e-8;

    /** A loop with this small a bound is unrolled outright, without the set-up that a long one gets. */
    private static final int SHORT_COLUMN = 4;

    private final Analysis analysis;
    private final Panels panels;
    private final boolean unstable;
    private double @Nullable [] entries;

    private SparseLdl(Analysis analysis, Panels panels, double[] entries, boolean unstable) {
        this.unstable = unstable;
        this.analysis = analysis;
        this.panels = panels;
        this.entries = entries;
    }

    /**
     * Orders a pattern and counts its fill, in nearly linear time and without storage for L. The pattern is the
     * triplets of one triangle, either one. They may repeat, may leave out the diagonal, and must not change later.
     */
    public static Analysis analyze(int order, int[] rows, int[] columns) {
        if (rows.length != columns.length) {
            throw new IllegalArgumentException("A pattern needs as many rows as columns in its triplets");
        }
        for (int k = 0; k < rows.length; k++) {
            Objects.checkIndex(rows[k], order);
            Objects.checkIndex(columns[k], order);
        }
        return new Analysis(Adjacency.of(order, rows, columns), rows, columns);
    }

    /** What a pattern alone says about its factor. It belongs to one thread. */
    public static final class Analysis {
        private final Adjacency graph;
        private final int[] rows;
        private final int[] columns;
        private final EliminationTree tree;
        private final double[] permuted;
        private @Nullable Panels panels;
        private @Nullable Supernodes cliques;

        /** The storage of the last factor that was closed, which the next one takes over. */
        private double @Nullable [] spare;

        private Analysis(Adjacency graph, int[] rows, int[] columns) {
            this.graph = graph;
            this.rows = rows;
            this.columns = columns;
            permuted = new double[graph.order()];
            tree = EliminationTree.of(graph, MinimumDegree.order(graph));
        }

        /** The additions and multiplications of one factorization: n³/3 for a dense matrix. */
        public double flops() {
            return Arrays.stream(tree.counts())
                    .mapToDouble(count -> (double) count * count)
                    .sum();
        }

        /** The entries of L, with its diagonal. */
        public long nonzeros() {
            return Arrays.stream(tree.counts()).asLongStream().sum();
        }

        /** The original indices, in the order of their elimination. */
        public int[] permutation() {
            return tree.nodes().clone();
        }

        /** The maximal cliques of the filled graph, each as ascending original indices, children before parents. */
        public List<int[]> cliques() {
            var found = cliqueTree();
            return IntStream.range(0, found.count())
                    .mapToObj(s -> Arrays.stream(found.rows(), found.rowStart()[s], found.rowStart()[s + 1])
                            .map(row -> found.nodes()[row])
                            .sorted()
                            .toArray())
                    .toList();
        }

        /** Each clique's parent, or −1 at a root. Whatever a clique shares with later ones, its parent has too. */
        public int[] cliqueParents() {
            var found = cliqueTree();
            return IntStream.range(0, found.count()).map(found::parent).toArray();
        }

        private Supernodes cliqueTree() {
            if (cliques == null) {
                cliques = Supernodes.maximal(graph, tree);
            }
            return cliques;
        }

        /**
         * Factors a matrix with this pattern, under Goulart and Chen's dynamic regularization: a pivot d with sign · d
         * below {@code smallestPivot} becomes sign · {@code replacement}. Both numbers are raised where the row's
         * original diagonal entry is so large that they would be lost in its rounding.
         *
         * @param values the entries, in the order of the triplets; those in one place add up
         * @param signs the sign, 1 or −1, that each row's pivot must have
         */
        public SparseLdl factor(double[] values, int[] signs, double smallestPivot, double replacement) {
            if (values.length != rows.length || signs.length != graph.order()) {
                throw new IllegalArgumentException(
                        "A factorization needs a value for each triplet and a sign for each row");
            }
            Work.count(Work.Kind.FACTORIZATION);
            long start = Work.beginOuter();
            if (panels == null) {
                panels = new Panels(Supernodes.relaxed(graph, tree), rows, columns);
            }
            var entries = zeros(panels.start[panels.supernodes.count()]);
            for (int k = 0; k < values.length; k++) {
                entries[panels.destination[k]] += values[k];
            }
            var nodes = panels.supernodes.nodes();
            var unstable = new boolean[1];
            new LeftLooking(panels, entries).factor((column, pivot, original) -> {
                int sign = signs[nodes[column]];
                double size = Math.abs(original);
                unstable[0] |= !(sign * pivot >= smallestPivot) && LOST_PIVOT * size < smallestPivot;
                return sign * pivot < smallestPivot || sign * pivot < LOST_PIVOT * size
                        ? sign * Math.max(replacement, LEAST_REPLACEMENT * size)
                        : pivot;
            });
            Work.bookOuter(Work.Kind.FACTORIZATION, start);
            return new SparseLdl(this, panels, entries, unstable[0]);
        }

        private double[] zeros(int size) {
            var reused = spare;
            spare = null;
            if (reused == null) {
                return new double[size];
            }
            Arrays.fill(reused, 0);
            return reused;
        }
    }

    /** Whether rounding in other rows cost a pivot its sign or its least size, so that it had to be replaced. */
    public boolean isUnstable() {
        return unstable;
    }

    /** The x with Ax = b, for the matrix as it was regularized. */
    public double[] solve(double[] b) {
        var factor = Objects.requireNonNull(entries, "This factor is closed");
        var nodes = panels.supernodes.nodes();
        if (b.length != nodes.length) {
            throw new IllegalArgumentException("A right side needs an entry for each row");
        }
        long start = System.nanoTime();
        var permuted = analysis.permuted;
        for (int j = 0; j < b.length; j++) {
            permuted[j] = b[nodes[j]];
        }
        substituteForward(factor, permuted);
        substituteBack(factor, permuted);
        var x = new double[b.length];
        for (int j = 0; j < b.length; j++) {
            x[nodes[j]] = permuted[j];
        }
        Work.book(Work.Kind.FACTORIZATION, start);
        return x;
    }

    /** x ← D⁻¹L⁻¹x. */
    private void substituteForward(double[] factor, double[] x) {
        var rows = panels.supernodes.rows();
        for (int j = 0; j < x.length; j++) {
            int entry = panels.diagonal[j];
            int row = panels.diagonalRow[j];
            int below = panels.below[j];
            double value = x[j];
            x[j] = value / factor[entry];
            if (below <= SHORT_COLUMN) {
                for (int k = 1; k <= SHORT_COLUMN && k <= below; k++) {
                    x[rows[row + k]] -= factor[entry + k] * value;
                }
            } else {
                for (int k = 1; k <= below; k++) {
                    x[rows[row + k]] -= factor[entry + k] * value;
                }
            }
        }
    }

    /** x ← L⁻ᵀx, with two running sums so that the processor can overlap them. */
    private void substituteBack(double[] factor, double[] x) {
        var rows = panels.supernodes.rows();
        for (int j = x.length - 1; j >= 0; j--) {
            int entry = panels.diagonal[j];
            int row = panels.diagonalRow[j];
            double even = 0;
            double odd = 0;
            int k = panels.below[j];
            for (; k > 1; k -= 2) {
                even += factor[entry + k] * x[rows[row + k]];
                odd += factor[entry + k - 1] * x[rows[row + k - 1]];
            }
            x[j] -= even + (k == 1 ? odd + factor[entry + 1] * x[rows[row + 1]] : odd);
        }
    }

    /** Hands this factor's storage to the next one from the same analysis. */
    @Override
    public void close() {
        if (entries != null) {
            analysis.spare = entries;
            entries = null;
        }
    }
}
