package dev.sigmax.internal.methods.rank;

import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.internal.methods.LineSearch;
import dev.sigmax.internal.methods.Report;
import dev.sigmax.internal.methods.Run;
import dev.sigmax.internal.methods.Stepper;
import dev.sigmax.internal.methods.alm.AlmSettings;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Gao's majorized penalty method (Algorithms 3.2 and 3.9; PenCorr for correlation matrices). The rank limit becomes the
 * penalty c(‖Z‖∗ − ‖Z‖₍ᵣ₎). Each step linearizes its concave half, majorizes the smooth part θ by a square, and solves
 *
 * <pre>min ⟨∇θ(Zₖ) − cWₖ, Z⟩ + (M/2)‖Z − Zₖ‖² + c‖Z‖∗   over the constraints.</pre>
 *
 * At the end it maximizes the Lagrangian dual, from its last multipliers, for a bound.
 *
 * @param lineSearch Algorithm 3.2: a bolder M, with Armijo's rule along the step
 * @param accelerated Nesterov's extrapolation with restarts, and an M that adapts to the steps
 */
public record PenaltyMajorization(
        Algorithm subproblems, boolean lineSearch, boolean accelerated, double fastGrowth, double slowGrowth)
        implements Algorithm {
    public static final PenaltyMajorization USUAL = new PenaltyMajorization(AlmSettings.WANG_TANG, false, true, 4, 1.4);

    private static final String NAME = "majorized penalty";

    /** The rank counts as met when the values beyond it are this share of the largest. */
    private static final double RANK_MET = 1e-10;

    /** The penalty grows fast while those values are more than this share of the r-th. */
    private static final double FAR_FROM_RANK = 0.1;

    /** A penalty beyond this many times Mσ₁ only freezes the iterates. */
    private static final double LARGEST_PENALTY = 1e5;

    /** The stationarity residual to reach, over the root of the tolerance. The margin covers a slow tail. */
    private static final double STATIONARITY_MARGIN = 0.05;

    /** The share of the penalty that must be left over to push the surplus values down. */
    private static final double SURPLUS = 0.25;

    /** Each accelerated step first tries this share of the last M. */
    private static final double BOLDER = 0.9;

    /** While the rank holds, each step multiplies the penalty by this. */
    private static final double EASING = 0.9;

    /** The first penalty would remove this share of the relaxation's largest surplus value in one step. */
    private static final double FIRST_PENALTY = 0.25;

    /** A warm start has the rank already, so its first penalty is only this share of the r-th value. */
    private static final double WARM_PENALTY = 1e-2;

    /** A value, a gradient or a step counts as zero below this share of its natural size. */
    private static final double NEGLIGIBLE = 1e-6;

    /** A fit is exact if it misses the data by no more than this share of them. */
    private static final double EXACT = 1e-12;

    /** A tie across the rank limit is broken by noise of this size, relative to the iterate's entries. */
    private static final double PERTURBATION = 1e-3;

    /** Armijo's rule takes a step shorter than this as it is, since each trial is a decomposition. */
    private static final double SHORTEST_STEP = 0.1;

    /** The relaxation only sets the start and the first penalty, for which a few digits do. */
    private static final double RELAXATION_ACCURACY = 1e-4;

    /** A subproblem's error is this share of the outer residual, and at most the bound below. */
    private static final double FORCING = 1e-2;

    private static final double COARSEST = 1e-3;

    /** The accuracy of the last subproblem, whose answer must meet the constraints with little repair. */
    private static final double FINEST = 1e-10;

    /** A warm-started subproblem needs a few iterations, so one that takes this many has stalled. */
    private static final int MOST_INNER_ITERATIONS = 30;

    @Override
    public @Nullable String objection(Form form) {
        long limits = form.functions().filter(Form::limitsRank).count();
        return limits == 1 && form.terms().stream().noneMatch(term -> Form.limitsRank(term.function()))
                ? null
                : limits == 0
                        ? "it is for models with a rank limit"
                        : "it handles one rank limit, and the model has " + limits;
    }

    @Override
    public int usualLimit() {
        return 3000;
    }

    @Override
    public Stepper start(Run run) {
        return new Running(run);
    }

    private final class Running implements Stepper {
        private final Run run;
        private final RankForm form;
        private final double tolerance;
        private final SplittableRandom random = new SplittableRandom(1);
        private double[] z;
        private double[] previous;
        private RankForm.Leading leading;
        private @Nullable Candidate solved;
        private @Nullable Report last;
        private double objective;
        private double penalty;

        /** M. */
        private double bound;

        private double residual = 1;
        private int momentum;
        private int steps;
        private double leastPenalty;
        private boolean eased;
        private boolean finishing;
        private boolean converged;
        private boolean finished;

        Running(Run run) {
            this.run = run;
            form = new RankForm(run.form(), run.space());
            tolerance = run.target().getAsDouble();
            z = run.start() != null ? form.fromOriginal(run.start()) : form.unconstrained();
            bound = form.curvature();
            previous = z;
            leading = new RankForm.Leading(new double[0], z, 0);
        }

        @Override
        public @Nullable Report next() {
            if (finished) {
                return null;
            }
            if (converged && last != null) {
                finished = true;
                return DualAscent.after(last, run, tolerance);
            }
            last = steps++ == 0 ? relaxation() : majorize();
            return last;
        }

        /** The first step has no penalty. How far its answer is from the rank sets the first one. */
        private Report relaxation() {
            if (run.start() != null) {
                leading = form.leading(z);
                penalty =
                        form.typicalCurvature() * Math.max(Double.MIN_NORMAL, WARM_PENALTY * spectrum(form.rank() - 1));
                objective = Double.POSITIVE_INFINITY;
                return majorize();
            }
            var linear = Vectors.plus(form.gradient(z), -bound, z);
            var candidate = solve(linear, RELAXATION_ACCURACY);
            accept(candidate, form.leading(candidate.x()[form.variable()]));
            if (isExact()) {
                candidate = solve(linear, FINEST);
                accept(candidate, form.leading(candidate.x()[form.variable()]));
                finished = isExact();
            }
            if (finished) {
                // What the multipliers hold is only rounding.
                var exact =
                        new Candidate(form.toOriginal(candidate).x(), run.form().zeroMultipliers());
                return report(candidate, "convex relaxation").with(() -> exact);
            }
            penalty =
                    form.typicalCurvature() * Math.max(NEGLIGIBLE * spectrum(0), FIRST_PENALTY * spectrum(form.rank()));
            return report(candidate, "convex relaxation");
        }

        /** Whether the iterate has the rank and fits the data, so that no multiplier could improve on the bound of zero. */
        private boolean isExact() {
            return rankError() <= RANK_MET
                    && Vectors.norm(form.gradient(z)) <= EXACT * form.curvature() * Vectors.norm(z)
                    && Math.abs(objective) <= EXACT * form.curvature() * Vectors.dot(z, z);
        }

        /** The k-th largest value of the iterate, from 0. */
        private double spectrum(int k) {
            return k < leading.spectrum().length ? leading.spectrum()[k] : 0;
        }

        private Report majorize() {
            double weight = accelerated && !lineSearch ? momentum / (momentum + 3.0) : 0;
            var from = Vectors.plus(z, weight, Vectors.minus(z, previous));
            var start = weight > 0 || isStuck() ? form.leading(perturbed(from)) : leading;
            var gradient = form.gradient(from);
            double gradientSize =
                    Math.max(Vectors.norm(gradient), NEGLIGIBLE * form.typicalCurvature() * Vectors.norm(from));
            var candidate = step(from, gradient, start.subgradient(), gradientSize);
            var next = form.leading(candidate.x()[form.variable()]);
            double before = objective + penalty * leading.excess();
            double after = form.objective(candidate.x(), next.spectrum()) + penalty * next.excess();
            if (lineSearch && solved != null && after > before) {
                candidate = backtrack(solved, candidate, before);
                next = form.leading(candidate.x()[form.variable()]);
            }
            var moved = Vectors.minus(candidate.x()[form.variable()], from);
            accept(candidate, next);
            // Extrapolation starts afresh when the step turns against it.
            momentum = Vectors.dot(moved, Vectors.minus(z, previous)) < 0 ? 0 : momentum + 1;
            var imbalance = Vectors.addTo(Vectors.minus(form.gradient(z), gradient), -bound, moved);
            // Where the rank is below its limit, W is arbitrary there, and only the step itself tells.
            if (spectrum(form.rank() - 1) > RANK_MET * spectrum(0)) {
                Vectors.addTo(imbalance, -penalty, Vectors.minus(next.subgradient(), start.subgradient()));
            }
            double balanced = Math.max(
                    form.gradientSize(candidate), NEGLIGIBLE * form.typicalCurvature() * form.gradientSize(from));
            residual = form.gradientSize(imbalance) / Math.max(balanced, Double.MIN_NORMAL);
            updatePenalty(start);
            return report(candidate, NAME);
        }

        /** Solves the subproblem. With acceleration, M need only majorize θ along the step that it gives. */
        private Candidate step(double[] from, double[] gradient, double[] subgradient, double gradientSize) {
            double least = Math.min(form.curvature(), form.typicalCurvature());
            bound = lineSearch ? form.curvature() / 2 : accelerated ? Math.max(least, BOLDER * bound) : bound;
            while (true) {
                var linear = Vectors.addTo(Vectors.plus(gradient, -bound, from), -penalty, subgradient);
                double share = Math.min(COARSEST, FORCING * residual);
                var candidate = solve(
                        linear,
                        finishing
                                ? FINEST
                                : Math.max(
                                        FINEST,
                                        share * gradientSize / Math.max(Vectors.norm(linear), Double.MIN_NORMAL)));
                var to = candidate.x()[form.variable()];
                var moved = Vectors.minus(to, from);
                if (lineSearch
                        || bound >= form.curvature()
                        || Vectors.dot(moved, Vectors.minus(form.gradient(to), gradient))
                                <= bound * Vectors.dot(moved, moved)) {
                    return candidate;
                }
                bound = Math.min(form.curvature(), 2 * bound);
            }
        }

        /** Armijo's rule between two feasible points. */
        private Candidate backtrack(Candidate from, Candidate to, double before) {
            var direction = Vectors.plus(to.x(), -1, from.x());
            double predicted = bound * Math.pow(Vectors.norm(direction[form.variable()]), 2);
            for (double t = 0.5; ; t /= 2) {
                var x = Vectors.plus(from.x(), t, direction);
                var at = form.leading(x[form.variable()]);
                if (t < SHORTEST_STEP
                        || form.objective(x, at.spectrum()) + penalty * at.excess()
                                <= before - LineSearch.USUAL.sufficient() * t * predicted) {
                    return new Candidate(x, to.z());
                }
            }
        }

        private void accept(Candidate candidate, RankForm.Leading next) {
            solved = candidate;
            previous = steps == 1 ? candidate.x()[form.variable()] : z;
            z = candidate.x()[form.variable()];
            leading = next;
            objective = form.objective(candidate.x(), next.spectrum());
        }

        private double rankError() {
            return leading.excess() > 0 ? leading.excess() / leading.spectrum()[0] : 0;
        }

        /**
         * The penalty grows only if it is too weak. A step lowers the first value beyond the rank by the penalty's surplus
         * over M, so under a loose M that value falls slowly even though the penalty is ample.
         */
        private void updatePenalty(RankForm.Leading start) {
            if (rankError() > RANK_MET) {
                double limit = LARGEST_PENALTY * form.curvature() * spectrum(0);
                double fall = start.spectrum()[form.rank()] - spectrum(form.rank());
                converged = penalty >= limit;
                if (eased) {
                    eased = false;
                    penalty /= EASING * EASING;
                    leastPenalty = penalty;
                    return;
                }
                if (bound * fall < SURPLUS * penalty) {
                    boolean far = leading.excess() > FAR_FROM_RANK * spectrum(form.rank() - 1);
                    penalty = Math.min(limit, penalty * (far ? fastGrowth : slowGrowth));
                    momentum = 0;
                }
            } else {
                boolean small = residual <= STATIONARITY_MARGIN * Math.sqrt(tolerance);
                converged = small && finishing;
                finishing = small;
                // A penalty far above what holds the rank only slows the steps, so it is eased until the rank is lost.
                if (penalty * EASING > leastPenalty && !small) {
                    penalty *= EASING;
                    eased = true;
                }
            }
        }

        /** At a tie across the rank limit, W can keep every penalty from working, as it does at the identity. */
        private boolean isStuck() {
            return rankError() > RANK_MET
                    && (steps <= 2 || Vectors.distance(z, previous) <= NEGLIGIBLE * Vectors.norm(z));
        }

        private double[] perturbed(double[] point) {
            return isStuck()
                    ? Vectors.plus(
                            point,
                            PERTURBATION * Vectors.norm(point) / Math.sqrt(point.length),
                            Vectors.random(point.length, random.nextLong()))
                    : point;
        }

        private Candidate solve(double[] linear, double accuracy) {
            var subproblem = form.subproblem(linear, bound, penalty);
            try (var space = run.space().nested()) {
                if (subproblem.terms().isEmpty() && subproblem.parts().size() == 1) {
                    var part = subproblem.parts().get(0);
                    var minimizer = part.function()
                            .conjugateGradient(space.vector(part.cost()).scale(-1))
                            .point();
                    return new Candidate(new double[][] {minimizer.toArray()}, new double[0][]);
                }
                var observer = run.observer()
                        .ofSubproblem(step -> report(step.candidate().get(), NAME));
                var report = subproblems
                        .start(new Run(subproblem, solved, () -> accuracy, run.stopped(), space, observer))
                        .runTo(accuracy, MOST_INNER_ITERATIONS, run.stopped(), step -> observer.innerStep(() -> step));
                if (report == null) {
                    throw new ArithmeticException("a convex subproblem could not be solved");
                }
                return report.candidate().get();
            }
        }

        private Report report(Candidate candidate, String phase) {
            return new Report(
                    () -> form.toOriginal(candidate),
                    phase,
                    objective,
                    rankError(),
                    finished ? 0 : residual,
                    0,
                    penalty,
                    0);
        }
    }
}
