package dev.sigmax.data;

import dev.sigmax.base.Internal;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/** What models and decompositions demand of a matrix. Each refusal names the matrix and the cell. */
@Internal
public final class Checks {
    /** Entries that mirror each other may differ by this share of the largest entry: rounding, and no more. */
    private static final double ASYMMETRY = 1e-13;

    private Checks() {}

    /** Refuses a matrix that is empty, or has a missing or infinite entry. */
    public static Matrix finite(Matrix a, String name) {
        return entries(a, name, false);
    }

    /** The same, but NaN may stand for a missing entry. */
    public static Matrix finiteOrMissing(Matrix a, String name) {
        return entries(a, name, true);
    }

    private static Matrix entries(Matrix a, String name, boolean mayMiss) {
        if (a.rows() == 0 || a.columns() == 0) {
            throw new SigmaxException(name + " is " + Storage.shape(a) + ": it needs at least one entry.");
        }
        if (a.isComplex()) {
            Storage.parts(a).forEach(part -> entries(part, name, mayMiss));
            return a;
        }
        if (a.isSparse()) {
            var sparse = a.sparse();
            for (int k = 0; k < sparse.count(); k++) {
                entry(a, name, sparse.row(k), sparse.column(k), sparse.value(k), mayMiss);
            }
            return a;
        }
        var line = new double[a.columns()];
        for (int i = 0; i < a.rows(); i++) {
            a.dense().getRow(i, line);
            if (!Double.isFinite(Vectors.dot(line, line))) {
                for (int j = 0; j < line.length; j++) {
                    entry(a, name, i, j, line[j], mayMiss);
                }
            }
        }
        return a;
    }

    private static void entry(Matrix a, String name, int i, int j, double value, boolean mayMiss) {
        if (Double.isInfinite(value) || (Double.isNaN(value) && !mayMiss)) {
            throw new SigmaxException(
                    name + " has " + (Double.isNaN(value) ? "a missing value (NaN)" : "an infinite value") + " at "
                            + Labels.cell(a, i, j) + ": replace it with a number.");
        }
    }

    /** Refuses a matrix that is not square. */
    public static Matrix square(Matrix a, String name) {
        if (a.rows() != a.columns()) {
            throw new SigmaxException(name + " is " + Storage.shape(a) + " but must be square.");
        }
        return a;
    }

    /** Refuses a matrix that is not one column. {@code call} is what needs one. */
    static Matrix vector(Matrix a, String call) {
        if (a.columns() != 1) {
            throw new SigmaxException(
                    call + " needs a vector, but the matrix is " + Storage.shape(a) + ": give one column.");
        }
        return a;
    }

    /** Refuses a matrix whose shape is not the reference's. */
    public static Matrix sameShape(Matrix a, String name, Matrix reference, String referenceName) {
        if (a.rows() != reference.rows() || a.columns() != reference.columns()) {
            throw new SigmaxException(name + " is " + Storage.shape(a) + " but " + referenceName + " is "
                    + Storage.shape(reference) + ": it needs " + referenceName + "'s shape.");
        }
        return a;
    }

    /** Refuses a matrix that is not symmetric, or if it is complex Hermitian, up to rounding. */
    public static Matrix symmetric(Matrix a, String name) {
        var cell = asymmetry(square(a, name));
        if (cell.length > 0) {
            throw new SigmaxException(name + " is not " + (a.isComplex() ? "Hermitian" : "symmetric") + ": "
                    + Labels.cell(a, cell[0], cell[1]) + " is " + ComplexMatrices.text(a, cell[0], cell[1])
                    + (cell[0] == cell[1]
                            ? ""
                            : " but " + Labels.cell(a, cell[1], cell[0]) + " is "
                                    + ComplexMatrices.text(a, cell[1], cell[0]))
                    + (Triangles.isOneSided(a)
                            ? ". One triangle is all zeros: fill it from the other with mirrorTriangle."
                            : ". Average it with its " + (a.isComplex() ? "adjoint" : "transpose") + " first."));
        }
        return a;
    }

    /** Whether a matrix is square and equals its adjoint up to rounding. */
    public static boolean isSymmetric(Matrix a) {
        return a.rows() == a.columns() && asymmetry(a).length == 0;
    }

    private static double largest(Sparse a) {
        return Vectors.largest(Vectors.of(a.count(), a::value));
    }

    private static int[] firstAbove(Sparse a, double allowed) {
        return IntStream.range(0, a.count())
                .filter(k -> a.value(k) > allowed)
                .mapToObj(k -> new int[] {a.row(k), a.column(k)})
                .findFirst()
                .orElse(new int[0]);
    }

    /** The first cell that differs from its mirror image, or nothing. */
    private static int[] asymmetry(Matrix a) {
        if (a.isComplex()) {
            var plain = a.withLabels(List.of(), List.of());
            return firstAbove(
                    MatrixEntries.abs(plain.minus(plain.adjoint())).sparse(),
                    ASYMMETRY * largest(MatrixEntries.abs(plain).sparse()));
        }
        if (a.isSparse()) {
            var sparse = a.sparse();
            double allowed = ASYMMETRY * largest(sparse);
            return IntStream.range(0, sparse.count())
                    .filter(k -> Math.abs(sparse.value(k) - sparse.get(sparse.column(k), sparse.row(k))) > allowed)
                    .mapToObj(k -> new int[] {sparse.row(k), sparse.column(k)})
                    .findFirst()
                    .orElse(new int[0]);
        }
        var dense = a.dense();
        double allowed = -1;
        for (int i = 0; i < a.rows(); i++) {
            for (int j = i + 1; j < a.rows(); j++) {
                double difference = Math.abs(dense.get(i, j) - dense.get(j, i));
                if (difference > 0 && allowed < 0) {
                    allowed = ASYMMETRY * Vectors.largest(dense.toArray());
                }
                if (difference > 0 && difference > allowed) {
                    return new int[] {i, j};
                }
            }
        }
        return new int[0];
    }
}
