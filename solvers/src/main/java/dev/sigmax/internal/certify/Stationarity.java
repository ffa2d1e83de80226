package dev.sigmax.internal.certify;

import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;

/** The test of stationarity: each function's prox, over a short step along its multiplier, must stay where it is. */
final class Stationarity {
    /** The step of the prox, relative to the point: short enough to stay on its face. */
    private static final double SHORT_STEP = 1e-4;

    /** A gradient below this share of what the data suggest counts as zero. */
    private static final double NEGLIGIBLE = 1e-6;

    private Stationarity() {}

    /** The largest residual, relative to the gradients that must balance. */
    static double of(Form form, Candidate candidate, double objectiveSize) {
        var x = candidate.x();
        var z = candidate.z();
        double size = Vectors.norm(x);
        double floor = NEGLIGIBLE * objectiveSize / size;
        var reducedCosts = form.reducedCosts(z);
        double worst = 0;
        for (int j = 0; j < x.length; j++) {
            double scale = Math.max(floor, form.gradientSize(j, x[j], z));
            worst = Math.max(worst, residual(form.parts().get(j).function(), x[j], reducedCosts[j], scale, size));
        }
        for (int i = 0; i < z.length; i++) {
            var term = form.terms().get(i);
            if (!term.isEquality()) {
                worst = Math.max(
                        worst,
                        residual(term.function(), term.argument(x), z[i], Math.max(floor, Vectors.norm(z)), size));
            }
        }
        return worst;
    }

    private static double residual(ConvexFunction f, double[] at, double[] subgradient, double scale, double size) {
        double step = SHORT_STEP * size / Math.max(scale, Vectors.norm(subgradient));
        return Vectors.distance(at, f.proxPoint(Vectors.plus(at, step, subgradient), step)) / (step * scale);
    }
}
