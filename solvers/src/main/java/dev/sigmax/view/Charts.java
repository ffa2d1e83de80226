package dev.sigmax.view;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Checks;
import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrices;
import dev.sigmax.data.Matrix;
import java.util.stream.IntStream;

/** Charts of matrices and of points. A notebook shows them, and {@code save} writes them to files. */
public final class Charts {
    private Charts() {}

    /**
     * A matrix as coloured cells. Missing entries are grey. A complex matrix shows as its real and its imaginary part.
     *
     * <pre>heatmap(matrix(8, 8, (i, j) -> Math.cos(i - j))).title("Cosines")</pre>
     */
    public static Heatmap heatmap(Matrix a) {
        return new Heatmap("", a);
    }

    /**
     * The eigenvalues of a symmetric or Hermitian matrix, or the singular values of any other, largest first.
     *
     * <pre>spectrum(matrix(8, 8, (i, j) -> 1.0 / (i + j + 1))).logY()</pre>
     */
    public static Plot spectrum(Matrix a) {
        boolean symmetric = Checks.isSymmetric(a);
        double[] values = column(symmetric ? Matrices.eigenvalues(a) : Matrices.singularValues(a), 0);
        String name = symmetric ? "eigenvalue" : "singular value";
        double[] ranks =
                IntStream.rangeClosed(1, values.length).asDoubleStream().toArray();
        return Plot.of("Spectrum", "rank", name).points(name + "s", ranks, values);
    }

    /**
     * A line through the points (x[k], y[k]).
     *
     * <pre>plot(new double[] {1, 2, 3}, new double[] {1, 4, 9}).labels("n", "seconds").logY()</pre>
     */
    public static Plot plot(double[] x, double[] y) {
        return Plot.of("", "x", "y").line("y", x, y);
    }

    /** One line for each column of y, against the single column x. Column labels name the lines. */
    public static Plot plot(Matrix x, Matrix y) {
        if (x.columns() != 1 || x.rows() != y.rows()) {
            throw new SigmaxException("x is " + Words.shape(x.rows(), x.columns()) + " and y is "
                    + Words.shape(y.rows(), y.columns()) + ": x must be one column, with as many rows as y.");
        }
        var plot = Plot.of("", onlyLabel(x, "x"), onlyLabel(y, "y"));
        double[] xs = column(x, 0);
        for (int j = 0; j < y.columns(); j++) {
            plot = plot.line(y.columns() == 1 ? onlyLabel(y, "y") : Labels.name(y.columnLabels(), j), xs, column(y, j));
        }
        return plot;
    }

    private static String onlyLabel(Matrix a, String otherwise) {
        return a.columnLabels().size() == 1 ? a.columnLabels().get(0) : otherwise;
    }

    private static double[] column(Matrix a, int j) {
        return IntStream.range(0, a.rows()).mapToDouble(i -> a.get(i, j)).toArray();
    }
}
