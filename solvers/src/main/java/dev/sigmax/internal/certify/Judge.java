package dev.sigmax.internal.certify;

import dev.sigmax.internal.problem.Candidate;

/** Judges the candidates of any method on one problem, and keeps the best that it has proved. */
public interface Judge {
    /**
     * Takes in a candidate, and judges all that was seen so far.
     *
     * @param lastResort whether the method has little more to give, so that what can be said of this one should be
     */
    Score score(Candidate candidate, boolean lastResort);

    /** Whether a more accurate point would probably be proved feasible. */
    boolean canRestore();

    /** How far a scored point is from being stationary, relative to the gradients that must balance there. */
    default double stationarity(Score score) {
        return score.error();
    }
}
