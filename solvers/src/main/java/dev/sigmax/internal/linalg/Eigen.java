package dev.sigmax.internal.linalg;

/** The eigendecomposition of a symmetric matrix, largest eigenvalue first. Vectors that are not asked for cost less. */
public final class Eigen {
    private final Backend.Eigenpairs pairs;

    /** Decomposes the host's matrix in the upper triangle of {@code a}, and takes over its memory. */
    public Eigen(Dense a) {
        this(a, Workspace.COLLECTED);
    }

    /** The same on any back end, with the eigenvectors in a workspace. */
    public Eigen(Dense a, Workspace space) {
        Blas.require(a.rows() == a.columns() && a.backend() == space.backend());
        Work.count(Work.Kind.DECOMPOSITION);
        pairs = a.backend().eigenpairs(a, space);
    }

    /** The eigenvalues alone, largest first. Destroys the matrix. */
    public static double[] values(Dense a) {
        Blas.require(a.rows() == a.columns());
        Work.count(Work.Kind.DECOMPOSITION);
        return a.backend().eigenvalues(a);
    }

    public double[] values() {
        return pairs.values();
    }

    /** All eigenvectors, as rows. */
    public Dense vectors() {
        return leading(values().length);
    }

    /** The first eigenvectors, as rows. */
    public Dense leading(int count) {
        return pairs.vectors(count, values().length).rowBlock(0, count);
    }

    /** Copies the eigenvectors with these ascending indices into the rows of {@code target}, and returns it. */
    public Dense select(int[] indices, Dense target) {
        int top = 0;
        while (top < indices.length && indices[top] == top) {
            top++;
        }
        var vectors = pairs.vectors(top, top < indices.length ? indices[top] : values().length);
        target.rowBlock(0, indices.length).loadRows(vectors, indices, Vectors.filled(indices.length, 1));
        return target;
    }

    /** Adds Σ weights[a] qₐqₐᵀ, over the rows qₐ, to {@code keep} times the upper triangle of the target. */
    public static Dense addOuterProducts(Dense rows, double[] weights, double keep, Dense target) {
        var order = new int[weights.length];
        int positive = 0;
        int negative = weights.length;
        for (int a = 0; a < weights.length; a++) {
            order[weights[a] >= 0 ? positive++ : --negative] = a;
        }
        try (var scratch = target.scratch()) {
            var roots = Vectors.of(order.length, a -> Math.sqrt(Math.abs(weights[order[a]])));
            var scaled = scratch.matrix(order.length, rows.columns()).loadRows(rows, order, roots);
            Blas.gram(1, scaled.rowBlock(0, positive), true, keep, target);
            return Blas.gram(-1, scaled.rowBlock(positive, weights.length - positive), true, 1, target);
        }
    }
}
