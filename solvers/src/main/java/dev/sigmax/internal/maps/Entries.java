package dev.sigmax.internal.maps;

import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Sparse;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Arithmetic on the maps that store their entries: diagonal, sparse and dense ones. */
public final class Entries {
    /** A product may always have this many entries, and else a few times those of its factors. */
    private static final double SMALL_PRODUCT = 1 << 20;

    private static final double GROWTH = 4;

    /** No dense map of more entries than this, 128 MB, is copied. */
    private static final double LARGEST_COPY = 1 << 24;

    /** From this share of nonzero entries on, BLAS is faster than a sparse loop. */
    private static final double DENSE_SHARE = 1.0 / 3;

    /** A map with no more rows or columns than this gains nothing from BLAS. */
    private static final int THIN = 8;

    private Entries() {}

    /** Whether a map stores its entries. */
    public static boolean areStored(LinearMap map) {
        return map instanceof DiagonalMap || map instanceof SparseMap || map instanceof DenseMap;
    }

    /** How many entries a map stores; for any other, how many it can have. */
    public static double count(LinearMap map) {
        return map instanceof SparseMap stored
                ? stored.sparse().count()
                : map instanceof DiagonalMap ? map.rows() : (double) map.rows() * map.columns();
    }

    /** The nonzero entries of any map. One that stores none is applied to each unit vector of its shorter side. */
    public static Sparse of(LinearMap map) {
        var sparse = map.sparse();
        if (sparse != null) {
            return sparse;
        }
        if (!(map instanceof DenseMap) && map.columns() < map.rows()) {
            return of(map.transposed()).transposed();
        }
        var entries = new Sparse.Builder(map.rows(), map.columns());
        for (int i = 0; i < map.rows(); i++) {
            addRow(entries, i, row(map, i));
        }
        return entries.build();
    }

    private static double[] row(LinearMap map, int i) {
        if (map instanceof DenseMap dense) {
            var row = new double[map.columns()];
            dense.addRow(1, i, row);
            return row;
        }
        var unit = new double[map.rows()];
        unit[i] = 1;
        return map.adjoint(unit);
    }

    private static void addRow(Sparse.Builder entries, int i, double[] row) {
        for (int j = 0; j < row.length; j++) {
            entries.add(i, j, row[j]);
        }
    }

    /** The map with these entries, stored densely if that is faster. */
    public static LinearMap map(Sparse entries) {
        boolean dense = Math.min(entries.rows(), entries.columns()) > THIN
                && entries.count() >= DENSE_SHARE * entries.rows() * entries.columns();
        return dense ? DenseMap.ofMatrix(entries.toDense()) : new SparseMap(entries);
    }

    private static Dense dense(LinearMap map) {
        if (!(map instanceof DenseMap)) {
            return of(map).toDense();
        }
        var result = Dense.zeros(map.rows(), map.columns());
        for (int i = 0; i < map.rows(); i++) {
            result.setRow(i, row(map, i));
        }
        return result;
    }

    /** AB as one map, or null if that would be much larger than A and B are. */
    public static @Nullable LinearMap product(LinearMap a, LinearMap b) {
        if (b instanceof DiagonalMap diagonal) {
            return diagonal.weights().is(1) ? a : a.scaled(Weights.ONE, diagonal.weights());
        }
        if (a instanceof DiagonalMap diagonal && !(b instanceof Composition)) {
            return diagonal.weights().is(1) ? b : b.scaled(diagonal.weights(), Weights.ONE);
        }
        if (!areStored(a) || !areStored(b)) {
            return null;
        }
        double allowed = Math.max(SMALL_PRODUCT, GROWTH * (count(a) + count(b)));
        if (a instanceof SparseMap left && b instanceof SparseMap right) {
            return left.sparse().multiplications(right.sparse()) > allowed
                    ? null
                    : new SparseMap(left.sparse().times(right.sparse()));
        }
        allowed = Math.min(allowed, LARGEST_COPY);
        if (a instanceof SparseMap left) {
            return count(a) * b.columns() > allowed ? null : map(combinedRows(left.sparse(), (DenseMap) b));
        }
        if (b instanceof SparseMap right) {
            return count(b) * a.rows() > allowed
                    ? null
                    : map(combinedRows(right.sparse().transposed(), (DenseMap) a.transposed())
                            .transposed());
        }
        return Math.max((double) a.rows() * b.columns(), count(a) + count(b)) > allowed
                ? null
                : DenseMap.ofMatrix(Blas.product(dense(a), dense(b)));
    }

    private static Sparse combinedRows(Sparse a, DenseMap b) {
        var entries = new Sparse.Builder(a.rows(), b.columns());
        for (int k = 0; k < a.count(); ) {
            var row = new double[b.columns()];
            int i = a.row(k);
            for (; k < a.count() && a.row(k) == i; k++) {
                b.addRow(a.value(k), a.column(k), row);
            }
            addRow(entries, i, row);
        }
        return entries.build();
    }

    /** The sum of maps of one shape as one map, or null if one of several stores no entries or is too large to copy. */
    public static @Nullable LinearMap sum(List<LinearMap> maps) {
        var first = maps.get(0);
        if (maps.size() == 1) {
            return first;
        }
        if (maps.stream().anyMatch(map -> !areStored(map) || (map instanceof DenseMap && count(map) > LARGEST_COPY))) {
            return null;
        }
        if (maps.stream().allMatch(DiagonalMap.class::isInstance)) {
            return new DiagonalMap(
                    first.rows(),
                    maps.stream()
                            .map(map -> ((DiagonalMap) map).weights())
                            .reduce(Weights.ZERO, (a, b) -> a.with(b, Double::sum)));
        }
        if (maps.stream().anyMatch(DenseMap.class::isInstance)) {
            var total = Dense.zeros(first.rows(), first.columns());
            maps.forEach(map -> addTo(total, of(map)));
            return DenseMap.ofMatrix(total);
        }
        var entries = new Sparse.Builder(first.rows(), first.columns());
        maps.forEach(map -> place(of(map), 0, 0, entries));
        return map(entries.build());
    }

    private static void addTo(Dense total, Sparse entries) {
        for (int k = 0; k < entries.count(); k++) {
            total.add(entries.row(k), entries.column(k), entries.value(k));
        }
    }

    /** Adds a block's entries to a larger matrix, with its corner at (top, left). */
    public static void place(Sparse block, int top, int left, Sparse.Builder target) {
        for (int k = 0; k < block.count(); k++) {
            target.add(top + block.row(k), left + block.column(k), block.value(k));
        }
    }
}
