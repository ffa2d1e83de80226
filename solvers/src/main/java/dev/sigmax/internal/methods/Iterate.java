package dev.sigmax.internal.methods;

import dev.sigmax.internal.linalg.Blocks;
import dev.sigmax.internal.linalg.Flat;

/**
 * An iterate of a {@link Composite}.
 *
 * @param r the arguments Mu − d
 * @param y their prox points
 * @param z multipliers in ∂f(y)
 * @param gradient c + Mᵀz
 * @param functionValues Σ fᵢ(yᵢ)
 */
public record Iterate(Flat u, Blocks r, Blocks y, Blocks z, Flat gradient, double functionValues) {
    /** ‖r − y‖. */
    public double infeasibility() {
        return r.distance(y);
    }

    /** An estimate of the duality gap, relative to the objective. {@code slackness} is what complementarity lacks. */
    public double relativeGap(Composite problem, double slackness) {
        double gap = slackness + Math.abs(z.dot(r) - z.dot(y)) + Math.abs(u.dot(gradient));
        return gap / problem.objectiveSize(u, functionValues);
    }
}
