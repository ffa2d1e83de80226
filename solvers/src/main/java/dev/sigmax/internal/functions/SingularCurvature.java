package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Svd;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.Weights;
import java.util.Arrays;

/**
 * A curvature on m × n matrices, m ≤ n, in O(kmn) flops and from a thin SVD (Chen, (4.44)). With singular vectors as
 * the rows of U and V, and the k active ones in Uₐ and Vₐ, let R = UₐD, T = RV* and T′ = VₐD*U*. Then
 *
 * <pre>W(D) = base · D + Uₐ*((S + K − ΥT)V + ΥR) + ((S − K)U)*Vₐ,   S = Ω ∘ (T + T′)/2,   K = Γ ∘ (T − T′)/2.</pre>
 */
final class SingularCurvature extends RotatedCurvature {
    /** BLAS copies U and V anew for each product. With this many rows in the other factor, the copy hardly counts. */
    private static final int GROUP_ROWS = 128;

    private final Svd svd;
    private final int m;
    private final int n;
    private final boolean tall;
    private final Dense left;
    private final Dense right;

    /** Ω and Γ, with each weight once for each part of a number. */
    private final double[] omega;

    private final double[] gamma;
    private final double[] upsilon;

    /** Whether V leaves anything out, so that the terms in Υ are needed. */
    private final boolean incomplete;

    SingularCurvature(Shape shape, Svd svd, Hadamard weights, Workspace space) {
        super(shape, weights, space);
        this.svd = svd;
        m = Math.min(shape.rows(), shape.columns());
        n = Math.max(shape.rows(), shape.columns());
        tall = shape.rows() > shape.columns();
        left = svd.left(m);
        right = svd.right(m);
        omega = field.spread(weights.rows(weights.symmetric(), m));
        gamma = field.spread(weights.rows(weights.skew(), m));
        incomplete = m < n || !svd.hasRightBasis();
        upsilon = Vectors.of(activeCount, a -> incomplete ? weights.skew().at(a, a) : 0);
    }

    /** Writes R = UₐD and VₐD*, for as many active values from {@code first} on as the targets have rows. */
    private void project(Dense flat, int first, Dense rows, Dense columns) {
        var d = flat.reshape(shape.rows(), field.width() * shape.columns());
        if (tall) {
            field.multiplyByAdjoint(1, left.rowBlock(first, rows.rows()), d, 0, rows);
            field.multiply(1, right.rowBlock(first, rows.rows()), d, 0, columns);
        } else {
            field.multiply(1, left.rowBlock(first, rows.rows()), d, 0, rows);
            field.multiplyByAdjoint(1, right.rowBlock(first, rows.rows()), d, 0, columns);
        }
    }

    /** T and T′, row by row. */
    private record Rotated(Flat forward, Flat backward) {}

    private Rotated rotate(Dense rows, Dense columns, Workspace scratch) {
        var work = field.matrix(rows.rows(), m, scratch);
        return new Rotated(
                scratch.vector(field.multiplyByAdjoint(1, rows, right, 0, work)),
                scratch.vector(field.multiplyByAdjoint(1, columns, left, 0, work)));
    }

    @Override
    public void apply(Flat flat, Flat target) {
        int k = activeCount;
        try (var scratch = space.nested()) {
            var rows = field.matrix(k, n, scratch);
            var columns = field.matrix(k, m, scratch);
            project(scratch.row(flat), 0, rows, columns);
            var rotated = rotate(rows, columns, scratch);
            var symmetric = scratch.mix(0.5, rotated.forward(), 0.5, rotated.backward());
            var skew = rotated.backward().set(0.5, rotated.forward(), -0.5, rotated.backward());
            symmetric.setProduct(omega, symmetric);
            skew.setProduct(gamma, skew);
            // The result is [Uₐ; (S − K)U]* [(S + K − ΥT)V + ΥR; Vₐ].
            var work = field.matrix(k, m, scratch).load(rotated.forward());
            var coupled = coupledDiagonal(work);
            work.loadScaled(work, Vectors.times(-1, upsilon));
            Blas.addTo(1, columns.load(rotated.forward().set(1, symmetric, 1, skew)), work);
            for (int a = 0; a < coupled.length; a++) {
                work.add(a, field.width() * a, coupled[a]);
            }
            var lefts = field.matrix(2 * k, m, scratch);
            var rights = field.matrix(2 * k, n, scratch);
            field.multiply(1, work, right, 1, rights.rowBlock(0, k).loadScaled(rows, upsilon));
            field.multiply(1, work.load(symmetric.add(-1, skew)), left, 0, lefts.rowBlock(k, k));
            lefts.rowBlock(0, k).load(left.rowBlock(0, k));
            rights.rowBlock(k, k).load(right.rowBlock(0, k));
            SingularEvaluation.product(shape, lefts, rights, target).add(weights.base(), flat);
        }
    }

    /** coupling · ddᵀ applied to the real part of T's diagonal. It is empty without coupling. */
    private double[] coupledDiagonal(Dense forward) {
        if (weights.coupling() == 0) {
            return Pointwise.NONE;
        }
        var direction = weights.activeDirection();
        return Vectors.times(
                weights.coupling()
                        * Vectors.dot(direction, field.diagonal(forward).toArray()),
                direction);
    }

    @Override
    public double cost() {
        return field.flops() * (12.0 * n + 4.0 * m) * activeCount * m + 3 * Maps.ENTRY_COST * shape.size();
    }

    /** Chen's (4.45) with the missing transpose, floored at zero. */
    @Override
    public Weights diagonal() {
        int k = activeCount;
        try (var scratch = space.nested()) {
            var leftSquares = field.squares(left, scratch);
            var rightSquares = field.squares(right, scratch);
            var mean = Vectors.of(k * m, at -> (omega[field.width() * at] + gamma[field.width() * at]) / 2);
            var lefts = scratch.matrix(2 * k, m);
            var rights = scratch.matrix(2 * k, n);
            for (int a = 0; a < k; a++) {
                rights.setRow(a, Vectors.filled(n, upsilon[a]));
            }
            var work = scratch.matrix(k, m);
            Blas.multiply(
                    1,
                    work.load(Vectors.of(k * m, at -> mean[at] - upsilon[at / m])),
                    rightSquares,
                    1,
                    rights.rowBlock(0, k));
            Blas.multiply(1, work.load(mean), leftSquares, 0, lefts.rowBlock(k, k));
            lefts.rowBlock(0, k).load(leftSquares.rowBlock(0, k));
            rights.rowBlock(k, k).load(rightSquares.rowBlock(0, k));
            var entries = shape.over(Field.REAL);
            var flat = SingularEvaluation.product(entries, lefts, rights, scratch.zeros(entries.size()))
                    .toArray();
            return Weights.of(shape.spread(Vectors.of(flat.length, i -> Math.max(0, weights.base() + flat[i]))));
        }
    }

    /** For each active value: T + T′ and T − T′, and if V is incomplete, what it leaves of R. */
    @Override
    int featuresPerValue() {
        return field.width() * (2 * m + (incomplete ? n : 0));
    }

    @Override
    double[] featureWeights(int first, int count) {
        var result = new double[count * featuresPerValue()];
        int length = field.width() * m;
        for (int a = first; a < first + count; a++) {
            int at = (a - first) * featuresPerValue();
            for (int f = 0; f < length; f++) {
                // Of two active pairs that mirror each other, the first stands for both.
                int j = f / field.width();
                double share = j >= activeCount || j == a ? 0.5 : j < a ? 0 : 1;
                result[at + f] = share * omega[a * length + f];
                result[at + length + f] = share * gamma[a * length + f];
            }
            Arrays.fill(result, at + 2 * length, at + featuresPerValue(), upsilon[a]);
        }
        return result;
    }

    @Override
    public Pullback through(LinearMap map) {
        return new ByGroups(map);
    }

    /** Rotates several of the map's columns in one product. */
    private final class ByGroups extends ByFeatures {
        ByGroups(LinearMap map) {
            super(map);
        }

        @Override
        void features(int first, int count, Sink sink) {
            int most = Math.max(1, Math.min(GROUP_ROWS, 2 * m) / count);
            for (int start = 0; start < map.columns(); start += most) {
                group(start, Math.min(most, map.columns() - start), first, count, sink);
            }
        }

        private void group(int start, int size, int first, int count, Sink sink) {
            try (var scratch = space.nested()) {
                var rows = field.matrix(size * count, n, scratch);
                var columns = field.matrix(size * count, m, scratch);
                var factors = new double[size];
                for (int g = 0; g < size; g++) {
                    try (var own = space.nested()) {
                        var column = map.column(start + g, own);
                        project(
                                column.entries(),
                                first,
                                rows.rowBlock(g * count, count),
                                columns.rowBlock(g * count, count));
                        factors[g] = column.factor();
                    }
                }
                var rotated = rotate(rows, columns, scratch);
                if (incomplete) {
                    field.multiply(-1, columns.load(rotated.forward()), right, 1, rows);
                }
                var forward = rotated.forward().toArray();
                var backward = rotated.backward().toArray();
                var features = new double[count * featuresPerValue()];
                for (int g = 0; g < size; g++) {
                    for (int a = 0; a < count; a++) {
                        write(forward, backward, rows, g * count + a, features, a * featuresPerValue());
                    }
                    sink.accept(start + g, factors[g], features);
                }
            }
        }

        /** The features of one active value of one column. */
        private void write(double[] forward, double[] backward, Dense rest, int row, double[] target, int at) {
            int length = field.width() * m;
            for (int f = 0; f < length; f++) {
                target[at + f] = forward[row * length + f] + backward[row * length + f];
                target[at + length + f] = forward[row * length + f] - backward[row * length + f];
            }
            rest.getRun(row, 0, target, at + 2 * length, featuresPerValue() - 2 * length);
        }
    }

    @Override
    Flat coupledDirection(Workspace owner) {
        return SingularEvaluation.rebuild(shape, svd, weights.activeDirection(), owner);
    }
}
