package dev.sigmax.internal.certify;

import dev.sigmax.internal.linalg.Krylov;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.SparseLdl;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Gram;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.SparseMap;
import dev.sigmax.internal.maps.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the shortest step, in each variable's own metric K, that changes some rows A by given amounts: A K Aᵀw = change. */
final class LeastChange {
    private static final double ACCURACY = 1e-7;

    /** Conjugate gradients get this many steps before a factorization is tried, and that many where there is none. */
    private static final int FIRST_STEPS = 30;

    private static final int MOST_STEPS = 200;

    /** No factorization of more flops than this is made: about a second. */
    private static final double MOST_FLOPS = 2e10;

    /** What dependent rows add to their unit diagonal. */
    private static final double SHIFT = 1e-13;

    private final LinearMap rows;
    private final int[] sizes;
    private final List<Retraction> retractions;
    private final BooleanSupplier stopped;

    /** The rows in the units of the metric's diagonal, each of length 1 once it is multiplied by its scale. */
    private final LinearMap weighted;

    private final Weights scales;
    private @Nullable UnaryOperator<double[]> direct;
    private boolean triedDirect;

    /** The rows act on all variables laid end to end. */
    LeastChange(LinearMap rows, int[] sizes, List<Retraction> retractions, BooleanSupplier stopped) {
        this.sizes = sizes;
        this.retractions = retractions;
        this.stopped = stopped;
        var weights = sizes.length == 1
                ? retractions.get(0).weights()
                : Weights.of(Vectors.join(IntStream.range(0, sizes.length)
                        .mapToObj(j -> retractions.get(j).weights().toArray(sizes[j]))
                        .toArray(double[][]::new)));
        scales = Weights.of(rows.rowSquares(weights)).map(square -> square > 0 ? 1 / Math.sqrt(square) : 0);
        this.rows = rows.scaled(scales, Weights.ONE);
        weighted = this.rows.scaled(Weights.ONE, weights.map(Math::sqrt));
        triedDirect = retractions.stream().anyMatch(one -> one.metric() != null);
    }

    /** The gradient Aᵀw, by variable. */
    double[][] gradient(double[] change) {
        var rightSide = scales.times(change);
        double tolerance = ACCURACY * Vectors.norm(rightSide);
        if (!triedDirect && (weighted instanceof SparseMap || denseCost() > 2 * FIRST_STEPS * rows.cost())) {
            var result =
                    new Krylov(tolerance, FIRST_STEPS, stopped).conjugateGradients(this::product, r -> r, rightSide);
            if (result.residual() <= tolerance) {
                return Vectors.cut(rows.adjoint(result.x()), sizes);
            }
        }
        if (!triedDirect) {
            triedDirect = true;
            direct = factored();
        }
        var w = direct != null
                ? direct.apply(rightSide)
                : new Krylov(tolerance, MOST_STEPS, stopped)
                        .conjugateGradients(this::product, r -> r, rightSide)
                        .x();
        return Vectors.cut(rows.adjoint(w), sizes);
    }

    /** The step K Aᵀw, by variable. */
    double[][] step(double[] change) {
        return metric(gradient(change));
    }

    private double[][] metric(double[][] gradient) {
        return IntStream.range(0, sizes.length)
                .mapToObj(j -> retractions.get(j).apply(gradient[j]))
                .toArray(double[][]::new);
    }

    private double[] product(double[] w) {
        var step = metric(Vectors.cut(rows.adjoint(w), sizes));
        return Vectors.addTo(rows.apply(step.length == 1 ? step[0] : Vectors.join(step)), SHIFT, w);
    }

    private double denseCost() {
        return Math.pow(rows.rows(), 3) / 3 + weighted.transposed().gramCost();
    }

    private @Nullable UnaryOperator<double[]> factored() {
        var sparse = weighted.sparse();
        if (sparse != null) {
            return sparselyFactored(sparse);
        }
        return denseCost() > MOST_FLOPS
                ? null
                : new Gram(rows.rows(), List.of(weighted.transposed()), List.of(Weights.ONE), SHIFT).choleskySolver();
    }

    /** Factors [I Bᵀ; B −shift · I], which stays sparse where BBᵀ would not. */
    private static @Nullable UnaryOperator<double[]> sparselyFactored(Sparse b) {
        int n = b.columns();
        int order = n + b.rows();
        int count = b.count();
        var analysis = SparseLdl.analyze(
                order,
                IntStream.range(0, count + order)
                        .map(k -> k < count ? n + b.row(k) : k - count)
                        .toArray(),
                IntStream.range(0, count + order)
                        .map(k -> k < count ? b.column(k) : k - count)
                        .toArray());
        if (analysis.flops() > MOST_FLOPS) {
            return null;
        }
        // The order may take a row before its columns, and then its pivot is the shift alone.
        double shift = Math.sqrt(SHIFT) / 100;
        var values = Vectors.of(count + order, k -> k < count ? b.value(k) : k < count + n ? 1 : -shift);
        var signs = IntStream.range(0, order).map(k -> k < n ? 1 : -1).toArray();
        return rightSide -> {
            try (var factor = analysis.factor(values, signs, SHIFT, shift)) {
                var w = new double[rightSide.length];
                for (int round = 0; round < 4; round++) {
                    var residual = Vectors.minus(rightSide, b.times(b.transposeTimes(w)));
                    Vectors.addTo(
                            w, -1, Arrays.copyOfRange(factor.solve(Vectors.join(new double[n], residual)), n, order));
                }
                return w;
            }
        };
    }
}
