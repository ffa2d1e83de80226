package dev.sigmax.internal.methods.adm;

import dev.sigmax.internal.methods.Iterate;

/**
 * Balances ADM's residuals by Chen's (5.2), in the direction that works: a larger primal residual calls for a larger
 * penalty. It goes by the geometric mean of their ratio since its last decision.
 */
final class ResidualBalance {
    /** Chen decides in every fifth step. Later on that is too restless, so the wait grows to a share of the steps. */
    private static final int FIRST_WAIT = 5;

    private static final int WAIT_DIVISOR = 8;

    /** Residuals within this factor of each other count as balanced. */
    private static final double IMBALANCE = 3;

    /** One decision changes the penalty by at most this factor, since each change sets the iteration back. */
    private static final double MAX_CHANGE = 4;

    /** The problem is scaled so that a good penalty lies well within this factor of 1. */
    private static final double PENALTY_RANGE = 1e6;

    /** One step's logarithm of the ratio is clipped here, so that a residual of zero does not decide alone. */
    private static final double MAX_LOG_RATIO = 5;

    /** A residual is relative to its iterate where that is smaller than 1, but no smaller than this. */
    private static final double LEAST_SIZE = 1e-3;

    private int steps;
    private int lastDecision;
    private double logRatios;

    /** The penalty for the step after this iterate. */
    double next(double penalty, Iterate at) {
        double primal = relative(at.infeasibility(), at.y().norm());
        double dual = relative(at.gradient().norm(), at.z().norm());
        logRatios += within(Math.log(primal / dual), -MAX_LOG_RATIO, MAX_LOG_RATIO);
        if (++steps - lastDecision < Math.max(FIRST_WAIT, lastDecision / WAIT_DIVISOR)) {
            return penalty;
        }
        double ratio = Math.exp(logRatios / (steps - lastDecision));
        logRatios = 0;
        lastDecision = steps;
        return Math.max(ratio, 1 / ratio) > IMBALANCE
                ? within(
                        penalty * within(Math.sqrt(ratio), 1 / MAX_CHANGE, MAX_CHANGE),
                        1 / PENALTY_RANGE,
                        PENALTY_RANGE)
                : penalty;
    }

    private static double relative(double residual, double size) {
        return residual / within(size, LEAST_SIZE, 1) + Double.MIN_NORMAL;
    }

    private static double within(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }
}
