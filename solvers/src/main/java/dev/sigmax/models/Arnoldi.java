package dev.sigmax.models;

import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.DoubleDouble;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Footprint;
import java.util.ArrayList;
import java.util.List;

/**
 * The basis that Arnoldi's process makes of the powers of A, orthonormal in the Frobenius inner product: A Qₖ = Σ Hⱼₖ Qⱼ.
 *
 * <p>Rounding errors are not polynomials in A, and an eigenvalue that stands apart from the others multiplies them at
 * every step. The computed Qₖ then drifts from the polynomial that it stands for. A polynomial commutes with A, so
 * ‖AQₖ − QₖA‖ measures the drift. Where doubles drift too far, the process is repeated with twice their digits.
 */
final class Arnoldi {
    /** A new direction this much shorter than the product it came from is rounding: the minimal polynomial is reached. */
    private static final double BREAKDOWN = 1e-13;

    /** An {@link #error()} up to this is not worth more digits. */
    private static final double HARMLESS = 1e-9;

    /** The commutator is applied to this many random vectors, all of which hardly miss its largest direction. */
    private static final int PROBES = 8;

    private final Field field;
    private final Dense a;
    private final Dense probes;
    private final boolean extended;
    private final List<Dense> basis = new ArrayList<>();
    private final List<DoubleDouble> extendedBasis = new ArrayList<>();
    private final Dense recurrence;
    private double scale;
    private double largestProduct;
    private double drift;
    private boolean exhausted;

    private Arnoldi(Matrix matrix, int steps, boolean extended) {
        this.extended = extended;
        field = Storage.field(matrix);
        int n = matrix.rows();
        // A complex basis is held once for BLAS, and once by its parts.
        Footprint.requireData((steps + 1.0) * n * n * (field.flops() + (extended ? 2 * field.width() : 0)));
        a = Storage.dense(field, matrix);
        probes = Dense.of(n, field.width() * PROBES, Vectors.random(n * field.width() * PROBES, 1));
        recurrence = Dense.zeros(steps + 1, field.width() * steps);
        scale = Math.sqrt(n);
        basis.add(Storage.dense(field, Matrix.identity(n).times(1 / scale)));
        if (extended) {
            extendedBasis.add(DoubleDouble.of(field, basis.get(0)));
        }
        for (int k = 0; k < steps && !exhausted && (extended || error() <= HARMLESS); k++) {
            step(k);
        }
        extendedBasis.clear();
    }

    /** Runs up to this degree, or to that of the minimal polynomial. */
    static Arnoldi of(Matrix matrix, int degree) {
        int steps = Math.min(degree, matrix.rows());
        var plain = new Arnoldi(matrix, steps, false);
        return plain.error() <= HARMLESS ? plain : new Arnoldi(matrix, steps, true);
    }

    private void step(int k) {
        var next = field.product(a, basis.get(k));
        double before = norm(next);
        largestProduct = Math.max(largestProduct, before);
        // One pass of Gram and Schmidt loses all orthogonality by degree 100.
        orthogonalize(next, k);
        orthogonalize(next, k);
        double length = norm(next);
        exhausted = length <= BREAKDOWN * before || k + 1 == a.rows();
        if (exhausted) {
            basis.add(next.clear());
            return;
        }
        recurrence.set(k + 1, field.width() * k, length);
        scale *= length;
        var q = extended ? recomputed(k, length) : next.load(Vectors.times(1 / length, next.toArray()));
        basis.add(q);
        // The second term is the step's own rounding, which can commute with A, as it does if A is diagonal.
        drift = Math.hypot(drift, (commutator(q) + Math.ulp(largestProduct)) / length);
    }

    private void orthogonalize(Dense next, int k) {
        int width = field.width();
        var row = asRow(next);
        var coefficient = Dense.zeros(1, width);
        for (int j = 0; j <= k; j++) {
            var q = asRow(basis.get(j));
            if (field == Field.REAL) {
                coefficient.set(0, 0, Blas.dot(q, row));
                Blas.addTo(-coefficient.get(0, 0), q, row);
            } else {
                field.multiply(-1, field.multiplyByAdjoint(1, row, q, 0, coefficient), q, 1, row);
            }
            Blas.addTo(1, coefficient, recurrence.block(j, width * k, 1, width));
        }
    }

    /** Qₖ₊₁ by the recurrence, with more digits. H needs none, since any numbers in it define a polynomial. */
    private Dense recomputed(int k, double length) {
        var sum = extendedBasis.get(k).premultiplied(a);
        for (int j = 0; j <= k; j++) {
            var coefficient = recurrence.block(j, field.width() * k, 1, field.width());
            sum.addMultiple(Vectors.times(-1, coefficient.toArray()), extendedBasis.get(j));
        }
        var q = sum.times(1 / length);
        extendedBasis.add(q);
        return q.rounded();
    }

    /** An estimate of ‖AQ − QA‖_F. */
    private double commutator(Dense q) {
        var difference = field.product(a, field.product(q, probes));
        field.multiply(-1, q, field.product(a, probes), 1, difference);
        return norm(difference) * Math.sqrt(a.rows()) / norm(probes);
    }

    private static double norm(Dense matrix) {
        return Vectors.norm(matrix.toArray());
    }

    private static Dense asRow(Dense matrix) {
        return matrix.reshape(1, matrix.rows() * matrix.columns());
    }

    /** Q₀ to Qₜ. The last is zero if the minimal polynomial was reached. */
    List<Matrix> basis() {
        return basis.stream().map(q -> Storage.matrix(field, q)).toList();
    }

    /** H, in the field's layout. */
    Dense recurrence() {
        return recurrence;
    }

    /** ‖q(A)‖_F for the monic q whose q(A) is a multiple of the last basis matrix. */
    double scale() {
        return scale;
    }

    /**
     * The share by which the drift may change the spectral norm of a combination of the basis. That norm is at least the
     * coefficients' length over √n, and its change is at most their length times the drift.
     */
    double error() {
        double share = Math.sqrt(a.rows()) * drift;
        return share < 1 ? share / (1 - share) : Double.POSITIVE_INFINITY;
    }
}
