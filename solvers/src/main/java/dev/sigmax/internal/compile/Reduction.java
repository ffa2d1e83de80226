package dev.sigmax.internal.compile;

import dev.sigmax.internal.problem.Candidate;

/**
 * A rewriting of one problem as another with the same optimum. It goes both ways: a warm start is carried forward, and
 * points, multipliers and rays come back.
 *
 * @param <T> what it yields
 */
public interface Reduction<T> {
    /** The rewritten problem. */
    T result();

    /** A point and multipliers of the original, in the result's coordinates. */
    Candidate forward(Candidate original);

    /** A point and multipliers of the result, in the original's coordinates. */
    Candidate backward(Candidate reduced);
}
