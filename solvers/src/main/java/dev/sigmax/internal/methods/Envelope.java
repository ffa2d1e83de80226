package dev.sigmax.internal.methods;

import dev.sigmax.internal.functions.Curvature;
import dev.sigmax.internal.functions.Evaluation;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Form;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The augmented Lagrangian at one point u, minimized over y:
 *
 * <pre>φ(u) = ⟨c, u⟩ + Σ min fᵢ(y) + (σ/2)‖Mᵢu − dᵢ + zᵢ/σ − y‖².</pre>
 *
 * A smooth fᵢ needs no multiplier, and enters as it is. The value needs only eigenvalues; the rest is computed when asked.
 */
final class Envelope {
    /**
     * A spectral block is stiff only along its few active vectors, so beside one a separable block gets this share of the
     * penalty, and less where the matrix has many more entries than u. At the full penalty its kinks would cut the Newton steps short.
     */
    private static final double SEPARABLE_SHARE = 0.15;

    /** The multipliers and penalty that define φ. */
    record Setting(Composite problem, double[][] z, double[] penalties) {
        Setting(Composite problem, double[][] z, double sigma) {
            this(problem, z, Vectors.of(z.length, i -> penalty(problem, i, sigma)));
        }

        /** Block i's penalty. */
        double sigma(int i) {
            return penalties[i];
        }

        private static double penalty(Composite problem, int i, double sigma) {
            double spectral = problem.blocks().stream()
                    .filter(block -> block.function() instanceof Spectral)
                    .mapToDouble(block -> block.offset().length)
                    .sum();
            return spectral > 0 && Form.isSeparable(problem.blocks().get(i).function())
                    ? sigma * SEPARABLE_SHARE * Math.sqrt(Math.min(1, problem.size() / spectral))
                    : sigma;
        }

        Envelope at(double[] u) {
            return at(u, problem.arguments(u));
        }

        private Envelope at(double[] u, double[][] r) {
            return new Envelope(
                    this, u, r, i -> problem.blocks().get(i).function().gradient(r[i]));
        }
    }

    private final Setting setting;
    private final double[] u;
    private final double[][] r;
    private final double[][] shifted;
    private final List<Evaluation> evaluations = new ArrayList<>();
    private double functionValues;
    private double value;
    private double size;
    private double @Nullable [][] multipliers;
    private Report.@Nullable Iterate iterate;

    /** φ at u, given the blocks' arguments r there and a way to get each smooth block's gradient. */
    Envelope(Setting setting, double[] u, double[][] r, IntFunction<Evaluation> gradients) {
        this.setting = setting;
        this.u = u;
        this.r = r;
        shifted = r.clone();
        value = Vectors.dot(setting.problem().cost(), u);
        size = Math.abs(value);
        for (int i = 0; i < r.length; i++) {
            var f = setting.problem().blocks().get(i).function();
            double penalty = 0;
            if (f.isSmooth()) {
                evaluations.add(gradients.apply(i));
            } else {
                shifted[i] = Vectors.plus(r[i], 1 / setting.sigma(i), setting.z()[i]);
                evaluations.add(f.prox(shifted[i], 1 / setting.sigma(i)));
                double moved = evaluations.get(i).distanceFrom(shifted[i]);
                penalty = setting.sigma(i) / 2 * moved * moved;
                size += setting.sigma(i) * moved * Vectors.norm(shifted[i]);
            }
            functionValues += evaluations.get(i).value();
            value += evaluations.get(i).value() + penalty;
            size += Math.abs(evaluations.get(i).value());
        }
    }

    private boolean isSmooth(int i) {
        return setting.problem().blocks().get(i).function().isSmooth();
    }

    double value() {
        return value;
    }

    /** How much of the value rounding may have changed. */
    double noise() {
        return 2e-15 * size;
    }

    /** φ at u + t · direction, where {@code images} holds the maps' images of the direction. */
    Envelope moved(double t, double[] direction, double[][] images) {
        return setting.at(Vectors.plus(u, t, direction), Vectors.plus(r, t, images));
    }

    /** φ's derivative along a direction, which needs no pass over the maps. */
    double slope(double[] direction, double[][] images) {
        return Vectors.dot(setting.problem().cost(), direction) + Vectors.dot(multipliers(), images);
    }

    /** σ(v − prox v), or the gradient of a smooth function. */
    private double[][] multipliers() {
        if (multipliers == null) {
            var z = new double[r.length][];
            Arrays.setAll(
                    z,
                    i -> isSmooth(i)
                            ? evaluations.get(i).point()
                            : Vectors.mix(
                                    setting.sigma(i),
                                    shifted[i],
                                    -setting.sigma(i),
                                    evaluations.get(i).point()));
            multipliers = z;
        }
        return multipliers;
    }

    Report.Iterate iterate() {
        if (iterate == null) {
            var y = new double[r.length][];
            Arrays.setAll(y, i -> isSmooth(i) ? r[i] : evaluations.get(i).point());
            iterate = new Report.Iterate(
                    u, r, y, multipliers(), setting.problem().gradient(multipliers()), functionValues);
        }
        return iterate;
    }

    /** Each block's share of the generalized Hessian: σ(I − J), or a smooth function's own. */
    List<Curvature> curvatures() {
        return IntStream.range(0, r.length)
                .mapToObj(i -> isSmooth(i)
                        ? evaluations.get(i).jacobian(0, 1)
                        : evaluations.get(i).jacobian(setting.sigma(i), -setting.sigma(i)))
                .toList();
    }
}
