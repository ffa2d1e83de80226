package dev.sigmax.data;

import dev.sigmax.base.Internal;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Sparse;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Collects the entries of a sparse matrix as they are listed. Repeats add up. An entry that is listed as zero takes no
 * part in arithmetic, but is remembered, since in a list of observations it differs from one that was left out.
 */
@Internal
public final class SparseEntries {
    /** Sees one entry. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int i, int j, double value);
    }

    private final Sparse.Builder values;
    private final Sparse.Builder zeros;

    public SparseEntries(int rows, int columns) {
        values = new Sparse.Builder(rows, columns);
        zeros = new Sparse.Builder(rows, columns);
    }

    public void add(int i, int j, double value) {
        if (value == 0) {
            zeros.add(i, j, 1);
        } else {
            values.add(i, j, value);
        }
    }

    public Matrix build() {
        var listed = zeros.build();
        return new Matrix(null, values.build(), listed.count() == 0 ? null : listed, List.of(), List.of(), "");
    }

    /** Visits a matrix's nonzero entries row by row, and then the zeros that were listed. */
    public static void forEach(Matrix a, Visitor visitor) {
        var stored = a.sparse();
        for (int k = 0; k < stored.count(); k++) {
            visitor.visit(stored.row(k), stored.column(k), stored.value(k));
        }
        var zeros = a.listedZeros();
        for (int k = 0; zeros != null && k < zeros.count(); k++) {
            if (stored.get(zeros.row(k), zeros.column(k)) == 0) {
                visitor.visit(zeros.row(k), zeros.column(k), 0);
            }
        }
    }

    /** A row (i, j, value) for each entry that {@link #forEach} visits. */
    public static Matrix triples(Matrix a) {
        var flat = DoubleStream.builder();
        forEach(a, (i, j, value) -> flat.add(i).add(j).add(value));
        var entries = flat.build().toArray();
        return Storage.matrix(Dense.of(entries.length / 3, 3, entries));
    }

    /** A matrix as observations: what a sparse one does not list is missing. A dense one stays as it is. */
    public static Matrix withGaps(Matrix a) {
        if (!a.isSparse()) {
            return a;
        }
        var result = Matrix.of(a.rows(), a.columns(), (i, j) -> Double.NaN);
        forEach(a, result.dense()::set);
        return result.withLabels(a.rowLabels(), a.columnLabels());
    }
}
