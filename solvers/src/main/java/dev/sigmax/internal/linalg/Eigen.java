package dev.sigmax.internal.linalg;

/**
 * A symmetric or Hermitian matrix as Q* Diag(values) Q, largest eigenvalue first. Real vectors that are not asked for
 * cost less.
 */
public final class Eigen {
    private final Backend.Eigenpairs pairs;

    /** Decomposes the host's matrix in the upper triangle of {@code a}, and takes over its memory. */
    public Eigen(Dense a) {
        this(a, Workspace.COLLECTED);
    }

    /** The same on any back end, with the eigenvectors in a workspace. */
    public Eigen(Dense a, Workspace space) {
        this(Field.REAL, a, space);
    }

    /** The same for either field. */
    public Eigen(Field field, Dense a, Workspace space) {
        Blas.require(a.columns() == field.width() * a.rows() && a.backend() == space.backend());
        Work.count(Work.Kind.DECOMPOSITION);
        pairs = field.decompositions(a.backend()).eigenpairs(a, space);
    }

    /** The eigenvalues alone, largest first. Destroys the matrix. */
    public static double[] values(Dense a) {
        return values(Field.REAL, a);
    }

    /** The same for either field. */
    public static double[] values(Field field, Dense a) {
        field.requireSquare(a);
        Work.count(Work.Kind.DECOMPOSITION);
        return field.decompositions(a.backend()).eigenvalues(a);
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
        return addOuterProducts(Field.REAL, rows, weights, keep, target);
    }

    /** The same for either field: Σ weights[a] qₐ*qₐ. */
    public static Dense addOuterProducts(Field field, Dense rows, double[] weights, double keep, Dense target) {
        var order = new int[weights.length];
        int positive = 0;
        int negative = weights.length;
        for (int a = 0; a < weights.length; a++) {
            order[weights[a] >= 0 ? positive++ : --negative] = a;
        }
        try (var scratch = target.scratch()) {
            var roots = Vectors.of(order.length, a -> Math.sqrt(Math.abs(weights[order[a]])));
            var scaled = scratch.matrix(order.length, rows.columns()).loadRows(rows, order, roots);
            field.gram(1, scaled.rowBlock(0, positive), true, keep, target);
            return field.gram(-1, scaled.rowBlock(positive, weights.length - positive), true, 1, target);
        }
    }
}
