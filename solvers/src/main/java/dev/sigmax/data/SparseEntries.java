package dev.sigmax.data;

import dev.sigmax.base.Internal;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.Sparse;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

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
    private final Sparse.@Nullable Builder imaginary;

    public SparseEntries(int rows, int columns) {
        this(rows, columns, Field.REAL);
    }

    /** For entries of either field. */
    public SparseEntries(int rows, int columns, Field field) {
        imaginary = field == Field.REAL ? null : new Sparse.Builder(rows, columns);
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

    /** Adds an entry by its parts. Among real entries the second is not read. */
    public void add(int i, int j, double real, double imaginaryPart) {
        add(i, j, real);
        if (imaginary != null) {
            imaginary.add(i, j, imaginaryPart);
        }
    }

    public Matrix build() {
        var listed = zeros.build();
        var real = new Matrix(null, values.build(), listed.count() == 0 ? null : listed);
        return imaginary == null ? real : real.withImaginary(Storage.matrix(imaginary.build()));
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

    /** A row (i, j, value) for each entry that {@link #forEach} visits. A complex value takes two columns. */
    public static Matrix triples(Matrix a) {
        var flat = DoubleStream.builder();
        var parts = Storage.parts(a);
        forEach(MatrixEntries.bySize(a), (i, j, value) -> {
            flat.add(i).add(j);
            parts.forEach(part -> flat.add(a.isComplex() ? part.get(i, j) : value));
        });
        var entries = flat.build().toArray();
        int width = 2 + parts.size();
        return Storage.matrix(Dense.of(entries.length / width, width, entries));
    }

    /** The inverse of {@link #triples}. */
    public static Matrix ofTriples(int rows, int columns, Matrix triples) {
        int last = triples.columns() - 1;
        var entries = new SparseEntries(rows, columns, last > 2 ? Field.COMPLEX : Field.REAL);
        for (int k = 0; k < triples.rows(); k++) {
            entries.add((int) triples.get(k, 0), (int) triples.get(k, 1), triples.get(k, 2), triples.get(k, last));
        }
        return entries.build();
    }
}
