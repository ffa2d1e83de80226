package dev.sigmax.internal.linalg;

/**
 * A square matrix on the host whose entries are each the sum of two doubles, which gives about 30 digits. Sums are
 * Knuth's error-free ones. Products run on BLAS, by the splitting of Ozaki, Ogita, Oishi and Rump (2012).
 */
public final class DoubleDouble {
    private static final int SIGNIFICAND_BITS = 53;

    /** The last slice takes all that the others leave. */
    private static final int SLICES = 3;

    private final Field field;
    private final int order;
    private final double[] high;
    private final double[] low;

    private DoubleDouble(Field field, int order, double[] high) {
        this.field = field;
        this.order = order;
        this.high = high;
        low = new double[high.length];
    }

    public static DoubleDouble of(Field field, Dense a) {
        field.requireSquare(a);
        return new DoubleDouble(field, a.rows(), a.toArray());
    }

    /** The nearest matrix of doubles. */
    public Dense rounded() {
        return dense(Vectors.plus(high, 1, low));
    }

    /** AX, where X is this matrix. */
    public DoubleDouble premultiplied(Dense a) {
        var sum = new DoubleDouble(field, order, new double[high.length]);
        var left = tails(a.toArray());
        var right = tails(high);
        for (int i = 0; i < SLICES; i++) {
            var slice = dense(i + 1 < SLICES ? Vectors.minus(left[i], left[i + 1]) : left[i]);
            // The leading slices multiply without rounding. The rest is so small that its rounding does no harm.
            int exact = SLICES - 1 - i;
            for (int j = 0; j <= exact; j++) {
                var factor = j < exact ? Vectors.minus(right[j], right[j + 1]) : Vectors.plus(right[j], 1, low);
                var product = field.product(slice, dense(factor)).toArray();
                for (int k = 0; k < product.length; k++) {
                    sum.add(k, product[k], 0);
                }
            }
        }
        return sum;
    }

    /** What is left of the entries after each slice, which is so short that a sum of products of two is exact. */
    private double[][] tails(double[] entries) {
        int bits = (SIGNIFICAND_BITS - Math.getExponent((double) field.width() * order) - 1) / 2;
        int top = Math.getExponent(Vectors.largest(entries)) + 1;
        var tails = new double[SLICES][];
        tails[0] = entries;
        for (int s = 1; s < SLICES; s++) {
            var rest = tails[s - 1];
            int unit = top - s * bits;
            tails[s] = Vectors.of(rest.length, k -> rest[k] - Math.scalb(Math.rint(Math.scalb(rest[k], -unit)), unit));
        }
        return tails;
    }

    /** Adds cX, for a number c in the field's layout. */
    public void addMultiple(double[] c, DoubleDouble x) {
        for (int k = 0; k < high.length; k++) {
            addProduct(k, c[0], x.high[k], x.low[k]);
        }
        if (field == Field.COMPLEX) {
            for (int k = 0; k < high.length; k += 2) {
                addProduct(k, -c[1], x.high[k + 1], x.low[k + 1]);
                addProduct(k + 1, c[1], x.high[k], x.low[k]);
            }
        }
    }

    /** A real multiple of this matrix. */
    public DoubleDouble times(double factor) {
        var result = new DoubleDouble(field, order, new double[high.length]);
        for (int k = 0; k < high.length; k++) {
            // After cancellation the low part can be as large as the high one, so each is multiplied exactly.
            result.addProduct(k, factor, high[k], 0);
            result.addProduct(k, factor, low[k], 0);
        }
        return result;
    }

    private void addProduct(int k, double factor, double large, double small) {
        double product = factor * large;
        add(k, product, Math.fma(factor, large, -product) + factor * small);
    }

    private void add(int k, double large, double small) {
        double sum = high[k] + large;
        double taken = sum - high[k];
        low[k] += ((high[k] - (sum - taken)) + (large - taken)) + small;
        high[k] = sum;
    }

    private Dense dense(double[] entries) {
        return Dense.of(order, field.width() * order, entries);
    }
}
