package dev.sigmax.reports;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Checks;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.linalg.Lapack;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.solve.Solution;
import dev.sigmax.view.Plot;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The curve |p(z)| = level of a monic polynomial that is given by its roots. */
final class Lemniscate {
    private static final int COARSE_LINES = 60;
    private static final int FINE_LINES = 400;

    /** This many squared distances, in units of the picture's size, can be multiplied without underflow. */
    private static final int FACTORS = 8;

    /** The real and the imaginary parts. */
    private final double[][] roots;

    /** The geometric mean of the distances from a point of the curve to the roots, so the nearest is no farther. */
    private final double radius;

    private final double unit;
    private final double logLevel;

    private Lemniscate(double[][] roots, double level) {
        this.roots = roots;
        radius = Math.exp(Math.log(level) / roots[0].length);
        unit = Math.max(radius, Math.max(spread(roots[0]), spread(roots[1])));
        logLevel = Math.log(level) - roots[0].length * Math.log(unit);
    }

    static Plot plot(Matrix a, Solution solution) {
        if (!solution.names().contains("roots") || !solution.names().contains("P")) {
            throw new SigmaxException("This solution, whose status is " + solution.status()
                    + ", has no roots: pass one of chebyshevPolynomial.");
        }
        Checks.sameShape(Checks.finite(a, "A"), "A", solution.value("P"), "the solution's p(A)");
        var roots = solution.value("roots").transpose().toArray();
        var eigenvalues = Lapack.generalEigenvalues(Storage.field(a), Storage.dense(Storage.field(a), a));
        var plot = Plot.of("Chebyshev polynomial of degree " + roots[0].length, "real part", "imaginary part")
                .square();
        if (solution.objective() > 0) {
            var curve = curve(roots, solution.objective());
            plot = plot.line("lemniscate", curve[0], curve[1]);
        }
        return plot.points("eigenvalues", eigenvalues[0], eigenvalues[1]).points("roots", roots[0], roots[1]);
    }

    /** The x and the y of closed loops, with NaN between them. A coarse grid finds the curve, and a fine one draws it. */
    static double[][] curve(double[][] roots, double level) {
        var lemniscate = new Lemniscate(roots, level);
        double reach = 1.01 * lemniscate.radius;
        var rough = lemniscate.trace(roots, reach, COARSE_LINES);
        double cell = (lemniscate.unit + 2 * reach) / COARSE_LINES;
        return rough[0].length == 0 ? rough : lemniscate.trace(rough, 2 * cell, FINE_LINES);
    }

    /** Every loop holds a root, so a grid with lines through the roots misses none, however small. */
    private double[][] trace(double[][] around, double margin, int lines) {
        var grid = new double[2][];
        for (int axis = 0; axis < 2; axis++) {
            var range = Arrays.stream(around[axis]).filter(Double::isFinite).summaryStatistics();
            double step = (range.getMax() - range.getMin() + 2 * margin) / lines;
            var even = Vectors.of(lines + 1, k -> range.getMin() - margin + k * step);
            grid[axis] = DoubleStream.concat(Arrays.stream(even), Arrays.stream(roots[axis]))
                    .sorted()
                    .distinct()
                    .toArray();
        }
        return Contour.around(this::encloses, grid[0], grid[1]);
    }

    private boolean encloses(double x, double y) {
        double logarithm = 0;
        double product = 1;
        double inverse = 1 / unit;
        for (int k = 0; k < roots[0].length; k++) {
            double dx = (x - roots[0][k]) * inverse;
            double dy = (y - roots[1][k]) * inverse;
            product *= dx * dx + dy * dy;
            if ((k + 1) % FACTORS == 0) {
                logarithm += Math.log(product);
                product = 1;
            }
        }
        return logarithm + Math.log(product) < 2 * logLevel;
    }

    private static double spread(double[] values) {
        var range = Arrays.stream(values).summaryStatistics();
        return range.getMax() - range.getMin();
    }
}
