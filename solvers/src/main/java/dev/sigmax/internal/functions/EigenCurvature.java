package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.SparseMap;
import dev.sigmax.internal.maps.Weights;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A curvature on symmetric matrices. With the eigenvectors as the rows of Q and the k active ones in Qₐ,
 *
 * <pre>W(D) = base · D + QₐᵀY + YᵀQₐ,   Y = (Λ ∘ QₐDQᵀ) Q,</pre>
 *
 * which costs 8kn² flops. The Hessian of one logarithmic barrier is PDP, at half the cost.
 */
final class EigenCurvature extends RotatedCurvature {
    final int order;
    final Dense basis;
    final Dense activeBasis;

    /** Λ. */
    private final Dense table;

    private final double[] direction;
    private @Nullable List<Dense> sides;

    EigenCurvature(Shape shape, Eigen eigen, Hadamard weights, Workspace space) {
        super(shape, weights, space);
        order = shape.rows();
        basis = eigen.vectors();
        activeBasis = activeCount == order ? basis : eigen.select(weights.active(), space.matrix(activeCount, order));
        table = space.matrix(activeCount, order).load(weights.rows(weights.symmetric(), order));
        direction = weights.activeDirection();
    }

    @Override
    public void apply(Flat flat, Flat target) {
        try (var scratch = space.nested()) {
            var square = shape.unpack(flat, scratch.matrix(order, order));
            if (weights.factors().size() == 1 && weights.coupling() == 0) {
                var side = sides().get(0);
                var half = Blas.multiplyBySymmetric(side, square, scratch.matrix(order, order));
                shape.pack(Blas.multiply(1, half, side, 0, square), target);
                return;
            }
            var rows = Blas.multiplyBySymmetric(activeBasis, square, scratch.matrix(activeCount, order));
            shape.pack(Blas.symmetricProduct(1, activeBasis, weigh(rows), 0, square), target);
            if (weights.base() != 0) {
                target.add(weights.base(), flat);
            }
        }
    }

    /** For each factor f of a barrier's weights, the matrix P = Qᵀ Diag(f) Q. */
    List<Dense> sides() {
        if (sides == null) {
            sides = weights.factors().stream()
                    .map(factor -> Eigen.addOuterProducts(basis, factor, 0, space.matrix(order, order))
                            .mirrorUpper())
                    .toList();
        }
        return sides;
    }

    /** Turns QₐD into Y, in place. */
    Dense weigh(Dense rows) {
        try (var scratch = space.nested()) {
            var rotated = Blas.multiplyByTranspose(1, rows, basis, 0, scratch.matrix(activeCount, order));
            var active = weights.active();
            double along = weights.coupling() == 0
                    ? 0
                    : Vectors.dot(direction, Vectors.of(activeCount, a -> rotated.get(a, active[a])));
            rotated.loadProduct(rotated, table);
            for (int a = 0; a < activeCount && along != 0; a++) {
                rotated.add(a, active[a], weights.coupling() / 2 * along * direction[a]);
            }
            return Blas.multiply(1, rotated, basis, 0, rows);
        }
    }

    @Override
    public double cost() {
        return (8.0 * activeCount + 3 * Maps.ENTRY_COST) * order * order;
    }

    /** (Q∘Q)ᵀ Ω (Q∘Q), which is exact on the diagonal and leaves out a small cross term elsewhere. */
    @Override
    public Weights diagonal() {
        try (var scratch = space.nested()) {
            var sums = Blas.symmetricProduct(
                    1, squares(activeBasis, scratch), weightedSquares(scratch), 0, scratch.matrix(order, order));
            var flat = new double[shape.size()];
            for (int i = 0; i < order; i++) {
                sums.getRun(i, i, flat, shape.index(i, i), order - i);
            }
            Arrays.setAll(flat, k -> Math.max(0, weights.base() + flat[k]));
            return Weights.of(flat);
        }
    }

    /** Λ (Q∘Q). */
    Dense weightedSquares(Workspace scratch) {
        return Blas.multiply(1, table, squares(basis, scratch), 0, scratch.matrix(activeCount, order));
    }

    @Override
    public Pullback through(LinearMap map) {
        return map instanceof SparseMap sparse ? new SparseEigenPullback(this, sparse) : new ByColumns(map);
    }

    @Override
    int featuresPerValue() {
        return order;
    }

    /** The features are the entries of QₐDQᵀ. Of two that mirror each other, the first stands for both. */
    @Override
    double[] featureWeights(int first, int count) {
        var result = Vectors.times(2, table.rowBlock(first, count).toArray());
        for (int a = first; a < first + count; a++) {
            for (int b = 0; b < activeCount; b++) {
                result[(a - first) * order + weights.active()[b]] *= b < a ? 0 : b == a ? 1 : 2;
            }
        }
        return result;
    }

    /** Rotates the map's columns one at a time. */
    class ByColumns extends ByFeatures {
        ByColumns(LinearMap map) {
            super(map);
        }

        @Override
        final void features(int first, int count, Sink sink) {
            var features = new double[count * order];
            for (int j = 0; j < map.columns(); j++) {
                sink.accept(j, columnFeatures(j, first, count, features), features);
            }
        }

        /** Writes the features of column j, apart from a factor, which it returns. */
        double columnFeatures(int j, int first, int count, double[] target) {
            try (var scratch = space.nested()) {
                var column = map.column(j, scratch);
                var square = shape.unpack(scratch.vector(column.entries()), scratch.matrix(order, order));
                var rows = Blas.multiplyBySymmetric(
                        activeBasis.rowBlock(first, count), square, scratch.matrix(count, order));
                Blas.multiplyByTranspose(1, rows, basis, 0, square.rowBlock(0, count))
                        .reshape(1, count * order)
                        .getRow(0, target);
                return column.factor();
            }
        }
    }

    @Override
    Flat coupledDirection(Workspace owner) {
        try (var scratch = space.nested()) {
            return shape.pack(
                    Eigen.addOuterProducts(activeBasis, direction, 0, scratch.matrix(order, order)),
                    owner.zeros(shape.size()));
        }
    }
}
