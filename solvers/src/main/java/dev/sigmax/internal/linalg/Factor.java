package dev.sigmax.internal.linalg;

import java.util.Arrays;

/** A tall matrix R that stands for X = RRᵀ. It lies on the heap, row by row, since sparse products read it by rows. */
public record Factor(int rows, int width, double[] entries) {
    public static Factor zeros(int rows, int width) {
        return new Factor(rows, width, new double[Shape.general(rows, width).size()]);
    }

    /** The factor with this many rows whose entries are listed. */
    public static Factor of(int rows, double[] entries) {
        return new Factor(rows, entries.length / rows, entries);
    }

    public static Factor of(Dense a) {
        return new Factor(a.rows(), a.columns(), a.toArray());
    }

    public Dense toDense() {
        return Dense.of(rows, width, entries);
    }

    /** ⟨Rᵢ, Bⱼ⟩, of row i here and row j of a factor of the same width. */
    public double rowProduct(int i, Factor b, int j) {
        var other = b.entries;
        int here = i * width;
        int there = j * width;
        double even = 0;
        double odd = 0;
        int k = 0;
        for (; k + 3 < width; k += 4) {
            even += entries[here + k] * other[there + k] + entries[here + k + 2] * other[there + k + 2];
            odd += entries[here + k + 1] * other[there + k + 1] + entries[here + k + 3] * other[there + k + 3];
        }
        for (; k < width; k++) {
            even += entries[here + k] * other[there + k];
        }
        return even + odd;
    }

    /** ‖R‖², which is the trace of X. */
    public double squaredNorm() {
        return Vectors.dot(entries, entries);
    }

    /** R + step · D. */
    public Factor plus(double step, Factor direction) {
        return new Factor(rows, width, Vectors.plus(entries, step, direction.entries));
    }

    /** Diag(scales) R. */
    public Factor scaledRows(double[] scales) {
        var result = zeros(rows, width);
        for (int i = 0; i < rows; i++) {
            for (int k = i * width; k < (i + 1) * width; k++) {
                result.entries[k] = scales[i] * entries[k];
            }
        }
        return result;
    }

    /** Rows {@code from} up to {@code to}. */
    public Factor rowRange(int from, int to) {
        return new Factor(to - from, width, Arrays.copyOfRange(entries, from * width, to * width));
    }

    /** The first columns, followed by zeros if there are too few. */
    public Factor withWidth(int columns) {
        var result = zeros(rows, columns);
        for (int i = 0; i < rows; i++) {
            System.arraycopy(entries, i * width, result.entries, i * columns, Math.min(width, columns));
        }
        return result;
    }

    /** RᵀB. */
    public Dense transposeTimes(Factor b, Workspace space) {
        try (var scratch = new Scratch()) {
            return Blas.transposeMultiply(1, in(scratch), b.in(scratch), 0, space.matrix(width, b.width));
        }
    }

    /** RVᵀ: each row of V gives one combination of the columns. */
    public Factor combined(Dense combinations) {
        try (var scratch = new Scratch()) {
            return of(Blas.multiplyByTranspose(
                    1, in(scratch), combinations, 0, scratch.matrix(rows, combinations.rows())));
        }
    }

    private Dense in(Workspace space) {
        return space.matrix(rows, width).load(entries);
    }

    /** A factor of the same X with orthogonal columns, the longest first, and their squared lengths. */
    public record Principal(Factor factor, double[] squares) {
        /** How many columns have a squared length above this. */
        public int countAbove(double least) {
            return (int) Arrays.stream(squares).filter(square -> square > least).count();
        }

        /** The first columns, each of length 1. */
        public Factor basis(int count) {
            var basis = factor.withWidth(count);
            var inverses = Vectors.of(count, k -> 1 / Math.sqrt(squares[k]));
            for (int i = 0; i < basis.rows; i++) {
                for (int k = 0; k < count; k++) {
                    basis.entries[i * count + k] *= inverses[k];
                }
            }
            return basis;
        }
    }

    /** Rotates the columns by the eigenvectors of RᵀR. */
    public Principal principal() {
        try (var scratch = new Scratch()) {
            var gram = new Eigen(transposeTimes(this, scratch), scratch);
            return new Principal(combined(gram.vectors()), gram.values());
        }
    }

    /** target ← target + weight · RRᵀx. */
    public void addProjection(double weight, double[] x, double[] target) {
        var coordinates = new double[width];
        for (int first = 0; first < width; first += 2) {
            int second = Math.min(first + 1, width - 1);
            double one = 0;
            double other = 0;
            for (int i = 0; i < rows; i++) {
                one += entries[i * width + first] * x[i];
                other += entries[i * width + second] * x[i];
            }
            coordinates[first] = one;
            coordinates[second] = other;
        }
        var row = new Factor(1, width, coordinates);
        for (int i = 0; i < rows; i++) {
            target[i] += weight * rowProduct(i, row, 0);
        }
    }
}
