package dev.sigmax.data;

/**
 * A matrix as U Diag(values) V*, in the thin form.
 *
 * @param u one left vector to a column, with the matrix's row labels
 * @param values one column, largest first
 * @param v one right vector to a column, with the matrix's column labels on its rows
 */
public record SingularValueDecomposition(Matrix u, Matrix values, Matrix v) {
    @Override
    public String toString() {
        return "U: " + u + "\nSingular values: " + values + "\nV: " + v;
    }
}
