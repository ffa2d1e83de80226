package dev.sigmax.internal.linalg;

import org.jspecify.annotations.Nullable;

/**
 * The steps of LAPACK's {@code dsyevd}, with the last one put off: eigenvectors of the tridiagonal form are turned into
 * the matrix's only when they are asked for, so a prox that moves k eigenvalues pays 2kn² flops for them, not 2n³.
 */
final class HostEigenpairs implements Backend.Eigenpairs {
    /** Up to this order a call costs more than its flops, so all vectors are finished in one. */
    private static final int SMALL = 32;

    /** Beyond this size, or below its inverse, sums of squares leave the range of doubles, so the matrix is scaled. */
    private static final double SAFE_SIZE = 1e140;

    private final Workspace owner;
    private final double[] values;
    private final Dense vectors;
    private final Dense scales;
    private @Nullable Dense reflectors;

    /** Rows from {@code unfinishedFrom} up to {@code unfinishedTo} still belong to the tridiagonal form. */
    private int unfinishedFrom;

    private int unfinishedTo;

    HostEigenpairs(Dense a, Workspace owner) {
        int n = a.rows();
        this.owner = owner;
        scales = owner.matrix(1, n);
        vectors = owner.matrix(n, n);
        reflectors = a;
        unfinishedTo = n;
        values = spectrum(a, scales, vectors);
    }

    static double[] values(Dense a) {
        try (var scratch = a.scratch()) {
            return spectrum(a, scratch.matrix(1, a.rows()), null);
        }
    }

    private static double[] spectrum(Dense a, Dense scales, @Nullable Dense vectors) {
        double factor = scaleIntoRange(a);
        try (var scratch = a.scratch()) {
            var diagonal = scratch.matrix(1, a.rows());
            var offDiagonal = scratch.matrix(1, a.rows()).clear();
            HostLapack.tridiagonalize(a, diagonal, offDiagonal, scales);
            if (!Double.isFinite(Vectors.sum(diagonal.toArray()) + Vectors.sum(offDiagonal.toArray()))) {
                throw new ArithmeticException("A matrix to decompose has overflowed");
            }
            // LAPACK sorts upwards, so it is given the negated matrix.
            diagonal.load(Vectors.times(-1, diagonal.toArray()));
            offDiagonal.load(Vectors.times(-1, offDiagonal.toArray()));
            if (vectors == null) {
                HostLapack.tridiagonalValues(diagonal, offDiagonal);
            } else {
                HostLapack.tridiagonalVectors(diagonal, offDiagonal, vectors);
            }
            return Vectors.of(a.rows(), i -> 0 - diagonal.get(0, i) / factor);
        }
    }

    /** Multiplies the upper triangle by a power of two if its size is unsafe, and returns the factor. */
    private static double scaleIntoRange(Dense a) {
        int n = a.rows();
        var line = new double[n];
        double largest = 0;
        for (int i = 0; i < n; i++) {
            a.getRun(i, i, line, 0, n - i);
            for (int j = 0; j < n - i; j++) {
                if (Math.abs(line[j]) > largest) {
                    largest = Math.abs(line[j]);
                }
            }
        }
        if (largest == 0 || (largest > 1 / SAFE_SIZE && largest < SAFE_SIZE)) {
            return 1;
        }
        double factor = Math.scalb(1.0, -Math.getExponent(largest));
        for (int i = 0; i < n; i++) {
            a.getRow(i, line);
            a.setRun(i, i, Vectors.times(factor, line), i, n - i);
        }
        return factor;
    }

    @Override
    public double[] values() {
        return values;
    }

    @Override
    public Dense vectors(int top, int bottom) {
        if (reflectors == null) {
            return vectors;
        }
        int from = values.length <= SMALL ? unfinishedTo : Math.min(Math.max(top, unfinishedFrom), unfinishedTo);
        int to = Math.max(Math.min(bottom, unfinishedTo), from);
        HostLapack.applyReflectors(reflectors, scales, vectors.rowBlock(unfinishedFrom, from - unfinishedFrom));
        HostLapack.applyReflectors(reflectors, scales, vectors.rowBlock(to, unfinishedTo - to));
        unfinishedFrom = from;
        unfinishedTo = to;
        if (from == to) {
            owner.release(reflectors);
            reflectors = null;
        }
        return vectors;
    }
}
