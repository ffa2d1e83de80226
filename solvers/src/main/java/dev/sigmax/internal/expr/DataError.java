package dev.sigmax.internal.expr;

import dev.sigmax.base.Words;
import java.util.List;

/**
 * How far rounding, while a model derived its data from the user's, may have moved the objective at any point.
 *
 * @param relative the share of the objective
 * @param advice tells the user why it arose, and what to do
 */
public record DataError(double relative, String advice) {
    public static final DataError NONE = new DataError(0, "");

    /** What a method must reach, so that the gap meets a tolerance after it is widened. */
    public double tightened(double tolerance) {
        return Math.max(tolerance / 2, tolerance - 2 * relative);
    }

    public double widenedGap(double gap) {
        return gap + 2 * relative;
    }

    /** A bound of the stated problem as one of the user's. The side is −1 for a lower bound and 1 for an upper one. */
    public double widenedBound(double bound, int side) {
        if (Double.isInfinite(relative)) {
            return side * relative;
        }
        return Double.isFinite(bound) ? bound + side * relative * Math.abs(bound) : bound;
    }

    /** Speaks up if it takes so much of the tolerance that a method cannot make up for it. */
    public List<String> warnings(double tolerance) {
        if (widenedGap(0) <= tolerance / 2) {
            return List.of();
        }
        String size = relative < 1 ? "by a share of " + Words.number(relative, 1) : "in every digit";
        return List.of("Rounding while the model was built leaves its objective uncertain " + size
                + ", which the bounds allow for. " + advice);
    }
}
