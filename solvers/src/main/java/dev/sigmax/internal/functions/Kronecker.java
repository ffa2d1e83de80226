package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Maps;
import java.util.Arrays;

/**
 * Forms the matrix of ⟨Aₗ, P Aₘ P⟩ over the sparse columns A of a map, as interior-point codes form their Schur
 * complement: P Aₗ P is needed only on the entries that the map touches.
 */
record Kronecker(Pattern pattern, int order) {
    /** One product of two entries of P, fetched from the cache, in flops of a matrix product. */
    private static final double PAIR_COST = 60;

    private double sparseCost(int entries) {
        return PAIR_COST * entries * pattern.size();
    }

    private double denseCost() {
        return (4.0 * order + 3 * Maps.ENTRY_COST) * order * order;
    }

    double cost() {
        var byColumn = pattern.byColumn();
        double cost = (double) order * order * order + Maps.ENTRY_COST / 2 * byColumn.rows() * byColumn.count();
        for (int k = 0; k < byColumn.count(); k = byColumn.rowEnd(k)) {
            cost += Math.min(denseCost(), sparseCost(byColumn.rowEnd(k) - k));
        }
        return cost;
    }

    /** Adds the matrix to the upper triangle of the target. */
    void addTo(Dense side, Dense target) {
        var byColumn = pattern.byColumn();
        var line = new double[target.columns()];
        for (int start = 0; start < byColumn.count(); start = byColumn.rowEnd(start)) {
            int end = byColumn.rowEnd(start);
            int l = byColumn.row(start);
            var image = sparseCost(end - start) < denseCost() ? bySums(side, start, end) : byProducts(side, start, end);
            target.getRow(l, line);
            for (int k = start; k < byColumn.count(); k++) {
                line[byColumn.row(k)] += byColumn.value(k) * image[byColumn.column(k)];
            }
            target.setRow(l, line);
        }
    }

    /** The touched flat entries of P A P, as a sum over the entries of A. */
    private double[] bySums(Dense side, int start, int end) {
        var byColumn = pattern.byColumn();
        var image = new double[pattern.size()];
        var first = new double[order];
        var second = new double[order];
        for (int k = start; k < end; k++) {
            int e = byColumn.column(k);
            side.getRow(pattern.row(e), first);
            side.getRow(pattern.column(e), second);
            double value = byColumn.value(k) * (pattern.row(e) == pattern.column(e) ? 0.5 : pattern.unweight(e));
            for (int f = 0; f < image.length; f++) {
                int i = pattern.row(f);
                int j = pattern.column(f);
                image[f] += value * (first[i] * second[j] + second[i] * first[j]);
            }
        }
        Arrays.setAll(image, f -> pattern.row(f) == pattern.column(f) ? image[f] : Shape.ROOT_TWO * image[f]);
        return image;
    }

    private double[] byProducts(Dense side, int start, int end) {
        var byColumn = pattern.byColumn();
        try (var scratch = side.scratch()) {
            var term = scratch.matrix(order, order).clear();
            for (int k = start; k < end; k++) {
                int e = byColumn.column(k);
                term.set(pattern.row(e), pattern.column(e), byColumn.value(k) * pattern.unweight(e));
            }
            Blas.multiply(1, Blas.multiplyBySymmetric(side, term, scratch.matrix(order, order)), side, 0, term);
            return Vectors.of(pattern.size(), f -> term.get(pattern.row(f), pattern.column(f)) / pattern.unweight(f));
        }
    }
}
