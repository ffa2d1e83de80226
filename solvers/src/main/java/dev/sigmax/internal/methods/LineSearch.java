package dev.sigmax.internal.methods;

import dev.sigmax.internal.linalg.Vectors;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Armijo's rule on a convex envelope. Once the decrease is lost in rounding, the slope decides in its place.
 *
 * @param sufficient the share of the predicted decrease that a step must give
 * @param backtrack the most that a rejected step is multiplied by
 */
public record LineSearch(double sufficient, double backtrack) {
    public static final LineSearch USUAL = new LineSearch(1e-4, 0.5);

    private static final int MOST_TRIALS = 40;

    /** A full step that leaves this share of the slope is doubled, as far from the minimum of an exponential. */
    private static final double STILL_STEEP = 0.35;

    /** The point reached, and the step length that reached it. */
    record Step(Envelope to, double length) {}

    /** Null if no step along the direction decreases φ. */
    @Nullable
    Step search(Envelope from, double[] direction, double[][] images, boolean mayExtend, BooleanSupplier stopped) {
        double slope = Vectors.dot(from.iterate().gradient(), direction);
        double t = 1;
        for (int trial = 0; trial < MOST_TRIALS && slope < 0 && (trial == 0 || !stopped.getAsBoolean()); trial++) {
            var to = from.moved(t, direction, images);
            double change = to.value() - from.value();
            boolean resolved = Math.abs(t * slope) > 20 * from.noise();
            if (resolved
                    ? change <= sufficient * t * slope
                    : change < Double.POSITIVE_INFINITY && to.slope(direction, images) <= -slope / 2) {
                var step = new Step(to, t);
                return t == 1 && mayExtend && resolved ? extended(from, step, direction, images, slope) : step;
            }
            // The minimizer of the parabola through what is known, kept within sensible limits.
            double parabola = resolved && Double.isFinite(change) ? -slope * t / (2 * (change - t * slope)) : backtrack;
            t *= Math.max(backtrack / 5, Math.min(backtrack, parabola));
        }
        return null;
    }

    private static Step extended(Envelope from, Step full, double[] direction, double[][] images, double slope) {
        var best = full;
        boolean steep = full.to().slope(direction, images) < STILL_STEEP * slope;
        for (int trial = 0; steep && trial < 10; trial++) {
            var further = from.moved(2 * best.length(), direction, images);
            if (!(further.value() < best.to().value())) {
                break;
            }
            best = new Step(further, 2 * best.length());
        }
        return best;
    }
}
