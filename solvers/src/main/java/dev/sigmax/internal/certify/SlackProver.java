package dev.sigmax.internal.certify;

import dev.sigmax.internal.linalg.Factor;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.FactoredProblem;
import dev.sigmax.internal.problem.Term;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Proves a lower bound on a factored problem: it finds a θ with S + θD ⪰ 0, and moves the multipliers by that much. */
final class SlackProver {
    /** @param certain whether the proof holds always, rather than with a probability above 1 − 10⁻⁹ */
    record Proof(Side side, boolean certain) {}

    private final FactoredProblem problem;
    private final LeastEigenvalue eigenvalue;
    private final double[] roots;

    /** What turns the entries of S into those of D^(−1/2) S D^(−1/2). */
    private final double[] scales;

    /** The relative error of an entry of the slack, which is a sum over the rows that touch it. */
    private final double digits;

    SlackProver(FactoredProblem problem, LeastEigenvalue eigenvalue) {
        this.problem = problem;
        this.eigenvalue = eigenvalue;
        roots = Vectors.of(problem.order(), i -> Math.sqrt(problem.lift().diagonal()[i]));
        scales = problem.pattern().products(Vectors.of(roots.length, i -> 1 / roots[i]));
        var counts = new double[scales.length];
        for (var term : problem.form().terms()) {
            var map = FactoredProblem.rows(term);
            IntStream.range(0, map.count()).forEach(k -> counts[map.column(k)]++);
        }
        digits = Math.ulp(1.0) * (Vectors.largest(counts) + 8);
    }

    /** |c| + |A|ᵀ|z|, in proportion to which the slack is rounded. */
    static double[] magnitudes(FactoredProblem problem, double[][] z) {
        var cost = problem.cost();
        var sums = Vectors.of(cost.length, k -> Math.abs(cost[k]));
        for (int t = 0; t < z.length; t++) {
            var map = FactoredProblem.rows(problem.form().terms().get(t));
            for (int k = 0; k < map.count(); k++) {
                sums[map.column(k)] += Math.abs(map.value(k) * z[t][map.row(k)]);
            }
        }
        return sums;
    }

    /** The dual objective, which is a bound only if the slack is semidefinite. */
    double value(double[][] z) {
        return DualValue.of(problem.form(), z).value();
    }

    /**
     * A proof, or null if the multipliers are of no use.
     *
     * @param allowed how much of the dual objective the proof may give up
     * @param persist whether a much weaker bound is worth finding
     */
    @Nullable
    Proof proved(double[][] given, Factor r, double allowed, boolean persist) {
        var z = new double[given.length][];
        for (int t = 0; t < z.length; t++) {
            var term = problem.form().terms().get(t);
            z[t] = isInDomain(term, given[t])
                    ? given[t]
                    : term.function().conjugate().domain().proxPoint(given[t], 1);
        }
        var errors = Vectors.times(magnitudes(problem, z), scales);
        var sums = problem.pattern().offDiagonalSums(errors);
        double noise = digits * Vectors.largest(Vectors.of(sums.length, i -> errors[i] + sums[i]));
        if (!Double.isFinite(noise)) {
            return null;
        }
        var lift = problem.lift();
        double slope = lift.direction() != null
                ? lift.trace()
                : Math.max(allowed, Math.abs(value(z) - problem.form().baseConstant()));
        var shift = eigenvalue.shift(
                Vectors.times(problem.slack(z), scales), r.scaledRows(roots), allowed / slope, persist);
        var lifted = lift.apply(z, shift.theta() * (1 + digits) + noise);
        var dual = DualValue.of(problem.form(), lifted);
        double rounding = Math.ulp(dual.size()) * (8 + Math.sqrt(problem.form().rowCount()));
        boolean feasible = IntStream.range(0, z.length)
                .allMatch(t -> isInDomain(problem.form().terms().get(t), lifted[t]));
        return feasible && Double.isFinite(dual.value())
                ? new Proof(
                        new Side(
                                lifted,
                                dual.value(),
                                dual.value() - rounding,
                                rounding + noise * slope,
                                Violation.NONE),
                        shift.certain())
                : null;
    }

    /** A distance of a few roundings is covered by the margin on the slack. */
    private static boolean isInDomain(Term term, double[] z) {
        return term.function().measureConjugate(z).distance() <= 4 * Math.ulp(Vectors.largest(z));
    }
}
