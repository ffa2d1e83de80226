package dev.sigmax.kernel.internal.execution;

import dev.sigmax.base.Words;
import dev.sigmax.view.Plot;
import java.util.Arrays;
import java.util.Locale;

/** The course of a running solve. It keeps a bounded sample of the iterations, evenly spread. */
public final class Progress {
    private static final int POINTS_KEPT = 512;

    private final String method;
    private final double tolerance;
    private final double[] times = new double[POINTS_KEPT + 1];
    private final double[] residuals = new double[POINTS_KEPT + 1];
    private int kept;
    private int stride = 1;
    private long seen;
    private int iteration;
    private double objective = Double.NaN;
    private double worst;
    private double best = Double.POSITIVE_INFINITY;

    Progress(String method, double tolerance) {
        this.method = method;
        this.tolerance = tolerance;
    }

    synchronized void add(int number, double seconds, double value, double residual) {
        if (seen > 0 && (seen - 1) % stride == 0) {
            kept++;
        }
        if (kept == POINTS_KEPT) {
            kept /= 2;
            stride *= 2;
            for (int k = 0; k < kept; k++) {
                times[k] = times[2 * k];
                residuals[k] = residuals[2 * k];
            }
        }
        seen++;
        iteration = number;
        objective = value;
        times[kept] = seconds;
        residuals[kept] = residual;
        if (Double.isFinite(residual)) {
            worst = Math.max(worst, residual);
            best = Math.min(best, residual);
        }
    }

    /** How far the residual has come, from 0 at its largest to 1 at the tolerance, on a logarithmic scale. */
    public synchronized double fraction() {
        double fraction = Math.log(worst / best) / Math.log(worst / tolerance);
        return Double.isNaN(fraction) ? 0 : Math.max(0, Math.min(1, fraction));
    }

    /** The residual against time. */
    public synchronized Plot plot() {
        int count = seen == 0 ? 0 : kept + 1;
        return Plot.of("", "seconds", "residual")
                .line(method, Arrays.copyOf(times, count), Arrays.copyOf(residuals, count))
                .logY();
    }

    /** One line on the latest iteration. */
    @Override
    public synchronized String toString() {
        if (seen == 0) {
            return method + ": starting";
        }
        return String.format(
                Locale.ROOT,
                "%s: iteration %,d, %.1f s, residual %s, objective %s",
                method,
                iteration,
                times[kept],
                Words.number(residuals[kept], 2),
                Words.number(objective));
    }
}
