package dev.sigmax.solve;

import dev.sigmax.base.Internal;
import dev.sigmax.base.Status;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.linalg.Factor;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Factored;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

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
    /**
     * A flat vector under the name of what it belongs to.
     *
     * @param factored if the values are a factor, the shape of the matrix that it stands for
     * @param negated whether that matrix is the negative of the factors' product
     */
    public record Keyed(
            String key, double[] values, @Nullable Shape factored, boolean negated) {
        /** The key of a vector from a file that did not say what it belongs to. */
        public static final String UNKNOWN = "";

        public Keyed(String key, double[] values) {
            this(key, values, null, false);
        }

        static Map<String, Keyed> byKey(List<Keyed> vectors) {
            var byKey = new HashMap<String, Keyed>();
            vectors.forEach(vector -> byKey.put(vector.key(), vector));
            return byKey;
        }

        /** The length of the flat vector. */
        long size() {
            return factored == null ? values.length : factored.dimension();
        }

        /** The flat vector, written out if it is held as a factor. */
        double[] flat() {
            return factored == null
                    ? values
                    : Vectors.times(
                            negated ? -1 : 1,
                            factored.pack(factors().expand(key, negated ? "" : ", which names() lists")));
        }

        Factored factors() {
            var shape = Objects.requireNonNull(factored);
            return new Factored(shape, Factor.of(Factored.height(shape), values));
        }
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
