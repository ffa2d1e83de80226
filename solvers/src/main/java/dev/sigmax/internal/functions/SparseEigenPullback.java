package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Backend;
import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Work;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.SparseMap;
import dev.sigmax.internal.maps.Weights;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A curvature on real symmetric matrices seen through a sparse map. Only the entries that the map touches are ever formed, so
 * a product costs 4kn² flops plus O(k) for each such entry, and no n × n matrix is written.
 */
final class SparseEigenPullback extends EigenCurvature.ByColumns {
    /** A multiplication in a Java loop over a short row takes as long as this many flops of a matrix product. */
    private static final double LOOP_COST = 40;

    /** Up to this many multiplications, a loop is faster than the calls that a matrix product needs. */
    private static final int TINY = 1000;

    private final EigenCurvature curvature;
    private final Pattern pattern;
    private final Kronecker kronecker;
    private final boolean sampled;
    private Backend.@Nullable SampledProducts products;

    // For each touched entry, its flat entry over its matrix entry, and the inverse of that.
    private double[] toFlat = Pointwise.NONE;
    private double[] toMatrix = Pointwise.NONE;

    private double[] smallBasis = Pointwise.NONE;
    private @Nullable Dense activeColumns;
    private @Nullable Dense basisColumns;

    SparseEigenPullback(EigenCurvature curvature, SparseMap map) {
        curvature.super(map);
        this.curvature = curvature;
        this.pattern = new Pattern(curvature.shape, map.sparse());
        this.kronecker = new Kronecker(pattern, curvature.order);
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

    @Override
    public void apply(Flat x, Flat target) {
        if (!sampled) {
            super.apply(x, target);
            return;
        }
        Work.count(Work.Kind.MAP_PRODUCT);
        if (products == null) {
            products = pattern.productsWith(curvature.activeBasis, curvature.space);
            toMatrix = Vectors.of(pattern.size(), pattern::unweight);
            toFlat = Vectors.of(pattern.size(), e -> 1 / pattern.unweight(e));
        }
        try (var scratch = x.scratch()) {
            var entries = scratch.zeros(pattern.size()).addProduct(1, pattern.compact(), x);
            var image = scratch.zeros(pattern.size());
            var rows = scratch.matrix(curvature.activeCount, curvature.order);
            products.multiply(image.setProduct(toMatrix, entries), rows);
            products.sample(curvature.weigh(rows), image);
            image.setProduct(toFlat, image).add(curvature.weights.base(), entries);
            target.clear().addTransposeProduct(1, pattern.compact(), image);
        }
    }

    @Override
    public WeightedGram approximation() {
        if (!sampled) {
            return super.approximation();
        }
        try (var scratch = curvature.space.nested()) {
            var samples = scratch.zeros(pattern.size());
            pattern.productsWith(curvature.field.squares(curvature.activeBasis, scratch), scratch)
                    .sample(curvature.weightedSquares(scratch), samples);
            var sums = samples.toArray();
            var estimate = Vectors.of(sums.length, e -> Math.max(0, curvature.weights.base() + sums[e]));
            return new WeightedGram(new SparseMap(pattern.compact()), Weights.of(estimate));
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
        if (count * n * (end - start) <= TINY) {
            return smallColumnFeatures(start, end, first, count, target);
        }
        basisColumns = basisColumns != null ? basisColumns : transposed(curvature.basis);
        activeColumns = activeColumns != null ? activeColumns : transposed(curvature.activeBasis);
        var lefts = new int[2 * (end - start)];
        var rights = new int[lefts.length];
        var values = new double[lefts.length];
        int used = 0;
        for (int k = start; k < end; k++) {
            int e = byColumn.column(k);
            int[] ends = {pattern.row(e), pattern.column(e)};
            for (int side = 0; side < (ends[0] == ends[1] ? 1 : 2); side++) {
                lefts[used] = ends[side];
                rights[used] = ends[1 - side];
                values[used++] = byColumn.value(k) * pattern.unweight(e);
            }
        }
        try (var scratch = curvature.space.nested()) {
            var left = scratch.matrix(used, count)
                    .loadRows(
                            activeColumns.block(0, first, n, count),
                            Arrays.copyOf(lefts, used),
                            Arrays.copyOf(values, used));
            var right = scratch.matrix(used, n)
                    .loadRows(basisColumns, Arrays.copyOf(rights, used), Vectors.filled(used, 1));
            Blas.transposeMultiply(1, left, right, 0, scratch.matrix(count, n))
                    .reshape(1, count * n)
                    .getRow(0, target);
        }
        return 1;
    }

    private double smallColumnFeatures(int start, int end, int first, int count, double[] target) {
        int n = curvature.order;
        if (smallBasis.length == 0) {
            smallBasis = curvature.basis.toArray();
        }
        var q = smallBasis;
        var active = curvature.weights.active();
        Arrays.fill(target, 0);
        for (int k = start; k < end; k++) {
            int e = pattern.byColumn().column(k);
            int i = pattern.row(e);
            int j = pattern.column(e);
            double value = pattern.byColumn().value(k) * pattern.unweight(e) * (i == j ? 0.5 : 1);
            for (int a = 0; a < count; a++) {
                double atRow = value * q[active[first + a] * n + i];
                double atColumn = value * q[active[first + a] * n + j];
                for (int b = 0; b < n; b++) {
                    target[a * n + b] += atRow * q[b * n + j] + atColumn * q[b * n + i];
                }
            }
        }
        return 1;
    }

    private Dense transposed(Dense a) {
        return curvature
                .space
                .matrix(/* rows= */ a.columns(), /* columns= */ a.rows())
                .loadTransposed(a);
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
