package dev.sigmax.solve;

import java.util.Map;

/**
 * One record of a solve's history. The objective and residuals are the method's running estimates, on the scaled data;
 * the solution's own come from the scorer.
 *
 * @param number the iteration, from 1, that this record ends or lies within
 * @param phase the algorithm that took this step, such as "ADM warm start"
 * @param seconds since the solve began
 * @param penalty the penalty, or smoothing Newton's ε
 * @param innerSteps Newton steps, or the steps of a warm start, in this iteration so far
 * @param tracked the columns that {@link Method#track} added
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
        int innerSteps,
        Kind kind,
        Map<String, Double> tracked) {
    /** What a record stands for. */
    public enum Kind {
        /** The end of an iteration. The last step of a warm-up is one. */
        ITERATION,
        /** An earlier step of a first-order warm-up. */
        WARM_UP_STEP,
        /** A Newton step on a subproblem, before the iteration ends. */
        INNER_STEP
    }

    /** The largest of the residuals and the gap. */
    public double residual() {
        return Math.max(gap, Math.max(primalResidual, dualResidual));
    }

    Iteration with(Map<String, Double> columns) {
        return new Iteration(
                number,
                phase,
                seconds,
                objective,
                primalResidual,
                dualResidual,
                gap,
                penalty,
                innerSteps,
                kind,
                columns);
    }
}
