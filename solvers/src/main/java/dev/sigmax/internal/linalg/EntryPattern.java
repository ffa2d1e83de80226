package dev.sigmax.internal.linalg;

import java.util.Arrays;

/**
 * Some entries of a symmetric matrix, in a fixed order: the whole diagonal, and then entries above it, row by row. A
 * vector on the pattern lists them as they are, without weights.
 */
public final class EntryPattern {
    private final int order;
    private final int[] rows;
    private final int[] columns;

    /** Both triangles by compressed rows, with the entry that each place holds. */
    private final int[] starts;

    private final int[] neighbours;
    private final int[] entryAt;

    /** The diagonal, with the stored entries of a matrix that has only entries above it. */
    public EntryPattern(Sparse above) {
        order = above.rows();
        rows = new int[Math.addExact(order, above.count())];
        columns = new int[rows.length];
        Arrays.setAll(rows, k -> k < order ? k : above.row(k - order));
        Arrays.setAll(columns, k -> k < order ? k : above.column(k - order));
        starts = new int[order + 1];
        for (int k = 0; k < rows.length; k++) {
            starts[rows[k] + 1]++;
            starts[columns[k] + 1] += k < order ? 0 : 1;
        }
        Arrays.parallelPrefix(starts, Math::addExact);
        neighbours = new int[starts[order]];
        entryAt = new int[starts[order]];
        var next = starts.clone();
        // In this order of the three passes, each row's neighbours ascend.
        place(order, rows.length, columns, rows, next);
        place(0, order, rows, columns, next);
        place(order, rows.length, rows, columns, next);
    }

    private void place(int from, int to, int[] row, int[] column, int[] next) {
        for (int k = from; k < to; k++) {
            neighbours[next[row[k]]] = column[k];
            entryAt[next[row[k]]++] = k;
        }
    }

    public int order() {
        return order;
    }

    /** The number of entries. */
    public int size() {
        return rows.length;
    }

    public int row(int entry) {
        return rows[entry];
    }

    public int column(int entry) {
        return columns[entry];
    }

    /** Which entry (i, j) is. It must be in the pattern. */
    public int indexOf(int i, int j) {
        return entryAt[Arrays.binarySearch(neighbours, starts[i], starts[i + 1], j)];
    }

    /** For each entry (i, j), the product of the numbers at i and j. */
    public double[] products(double[] byRow) {
        return Vectors.of(size(), k -> byRow[rows[k]] * byRow[columns[k]]);
    }

    /** For each row, the sum of the absolute values off the diagonal, in both triangles. */
    public double[] offDiagonalSums(double[] entries) {
        var sums = new double[order];
        for (int k = order; k < rows.length; k++) {
            sums[rows[k]] += Math.abs(entries[k]);
            sums[columns[k]] += Math.abs(entries[k]);
        }
        return sums;
    }

    /** The entries of RRᵀ. */
    public double[] sample(Factor r) {
        var entries = new double[size()];
        Chunks.sum(size(), (double) size() * r.width(), (from, to) -> {
            for (int k = from; k < to; k++) {
                entries[k] = r.rowProduct(rows[k], r, columns[k]);
            }
            return 0;
        });
        return entries;
    }

    /** Writes the entries of RDᵀ + DRᵀ. */
    public void sampleChange(Factor r, Factor d, double[] entries) {
        Chunks.sum(size(), 2.0 * size() * r.width(), (from, to) -> {
            for (int k = from; k < to; k++) {
                entries[k] = r.rowProduct(rows[k], d, columns[k]) + r.rowProduct(columns[k], d, rows[k]);
            }
            return 0;
        });
    }

    /** Orders the pattern for a factorization, whose values are then a vector on it. */
    public SparseLdl.Analysis analyze() {
        return SparseLdl.analyze(order, rows, columns);
    }

    /** The matrix S for which ⟨S, X⟩ is the inner product of the gradient with X's entries. */
    public Operator matrix(double[] gradient) {
        return new Operator().load(gradient);
    }

    /** A symmetric matrix with this pattern, laid out for products. */
    public final class Operator {
        private final double[] values = new double[neighbours.length];

        private Operator() {}

        /** Becomes the {@link #matrix} of another gradient, and returns itself. */
        public Operator load(double[] gradient) {
            Chunks.sum(values.length, 4.0 * values.length, (from, to) -> {
                for (int at = from; at < to; at++) {
                    values[at] = gradient[entryAt[at]] * (entryAt[at] < order ? 1 : 0.5);
                }
                return 0;
            });
            return this;
        }

        /** The multiplications of a product with one column. */
        public double cost() {
            return values.length;
        }

        /** The largest sum of absolute values in a row, which bounds every eigenvalue's size. */
        public double radius() {
            double largest = 0;
            for (int i = 0; i < order; i++) {
                double sum = 0;
                for (int at = starts[i]; at < starts[i + 1]; at++) {
                    sum += Math.abs(values[at]);
                }
                largest = Math.max(largest, sum);
            }
            return largest;
        }

        /** SD. */
        public Factor times(Factor d) {
            var product = Factor.zeros(order, d.width());
            Chunks.sum(order, cost() * d.width(), (from, to) -> {
                for (int i = from; i < to; i++) {
                    multiplyRow(i, d, 0, product);
                }
                return 0;
            });
            return product;
        }

        /** target ← Sx. */
        public void multiply(double[] x, double[] target) {
            Chunks.sum(order, 2 * cost(), (from, to) -> {
                for (int i = from; i < to; i++) {
                    double sum = 0;
                    for (int at = starts[i]; at < starts[i + 1]; at++) {
                        sum += values[at] * x[neighbours[at]];
                    }
                    target[i] = sum;
                }
                return 0;
            });
        }

        /** Row i of the target becomes that of SD, plus {@code keep} times what it was. Four columns stay in registers. */
        public void multiplyRow(int i, Factor d, double keep, Factor target) {
            var in = d.entries();
            var out = target.entries();
            int width = d.width();
            int begin = starts[i];
            int end = starts[i + 1];
            int column = 0;
            for (; column + 3 < width; column += 4) {
                int place = i * width + column;
                double first = keep * out[place];
                double second = keep * out[place + 1];
                double third = keep * out[place + 2];
                double fourth = keep * out[place + 3];
                for (int at = begin; at < end; at++) {
                    int source = neighbours[at] * width + column;
                    double value = values[at];
                    first += value * in[source];
                    second += value * in[source + 1];
                    third += value * in[source + 2];
                    fourth += value * in[source + 3];
                }
                out[place] = first;
                out[place + 1] = second;
                out[place + 2] = third;
                out[place + 3] = fourth;
            }
            for (; column < width; column++) {
                double sum = keep * out[i * width + column];
                for (int at = begin; at < end; at++) {
                    sum += values[at] * in[neighbours[at] * width + column];
                }
                out[i * width + column] = sum;
            }
        }
    }
}
