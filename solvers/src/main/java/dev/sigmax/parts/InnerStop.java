package dev.sigmax.parts;

import java.io.Serializable;

/**
 * Decides when a subproblem is solved well enough: SNDPPA's by Newton steps, or ADM's least squares by conjugate
 * gradients. It is serializable only so that a study can notice when its code changes.
 */
@FunctionalInterface
public interface InnerStop extends Serializable {
    /**
     * A subproblem after an inner step, on the scaled data.
     *
     * @param iteration the outer iteration, from 1, without a warm-up
     * @param steps the inner steps so far, at least 1
     * @param penalty the subproblem's
     * @param gradient the norm of the subproblem's gradient
     * @param firstGradient the same before the first step
     * @param primalResidual ‖Mu − d − y‖: in SNDPPA at this step, and in ADM at the start of the iteration
     * @param usual whether the method's own rule would stop now
     */
    record State(
            int iteration,
            int steps,
            double penalty,
            double gradient,
            double firstGradient,
            double primalResidual,
            boolean usual) {}

    /** Whether to stop. */
    boolean isMet(State it);
}
