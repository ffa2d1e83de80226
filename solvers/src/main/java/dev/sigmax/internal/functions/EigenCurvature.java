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
 * A curvature on symmetric or Hermitian matrices. With the eigenvectors as the rows of Q and the k active ones in Qₐ,
 *
 * <pre>W(D) = base · D + Qₐ*Y + Y*Qₐ,   Y = (Λ ∘ QₐDQ*) Q,</pre>
 *
 * which costs 8kn² real or complex flops. The Hessian of one logarithmic barrier is PDP, at half the cost.
 */
final class EigenCurvature extends RotatedCurvature {
    final int order;
    final Dense basis;
    final Dense activeBasis;

    /** Λ, with each weight once for each part of a number. */
    private final Dense table;

    private final double[] direction;
    private @Nullable List<Dense> sides;

    EigenCurvature(Shape shape, Eigen eigen, Hadamard weights, Workspace space) {
        super(shape, weights, space);
        order = shape.rows();
        basis = eigen.vectors();
        activeBasis = activeCount == order ? basis : eigen.select(weights.active(), rows(activeCount, space));
        table = rows(activeCount, space).load(field.spread(weights.rows(weights.symmetric(), order)));
        direction = weights.activeDirection();
    }

    /** Room for this many rows of the matrix's order. */
    private Dense rows(int count, Workspace owner) {
        return field.matrix(count, order, owner);
    }

    @Override
    public void apply(Flat flat, Flat target) {
        try (var scratch = space.nested()) {
            var square = shape.unpack(flat, shape.allocate(scratch));
            if (weights.factors().size() == 1 && weights.coupling() == 0) {
                var side = sides().get(0);
                var half = field.multiplyBySymmetric(side, square, shape.allocate(scratch));
                shape.pack(field.multiply(1, half, side, 0, square), target);
                return;
            }
            var rows = field.multiplyBySymmetric(activeBasis, square, rows(activeCount, scratch));
            shape.pack(field.symmetricProduct(1, activeBasis, weigh(rows), 0, square), target);
            if (weights.base() != 0) {
                target.add(weights.base(), flat);
            }
        }
    }

    /** For each factor f of a barrier's weights, the matrix P = Q* Diag(f) Q. */
    List<Dense> sides() {
        if (sides == null) {
            sides = weights.factors().stream()
                    .map(factor ->
                            field.mirrorUpper(Eigen.addOuterProducts(field, basis, factor, 0, shape.allocate(space))))
                    .toList();
        }
        return sides;
    }

    /** Turns QₐD into Y, in place. */
    Dense weigh(Dense rows) {
        try (var scratch = space.nested()) {
            var rotated = field.multiplyByAdjoint(1, rows, basis, 0, rows(activeCount, scratch));
            var active = weights.active();
            double along = weights.coupling() == 0
                    ? 0
                    : Vectors.dot(direction, Vectors.of(activeCount, a -> rotated.get(a, field.width() * active[a])));
            rotated.loadProduct(rotated, table);
            for (int a = 0; a < activeCount && along != 0; a++) {
                rotated.add(a, field.width() * active[a], weights.coupling() / 2 * along * direction[a]);
            }
            return field.multiply(1, rotated, basis, 0, rows);
        }
    }

    @Override
    public double cost() {
        return (8.0 * field.flops() * activeCount + 3 * field.width() * Maps.ENTRY_COST) * order * order;
    }

    /** |Q|²ᵀ Ω |Q|², with entrywise squares, which is exact on the diagonal and leaves out a small cross term elsewhere. */
    @Override
    public Weights diagonal() {
        try (var scratch = space.nested()) {
            var sums = Blas.symmetricProduct(
                    1, field.squares(activeBasis, scratch), weightedSquares(scratch), 0, scratch.matrix(order, order));
            var entries = Shape.symmetric(order);
            var flat = new double[entries.size()];
            for (int i = 0; i < order; i++) {
                sums.getRun(i, i, flat, entries.index(i, i), order - i);
            }
            Arrays.setAll(flat, k -> Math.max(0, weights.base() + flat[k]));
            return Weights.of(shape.spread(flat));
        }
    }

    /** Λ |Q|². */
    Dense weightedSquares(Workspace scratch) {
        var once = shape.isComplex()
                ? scratch.matrix(activeCount, order).load(weights.rows(weights.symmetric(), order))
                : table;
        return Blas.multiply(1, once, field.squares(basis, scratch), 0, scratch.matrix(activeCount, order));
    }

    @Override
    public Pullback through(LinearMap map) {
        return map instanceof SparseMap sparse && !shape.isComplex()
                ? new SparseEigenPullback(this, sparse)
                : new ByColumns(map);
    }

    @Override
    int featuresPerValue() {
        return field.width() * order;
    }

    /** The features are the entries of QₐDQ*. Of two that mirror each other, the first stands for both. */
    @Override
    double[] featureWeights(int first, int count) {
        var result = Vectors.times(2, table.rowBlock(first, count).toArray());
        for (int a = first; a < first + count; a++) {
            for (int b = 0; b < activeCount; b++) {
                int at = (a - first) * featuresPerValue() + field.width() * weights.active()[b];
                Arrays.fill(result, at, at + field.width(), result[at] * (b < a ? 0 : b == a ? 1 : 2));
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
            var features = new double[count * featuresPerValue()];
            for (int j = 0; j < map.columns(); j++) {
                sink.accept(j, columnFeatures(j, first, count, features), features);
            }
        }

        /** Writes the features of column j, apart from a factor, which it returns. */
        double columnFeatures(int j, int first, int count, double[] target) {
            try (var scratch = space.nested()) {
                var column = map.column(j, scratch);
                var square = shape.unpack(scratch.vector(column.entries()), shape.allocate(scratch));
                var rows = field.multiplyBySymmetric(activeBasis.rowBlock(first, count), square, rows(count, scratch));
                field.multiplyByAdjoint(1, rows, basis, 0, square.rowBlock(0, count))
                        .reshape(1, count * featuresPerValue())
                        .getRow(0, target);
                return column.factor();
            }
        }
    }

    @Override
    Flat coupledDirection(Workspace owner) {
        try (var scratch = space.nested()) {
            return shape.pack(
                    Eigen.addOuterProducts(field, activeBasis, direction, 0, shape.allocate(scratch)),
                    owner.zeros(shape.size()));
        }
    }
}
