package dev.sigmax.internal.linalg;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/** An immutable sparse matrix: its nonzero entries, sorted by row and then by column. Size costs no memory. */
public final class Sparse {
    /** From this many entries to a row on, a loop for each row is faster than one over all entries. */
    private static final int LONG_ROW = 8;

    private final int rows;
    private final int columns;
    private final int[] row;
    private final int[] column;
    private final double[] value;

    private Sparse(int rows, int columns, int[] row, int[] column, double[] value) {
        this.rows = rows;
        this.columns = columns;
        this.row = row;
        this.column = column;
        this.value = value;
    }

    /** Collects entries in any order. Repeated entries add up, and zeros are dropped. */
    public static final class Builder {
        private static final int DIGIT_BITS = 11;

        private final int rows;
        private final int columns;
        private long[] keys = new long[16];
        private double[] values = new double[16];
        private int count;
        private boolean sorted = true;

        public Builder(int rows, int columns) {
            this.rows = rows;
            this.columns = columns;
        }

        public void add(int i, int j, double entry) {
            if (entry == 0) {
                return;
            }
            if (count == keys.length) {
                keys = Arrays.copyOf(keys, count + count / 2);
                values = Arrays.copyOf(values, keys.length);
            }
            keys[count] = (long) Objects.checkIndex(i, rows) * columns + Objects.checkIndex(j, columns);
            values[count] = entry;
            sorted &= count == 0 || keys[count - 1] <= keys[count];
            count++;
        }

        public Sparse build() {
            if (!sorted) {
                sortByRadix();
            }
            int kept = 0;
            for (int k = 0; k < count; ) {
                long key = keys[k];
                double sum = 0;
                while (k < count && keys[k] == key) {
                    sum += values[k++];
                }
                if (sum != 0) {
                    keys[kept] = key;
                    values[kept++] = sum;
                }
            }
            count = kept;
            var row = new int[kept];
            var column = new int[kept];
            for (int k = 0; k < kept; k++) {
                row[k] = (int) (keys[k] / columns);
                column[k] = (int) (keys[k] - (long) row[k] * columns);
            }
            return new Sparse(rows, columns, row, column, Arrays.copyOf(values, kept));
        }

        private void sortByRadix() {
            var otherKeys = new long[keys.length];
            var otherValues = new double[keys.length];
            int mask = (1 << DIGIT_BITS) - 1;
            int bits = Long.SIZE - Long.numberOfLeadingZeros((long) rows * columns);
            for (int shift = 0; shift < bits; shift += DIGIT_BITS) {
                var next = new int[mask + 2];
                for (int k = 0; k < count; k++) {
                    next[((int) (keys[k] >>> shift) & mask) + 1]++;
                }
                for (int digit = 0; digit <= mask; digit++) {
                    next[digit + 1] += next[digit];
                }
                for (int k = 0; k < count; k++) {
                    int place = next[(int) (keys[k] >>> shift) & mask]++;
                    otherKeys[place] = keys[k];
                    otherValues[place] = values[k];
                }
                var spareKeys = keys;
                var spareValues = values;
                keys = otherKeys;
                values = otherValues;
                otherKeys = spareKeys;
                otherValues = spareValues;
            }
            sorted = true;
        }
    }

    /** The square matrix with the given diagonal. */
    public static Sparse diagonal(double[] entries) {
        var result = new Builder(entries.length, entries.length);
        for (int i = 0; i < entries.length; i++) {
            result.add(i, i, entries[i]);
        }
        return result.build();
    }

    /** The nonzero entries of a dense matrix. */
    public static Sparse of(Dense dense) {
        var result = new Builder(dense.rows(), dense.columns());
        for (int i = 0; i < dense.rows(); i++) {
            for (int j = 0; j < dense.columns(); j++) {
                result.add(i, j, dense.get(i, j));
            }
        }
        return result.build();
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** The number of stored entries. */
    public int count() {
        return value.length;
    }

    /** The row of the k-th stored entry. */
    public int row(int k) {
        return row[k];
    }

    /** The column of the k-th stored entry. */
    public int column(int k) {
        return column[k];
    }

    /** The k-th stored entry. */
    public double value(int k) {
        return value[k];
    }

    /** The place of the first stored entry in row i or after it. */
    public int rowStart(int i) {
        return search(i, 0);
    }

    /** The place after the last stored entry that shares the k-th entry's row. */
    public int rowEnd(int k) {
        int end = k + 1;
        while (end < row.length && row[end] == row[k]) {
            end++;
        }
        return end;
    }

    public double get(int i, int j) {
        int k = search(i, j);
        return k < row.length && row[k] == i && column[k] == j ? value[k] : 0;
    }

    private int search(int i, int j) {
        int low = 0;
        int high = row.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (row[middle] < i || (row[middle] == i && column[middle] < j)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Ax. */
    public double[] times(double[] x) {
        var result = new double[rows];
        addProduct(1, false, x, result);
        return result;
    }

    /** target ← target + factor · Ax, or with Aᵀ if {@code transposed}. */
    public void addProduct(double factor, boolean transposed, double[] x, double[] target) {
        if (!transposed && value.length >= (long) LONG_ROW * rows) {
            addRowSums(factor, x, target);
            return;
        }
        var to = transposed ? column : row;
        var from = transposed ? row : column;
        for (int k = 0; k < value.length; k++) {
            target[to[k]] += factor * value[k] * x[from[k]];
        }
    }

    /** The same sums in the same order, kept in a register while a row lasts. */
    private void addRowSums(double factor, double[] x, double[] target) {
        for (int k = 0; k < value.length; ) {
            int i = row[k];
            double sum = target[i];
            for (; k < value.length && row[k] == i; k++) {
                sum += factor * value[k] * x[column[k]];
            }
            target[i] = sum;
        }
    }

    /** {@link #rowStart} as a function that will be called this often, from a table if that pays. */
    public IntUnaryOperator rowStarts(int calls) {
        if (calls < (long) rows + value.length / LONG_ROW) {
            return this::rowStart;
        }
        var starts = new int[rows + 1];
        for (int i : row) {
            starts[i + 1]++;
        }
        for (int i = 0; i < rows; i++) {
            starts[i + 1] += starts[i];
        }
        return i -> starts[i];
    }

    /** AB. */
    public Sparse times(Sparse b) {
        var result = new Builder(rows, b.columns);
        var starts = b.rowStarts(value.length);
        for (int k = 0; k < value.length; k++) {
            for (int l = starts.applyAsInt(column[k]); l < b.count() && b.row[l] == column[k]; l++) {
                result.add(row[k], b.column[l], value[k] * b.value[l]);
            }
        }
        return result.build();
    }

    /** Aᵀz. */
    public double[] transposeTimes(double[] z) {
        var result = new double[columns];
        addProduct(1, true, z, result);
        return result;
    }

    /** A + factor · B. */
    public Sparse plus(Sparse b, double factor) {
        var result = new Builder(rows, columns);
        for (int k = 0; k < value.length; k++) {
            result.add(row[k], column[k], value[k]);
        }
        for (int k = 0; k < b.value.length; k++) {
            result.add(b.row[k], b.column[k], factor * b.value[k]);
        }
        return result.build();
    }

    /** The same pattern, with the k-th stored entry replaced by {@code entry(k)}. */
    public Sparse withValues(IntToDoubleFunction entry) {
        var values = new double[value.length];
        Arrays.setAll(values, entry);
        return new Sparse(rows, columns, row, column, values);
    }

    public Sparse transposed() {
        var result = new Builder(columns, rows);
        for (int k = 0; k < value.length; k++) {
            result.add(column[k], row[k], value[k]);
        }
        return result.build();
    }

    public Dense toDense() {
        var result = Dense.zeros(rows, columns);
        for (int k = 0; k < value.length; k++) {
            result.set(row[k], column[k], value[k]);
        }
        return result;
    }
}
