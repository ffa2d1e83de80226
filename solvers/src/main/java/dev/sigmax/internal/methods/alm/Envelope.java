package dev.sigmax.internal.methods.alm;

import dev.sigmax.internal.functions.Curvature;
import dev.sigmax.internal.functions.Evaluation;
import dev.sigmax.internal.functions.Smoothing;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Blocks;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.methods.Composite;
import dev.sigmax.internal.methods.Iterate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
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

    /** A norm's threshold moves with all its active values at once, so its step looks this many times as far ahead. */
    private static final double NORM_REACH = 30;

    private final Subproblem subproblem;
    private final Composite problem;
    private final Workspace space;
    private final Flat u;
    private final Blocks r;

    /** r + z/σ. */
    private final Blocks v;

    private final List<Evaluation> evaluations = new ArrayList<>();

    /** Each block's evaluation as a function of the step. */
    private final List<DoubleFunction<? extends Evaluation>> paths = new ArrayList<>();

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
            var smooth = isSmooth(i) ? gradients.apply(i) : null;
            paths.add(smooth != null ? step -> smooth : problem.function(i).proxPath(v.get(i)));
            var evaluation = smooth != null ? smooth : paths.get(i).apply(1 / sigma(i));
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

    /**
     * Each block's share of the Newton matrix: σ(I − J), or a smooth function's Hessian.
     *
     * @param reach how far to look ahead for kinks. At zero this is a generalized Hessian
     */
    List<Curvature> curvatures(double reach) {
        return IntStream.range(0, r.count())
                .mapToObj(i -> isSmooth(i)
                        ? evaluations.get(i).jacobian(0, 1)
                        : lookingAhead(i, reach).jacobian(sigma(i), -sigma(i)))
                .toList();
    }

    /**
     * A prox whose Jacobian already counts the values that are about to become active. A matrix norm takes a longer step,
     * which keeps its active values few, and the bounds beside it are smoothed.
     */
    private Evaluation lookingAhead(int i, double reach) {
        var f = problem.function(i);
        if (f instanceof Spectral && f.isHomogeneous() && !f.isIndicator()) {
            return paths.get(i).apply((1 + NORM_REACH * reach) / sigma(i));
        }
        return reach > 0 && subproblem.isBesideSpectral(i) && f.admits(Smoothing.SMALE)
                ? f.smoothedProx(v.get(i), 1 / sigma(i), Smoothing.SMALE, reach / sigma(i))
                : evaluations.get(i);
    }

    @Override
    public void close() {
        space.close();
    }
}
