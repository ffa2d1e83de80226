package dev.sigmax.internal.certify;

import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.linalg.Vectors;

/**
 * By how much a point misses its constraints.
 *
 * @param relative the largest miss, against the size of the terms that make up the row in question
 * @param worth how much the misses change the objective, to first order
 */
record Violation(double relative, double worth) {
    static final Violation NONE = new Violation(0, 0);

    /** The violation of a set whose entries share one scale. */
    static Violation of(ConvexFunction set, double[] y, double[] sizes, double[] z) {
        double distance = set.measure(y).distance();
        return distance == 0 ? NONE : new Violation(distance / Vectors.norm(sizes), distance * Vectors.norm(z));
    }

    Violation and(Violation other) {
        return new Violation(Math.max(relative, other.relative), worth + other.worth);
    }
}
