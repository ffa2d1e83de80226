package dev.sigmax.internal.methods.alm;

import dev.sigmax.internal.linalg.Blocks;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.methods.LineSearch;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Armijo's rule on a convex envelope. Once the decrease is lost in rounding, the slope decides in its place.
 *
 * @param images the maps' images of the direction
 */
record Armijo(LineSearch rule, Envelope from, Flat direction, Blocks images) {
    /** This many halvings leave a step that changes nothing. */
    private static final int MOST_TRIALS = 40;

    /** A predicted decrease is trusted if it is this many times the value's rounding error. */
    private static final double RESOLUTION = 20;

    /** Interpolation shortens a step by at most this factor beyond plain backtracking, since φ is no parabola. */
    private static final double INTERPOLATION_RANGE = 5;

    /** A full step that leaves this share of the slope is doubled, as far from the minimum of an exponential. */
    private static final double STILL_STEEP = 0.35;

    /** Each doubling costs a decomposition, and this many lengthen the step a thousandfold. */
    private static final int MOST_DOUBLINGS = 10;

    /** The point reached, and the step length that reached it. */
    record Step(Envelope to, double length) {}

    /** Null if no step along the direction decreases φ. */
    @Nullable
    Step search(boolean mayExtend, BooleanSupplier stopped) {
        double slope = from.iterate().gradient().dot(direction);
        double t = 1;
        for (int trial = 0; trial < MOST_TRIALS && slope < 0 && (trial == 0 || !stopped.getAsBoolean()); trial++) {
            var to = from.moved(t, direction, images);
            double change = to.value() - from.value();
            boolean resolved = Math.abs(t * slope) > RESOLUTION * from.roundingError();
            if (resolved
                    ? change <= rule.sufficient() * t * slope
                    : change < Double.POSITIVE_INFINITY && to.slope(direction, images) <= -slope / 2) {
                var step = new Step(to, t);
                return t == 1 && mayExtend && resolved ? extended(step, slope) : step;
            }
            to.close();
            // The minimizer of the parabola through what is known.
            double parabola =
                    resolved && Double.isFinite(change) ? -slope * t / (2 * (change - t * slope)) : rule.backtrack();
            t *= Math.max(rule.backtrack() / INTERPOLATION_RANGE, Math.min(rule.backtrack(), parabola));
        }
        return null;
    }

    private Step extended(Step full, double slope) {
        var best = full;
        boolean steep = full.to().slope(direction, images) < STILL_STEEP * slope;
        for (int trial = 0; steep && trial < MOST_DOUBLINGS; trial++) {
            var further = from.moved(2 * best.length(), direction, images);
            if (!(further.value() < best.to().value())) {
                further.close();
                break;
            }
            best.to().close();
            best = new Step(further, 2 * best.length());
        }
        return best;
    }
}
