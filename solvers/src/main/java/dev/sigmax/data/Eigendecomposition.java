package dev.sigmax.data;

/**
 * A symmetric or Hermitian matrix as Q Diag(values) Q*.
 *
 * @param values one column, largest first
 * @param vectors Q: one eigenvector to a column, with the matrix's labels on the rows
 */
public record Eigendecomposition(Matrix values, Matrix vectors) {
    @Override
    public String toString() {
        return "Eigenvalues: " + values + "\nEigenvectors: " + vectors;
    }
}
