package dev.sigmax.internal.certify;

import dev.sigmax.base.Lazy;
import dev.sigmax.internal.compile.Merging;
import dev.sigmax.internal.compile.Scaling;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Repairs;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The one judge of all methods that write their variables out. It keeps the best proved point and multipliers that it has seen, and says what they show. */
public final class Scorer implements Judge {
    /** A size that may be zero at the solution is compared with this share of what the data suggest. */
    static final double FLOOR = 1e-3;

    /**
     * Without an interior, the residuals never become worth less than the tolerance. An answer whose residuals and gap meet
     * it still passes if they are worth up to this many tolerances, and then says so.
     */
    public static final double MOST_UNCERTAIN = 30;

    private final Merging merging;
    private final Form form;
    private final Repairs repairs;
    private final double tolerance;
    private final PrimalProver primalProver;
    private final DualProver dualProver;
    private final WeightedProver weightedProver;
    private final Lazy<Double> dataSize;
    private @Nullable Side upper;
    private @Nullable Side lower;
    private @Nullable Score estimated;
    private double @Nullable [][] stationary;
    private boolean triedZero;
    private boolean triedOrigin;

    public Scorer(Merging merging, Repairs repairs, double tolerance, BooleanSupplier stopped) {
        this.merging = merging;
        this.repairs = repairs;
        this.tolerance = tolerance;
        form = merging.result();
        var units = new Lazy<>(() -> Units.of(form));
        primalProver = new PrimalProver(merging, repairs, units, stopped);
        dualProver = new DualProver(form, units, stopped);
        weightedProver = new WeightedProver(form, stopped);
        dataSize = new Lazy<>(() -> Scaling.of(form).objective());
    }

    @Override
    public boolean canRestore() {
        return primalProver.canRestore();
    }

    /**
     * Takes in a candidate, and judges all that was seen so far. Repairs cost accuracy, so if {@code lastResort}, a
     * bracket that is too wide gives way to the candidate's own residuals and gap where those meet the tolerance.
     */
    @Override
    public Score score(Candidate candidate, boolean lastResort) {
        var primal = keepPoint(candidate);
        var dual = dualProver.proved(repaired(candidate.dualPoint()), candidate.x());
        keep(dual);
        keep(weightedProver.proved(candidate));
        var ofPoint = new Lazy<>(() -> primalProver.estimate(candidate));
        var ofMultipliers = new Lazy<>(() -> dualProver.estimate(candidate.dualPoint(), candidate.x()));
        if (!triedZero && (lower == null || lower.bound() < form.baseConstant())) {
            // Across a duality gap, or at an optimum of zero, a method's multipliers can be worse than none.
            triedZero = true;
            keep(dualProver.trivial(candidate.x()));
        }
        var best = judge(upper != null ? upper : ofPoint.get(), lower != null ? lower : ofMultipliers.get(), candidate);
        if (best.nearZero() && !triedOrigin) {
            // An optimum of zero is often met exactly at the origin, which an iterate only approaches.
            triedOrigin = true;
            keepPoint(new Candidate(form.origin(), candidate.z()));
            best = judge(upper != null ? upper : ofPoint.get(), lower != null ? lower : ofMultipliers.get(), candidate);
        }
        if (Math.max(best.error(), best.uncertainty()) <= tolerance
                || !best.remarks().isEmpty()) {
            return best;
        }
        if (form.isConvex() && (lastResort || primal == null || dual == null)) {
            for (var one : upper != null ? List.of(upper, ofPoint.get()) : List.of(ofPoint.get())) {
                for (var other : lower != null ? List.of(lower, ofMultipliers.get()) : List.of(ofMultipliers.get())) {
                    var score = judge(one, other, candidate);
                    estimated = estimated == null || isBetter(score, estimated) ? score : estimated;
                }
            }
        }
        if (estimated == null || !agreesWithBounds(estimated)) {
            return best;
        }
        return estimated.error() <= tolerance || !best.isBracketed() ? withProvedBounds(estimated) : best;
    }

    private @Nullable Side keepPoint(Candidate candidate) {
        var primal = primalProver.proved(candidate);
        if (primal != null && (upper == null || primal.bound() <= upper.bound())) {
            upper = primal;
            stationary = candidate.z();
        }
        return primal;
    }

    private void keep(@Nullable Side dual) {
        lower = dual != null && (lower == null || dual.bound() >= lower.bound()) ? dual : lower;
    }

    /** A score that passes beats one that does not. Among those that pass outright, a proved side counts for more than a smaller error. */
    private boolean isBetter(Score score, Score other) {
        return Comparator.<Score, Boolean>comparing(one -> one.error() > tolerance)
                        .thenComparing(one -> Math.max(one.error(), one.uncertainty()) > tolerance
                                ? 0
                                : -(Double.isFinite(one.lower()) ? 2 : 1) - (Double.isFinite(one.upper()) ? 2 : 0))
                        .thenComparing(one -> Math.max(one.error(), one.uncertainty()))
                        .compare(score, other)
                < 0;
    }

    /** An estimate that lies beyond a proved bound is no estimate of the optimum. */
    private boolean agreesWithBounds(Score score) {
        double slack =
                Math.max(tolerance, score.error()) * Math.max(Math.abs(score.objective()), score.nearZero() ? 1 : 0);
        return (lower == null || score.objective() >= lower.bound() - slack)
                && (upper == null || score.dualObjective() <= upper.bound() + slack);
    }

    /** Short of the tolerance, every proved bound is reported. An optimal answer names a weaker one in a remark. */
    private Score withProvedBounds(Score score) {
        if (score.error() > tolerance) {
            boolean whole = (upper == null || Double.isFinite(score.upper()))
                    && (lower == null || Double.isFinite(score.lower()));
            return whole
                    ? score
                    : judge(
                            upper != null ? upper : sideOf(score, true),
                            lower != null ? lower : sideOf(score, false),
                            score.candidate());
        }
        return score;
    }

    private Side sideOf(Score score, boolean primal) {
        return primal
                ? primalProver.estimate(score.candidate())
                : dualProver.estimate(score.candidate().z(), score.candidate().x());
    }

    /** The multipliers after the changes that the model proposes for its named constraints. */
    private double[][] repaired(double[][] z) {
        var costs = new Lazy<>(() -> primalProver.byName(merging.byVariable(form.reducedCosts(z))));
        var changes = repairs.dual(name -> costs.get().apply(name));
        if (changes.isEmpty()) {
            return z;
        }
        var byTerm = merging.problem().terms().stream()
                .map(term -> changes.getOrDefault(term.key(), new double[term.size()]))
                .toArray(double[][]::new);
        return Vectors.plus(
                z,
                1,
                merging.forward(new Candidate(merging.backwardPoint(form.origin()), byTerm))
                        .z());
    }

    private Score judge(Side primal, Side dual, Candidate candidate) {
        var z = form.isConvex() ? dual.point() : primal.isProved() && stationary != null ? stationary : candidate.z();
        var pair = new Candidate(primal.point(), z);
        return new Bracket(tolerance, form, () -> zeroScale(primal.point())).judge(primal, dual, pair);
    }

    /** What the gap is measured against where the optimum may be zero: 1, or less if the data are small. */
    private double zeroScale(double[][] x) {
        var problem = merging.problem();
        double atOrigin = problem.terms().stream()
                .filter(term -> !term.constraint() && Vectors.largest(term.offset()) > 0)
                .mapToDouble(term -> Math.abs(term.function()
                        .measure(Vectors.times(-1, term.offset()))
                        .value()))
                .sum();
        double size = atOrigin > 0
                ? Math.min(dataSize.get(), atOrigin + Vectors.norm(problem.cost()) * Vectors.norm(x))
                : dataSize.get();
        return Math.min(1, FLOOR * size);
    }

    @Override
    public double stationarity(Score score) {
        return Stationarity.of(form, score.candidate(), dataSize.get());
    }
}
