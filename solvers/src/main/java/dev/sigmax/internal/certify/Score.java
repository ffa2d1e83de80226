package dev.sigmax.internal.certify;

import dev.sigmax.internal.problem.Candidate;
import java.util.List;

/**
 * The scorer's judgement, of the best point and the best multipliers that it has seen.
 *
 * @param candidate the point and multipliers, in the form's coordinates
 * @param lower a proved lower bound on the optimum, or −∞
 * @param upper a proved upper bound, or +∞
 * @param gap the distance between the bounds, or between their estimates, relative to the objective
 * @param error the largest of the residuals and of the gap beyond rounding, which the tolerance must cover
 * @param uncertainty what the violations of unproved sides could be worth, relative to the objective
 * @param nearZero whether the gap is an absolute one, because zero lies in the bracket
 * @param remarks what the user should know about the bounds
 */
public record Score(
        Candidate candidate,
        double objective,
        double lower,
        double upper,
        double dualObjective,
        double primalResidual,
        double dualResidual,
        double gap,
        double error,
        double uncertainty,
        boolean nearZero,
        List<String> remarks) {

    /** Whether both bounds are proved. */
    public boolean isBracketed() {
        return Double.isFinite(upper - lower);
    }

    Score withRemark(String remark) {
        return new Score(
                candidate,
                objective,
                lower,
                upper,
                dualObjective,
                primalResidual,
                dualResidual,
                gap,
                error,
                uncertainty,
                nearZero,
                List.of(remark));
    }
}
