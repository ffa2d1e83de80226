package dev.sigmax.internal.certify;

import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Form;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks a certificate that a form is infeasible: multipliers along which the dual of its feasibility problem rises
 * without end. Applied to the dual form, it checks a direction along which the objective falls without end.
 *
 * <p>A ray is judged entry by entry. Each of its equations must hold to a tiny share of the terms in that equation, so
 * no change of units alters the verdict, and it is exact for data that differ from the user's by that share.
 */
public final class RayProver {
    /** That share. */
    private static final double BACKWARD_ERROR = 1e-12;

    /** A ray's value must be at least this share of its parts, so that such an error cannot explain it. */
    private static final double MARGIN = 1e-10;

    /** A direction that misses by more than this is not worth repairing. */
    private static final double HOPELESS = 1e-2;

    /** Entries below these shares of the largest, in natural units, are tried as zeros, one share after the other. */
    private static final double[] NEGLIGIBLE = {1e-4, 1e-8, 0};

    /** Rows whose share of the ray is smaller than this are not named in the conflict. */
    private static final double NAMED_SHARE = 1e-3;

    private final Form domains;
    private final Units units;
    private final Prover prover;

    public RayProver(Form form, BooleanSupplier stopped) {
        domains = form.domains();
        units = Units.of(domains).dual().ofRay();
        prover = new Prover(new Constraints(domains.dual(), true), () -> units, stopped);
    }

    /** Whether a form has a constraint that couples variables, without which it is feasible. */
    public static boolean isPossible(Form form) {
        return form.terms().stream()
                .anyMatch(term -> !Form.isZero(term.function().domain()));
    }

    /** If the direction leads to a proof, the rows in conflict, the most involved first; else null. */
    public @Nullable List<String> conflict(double[][] direction) {
        double size = units.size(direction);
        if (!(size > 0 && Double.isFinite(size))) {
            return null;
        }
        var start = prover.project(Vectors.times(1 / size, direction), true);
        var floor = prover.constraints().at(units.typical(start));
        if (!rises(start)
                || !(prover.constraints()
                                .at(start)
                                .violation(domains.origin(), floor)
                                .relative()
                        <= HOPELESS)) {
            return null;
        }
        for (double share : NEGLIGIBLE) {
            var z = withoutNegligible(start, share);
            if (isRay(z)) {
                return names(z);
            }
            for (var metric : List.of(Restoration.Metric.RELATIVE, Restoration.Metric.ALONG_FACES)) {
                var restored = rises(z) ? prover.restoration().restore(z, metric) : null;
                if (restored != null && isRay(restored)) {
                    return names(restored);
                }
            }
        }
        return null;
    }

    private boolean rises(double[][] z) {
        var dual = DualValue.of(domains, z);
        return dual.value() > MARGIN * dual.size();
    }

    private boolean isRay(double[][] z) {
        return prover.constraints().at(z).violation(domains.origin(), null).relative() <= BACKWARD_ERROR && rises(z);
    }

    /** Drops small entries: singly, by rows and columns of a semidefinite matrix, or else as a whole. */
    private double[][] withoutNegligible(double[][] z, double share) {
        var typical = units.typical(z);
        var kept = new double[z.length][];
        for (int i = 0; i < z.length; i++) {
            var own = z[i];
            var least = Vectors.times(share, typical[i]);
            IntPredicate large = k -> Math.abs(own[k]) >= least[k];
            IntPredicate stays = large;
            if (prover.constraints().own(i) instanceof SemidefiniteRegion cone) {
                var shape = cone.shape();
                stays = k -> large.test(shape.index(shape.row(k), shape.row(k)))
                        && large.test(shape.index(shape.column(k), shape.column(k)));
            } else if (!(prover.constraints().own(i) instanceof Region.Box)) {
                boolean any = IntStream.range(0, own.length).anyMatch(large);
                stays = k -> any;
            }
            var test = stays;
            kept[i] = Vectors.of(own.length, k -> test.test(k) ? own[k] : 0);
        }
        return kept;
    }

    private List<String> names(double[][] z) {
        var shares = new HashMap<String, Double>();
        var typical = units.typical(z);
        for (int i = 0; i < z.length; i++) {
            name(z[i], typical[i], domains.terms().get(i).rowName(), shares);
        }
        var reducedCosts = domains.reducedCosts(z);
        var at = prover.constraints().at(typical);
        for (int k = 0; k < prover.constraints().all().size(); k++) {
            int j = prover.constraints().all().get(k).term();
            if (j >= 0 && domains.parts().get(j).function() instanceof Piecewise) {
                name(
                        reducedCosts[j],
                        at.sizes(k),
                        entry -> "the bound on "
                                + domains.parts().get(j).entryName().apply(entry),
                        shares);
            }
        }
        return shares.keySet().stream()
                .sorted(Comparator.<String, Float>comparing(
                                row -> -Objects.requireNonNull(shares.get(row)).floatValue())
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
    }

    private static void name(
            double[] weights, double[] typical, IntFunction<String> names, Map<String, Double> shares) {
        for (int r = 0; r < weights.length; r++) {
            if (Math.abs(weights[r]) > NAMED_SHARE * typical[r]) {
                shares.merge(names.apply(r), Math.abs(weights[r]) / typical[r], Math::max);
            }
        }
    }
}
