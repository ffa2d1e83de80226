package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Work;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.SparseMap;
import dev.sigmax.internal.maps.Weights;
import org.jspecify.annotations.Nullable;

/**
 * A curvature on symmetric matrices seen through a sparse map. Only the entries that the map touches are ever formed, so
 * a product costs 4kn² flops plus O(k) for each such entry, and no n × n matrix is written.
 */
final class SparseEigenPullback extends EigenCurvature.ByColumns {
    /** A multiplication in a Java loop over a short row takes as long as this many flops of a matrix product. */
    private static final double LOOP_COST = 40;

    private final EigenCurvature curvature;
    private final Pattern pattern;
    private final Kronecker kronecker;
    private final boolean sampled;
    private final double[] products;
    private double @Nullable [][] activeColumns;
    private @Nullable Dense basisColumns;

    SparseEigenPullback(EigenCurvature curvature, SparseMap map) {
        curvature.super(map);
        this.curvature = curvature;
        this.pattern = new Pattern(curvature.shape, map.sparse());
        this.kronecker = new Kronecker(pattern, curvature.order);
        this.products = new double[curvature.activeCount];
        this.sampled = sampledCost() < super.applyCost();
    }

    private double sampledCost() {
        double n = curvature.order;
        return curvature.activeCount * (4 * n * n + 6 * Maps.ENTRY_COST * n + 4 * LOOP_COST * pattern.size())
                + 4 * Maps.ENTRY_COST * pattern.compact().count();
    }

    @Override
    public double applyCost() {
        return sampled ? sampledCost() : super.applyCost();
    }

    /** The columns of Qₐ. */
    private double[][] activeColumns() {
        if (activeColumns == null) {
            activeColumns = columns(curvature.activeBasis);
        }
        return activeColumns;
    }

    private static double[][] columns(Dense a) {
        try (var scratch = new Scratch()) {
            var transposed = scratch.matrix(/* rows= */ a.columns(), /* columns= */ a.rows())
                    .loadTransposed(a);
            var result = new double[a.columns()][a.rows()];
            for (int i = 0; i < result.length && a.rows() > 0; i++) {
                transposed.getRow(i, result[i]);
            }
            return result;
        }
    }

    @Override
    public double[] apply(double[] x) {
        if (!sampled) {
            return super.apply(x);
        }
        Work.count(Work.Kind.MAP_PRODUCT);
        var entries = pattern.compact().times(x);
        var q = activeColumns();
        int n = curvature.order;
        int k = curvature.activeCount;
        var product = new double[n][k];
        for (int e = 0; e < entries.length; e++) {
            int i = pattern.row(e);
            int j = pattern.column(e);
            Vectors.addTo(product[j], entries[e] * pattern.unweight(e), q[i]);
            if (i != j) {
                Vectors.addTo(product[i], entries[e] * pattern.unweight(e), q[j]);
            }
        }
        try (var scratch = new Scratch()) {
            var transposed = scratch.matrix(n, k);
            for (int i = 0; i < n && k > 0; i++) {
                transposed.setRow(i, product[i]);
            }
            var y = columns(curvature.weigh(scratch.matrix(k, n).loadTransposed(transposed)));
            return pattern.compact()
                    .transposeTimes(Vectors.of(
                            entries.length,
                            e -> curvature.weights.base() * entries[e] + sample(q, y, e) / pattern.unweight(e)));
        }
    }

    /** One entry of AᵀB + BᵀA, from the columns of A and B. */
    private double sample(double[][] a, double[][] b, int e) {
        var ai = a[pattern.row(e)];
        var aj = a[pattern.column(e)];
        var bi = b[pattern.row(e)];
        var bj = b[pattern.column(e)];
        // The compiler vectorizes the products, but not a sum, so they are kept apart.
        var terms = products;
        for (int k = 0; k < terms.length; k++) {
            terms[k] = ai[k] * bj[k] + aj[k] * bi[k];
        }
        return Vectors.sum(terms);
    }

    @Override
    public Sketch sketch() {
        if (!sampled) {
            return super.sketch();
        }
        try (var scratch = new Scratch()) {
            var squares = columns(RotatedCurvature.squares(curvature.activeBasis, scratch));
            var weighted = columns(curvature.weightedSquares(scratch));
            var estimate = Vectors.of(
                    pattern.size(), e -> Math.max(0, curvature.weights.base() + sample(squares, weighted, e)));
            return new Sketch(new SparseMap(pattern.compact()), Weights.of(estimate));
        }
    }

    @Override
    double columnCost() {
        double entries = Math.min(curvature.order, 2.0 * pattern.compact().count() / map.columns());
        return curvature.order * entries * (4.0 * curvature.activeCount + Maps.ENTRY_COST);
    }

    /** QₐDQᵀ is a sum of one outer product for each entry of D. */
    @Override
    double columnFeatures(int j, int first, int count, double[] target) {
        var byColumn = pattern.byColumn();
        int start = byColumn.rowStart(j);
        int end = byColumn.rowStart(j + 1);
        int n = curvature.order;
        if (end - start > n / 2) {
            return super.columnFeatures(j, first, count, target);
        }
        basisColumns = basisColumns != null ? basisColumns : curvature.basis.transposed();
        try (var scratch = new Scratch()) {
            var left = scratch.matrix(2 * (end - start), count);
            var right = scratch.matrix(2 * (end - start), n);
            int used = 0;
            for (int k = start; k < end; k++) {
                int e = byColumn.column(k);
                int[] ends = {pattern.row(e), pattern.column(e)};
                for (int side = 0; side < (ends[0] == ends[1] ? 1 : 2); side++) {
                    left.setRun(
                            used,
                            0,
                            Vectors.times(byColumn.value(k) * pattern.unweight(e), activeColumns()[ends[side]]),
                            first,
                            count);
                    right.rowBlock(used++, 1).load(basisColumns.rowBlock(ends[1 - side], 1));
                }
            }
            Blas.transposeMultiply(1, left.rowBlock(0, used), right.rowBlock(0, used), 0, scratch.matrix(count, n))
                    .reshape(1, count * n)
                    .getRow(0, target);
        }
        return 1;
    }

    private double kroneckerCost() {
        int factors = curvature.weights.factors().size();
        return factors == 0 ? Double.POSITIVE_INFINITY : factors * kronecker.cost();
    }

    @Override
    public double formCost() {
        return Math.min(kroneckerCost(), super.formCost());
    }

    @Override
    public void addTo(Dense target) {
        if (kroneckerCost() > super.formCost()) {
            super.addTo(target);
            return;
        }
        curvature.sides().forEach(side -> kronecker.addTo(side, target));
        addUnweighted(target);
    }
}
