package dev.sigmax.internal.methods.rank;

import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.internal.methods.Report;
import dev.sigmax.internal.methods.Run;
import dev.sigmax.internal.methods.Stepper;
import dev.sigmax.internal.problem.Form;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Pietersz and Groenen's majorization. With X = YYᵀ it sweeps over the rows, starting from modified PCA:
 *
 * <pre>B = Σⱼ wᵢⱼ yⱼyⱼᵀ,   yᵢ ← the direction of λ_max(B) yᵢ − Byᵢ + Σⱼ wᵢⱼGᵢⱼ yⱼ,   over j ≠ i.</pre>
 */
public record Major() implements Algorithm {
    /** The stationarity residual to reach, over the root of the tolerance. The margin covers a slow tail. */
    private static final double STATIONARITY_MARGIN = 0.1;

    @Override
    public @Nullable String objection(Form form) {
        return CorrelationForm.of(form) == null
                ? CorrelationForm.NEEDED
                : form.isConvex() ? "it is for models with a rank limit" : null;
    }

    @Override
    public int usualLimit() {
        return 10_000;
    }

    @Override
    public Stepper start(Run run) {
        return new Running(Objects.requireNonNull(CorrelationForm.of(run.form())), run);
    }

    private static final class Running implements Stepper {
        private final CorrelationForm form;
        private final Run run;
        private final double[][] factor;
        private final Dense rows;
        private double residual = 1;

        Running(CorrelationForm form, Run run) {
            this.form = form;
            this.run = run;
            factor = form.principalFactor();
            rows = Dense.of(factor.length, factor[0].length, Vectors.join(factor));
        }

        @Override
        public @Nullable Report next() {
            if (residual <= STATIONARITY_MARGIN * Math.sqrt(run.target().getAsDouble())) {
                return null;
            }
            double tangent = 0;
            double whole = 0;
            for (int i = 0; i < factor.length && !run.stopped().getAsBoolean(); i++) {
                var sizes = update(i);
                tangent = Math.hypot(tangent, sizes[0]);
                whole = Math.hypot(whole, sizes[1]);
            }
            residual = whole > 0 ? tangent / whole : 0;
            return form.report(form.square(factor), "Major", residual);
        }

        /** Returns the norms of the row's gradient along its sphere and in all. */
        private double[] update(int i) {
            var shape = form.shape();
            int n = factor.length;
            int r = factor[i].length;
            var w = Vectors.of(n, j -> j == i ? 0 : form.weights()[shape.index(i, j)]);
            try (var scratch = new Scratch()) {
                var products = Blas.multiplyVector(rows, false, scratch.row(factor[i]), 0, scratch.matrix(1, n));
                var errors = Vectors.of(
                        n, j -> w[j] * (form.target()[shape.index(i, j)] / shape.weight(i, j) - products.get(0, j)));
                var descent = Blas.multiplyVector(rows, true, scratch.row(errors), 0, scratch.matrix(1, r))
                        .toArray();
                double largest = Eigen.values(Eigen.addOuterProducts(rows, w, 0, scratch.matrix(r, r)))[0];
                var along = Vectors.plus(descent, -Vectors.dot(descent, factor[i]) / form.diagonal()[i], factor[i]);
                factor[i] = form.onSphere(i, Vectors.plus(descent, largest, factor[i]));
                rows.setRow(i, factor[i]);
                return new double[] {Vectors.norm(along), Vectors.norm(descent)};
            }
        }
    }
}
