package dev.sigmax.internal.certify;

/**
 * One side of the bracket: a point with its objective, or multipliers with their dual objective.
 *
 * @param bound what it proves about the optimum; infinite if it is not proved feasible
 * @param rounding the part of the distance from value to bound, or of the value's own error, that rounding explains
 */
record Side(double[][] point, double value, double bound, double rounding, Violation violation) {
    boolean isProved() {
        return Double.isFinite(bound);
    }

    /** The other side of the dual problem. */
    Side negated() {
        return new Side(point, -value, -bound, rounding, violation);
    }
}
