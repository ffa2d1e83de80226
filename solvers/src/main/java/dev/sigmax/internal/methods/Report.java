package dev.sigmax.internal.methods;

import dev.sigmax.internal.problem.Candidate;
import java.util.function.Supplier;

/**
 * One iteration, with the method's own estimates. They tell the driver when to call the scorer, and decide nothing.
 *
 * @param candidate the iterate, converted only if it is wanted
 * @param innerSteps Newton steps, or the steps of a warm start
 */
public record Report(
        Supplier<Candidate> candidate,
        String phase,
        double objective,
        double primal,
        double dual,
        double gap,
        double penalty,
        int innerSteps) {
    /** The estimates for an iterate. {@code slackness} is what complementarity still lacks. */
    public static Report of(
            Composite problem, Iterate at, double slackness, String phase, double penalty, int innerSteps) {
        double infeasibility = at.infeasibility();
        double stationarity = at.gradient().norm();
        return new Report(
                problem.candidate(at),
                phase,
                problem.userObjective(problem.objective(at.u(), at.functionValues())),
                problem.isDual() ? stationarity : infeasibility,
                problem.isDual() ? infeasibility : stationarity,
                at.relativeGap(problem, slackness),
                penalty,
                innerSteps);
    }

    /** The largest estimate. */
    public double residual() {
        double residual = Math.max(gap, Math.max(primal, dual));
        return Double.isNaN(residual) ? Double.POSITIVE_INFINITY : residual;
    }

    /** The same estimates for another candidate. */
    public Report with(Supplier<Candidate> other) {
        return new Report(other, phase, objective, primal, dual, gap, penalty, innerSteps);
    }

    /** The same under another phase and count of inner steps. */
    public Report as(String otherPhase, int steps) {
        return new Report(candidate, otherPhase, objective, primal, dual, gap, penalty, steps);
    }
}
