package dev.sigmax.internal.formats.conic;

import dev.sigmax.internal.linalg.Sparse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** An affine function of numbered variables, Σ values[k] · x[columns[k]] + constant, with ascending columns. */
record Row(int[] columns, double[] values, double constant) {
    static final Row ZERO = new Row(new int[0], new double[0], 0);

    static Row variable(int column) {
        return new Row(new int[] {column}, new double[] {1}, 0);
    }

    static Row number(double constant) {
        return new Row(ZERO.columns, ZERO.values, constant);
    }

    /** The rows of Ax + b. */
    static List<Row> all(Sparse a, double[] b) {
        var rows = new ArrayList<Row>(b.length);
        for (int i = 0, end = 0; i < b.length; i++) {
            int start = end;
            while (end < a.count() && a.row(end) == i) {
                end++;
            }
            var row = start == end
                    ? (b[i] == 0 ? ZERO : number(b[i]))
                    : new Row(new int[end - start], new double[end - start], b[i]);
            for (int k = start; k < end; k++) {
                row.columns[k - start] = a.column(k);
                row.values[k - start] = a.value(k);
            }
            rows.add(row);
        }
        return rows;
    }

    /** The function cᵀx + constant. */
    static Row dense(double[] c, double constant) {
        var columns = IntStream.range(0, c.length).filter(j -> c[j] != 0).toArray();
        return new Row(columns, Arrays.stream(columns).mapToDouble(j -> c[j]).toArray(), constant);
    }

    /** The coefficients of some rows, as a matrix. */
    static Sparse matrix(List<Row> rows, int width) {
        var entries = new Sparse.Builder(rows.size(), width);
        for (int i = 0; i < rows.size(); i++) {
            var row = rows.get(i);
            for (int k = 0; k < row.count(); k++) {
                entries.add(i, row.columns[k], row.values[k]);
            }
        }
        return entries.build();
    }

    int count() {
        return columns.length;
    }

    /** The coefficients of the first {@code width} variables, which are all that it has. */
    double[] coefficients(int width) {
        var all = new double[width];
        for (int k = 0; k < count(); k++) {
            all[columns[k]] = values[k];
        }
        return all;
    }

    Row times(double factor) {
        return ZERO.plus(factor, this);
    }

    /** Dividing undoes a multiplication more often than multiplying by the inverse does. */
    Row dividedBy(double divisor) {
        return divisor == 1 || (count() == 0 && constant == 0)
                ? this
                : new Row(
                        columns,
                        Arrays.stream(values).map(value -> value / divisor).toArray(),
                        constant / divisor);
    }

    /** This plus a multiple of another. */
    Row plus(double factor, Row other) {
        var sumColumns = new int[count() + other.count()];
        var sumValues = new double[sumColumns.length];
        int kept = 0;
        for (int k = 0, l = 0; k < count() || l < other.count(); ) {
            int mine = k < count() ? columns[k] : Integer.MAX_VALUE;
            int theirs = l < other.count() ? other.columns[l] : Integer.MAX_VALUE;
            sumColumns[kept] = Math.min(mine, theirs);
            sumValues[kept] = (mine <= theirs ? values[k++] : 0) + (theirs <= mine ? factor * other.values[l++] : 0);
            kept += sumValues[kept] == 0 ? 0 : 1;
        }
        return new Row(
                Arrays.copyOf(sumColumns, kept), Arrays.copyOf(sumValues, kept), constant + factor * other.constant);
    }
}
