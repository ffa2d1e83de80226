package dev.sigmax.internal.methods.lowrank;

import dev.sigmax.internal.functions.Curvature;
import dev.sigmax.internal.linalg.Factor;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import java.util.ArrayList;
import java.util.List;

/**
 * The augmented Lagrangian at a factor on the spheres: ⟨c, v⟩ + Σ minₚ h(p) + ⟨z, y − p⟩ + (σ/2)‖y − p‖², where
 * y = Av − b and v lists the entries of RRᵀ.
 */
final class Point implements AutoCloseable {
    final Lagrangian problem;
    final Factor r;
    final double value;

    /** The problem's objective, with each term taken at its p. */
    final double objective;

    /** The sum of the absolute values of the objective's parts, which sets its rounding. */
    final double size;

    /** ‖y − p‖, against the sizes of y, b and the diagonal. */
    final double infeasibility;

    /** Σ |zᵢ⁺(yᵢ − pᵢ)|, which is what the misses are worth. */
    final double worth;

    /** z⁺ = z + σ(y − p). */
    final double[][] nextMultipliers;

    /** Each term's second derivative, σ(I − J) for the Jacobian J of its prox. */
    final List<Curvature> curvatures = new ArrayList<>();

    private final double[][] multipliers;
    private final double penalty;
    private final Workspace parent;
    private final Workspace space;

    Point(Lagrangian problem, Factor r, double[][] multipliers, double penalty, Workspace parent) {
        this.problem = problem;
        this.r = r;
        this.multipliers = multipliers;
        this.penalty = penalty;
        this.parent = parent;
        space = parent.nested();
        var v = problem.pattern.sample(r);
        double plain = problem.constant + Vectors.dot(problem.cost, v);
        double sizes = Vectors.absoluteDot(problem.cost, v);
        double augmentation = 0;
        double misses = 0;
        double reach = 0;
        double cost = 0;
        nextMultipliers = new double[multipliers.length][];
        for (int t = 0; t < multipliers.length; t++) {
            var term = problem.terms.get(t);
            var y = term.argument(v);
            var prox = term.function().prox(space.vector(Vectors.plus(y, 1 / penalty, multipliers[t])), 1 / penalty);
            var miss = Vectors.minus(y, prox.point().toArray());
            nextMultipliers[t] = Vectors.plus(multipliers[t], penalty, miss);
            curvatures.add(prox.jacobian(penalty, -penalty));
            plain += prox.value();
            sizes += Math.abs(prox.value());
            augmentation += Vectors.dot(multipliers[t], miss) + penalty / 2 * Vectors.dot(miss, miss);
            misses += Vectors.dot(miss, miss);
            reach += Vectors.dot(y, y)
                    + Vectors.dot(term.offset(), term.offset())
                    + y.length * Math.pow(r.squaredNorm() / r.rows(), 2);
            cost += Vectors.absoluteDot(nextMultipliers[t], miss);
        }
        objective = plain;
        size = sizes;
        value = plain + augmentation;
        infeasibility = misses == 0 ? 0 : Math.sqrt(misses / reach);
        worth = cost;
    }

    /** The same function at another factor, which is put back on the spheres. */
    Point at(Factor other) {
        return new Point(problem, problem.spheres.normalized(other), multipliers, penalty, parent);
    }

    /** c + Aᵀz⁺, the gradient in the entries. */
    double[] entryGradient() {
        var gradient = problem.cost.clone();
        for (int t = 0; t < nextMultipliers.length; t++) {
            problem.terms.get(t).map().addProduct(1, true, nextMultipliers[t], gradient);
        }
        return gradient;
    }

    @Override
    public void close() {
        space.close();
    }
}
