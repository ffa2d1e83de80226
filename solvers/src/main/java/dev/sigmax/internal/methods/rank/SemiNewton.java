package dev.sigmax.internal.methods.rank;

import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.DenseMap;
import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.internal.methods.Report;
import dev.sigmax.internal.methods.Run;
import dev.sigmax.internal.methods.Stepper;
import dev.sigmax.internal.methods.alm.AlmSettings;
import dev.sigmax.internal.problem.AffineMap;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Term;
import java.util.ArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Li and Qi's sequential semismooth Newton method, Gao's baseline SemiNewton. A semidefinite X has rank at most r exactly
 * if ⟨I − U, X⟩ = 0 for some 0 ⪯ U ⪯ I of trace r. That bi-affine equation goes into an augmented Lagrangian,
 *
 * <pre>½‖X − G‖² + μ⟨I − U, X⟩ + (c/2)⟨I − U, X⟩²,</pre>
 *
 * which is minimized over U and X in turn. U is the projector on the r leading eigenvectors. The problem in X is one of
 * least squares, which a semismooth Newton method solves on its dual.
 */
public record SemiNewton() implements Algorithm {
    public static final String NAME = "SemiNewton";

    /** The rank counts as met when the values beyond it are this share of the largest. */
    private static final double RANK_MET = 1e-9;

    /** The stationarity residual to reach, over the root of the tolerance. The margin covers a slow tail. */
    private static final double STATIONARITY_MARGIN = 0.1;

    /** c grows by this factor after a step that has not halved ⟨I − U, X⟩, up to the limit below. */
    private static final double GROWTH = 2;

    private static final double LARGEST_PENALTY = 1e8;

    /** A subproblem's error is this share of the outer residual, within the bounds below. */
    private static final double FORCING = 1e-4;

    private static final double FINEST = 1e-10;
    private static final int MOST_INNER_ITERATIONS = 30;

    /** A tie across the rank limit is broken by noise of this size, relative to the iterate's entries. */
    private static final double PERTURBATION = 1e-3;

    @Override
    public @Nullable String objection(Form form) {
        if (form.isConvex()) {
            return "it is for models with a rank limit";
        }
        return form.parts().size() == 1
                        && form.parts().get(0).function() instanceof Spectral own
                        && Form.limitsRank(own)
                        && own.floor() == 0
                        && form.hasSmoothDual()
                        && form.terms().stream()
                                .allMatch(term -> term.constraint() && !Form.limitsRank(term.function()))
                ? null
                : "it needs an unweighted least-squares fit by a semidefinite matrix";
    }

    @Override
    public int usualLimit() {
        return 3000;
    }

    @Override
    public Stepper start(Run run) {
        return new Running(run);
    }

    private static final class Running implements Stepper {
        private final Run run;
        private final RankForm form;
        private final double[] cost;
        private Candidate current;
        private double multiplier;
        private double penalty;
        private double excess = Double.POSITIVE_INFINITY;
        private double residual = 1;
        private RankForm.@Nullable Leading leading;
        private boolean finished;
        private int steps;

        Running(Run run) {
            this.run = run;
            form = new RankForm(run.form(), run.space());
            cost = form.gradient(new double[form.shape().size()]);
            current = new Candidate(run.form().origin(), run.form().zeroMultipliers());
            // The gradient of the first penalty is then at most that of the squares.
            penalty = form.curvature() / form.shape().rows();
            var start = run.start();
            leading = start == null ? null : form.leading(start.x()[0]);
        }

        @Override
        public @Nullable Report next() {
            if (finished) {
                return null;
            }
            // Step 1: X minimizes the augmented Lagrangian for the last U. The first has none, and is the convex
            // answer.
            var before = leading;
            var outside = before == null
                    ? new double[cost.length]
                    : Vectors.minus(form.shape().identity(), before.subgradient());
            var solved = solve(outside);
            var x = solved.candidate().get().x()[0];

            // Step 2: U minimizes it for that X.
            var after = form.leading(x);
            leading = after.isTied(form.rank()) ? form.leading(perturbed(x)) : after;

            // Step 3: μ ← μ + c⟨I − U, X⟩, and c grows if that has not fallen enough.
            multiplier += before == null ? 0 : penalty * Math.max(0, Vectors.dot(outside, x));
            double rankError = after.excess() > 0 ? after.excess() / after.spectrum()[0] : 0;
            if (rankError > RANK_MET && after.excess() > excess / 2) {
                penalty = Math.min(GROWTH * penalty, LARGEST_PENALTY * form.curvature());
            }
            excess = after.excess();

            double imbalance =
                    before == null ? 0 : multiplier * Vectors.distance(after.subgradient(), before.subgradient());
            boolean accurate = accuracy() <= FINEST;
            residual = imbalance > 0 ? imbalance / form.gradientSize(current) : rankError > RANK_MET ? 1 : 0;
            finished = accurate && rankError <= RANK_MET && isNearlyStationary();
            steps++;
            return report(current, form.objective(current.x(), after.spectrum()), rankError, solved.innerSteps());
        }

        private boolean isNearlyStationary() {
            return residual <= STATIONARITY_MARGIN * Math.sqrt(run.target().getAsDouble());
        }

        private double accuracy() {
            return isNearlyStationary() ? FINEST : Math.max(FINEST, FORCING * Math.min(1, residual));
        }

        private double[] perturbed(double[] x) {
            return Vectors.plus(
                    x, PERTURBATION * Vectors.norm(x) / Math.sqrt(x.length), Vectors.random(x.length, steps));
        }

        private Report solve(double[] outside) {
            var convex = form.subproblem(Vectors.plus(cost, multiplier, outside), form.curvature(), 0);
            var row = DenseMap.ofMatrix(Dense.of(1, outside.length, outside));
            var terms = new ArrayList<>(convex.terms());
            terms.add(new Term(
                    Piecewise.zero(1).plusSquare(penalty),
                    AffineMap.of(0, row, new double[1]),
                    false,
                    "",
                    unused -> "the rank"));
            var z = Arrays.copyOf(current.z(), terms.size());
            z[terms.size() - 1] = new double[1];
            double accuracy = accuracy();
            try (var space = run.space().nested()) {
                var inner = new Run(
                        new Form(convex.parts(), terms, 0),
                        steps == 0 ? null : new Candidate(current.x(), z),
                        () -> accuracy,
                        run.stopped(),
                        space);
                var report = AlmSettings.WANG_TANG
                        .on(AlmSettings.Side.DUAL)
                        .start(inner)
                        .runTo(accuracy, MOST_INNER_ITERATIONS, run.stopped());
                if (report == null) {
                    throw new ArithmeticException("a convex subproblem could not be solved");
                }
                var found = report.candidate().get();
                current = new Candidate(found.x(), Arrays.copyOf(found.z(), terms.size() - 1));
                return report.with(() -> found);
            }
        }

        private Report report(Candidate candidate, double objective, double rankError, int innerSteps) {
            return new Report(
                    () -> form.toOriginal(candidate), NAME, objective, rankError, residual, 0, penalty, innerSteps);
        }
    }
}
