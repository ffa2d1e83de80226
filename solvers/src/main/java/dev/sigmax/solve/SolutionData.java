package dev.sigmax.solve;

import dev.sigmax.base.Internal;
import dev.sigmax.base.Status;
import dev.sigmax.data.Matrix;
import java.util.List;
import java.util.Map;

/**
 * All that a solution holds, as plain data that can be stored.
 *
 * @param reason why the automatic choice took the method; empty if the user named it
 * @param history with the steps of a warm-up, and with inner steps if anything was tracked
 * @param point the variables by name, flat, for a warm start; empty if there is no point
 * @param multipliers the multipliers by the keys of their terms, flat, for a warm start
 */
@Internal
public record SolutionData(
        Status status,
        String method,
        String reason,
        Certificate certificate,
        double seconds,
        Effort effort,
        List<Iteration> history,
        List<String> warnings,
        Map<String, Matrix> values,
        List<Keyed> point,
        List<Keyed> multipliers) {
    /** A flat vector under the name of what it belongs to. */
    public record Keyed(String key, double[] values) {
        /** The key of a vector from a file that did not say what it belongs to. */
        public static final String UNKNOWN = "";
    }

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
