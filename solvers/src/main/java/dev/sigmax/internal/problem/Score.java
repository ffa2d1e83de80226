package dev.sigmax.internal.problem;

/**
 * The scorer's judgement of a candidate, after repairs.
 *
 * @param x the user's variables
 * @param lower a proved lower bound on the optimum, or −∞
 * @param upper a proved upper bound, which is the objective, or +∞
 * @param dualObjective the lower bound, or where there is none, the dual objective
 * @param unrestored whether the point could have been made exactly feasible but was not
 */
public record Score(
        double[][] x,
        double[][] z,
        double objective,
        double lower,
        double upper,
        double dualObjective,
        double primalResidual,
        double dualResidual,
        double gap,
        boolean unrestored) {
    /** The largest of the residuals and the gap. */
    public double error() {
        double error = Math.max(gap, Math.max(primalResidual, dualResidual));
        return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }
}
