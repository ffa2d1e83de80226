package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Svd;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import java.util.Arrays;
import java.util.List;

/**
 * The vectors of a matrix A, turned within each tie so that they also diagonalize a direction H there. In them the
 * spectrum of A + δH moves at known rates, and a lifted map's one-sided derivative is its kernel's on the diagonal and
 * divided differences elsewhere. A tall matrix is worked on transposed.
 */
final class SpectralFrame implements DirectionalDerivative.Frame {
    private static final Workspace HOST = Workspace.COLLECTED;

    private final Shape shape;
    private final Field field;
    private final Dense direction;
    private final double[] values;
    private final double[] rates;

    /** The vectors as rows, so that A = L* Diag(values) R. They are one matrix if A is symmetric. */
    private final Dense left;

    private final Dense right;

    /** How many values come before the singular values that are zero. */
    private final int regular;

    SpectralFrame(Shape shape, double[] a, double[] h, double tieShare) {
        this.shape = shape;
        field = shape.field();
        direction = wide(h);
        if (shape.symmetric()) {
            var eigen = new Eigen(field, wide(a), HOST);
            values = eigen.values().clone();
            left = eigen.vectors().copy();
            right = left;
        } else {
            var svd = Svd.of(field, wide(a), HOST);
            values = svd.values().clone();
            left = svd.left(values.length).copy();
            right = svd.right(values.length).copy();
        }
        rates = new double[values.length];
        double tie = tieShare * Vectors.largest(values);
        regular = (int) Arrays.stream(values)
                .filter(value -> shape.symmetric() || value > tie)
                .count();
        var rotated = field.product(left, direction);
        for (int first = 0, end = 1; end <= regular; end++) {
            if (end == regular || values[end - 1] - values[end] > tie) {
                turnTie(first, end - first, rotated.rowBlock(first, end - first));
                first = end;
            }
        }
        if (regular < values.length) {
            turnZeros(rotated.rowBlock(regular, values.length - regular));
        }
    }

    private Dense wide(double[] flat) {
        return shape.rows() > shape.columns() ? field.adjoint(shape.matrix(flat)) : shape.matrix(flat);
    }

    private Dense timesAdjoint(Dense a, Dense b) {
        return field.multiplyByAdjoint(1, a, b, 0, field.matrix(a.rows(), b.rows(), HOST));
    }

    /** The rates of tied values are the eigenvalues of the symmetric part of H's block. */
    private void turnTie(int first, int count, Dense rows) {
        var block = timesAdjoint(rows, right.rowBlock(first, count));
        Arrays.fill(values, first, first + count, values[first]);
        if (count == 1) {
            rates[first] = block.get(0, 0);
            return;
        }
        var eigen = new Eigen(field, Blas.addTo(1, field.adjoint(block), block), HOST);
        System.arraycopy(Vectors.times(0.5, eigen.values()), 0, rates, first, count);
        for (var side : shape.symmetric() ? List.of(left) : List.of(left, right)) {
            side.rowBlock(first, count).load(field.product(eigen.vectors(), side.rowBlock(first, count)));
        }
    }

    /** The rates of the zeros are the singular values of H between their left vectors and all that A annihilates. */
    private void turnZeros(Dense rows) {
        int count = rows.rows();
        var svd = Svd.of(field, outsideRange(rows), HOST);
        Arrays.fill(values, regular, values.length, 0);
        System.arraycopy(svd.values(), 0, rates, regular, count);
        left.rowBlock(regular, count).load(field.product(svd.left(count), left.rowBlock(regular, count)));
        right.rowBlock(regular, count).load(svd.right(count));
    }

    /** Rows less their parts along the right vectors of the values that are not zero. */
    private Dense outsideRange(Dense rows) {
        if (regular == 0) {
            return rows.copy();
        }
        var range = right.rowBlock(0, regular);
        return field.multiply(-1, timesAdjoint(rows, range), range, 1, rows.copy());
    }

    @Override
    public double[] values() {
        return values;
    }

    @Override
    public double[] rates() {
        return rates;
    }

    @Override
    public double[] lift(double[] y, double[] d) {
        int m = values.length;
        var rotated = field.product(left, direction);
        var sum = outsideRange(rotated);
        sum.loadScaled(sum, Vectors.of(m, i -> i < regular && !shape.symmetric() ? y[i] / values[i] : 0));
        var forward = timesAdjoint(rotated, right);
        var backward = field.adjoint(forward);
        var weighted = Dense.zeros(m, forward.columns());
        for (int i = 0; i < m; i++) {
            for (int at = 0; at < field.width() * regular; at++) {
                int j = at / field.width();
                double symmetric = values[i] == values[j] ? 0 : (y[i] - y[j]) / (values[i] - values[j]);
                double skew = shape.symmetric() ? symmetric : (y[i] + y[j]) / (values[i] + values[j]);
                weighted.set(
                        i,
                        at,
                        ((symmetric + skew) * forward.get(i, at) + (symmetric - skew) * backward.get(i, at)) / 2);
            }
            weighted.add(i, field.width() * i, d[i]);
        }
        var result = field.adjointMultiply(1, left, field.multiply(1, weighted, right, 1, sum), 0, rotated);
        return shape.pack(shape.rows() > shape.columns() ? field.adjoint(result) : result);
    }
}
