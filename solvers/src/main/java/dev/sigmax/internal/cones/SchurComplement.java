package dev.sigmax.internal.cones;

import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Squares;
import dev.sigmax.internal.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The matrix of ⟨Aₖ, Z Aₗ S⁻¹⟩ over the variables of one semidefinite block. As in Fujisawa, Kojima and Nakata, the Aₖ
 * are sorted by their nonzeros, and each takes the cheapest of a dense, a mixed and a sparse formula for Z Aₖ S⁻¹. Among
 * matrices bₖbₖᵀ of rank one, the entries are (bₖᵀZbₗ)(bₖᵀS⁻¹bₗ).
 */
public final class SchurComplement {
    /** A multiplication with a scattered operand, and one along a row, in the flops of a matrix product. */
    private static final double SCATTERED = 30;

    private static final double ALONG_ROW = 10;

    /** Beyond this many entries, the operands of the sparse formula leave the cache, and cost this many times as much. */
    private static final double CACHED_ENTRIES = 1 << 16;

    private static final double UNCACHED = 4;

    /** What a native call costs beyond its flops, for each entry that is copied. */
    private static final double COPY = 40;

    /** From this share of nonzero entries on, inner products are taken by one matrix product. */
    private static final double DENSE_SHARE = 2 / SCATTERED;

    /** A panel of products Z Aₖ S⁻¹ holds this many entries, and is of use with at least that many products side by side. */
    private static final int PANEL_ENTRIES = 1 << 19;

    private static final int LEAST_WIDTH = 48;

    /** Takes row k of the matrix, whose entries from the k-th on are set. The array is used again. */
    public interface Sink {
        void row(int k, double[] entries);
    }

    private enum Formula {
        SPARSE,
        MIXED,
        DENSE
    }

    private final int order;
    private final List<SparseSymmetric> matrices = new ArrayList<>();

    /** How many matrices come before those of rank one. */
    private final int general;

    /** The entries of the matrices from the k-th on. */
    private final double[] remaining;

    private final boolean dense;
    private double[][] panel = {};
    private double[][] lines = {};

    /** Row j of {@code byVariable} is variable j's flat matrix, on the cone's pattern. */
    public SchurComplement(SemidefiniteCone cone, Sparse byVariable) {
        order = cone.order();
        for (int start = 0; start < byVariable.count(); ) {
            int end = byVariable.rowEnd(start);
            var rows = new int[end - start];
            var columns = new int[end - start];
            var values = new double[end - start];
            for (int e = 0; e < rows.length; e++) {
                rows[e] = cone.rows()[byVariable.column(start + e)];
                columns[e] = cone.columns()[byVariable.column(start + e)];
                values[e] = byVariable.value(start + e) / (rows[e] == columns[e] ? 1 : Shape.ROOT_TWO);
            }
            matrices.add(SparseSymmetric.of(byVariable.row(start), rows, columns, values));
            start = end;
        }
        // Sorting by powers of two keeps like matrices in their order, in which the rows are written fastest.
        matrices.sort(Comparator.comparing(SparseSymmetric::isRankOne)
                .thenComparingInt(a -> Integer.numberOfLeadingZeros(a.values().length)));
        general = (int) matrices.stream().filter(a -> !a.isRankOne()).count();
        remaining = new double[matrices.size() + 1];
        for (int k = matrices.size() - 1; k >= 0; k--) {
            remaining[k] = remaining[k + 1] + matrices.get(k).values().length;
        }
        dense = order > Squares.TINY
                && general > Squares.TINY
                && remaining[0] > 2 * DENSE_SHARE * matrices.size() * order * order / 2;
    }

    /** The variable of each row and column. */
    public int[] variables() {
        return matrices.stream().mapToInt(SparseSymmetric::variable).toArray();
    }

    private double cost(int k, Formula formula) {
        var a = matrices.get(k);
        double n = order;
        double images = ALONG_ROW * 4 * a.values().length * n;
        boolean inPanels = Math.min(general, PANEL_ENTRIES / (n * (n + 1) / 2)) >= LEAST_WIDTH;
        double products =
                dense ? (double) matrices.size() * n * n : (inPanels ? ALONG_ROW : SCATTERED * 2) * remaining[k];
        double scattered = 2 * a.products().size() * n > CACHED_ENTRIES ? UNCACHED * SCATTERED : SCATTERED;
        return switch (formula) {
            case SPARSE ->
                dense
                        ? Double.POSITIVE_INFINITY
                        : images + scattered * 2 * a.products().size() * remaining[k];
            case MIXED ->
                images
                        + products
                        + (order > Squares.TINY
                                        ? 2 * a.products().size() + COPY
                                        : ALONG_ROW * a.products().size())
                                * n
                                * n;
            case DENSE -> products + (order > Squares.TINY ? 4 * n + 5 * COPY : 2 * ALONG_ROW * n) * n * n;
        };
    }

    private Formula formula(int k) {
        var cheaper = cost(k, Formula.SPARSE) <= cost(k, Formula.MIXED) ? Formula.SPARSE : Formula.MIXED;
        return cost(k, cheaper) <= cost(k, Formula.DENSE) ? cheaper : Formula.DENSE;
    }

    private double rankOneEntries() {
        return matrices.stream()
                .skip(general)
                .mapToDouble(a -> a.products().get(0).left().places().length)
                .sum();
    }

    private boolean hasDenseVectors() {
        return matrices.size() - general > 2 * Squares.TINY
                && rankOneEntries() > Math.max(4, DENSE_SHARE * order) * (matrices.size() - general);
    }

    /** The flops of forming the matrix once. */
    public double cost() {
        double count = matrices.size() - general;
        return IntStream.range(0, general).mapToDouble(k -> cost(k, formula(k))).sum()
                + SCATTERED * matrices.size() * matrices.size()
                + (hasDenseVectors() ? 4 * order * count * (count + order) : SCATTERED * count * rankOneEntries());
    }

    /** Gives the rows of the upper triangle. */
    public void form(SemidefinitePair pair, Sink sink) {
        var line = new double[matrices.size()];
        if (dense) {
            byOneProduct(pair, line, sink);
        }
        for (int k = dense ? general : byPanels(pair, sink); k < general; k++) {
            if (formula(k) == Formula.SPARSE) {
                bySums(k, images(k, true, pair.wholeZ()), images(k, false, pair.inverseS()), line);
            } else {
                byEntries(k, product(k, pair), line);
            }
            sink.row(k, line);
        }
        if (hasDenseVectors()) {
            ofDenseVectors(pair, line, sink);
            return;
        }
        for (int k = general; k < line.length; k++) {
            var left = images(k, true, pair.wholeZ())[0];
            var right = images(k, false, pair.inverseS())[0];
            for (int l = k; l < line.length; l++) {
                var other = matrices.get(l).products().get(0);
                line[l] = other.left().dot(left) * other.right().dot(right);
            }
            sink.row(k, line);
        }
    }

    /** A symmetric matrix times each left, or each right, vector of Aₖ. */
    private double[][] images(int k, boolean left, double[][] a) {
        var products = matrices.get(k).products();
        var images = new double[products.size()][];
        Arrays.setAll(
                images, t -> (left ? products.get(t).left() : products.get(t).right()).times(a));
        return images;
    }

    /** Z Aₖ S⁻¹. */
    private double[][] product(int k, SemidefinitePair pair) {
        var whole = new double[order][order];
        if (formula(k) == Formula.DENSE) {
            var a = matrices.get(k);
            for (int e = 0; e < a.values().length; e++) {
                whole[a.rows()[e]][a.columns()[e]] = a.values()[e];
                whole[a.columns()[e]][a.rows()[e]] = a.values()[e];
            }
            return Squares.times(pair.wholeZ(), whole, pair.inverseS());
        }
        var left = images(k, true, pair.wholeZ());
        var right = images(k, false, pair.inverseS());
        if (order > Squares.TINY && 2 * left.length + COPY < ALONG_ROW * left.length) {
            try (var scratch = new Scratch()) {
                return Squares.toHeap(Blas.transposeMultiply(
                        1,
                        Squares.toNative(left, scratch),
                        Squares.toNative(right, scratch),
                        0,
                        scratch.matrix(order, order)));
            }
        }
        for (int t = 0; t < left.length; t++) {
            for (int i = 0; i < order; i++) {
                Vectors.addTo(whole[i], left[t][i], right[t]);
            }
        }
        return whole;
    }

    /**
     * The first rows, as far as they need a whole product. Many products are laid side by side, so that each entry of a
     * later matrix multiplies a run of numbers. Returns the number of rows that it gave.
     */
    private int byPanels(SemidefinitePair pair, Sink sink) {
        var shape = Shape.symmetric(order);
        int count = (int) IntStream.range(0, general)
                .takeWhile(k -> formula(k) != Formula.SPARSE)
                .count();
        int width = Math.min(count, PANEL_ENTRIES / shape.size());
        if (width < LEAST_WIDTH) {
            return 0;
        }
        if (panel.length == 0) {
            panel = new double[shape.size()][width];
            lines = new double[width][matrices.size()];
        }
        var column = new double[width];
        for (int from = 0; from < count; from += width) {
            int to = Math.min(count, from + width);
            for (int k = from; k < to; k++) {
                var product = product(k, pair);
                for (int i = 0, e = 0; i < order; i++) {
                    for (int j = i; j < order; j++) {
                        panel[e++][k - from] = i == j ? product[i][i] : product[i][j] + product[j][i];
                    }
                }
            }
            for (int l = from; l < matrices.size(); l++) {
                int length = Math.min(l + 1, to) - from;
                combine(matrices.get(l), shape, column, length);
                for (int k = 0; k < length; k++) {
                    lines[k][l] = column[k];
                }
            }
            for (int k = from; k < to; k++) {
                sink.row(k, lines[k - from]);
            }
        }
        return count;
    }

    /** The panel's rows, weighted by a matrix's entries and added up, four at a time. */
    private void combine(SparseSymmetric a, Shape shape, double[] sum, int length) {
        Arrays.fill(sum, 0, length, 0);
        int last = a.values().length - 1;
        for (int e = 0; e <= last; e += 4) {
            var first = panelRow(a, shape, e);
            var second = panelRow(a, shape, Math.min(e + 1, last));
            var third = panelRow(a, shape, Math.min(e + 2, last));
            var fourth = panelRow(a, shape, Math.min(e + 3, last));
            double p = a.values()[e];
            double q = e + 1 <= last ? a.values()[e + 1] : 0;
            double r = e + 2 <= last ? a.values()[e + 2] : 0;
            double s = e + 3 <= last ? a.values()[e + 3] : 0;
            for (int k = 0; k < length; k++) {
                sum[k] += p * first[k] + q * second[k] + r * third[k] + s * fourth[k];
            }
        }
    }

    private double[] panelRow(SparseSymmetric a, Shape shape, int e) {
        return panel[shape.index(a.rows()[e], a.columns()[e])];
    }

    private void byEntries(int k, double[][] product, double[] line) {
        for (int i = 0; i < order; i++) {
            for (int j = i + 1; j < order; j++) {
                product[i][j] += product[j][i];
            }
        }
        for (int l = k; l < line.length; l++) {
            var a = matrices.get(l);
            var rows = a.rows();
            var columns = a.columns();
            var values = a.values();
            double sum = 0;
            for (int e = 0; e < values.length; e++) {
                sum += values[e] * product[rows[e]][columns[e]];
            }
            line[l] = sum;
        }
    }

    /** Forms each entry of Σ leftₜ rightₜᵀ only where a later matrix needs it. */
    private void bySums(int k, double[][] left, double[][] right, double[] line) {
        for (int l = k; l < line.length; l++) {
            var a = matrices.get(l);
            double sum = 0;
            for (int e = 0; e < a.values().length; e++) {
                int i = a.rows()[e];
                int j = a.columns()[e];
                double entry = 0;
                for (int t = 0; t < left.length; t++) {
                    entry += left[t][i] * right[t][j] + left[t][j] * right[t][i];
                }
                sum += a.values()[e] * (i == j ? entry / 2 : entry);
            }
            line[l] = sum;
        }
    }

    /** The rows of the general matrices, as one product of the stacked Z Aₖ S⁻¹ with the stacked Aₗ. */
    private void byOneProduct(SemidefinitePair pair, double[] line, Sink sink) {
        var shape = Shape.symmetric(order);
        try (var scratch = new Scratch()) {
            var data = scratch.matrix(line.length, shape.size());
            var products = scratch.matrix(general, shape.size());
            for (int k = 0; k < line.length; k++) {
                var a = matrices.get(k);
                var flat = new double[shape.size()];
                for (int e = 0; e < a.values().length; e++) {
                    flat[shape.index(a.rows()[e], a.columns()[e])] = a.values()[e];
                }
                data.setRow(k, flat);
                if (k < general) {
                    var product = product(k, pair);
                    for (int i = 0, e = 0; i < order; i++) {
                        for (int j = i; j < order; j++) {
                            flat[e++] = i == j ? product[i][i] : product[i][j] + product[j][i];
                        }
                    }
                    products.setRow(k, flat);
                }
            }
            var result = Blas.multiplyByTranspose(1, products, data, 0, scratch.matrix(general, line.length));
            for (int k = 0; k < general; k++) {
                result.getRow(k, line);
                sink.row(k, line);
            }
        }
    }

    /** (BᵀZB) ∘ (CᵀS⁻¹C), where the columns of B and C are the left and the right vectors. */
    private void ofDenseVectors(SemidefinitePair pair, double[] line, Sink sink) {
        int count = line.length - general;
        try (var scratch = new Scratch()) {
            var first = congruence(true, pair.wholeZ(), scratch);
            var second = congruence(false, pair.inverseS(), scratch);
            var other = new double[line.length];
            for (int k = 0; k < count; k++) {
                first.getRun(k, 0, line, general, count);
                second.getRun(k, 0, other, general, count);
                sink.row(general + k, Vectors.times(line, other));
            }
        }
    }

    private Dense congruence(boolean left, double[][] a, Scratch scratch) {
        int count = matrices.size() - general;
        var vectors = scratch.matrix(count, order).clear();
        for (int k = 0; k < count; k++) {
            var product = matrices.get(general + k).products().get(0);
            var vector = left ? product.left() : product.right();
            for (int e = 0; e < vector.places().length; e++) {
                vectors.set(k, vector.places()[e], vector.values()[e]);
            }
        }
        var images = Blas.multiply(1, vectors, Squares.toNative(a, scratch), 0, scratch.matrix(count, order));
        return Blas.multiplyByTranspose(1, images, vectors, 0, scratch.matrix(count, count));
    }
}
