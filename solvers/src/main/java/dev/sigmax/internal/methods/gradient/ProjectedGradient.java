package dev.sigmax.internal.methods.gradient;

import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.internal.methods.LineSearch;
import dev.sigmax.internal.methods.Report;
import dev.sigmax.internal.methods.Run;
import dev.sigmax.internal.methods.Stepper;
import dev.sigmax.internal.problem.Form;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The nonmonotone spectral projected gradient method of Birgin, Martínez and Raydan, on the semidefinite matrices of a
 * given trace. A step is one decomposition and two products with each map, and every iterate is feasible.
 */
public record ProjectedGradient() implements Algorithm {
    public static final String NAME = "projected gradient";

    /** A step must improve on the worst of this many last values. */
    private static final int MEMORY = 10;

    /** The length grows at most this much at once, which bounds it along a direction without curvature. */
    private static final double MOST_GROWTH = 1e3;

    /** A line search that must go below this share of its step has met rounding. */
    private static final double LEAST_SHARE = 1e-12;

    /** An objective below this share of the first gap counts as zero. */
    private static final double NEGLIGIBLE = 1e-3;

    @Override
    public @Nullable String objection(Form form) {
        return StateFit.of(form) != null
                ? null
                : "it needs a smooth fit of one semidefinite matrix, whose only other constraint is its trace";
    }

    @Override
    public int usualLimit() {
        return 20_000;
    }

    @Override
    public Stepper start(Run run) {
        return new Running(Objects.requireNonNull(StateFit.of(run.form())), run);
    }

    private static final class Running implements Stepper {
        private final StateFit fit;
        private final double[] recent;
        private final double negligible;
        private StateFit.Point at;
        private double @Nullable [] direction;
        private double length;
        private int steps;

        Running(StateFit fit, Run run) {
            this.fit = fit;
            var centre = fit.at(fit.centre());
            var warm = run.start() == null
                    ? centre
                    : fit.at(fit.project(run.start().x()[0]));
            at = warm.value() < centre.value() ? warm : centre;
            recent = Vectors.filled(MEMORY, at.value());
            double slope = Vectors.norm((Double.isFinite(centre.value()) ? centre : at).gradient());
            length = slope > 0 ? fit.trace() / slope : 1;
            negligible = Math.max(Double.MIN_NORMAL, NEGLIGIBLE * slope * fit.trace());
        }

        @Override
        public @Nullable Report next() {
            if (!Double.isFinite(at.value()) || (direction != null && !advance(direction))) {
                return null;
            }
            // d ← P(x − α∇f) − x
            var now = at;
            var d = Vectors.minus(fit.project(Vectors.plus(now.x(), -length, now.gradient())), now.x());
            direction = d;
            // The projection's own inequality bounds ⟨∇f, x − u⟩ for every feasible u.
            double gap = Vectors.norm(d) * fit.diameter() / length - Vectors.dot(now.gradient(), d);
            double relative = Math.abs(gap) / Math.max(Math.abs(now.value()), negligible);
            return new Report(() -> fit.candidate(now), NAME, now.value(), 0, 0, relative, 1 / length, 0);
        }

        /** Moves along d by Armijo's rule, and says whether it could. */
        private boolean advance(double[] d) {
            double slope = Vectors.dot(at.gradient(), d);
            double worst = Arrays.stream(recent).max().orElseThrow();
            for (double share = 1; share > LEAST_SHARE; share *= LineSearch.USUAL.backtrack()) {
                var next = fit.at(Vectors.plus(at.x(), share, d));
                if (next.value() < worst + LineSearch.USUAL.sufficient() * share * slope) {
                    // Barzilai and Borwein: α ← ⟨s, s⟩/⟨s, y⟩, for the changes s of the point and y of the gradient
                    double curvature =
                            Vectors.dot(d, Vectors.minus(next.gradient(), at.gradient())) / (share * Vectors.dot(d, d));
                    length = curvature * length * MOST_GROWTH > 1 ? 1 / curvature : length * MOST_GROWTH;
                    at = next;
                    recent[steps++ % MEMORY] = next.value();
                    return true;
                }
            }
            return false;
        }
    }
}
