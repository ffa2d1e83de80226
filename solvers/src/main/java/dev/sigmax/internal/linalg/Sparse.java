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
        private static final int LEAST_CAPACITY = 16;

        /** A pass of the sort writes to one place for each value of a digit, and more would not stay in the cache. */
        private static final int MOST_DIGIT_BITS = 13;

        private final int rows;
        private final int columns;
        private int[] row;
        private int[] column;
        private double[] value;
        private int count;
        private boolean sorted = true;
        private boolean sortedByColumn = true;

        public Builder(int rows, int columns) {
            this(rows, columns, LEAST_CAPACITY);
        }

        /** A builder with room for the expected number of entries. It takes more if it must. */
        public Builder(int rows, int columns, long expected) {
            this.rows = rows;
            this.columns = columns;
            row = new int[(int) Math.min(expected, Integer.MAX_VALUE)];
            column = new int[row.length];
            value = new double[row.length];
        }

        public void add(int i, int j, double entry) {
            if (entry == 0) {
                return;
            }
            if (count == value.length) {
                resize(Math.max(LEAST_CAPACITY, count + count / 2));
            }
            row[count] = Objects.checkIndex(i, rows);
            column[count] = Objects.checkIndex(j, columns);
            value[count] = entry;
            if (count > 0) {
                sorted &= row[count - 1] < i || (row[count - 1] == i && column[count - 1] <= j);
                sortedByColumn &= column[count - 1] <= j;
            }
            count++;
        }

        private void resize(int capacity) {
            if (capacity != value.length) {
                row = Arrays.copyOf(row, capacity);
                column = Arrays.copyOf(column, capacity);
                value = Arrays.copyOf(value, capacity);
            }
        }

        /** The matrix shares this builder's arrays. They are full then, so a further entry goes into a copy. */
        public Sparse build() {
            if (!sorted) {
                sortByRadix();
            }
            int kept = 0;
            for (int k = 0; k < count; ) {
                int i = row[k];
                int j = column[k];
                double sum = 0;
                while (k < count && column[k] == j && row[k] == i) {
                    sum += value[k++];
                }
                if (sum != 0) {
                    row[kept] = i;
                    column[kept] = j;
                    value[kept++] = sum;
                }
            }
            count = kept;
            resize(kept);
            return new Sparse(rows, columns, row, column, value);
        }

        /** Sorts by column, unless the entries came so as a transpose's do, and then stably by row. */
        private void sortByRadix() {
            var spare = new Builder(rows, columns, count);
            int digitBits = Math.min(MOST_DIGIT_BITS, bits(count));
            for (int shift = 0; !sortedByColumn && shift < bits(columns - 1); shift += digitBits) {
                sortByDigit(column, shift, digitBits, spare);
            }
            for (int shift = 0; shift < bits(rows - 1); shift += digitBits) {
                sortByDigit(row, shift, digitBits, spare);
            }
            sorted = true;
            sortedByColumn = false;
        }

        private static int bits(int number) {
            return Integer.SIZE - Integer.numberOfLeadingZeros(number);
        }

        /** Deals the entries into the spare arrays, and swaps those with its own. */
        private void sortByDigit(int[] keys, int shift, int digitBits, Builder spare) {
            int mask = (1 << digitBits) - 1;
            var next = new int[mask + 2];
            for (int k = 0; k < count; k++) {
                next[((keys[k] >>> shift) & mask) + 1]++;
            }
            for (int digit = 0; digit <= mask; digit++) {
                next[digit + 1] += next[digit];
            }
            var newRow = spare.row;
            var newColumn = spare.column;
            var newValue = spare.value;
            for (int k = 0; k < count; k++) {
                int place = next[(keys[k] >>> shift) & mask]++;
                newRow[place] = row[k];
                newColumn[place] = column[k];
                newValue[place] = value[k];
            }
            spare.row = row;
            spare.column = column;
            spare.value = value;
            row = newRow;
            column = newColumn;
            value = newValue;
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
        var starts = b.rowStarts(value.length);
        var result = new Builder(rows, b.columns, multiplications(starts));
        for (int k = 0; k < value.length; k++) {
            for (int l = starts.applyAsInt(column[k]); l < b.count() && b.row[l] == column[k]; l++) {
                result.add(row[k], b.column[l], value[k] * b.value[l]);
            }
        }
        return result.build();
    }

    /** How many multiplications AB takes, which bounds its entries. */
    public long multiplications(Sparse b) {
        return multiplications(b.rowStarts(value.length));
    }

    private long multiplications(IntUnaryOperator starts) {
        long count = 0;
        for (int j : column) {
            count += starts.applyAsInt(j + 1) - starts.applyAsInt(j);
        }
        return count;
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
        var result = new Builder(columns, rows, count());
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
