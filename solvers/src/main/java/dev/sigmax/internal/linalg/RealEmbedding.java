package dev.sigmax.internal.linalg;

/**
 * A shape's matrices as real ones, with each complex entry a + bi written as the block [a −b; b a]. That keeps sums,
 * products and adjoints, and lists every eigenvalue and singular value twice. A real matrix is its own embedding.
 */
public record RealEmbedding(Shape shape) {
    /** How often each value of the spectrum occurs. */
    public int copies() {
        return shape.field().width();
    }

    public int rows() {
        return copies() * shape.rows();
    }

    public int columns() {
        return copies() * shape.columns();
    }

    /** The flat entry of which entry (i, j) of the embedding is a multiple. */
    public int place(int i, int j) {
        return shape.index(i / copies(), j / copies()) + (i % copies() == j % copies() || factor(i, j) == 0 ? 0 : 1);
    }

    /** That multiple. It is zero for the imaginary part of a Hermitian matrix's diagonal. */
    public double factor(int i, int j) {
        int row = i / copies();
        int column = j / copies();
        int side = i % copies() - j % copies();
        return (side == 0 ? 1 : side * shape.imaginarySign(row, column)) / shape.weight(row, column);
    }
}
