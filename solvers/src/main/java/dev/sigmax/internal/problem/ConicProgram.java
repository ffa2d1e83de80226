package dev.sigmax.internal.problem;

import dev.sigmax.internal.cones.Cone;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import java.util.BitSet;
import java.util.List;

/**
 * Minimize cᵀx + constant + Σ (Ax − b)ᵢ²/(2hᵢ) subject to Ax + s = b, where s lies in a product of cones. The first rows
 * have a compliance h in place of a cone: one with hᵢ = 0 is an equality, and one with hᵢ &gt; 0 a square in the
 * objective, which is thus kept as it was stated. Their multipliers satisfy Ax − b = hz. The cones' rows follow in
 * order, and the first cone is an orthant, which may be empty.
 */
public record ConicProgram(Sparse a, double[] b, double[] c, double constant, double[] compliance, List<Cone> cones) {
    /** Variables and multipliers. */
    public record Point(double[] x, double[] z) {}

    /** The first row of each cone, and then the number of rows. */
    public int[] starts() {
        var starts = new int[cones.size() + 1];
        starts[0] = compliance.length;
        for (int k = 0; k < cones.size(); k++) {
            starts[k + 1] = starts[k] + cones.get(k).size();
        }
        return starts;
    }

    /** The number of rows that have a compliance or belong to the orthant. */
    public int linearRows() {
        return compliance.length + cones.get(0).size();
    }

    /** Whether row i is an equality. */
    public boolean isEquality(int i) {
        return i < compliance.length && compliance[i] == 0;
    }

    /** The transpose of rows {@code from} up to {@code to} of A. */
    public Sparse byVariable(int from, int to) {
        var entries = new Sparse.Builder(c.length, to - from);
        for (int k = a.rowStart(from); k < a.count() && a.row(k) < to; k++) {
            entries.add(a.column(k), a.row(k) - from, a.value(k));
        }
        return entries.build();
    }

    /** Whether each row has an entry in A or in b. */
    public BitSet usedRows() {
        var used = new BitSet(b.length);
        for (int k = 0; k < a.count(); k++) {
            used.set(a.row(k));
        }
        for (int i = 0; i < b.length; i++) {
            if (b[i] != 0) {
                used.set(i);
            }
        }
        return used;
    }

    /** The program with only some rows, in a new order, under other cones. The first {@code compliant} of them have a compliance. */
    public ConicProgram withRows(int[] rows, int compliant, List<Cone> others) {
        var places = new int[b.length];
        for (int k = 0; k < rows.length; k++) {
            places[rows[k]] = k + 1;
        }
        var entries = new Sparse.Builder(rows.length, c.length);
        for (int k = 0; k < a.count(); k++) {
            if (places[a.row(k)] > 0) {
                entries.add(places[a.row(k)] - 1, a.column(k), a.value(k));
            }
        }
        return new ConicProgram(
                entries.build(),
                Vectors.of(rows.length, k -> b[rows[k]]),
                c,
                constant,
                Vectors.of(compliant, k -> compliance[rows[k]]),
                others);
    }
}
