package dev.sigmax.internal.methods.alm;

import dev.sigmax.internal.functions.Curvature;
import dev.sigmax.internal.functions.Evaluation;
import dev.sigmax.internal.linalg.Blocks;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.methods.Composite;
import dev.sigmax.internal.methods.Iterate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The augmented Lagrangian at one point u, minimized over y, which makes each term a Moreau envelope:
 *
 * <pre>φ(u) = ⟨c, u⟩ + Σ min fᵢ(y) + (σ/2)‖Mᵢu − dᵢ + zᵢ/σ − y‖².</pre>
 *
 * A smooth fᵢ needs no multiplier, and enters as it is. The value needs only eigenvalues; the rest is computed when asked.
 * An envelope owns its decompositions until it is closed.
 */
public final class Envelope implements AutoCloseable {
    /** The rounding error of the value, relative to the sizes of what it adds up. */
    private static final double ROUNDING = 2e-15;

    private final Subproblem subproblem;
    private final Composite problem;
    private final Workspace space;
    private final Flat u;
    private final Blocks r;

    /** r + z/σ. */
    private final Blocks v;

    private final List<Evaluation> evaluations = new ArrayList<>();
    private double functionValues;
    private double value;
    private double size;
    private @Nullable Blocks multipliers;
    private @Nullable Iterate iterate;

    /** φ at u, given the blocks' arguments r there and a way to get each smooth block's gradient. */
    Envelope(Subproblem subproblem, Flat u, Blocks r, IntFunction<Evaluation> gradients) {
        this.subproblem = subproblem;
        this.u = u;
        this.r = r;
        problem = subproblem.problem();
        space = u.workspace();
        v = Blocks.of(
                r.count(),
                i -> isSmooth(i)
                        ? r.get(i)
                        : space.plus(r.get(i), 1 / sigma(i), subproblem.z().get(i)));
        value = problem.cost().dot(u);
        size = Math.abs(value);
        for (int i = 0; i < r.count(); i++) {
            var evaluation =
                    isSmooth(i) ? gradients.apply(i) : problem.function(i).prox(v.get(i), 1 / sigma(i));
            evaluations.add(evaluation);
            double penalty = 0;
            if (!isSmooth(i)) {
                double moved = evaluation.distanceFrom(v.get(i));
                penalty = sigma(i) / 2 * moved * moved;
                size += sigma(i) * moved * v.get(i).norm();
            }
            functionValues += evaluation.value();
            value += evaluation.value() + penalty;
            size += Math.abs(evaluation.value());
        }
    }

    private boolean isSmooth(int i) {
        return problem.function(i).isSmooth();
    }

    private double sigma(int i) {
        return subproblem.penalties()[i];
    }

    public double value() {
        return value;
    }

    /** How much of the value rounding may have changed. */
    double roundingError() {
        return ROUNDING * size;
    }

    /** φ at u + t · direction, where {@code images} holds the maps' images of the direction. */
    public Envelope moved(double t, Flat direction, Blocks images) {
        var own = subproblem.space().nested();
        return subproblem.at(own.plus(u, t, direction), own.plus(r, t, images));
    }

    /** φ's derivative along a direction, which needs no pass over the maps. */
    public double slope(Flat direction, Blocks images) {
        return problem.cost().dot(direction) + multipliers().dot(images);
    }

    /** σ(v − prox v), or the gradient of a smooth function. */
    private Blocks multipliers() {
        if (multipliers == null) {
            multipliers = Blocks.of(
                    r.count(),
                    i -> isSmooth(i)
                            ? evaluations.get(i).point()
                            : space.mix(
                                    sigma(i),
                                    v.get(i),
                                    -sigma(i),
                                    evaluations.get(i).point()));
        }
        return multipliers;
    }

    /** The point with its new multipliers, and with ∇φ as its gradient. */
    public Iterate iterate() {
        if (iterate == null) {
            var y = Blocks.of(
                    r.count(), i -> isSmooth(i) ? r.get(i) : evaluations.get(i).point());
            iterate = new Iterate(u, r, y, multipliers(), problem.gradient(multipliers(), space), functionValues);
        }
        return iterate;
    }

    /** Each block's share of the generalized Hessian: σ(I − J), or a smooth function's own. */
    List<Curvature> curvatures() {
        return IntStream.range(0, r.count())
                .mapToObj(i -> isSmooth(i)
                        ? evaluations.get(i).jacobian(0, 1)
                        : evaluations.get(i).jacobian(sigma(i), -sigma(i)))
                .toList();
    }

    @Override
    public void close() {
        space.close();
    }
}
