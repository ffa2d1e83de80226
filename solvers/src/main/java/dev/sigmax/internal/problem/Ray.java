package dev.sigmax.internal.problem;

import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Checks a certificate that a form is infeasible: multipliers along which the dual of its feasibility problem rises
 * without end. Applied to the dual form, it checks a direction along which the objective falls without end.
 */
public final class Ray {
    /** A ray that is not exact must rule out every point up to this many times the size that the data suggest. */
    private static final double REACH = 1e8;

    /** An exact ray's value must be at least this share of its parts, so that rounding cannot explain it. */
    private static final double MARGIN = 1e-11;

    /** Rows whose share of the ray is smaller than this are not named in the conflict. */
    private static final double NAMED_SHARE = 1e-3;

    private final Form domains;
    private final DualBound bound;
    private final Scaling scaling;

    public Ray(Form form) {
        domains = form.domains();
        bound = new DualBound(domains);
        scaling = Scaling.of(domains);
    }

    /** Whether a form has a constraint that couples variables, without which it is feasible. */
    public static boolean isPossible(Form form) {
        return form.terms().stream()
                .anyMatch(term -> !Form.isZero(term.function().domain()));
    }

    /** If the direction proves infeasibility, the rows in conflict, the most involved first; else null. */
    public @Nullable List<String> conflict(double[][] direction) {
        var z = new double[direction.length][];
        Arrays.setAll(
                z,
                i -> domains.terms()
                        .get(i)
                        .function()
                        .conjugate()
                        .domain()
                        .prox(direction[i], 1)
                        .point());
        var origin =
                domains.parts().stream().map(part -> new double[part.size()]).toArray(double[][]::new);
        var result = bound.of(z, origin);
        if (!(result.value() > MARGIN * result.size())) {
            return null;
        }
        var scaled = new double[z.length][];
        Arrays.setAll(scaled, i -> scaling.rows().get(i).map(e -> 1 / e).times(z[i]));
        double strength = result.value() / (scaling.primal() * Vectors.norm(scaled));
        if (!(strength > (result.proved() ? MARGIN : Math.max(MARGIN, REACH * result.residual())))) {
            return null;
        }
        var shares = new HashMap<String, Double>();
        double least = NAMED_SHARE * Vectors.largest(Vectors.join(scaled));
        for (int i = 0; i < z.length; i++) {
            name(scaled[i], least, domains.terms().get(i).rowName(), shares);
        }
        for (int j = 0; j < origin.length; j++) {
            var part = domains.parts().get(j);
            if (part.function() instanceof Piecewise) {
                name(
                        scaling.columns().get(j).times(domains.reducedCost(j, z)),
                        least,
                        entry -> "the bound on " + part.entryName().apply(entry),
                        shares);
            }
        }
        return shares.keySet().stream()
                .sorted(Comparator.<String, Float>comparing(
                                row -> -Objects.requireNonNull(shares.get(row)).floatValue())
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
    }

    private static void name(double[] weights, double least, IntFunction<String> names, Map<String, Double> shares) {
        for (int r = 0; r < weights.length; r++) {
            if (Math.abs(weights[r]) > least) {
                shares.merge(names.apply(r), Math.abs(weights[r]), Math::max);
            }
        }
    }
}
