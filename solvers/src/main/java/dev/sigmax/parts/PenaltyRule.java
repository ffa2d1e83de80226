package dev.sigmax.parts;

import java.io.Serializable;

/** Chooses the penalty after each iteration. It is serializable only so that a study can notice when its code changes. */
@FunctionalInterface
public interface PenaltyRule extends Serializable {
    /**
     * The end of an iteration on min ⟨c, u⟩ + f(y) subject to y = Mu − d. That is the scaled model or its dual, whichever
     * the method works on, so a larger penalty always presses on the primal residual.
     *
     * @param iteration from 1, without a warm-up
     * @param innerSteps the Newton steps that it took; 0 in ADM
     * @param penalty the one that it used
     * @param primalResidual ‖Mu − d − y‖
     * @param dualResidual ‖c + Mᵀz‖
     * @param previousPrimalResidual that of the iteration before, or +∞
     * @param previousDualResidual that of the iteration before, or +∞
     * @param usual what the method's own rule would choose now
     */
    record State(
            int iteration,
            int innerSteps,
            double penalty,
            double primalResidual,
            double dualResidual,
            double previousPrimalResidual,
            double previousDualResidual,
            double usual) {}

    /** The penalty of the next iteration, which must be positive. */
    double next(State it);
}
