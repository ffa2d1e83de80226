package dev.sigmax.solve;

/**
 * One record of a solve's history. The objective and residuals are the method's running estimates, on the scaled data;
 * the solution's own come from the scorer.
 *
 * @param phase the algorithm that took this step, such as "ADM warm start"
 * @param seconds since the solve began
 * @param penalty the penalty, or smoothing Newton's ε
 * @param innerSteps Newton steps, or the steps of a warm start
 */
public record Iteration(
        int number,
        String phase,
        double seconds,
        double objective,
        double primalResidual,
        double dualResidual,
        double gap,
        double penalty,
        int innerSteps) {
    /** The largest of the residuals and the gap. */
    public double residual() {
        return Math.max(gap, Math.max(primalResidual, dualResidual));
    }
}
