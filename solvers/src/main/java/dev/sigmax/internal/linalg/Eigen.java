package dev.sigmax.internal.linalg;

import org.jspecify.annotations.Nullable;

/**
 * The eigendecomposition of a symmetric matrix, largest eigenvalue first. Eigenvectors are finished only when they are
 * asked for, so a prox that moves k eigenvalues pays 2kn² flops for them, not 2n³.
 */
public final class Eigen {
    /** Up to this order a call costs more than its flops, so all vectors are finished in one. */
    private static final int SMALL = 32;

    private final double[] values;
    private final Dense vectors;
    private final Dense scales;
    private @Nullable Dense reflectors;

    /** Rows from {@code unfinishedFrom} up to {@code unfinishedTo} still belong to the tridiagonal form. */
    private int unfinishedFrom;

    private int unfinishedTo;

    /** Decomposes the matrix in the upper triangle of {@code a}, and takes over its memory. */
    public Eigen(Dense a) {
        int n = a.rows();
        scales = Dense.zeros(1, n);
        vectors = Dense.zeros(n, n);
        reflectors = a;
        unfinishedTo = n;
        values = spectrum(a, scales, vectors);
    }

    /** The eigenvalues alone, largest first. Destroys the matrix. */
    public static double[] values(Dense a) {
        try (var scratch = new Scratch()) {
            return spectrum(a, scratch.matrix(1, a.rows()), null);
        }
    }

    private static double[] spectrum(Dense a, Dense scales, @Nullable Dense vectors) {
        Work.count(Work.Kind.DECOMPOSITION);
        try (var scratch = new Scratch()) {
            var diagonal = scratch.matrix(1, a.rows());
            var offDiagonal = scratch.matrix(1, a.rows()).clear();
            Lapack.tridiagonalize(a, diagonal, offDiagonal, scales);
            if (!Double.isFinite(Vectors.sum(diagonal.toArray()) + Vectors.sum(offDiagonal.toArray()))) {
                throw new ArithmeticException("A matrix to decompose has overflowed");
            }
            // LAPACK sorts upwards, so it is given the negated matrix.
            diagonal.load(Vectors.times(-1, diagonal.toArray()));
            offDiagonal.load(Vectors.times(-1, offDiagonal.toArray()));
            if (vectors == null) {
                Lapack.tridiagonalValues(diagonal, offDiagonal);
            } else {
                Lapack.tridiagonalVectors(diagonal, offDiagonal, vectors);
            }
            return Vectors.of(a.rows(), i -> 0 - diagonal.get(0, i));
        }
    }

    public double[] values() {
        return values;
    }

    /** All eigenvectors, as rows. */
    public Dense vectors() {
        return leading(values.length);
    }

    /** The first eigenvectors, as rows. */
    public Dense leading(int count) {
        finish(count, values.length);
        return vectors.rowBlock(0, count);
    }

    /** Copies the eigenvectors with these ascending indices into the rows of {@code target}, and returns it. */
    public Dense select(int[] indices, Dense target) {
        int n = values.length;
        int top = 0;
        while (top < indices.length && indices[top] == top) {
            top++;
        }
        finish(top, top < indices.length ? indices[top] : n);
        for (int a = 0; a < indices.length; a++) {
            target.rowBlock(a, 1).load(vectors.rowBlock(indices[a], 1));
        }
        return target;
    }

    /** Finishes the rows before {@code top} and those from {@code bottom} on. */
    private void finish(int top, int bottom) {
        if (reflectors == null) {
            return;
        }
        int from = values.length <= SMALL ? unfinishedTo : Math.min(Math.max(top, unfinishedFrom), unfinishedTo);
        int to = Math.max(Math.min(bottom, unfinishedTo), from);
        Lapack.applyReflectors(reflectors, scales, vectors.rowBlock(unfinishedFrom, from - unfinishedFrom));
        Lapack.applyReflectors(reflectors, scales, vectors.rowBlock(to, unfinishedTo - to));
        unfinishedFrom = from;
        unfinishedTo = to;
        if (from == to) {
            reflectors = null;
        }
    }

    /** Adds Σ weights[a] qₐqₐᵀ, over the rows qₐ, to {@code keep} times the upper triangle of the target. */
    public static Dense addOuterProducts(Dense rows, double[] weights, double keep, Dense target) {
        try (var scratch = new Scratch()) {
            var scaled = scratch.matrix(rows.rows(), rows.columns());
            var line = new double[rows.columns()];
            int positive = 0;
            int negative = rows.rows();
            for (int a = 0; a < weights.length; a++) {
                rows.getRow(a, line);
                scaled.setRow(
                        weights[a] >= 0 ? positive++ : --negative,
                        Vectors.times(Math.sqrt(Math.abs(weights[a])), line));
            }
            Blas.gram(1, scaled.rowBlock(0, positive), true, keep, target);
            return Blas.gram(-1, scaled.rowBlock(positive, weights.length - positive), true, 1, target);
        }
    }
}
