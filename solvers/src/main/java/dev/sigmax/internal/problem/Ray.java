package dev.sigmax.internal.problem;

/** A direction that may prove that there is no optimum. The scorer checks it. */
public record Ray(Kind kind, double[][] direction) {
    /** What it would prove. */
    public enum Kind {
        /** Multipliers, one vector for each term, that add the constraints up to a contradiction. */
        INFEASIBLE,
        /** A move, one vector for each part, that keeps the constraints and lowers the objective without end. */
        UNBOUNDED
    }
}
