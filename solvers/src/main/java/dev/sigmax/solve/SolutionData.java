package dev.sigmax.solve;

import dev.sigmax.base.Internal;
import dev.sigmax.base.Status;
import dev.sigmax.data.Matrix;
import java.util.List;
import java.util.Map;

/**
 * All that a solution holds, as plain data that can be stored.
 *
 * @param point the problem's variables, flat, for a warm start; empty if there is no point
 * @param multipliers the form's multipliers, flat, for a warm start
 */
@Internal
public record SolutionData(
        Status status,
        String method,
        Certificate certificate,
        double seconds,
        Effort effort,
        List<Iteration> history,
        List<String> warnings,
        Map<String, Matrix> values,
        double[][] point,
        double[][] multipliers) {
    /** The scorer's figures, in the user's units. */
    public record Certificate(
            double objective,
            double lowerBound,
            double upperBound,
            double dualObjective,
            double primalResidual,
            double dualResidual,
            double gap,
            double tolerance) {}

    /** A solution without its model, as one that was loaded from a file is. */
    public Solution toSolution() {
        return new Solution(this, null);
    }
}
