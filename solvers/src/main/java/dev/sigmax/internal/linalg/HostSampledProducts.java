package dev.sigmax.internal.linalg;

/** Sampled products in Java loops. Each column of a factor is an array of its own, over which a loop is vectorized. */
final class HostSampledProducts implements Backend.SampledProducts {
    private final int height;
    private final double[][] q;
    private final int[] rows;
    private final int[] columns;

    HostSampledProducts(Dense q, int[] rows, int[] columns) {
        height = q.rows();
        this.q = columnsOf(q);
        this.rows = rows;
        this.columns = columns;
    }

    @Override
    public void multiply(Flat entries, Dense target) {
        var values = OpenBlas.heap(entries).read();
        var product = new double[q.length][height];
        for (int e = 0; e < values.length; e++) {
            Vectors.addTo(product[columns[e]], values[e], q[rows[e]]);
            if (rows[e] != columns[e]) {
                Vectors.addTo(product[rows[e]], values[e], q[columns[e]]);
            }
        }
        try (var scratch = target.scratch()) {
            var transposed = scratch.matrix(q.length, height);
            for (int i = 0; i < q.length; i++) {
                transposed.setRow(i, product[i]);
            }
            target.loadTransposed(transposed);
        }
    }

    @Override
    public void sample(Dense y, Flat target) {
        var other = columnsOf(y);
        var result = OpenBlas.heap(target).overwrite();
        var terms = new double[height];
        for (int e = 0; e < result.length; e++) {
            result[e] = sum(q[rows[e]], other[columns[e]], q[columns[e]], other[rows[e]], terms);
        }
    }

    /** ⟨a, b⟩ + ⟨c, d⟩. The compiler vectorizes the products, but not a sum, so they are kept apart. */
    private static double sum(double[] a, double[] b, double[] c, double[] d, double[] terms) {
        for (int k = 0; k < terms.length; k++) {
            terms[k] = a[k] * b[k] + c[k] * d[k];
        }
        return Vectors.sum(terms);
    }

    private static double[][] columnsOf(Dense a) {
        try (var scratch = a.scratch()) {
            var transposed = scratch.matrix(/* rows= */ a.columns(), /* columns= */ a.rows())
                    .loadTransposed(a);
            var result = new double[a.columns()][a.rows()];
            for (int i = 0; i < result.length; i++) {
                transposed.getRow(i, result[i]);
            }
            return result;
        }
    }
}
