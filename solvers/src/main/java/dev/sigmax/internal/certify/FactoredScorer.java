package dev.sigmax.internal.certify;

import dev.sigmax.internal.linalg.Factor;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.FactoredProblem;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The judge of factored points. It forms no dense matrix, and its scores are those of the model as it was stated. */
public final class FactoredScorer implements Judge {
    private final FactoredProblem problem;
    private final double tolerance;
    private final FactorProver factorProver;
    private final SlackProver slackProver;
    private final double atOrigin;
    private @Nullable Side upper;
    private SlackProver.@Nullable Proof lower;
    private boolean triedOrigin;

    public FactoredScorer(FactoredProblem problem, double tolerance, BooleanSupplier stopped) {
        this.problem = problem;
        this.tolerance = tolerance;
        factorProver = new FactorProver(problem);
        slackProver = new SlackProver(problem, new LeastEigenvalue(problem.pattern(), stopped));
        atOrigin = factorProver.objective(new double[problem.pattern().size()])
                - problem.form().baseConstant();
    }

    @Override
    public boolean canRestore() {
        return !problem.isDual() && factorProver.canProve();
    }

    @Override
    public Score score(Candidate candidate, boolean lastResort) {
        var r = Factor.of(problem.order(), candidate.x()[0]);
        var z = candidate.z();
        var point = keepPoint(r, z);
        double zeroScale = zeroScale(r);
        double high = upper != null ? Math.min(upper.value(), point.value()) : point.value();
        double value = slackProver.value(z);
        double allowed = tolerance * (Math.abs(high) > tolerance * zeroScale ? Math.abs(high) : zeroScale);
        double spare = allowed - Math.abs(high - value);
        // A proof is dear, and cannot close a gap that is too wide already.
        if (lower == null || lastResort || spare > 0) {
            keep(slackProver.proved(z, r, spare > 0 ? spare : allowed, lastResort));
        }
        if (!triedOrigin && problem.spheres().count() == 0) {
            // Where the optimum lies at the origin, an iterate only approaches it.
            triedOrigin = true;
            var origin = Factor.zeros(problem.order(), 1);
            keepPoint(origin, z);
            keep(slackProver.proved(problem.form().zeroMultipliers(), origin, allowed, false));
        }
        var dual = lower != null
                ? lower.side()
                : new Side(z, value, Double.NEGATIVE_INFINITY, 0, new Violation(1, Math.abs(value)));
        var best = judge(upper != null ? upper : point, dual, zeroScale);
        if (best.error() > tolerance && !point.isProved()) {
            var estimated = judge(point, dual, zeroScale);
            best = estimated.error() <= tolerance ? estimated : best;
        }
        return lower == null || lower.certain() || !best.remarks().isEmpty()
                ? best
                : best.withRemark("The dual bound rests on Lanczos steps from a random start, since a factorization"
                        + " is too large. The chance that it is wrong is below 1e-9.");
    }

    private Side keepPoint(Factor r, double[][] z) {
        var point = factorProver.side(r, z);
        upper = point.isProved() && (upper == null || point.bound() <= upper.bound()) ? point : upper;
        return point;
    }

    private void keep(SlackProver.@Nullable Proof proof) {
        lower = proof != null
                        && (lower == null
                                || proof.side().bound() >= lower.side().bound())
                ? proof
                : lower;
    }

    private Score judge(Side point, Side multipliers, double zeroScale) {
        var pair = new Candidate(point.point(), multipliers.point());
        var bracket = new Bracket(tolerance, problem.form(), () -> zeroScale);
        return problem.isDual()
                ? bracket.judge(multipliers.negated(), point.negated(), pair)
                : bracket.judge(point, multipliers, pair);
    }

    /** What the gap is measured against where the optimum may be zero: 1, or less if the data are small. */
    private double zeroScale(Factor r) {
        var lengths = Vectors.of(r.rows(), i -> Math.sqrt(r.rowProduct(i, r, i)));
        double size = Math.abs(atOrigin);
        if (problem.lift().direction() != null) {
            size += Vectors.absoluteDot(problem.cost(), problem.pattern().products(lengths));
        }
        return size > 0 ? Math.min(1, Scorer.FLOOR * size) : Double.MIN_NORMAL;
    }
}
