package dev.sigmax.internal.methods;

import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Candidate;
import java.util.Arrays;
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
    /** In the composite's units, an objective smaller than this is compared with this. */
    static final double LEAST_OBJECTIVE = 1e-3;

    /** An iterate of a composite: the arguments r = Mu − d, their prox points y, and multipliers z ∈ ∂f(y). */
    record Iterate(double[] u, double[][] r, double[][] y, double[][] z, double[] gradient, double functionValues) {
        double infeasibility() {
            double sum = 0;
            for (int i = 0; i < r.length; i++) {
                sum = Math.hypot(sum, Vectors.distance(r[i], y[i]));
            }
            return sum;
        }
    }

    /** The estimates for an iterate. {@code slackness} is what complementarity still lacks. */
    static Report of(Composite problem, Iterate at, double slackness, String phase, double penalty, int innerSteps) {
        double objective = problem.objective(at.u(), at.functionValues());
        double gap = slackness
                + Math.abs(Vectors.dot(at.z(), at.r()) - Vectors.dot(at.z(), at.y()))
                + Math.abs(Vectors.dot(at.u(), at.gradient()));
        double near = at.infeasibility();
        double far = Vectors.norm(at.gradient());
        var u = at.u();
        var y = at.y().clone();
        Arrays.fill(y, 0, problem.termCount(), new double[0]);
        var z = at.z();
        return new Report(
                () -> problem.candidate(u, y, z),
                phase,
                problem.userObjective(objective),
                problem.isDual() ? far : near,
                problem.isDual() ? near : far,
                gap / Math.max(LEAST_OBJECTIVE, Math.abs(objective)),
                penalty,
                innerSteps);
    }

    /** The largest estimate. */
    public double residual() {
        double residual = Math.max(gap, Math.max(primal, dual));
        return Double.isNaN(residual) ? Double.POSITIVE_INFINITY : residual;
    }

    /** The same under another name. */
    public Report as(String otherPhase, int steps) {
        return new Report(candidate, otherPhase, objective, primal, dual, gap, penalty, steps);
    }
}
