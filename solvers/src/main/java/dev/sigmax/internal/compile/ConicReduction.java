package dev.sigmax.internal.compile;

import dev.sigmax.internal.problem.ConicProgram;

/** A rewriting of a conic program as another with the same optimum. An interior-point method needs no warm start carried forward. */
public interface ConicReduction {
    /** The rewritten program. */
    ConicProgram result();

    /** A point of the result, in the original's coordinates. */
    ConicProgram.Point backward(ConicProgram.Point reduced);
}
