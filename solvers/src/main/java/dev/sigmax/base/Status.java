package dev.sigmax.base;

/** How a solve ended. Only the scorer, on the user's own data, awards the first five. */
public enum Status {
    /** The primal residual, the dual residual and the relative gap are each within the tolerance. */
    OPTIMAL,
    /** A feasible, stationary point of a nonconvex model, which is not proved to be the global optimum. */
    STATIONARY,
    /** A heuristic's feasible answer. */
    FEASIBLE,
    /** The constraints contradict each other, by a certificate that was checked. */
    INFEASIBLE,
    /** The objective improves without end, along a direction that was checked. */
    UNBOUNDED,
    /** The iterations ran out. */
    ITERATION_LIMIT,
    /** The time ran out. */
    TIME_LIMIT,
    /** The method could make no more progress. */
    STALLED,
    /** The user asked it to stop. */
    INTERRUPTED,
    /** The method threw an exception. */
    FAILED
}
