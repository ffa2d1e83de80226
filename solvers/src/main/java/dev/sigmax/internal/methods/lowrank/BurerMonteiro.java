package dev.sigmax.internal.methods.lowrank;

import dev.sigmax.internal.linalg.Factor;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.internal.methods.Report;
import dev.sigmax.internal.methods.Run;
import dev.sigmax.internal.methods.Stepper;
import dev.sigmax.internal.problem.FactoredProblem;
import org.jspecify.annotations.Nullable;

/**
 * Burer and Monteiro's (2003) augmented Lagrangian method on X = RRᵀ. A fixed diagonal or trace is kept exactly, as a
 * product of spheres, and the rank follows the slack's spectrum. A product with the Hessian costs the rank times the
 * entries that the problem reads.
 *
 * @param mostRank it ends if the rank must grow beyond this
 */
public record BurerMonteiro(FactoredProblem problem, int mostRank) implements Algorithm {
    public static final String NAME = "low rank";

    private static final int FIRST_RANK = 8;

    /** The arrays of a factor's size that are alive at once, against half the heap. */
    private static final double BYTES_PER_ENTRY = 2 * 16 * Double.BYTES;

    /** The stationarity that the first subproblem aims at, relative to the objective. */
    private static final double FIRST_ACCURACY = 0.03;

    /** An objective that may be zero is compared with this share of its parts. */
    private static final double FLOOR = 1e-3;

    /** The penalty grows while an iteration leaves more than this share of the infeasibility. */
    private static final double SLOW = 0.3;

    private static final double GROWTH = 3;

    /** A column is dropped if its share of the trace is this far below the accuracy. */
    private static final double SHORT = 0.01;

    /** A negative eigenvalue that costs this share of the target needs no column. */
    private static final double HARMLESS = 0.2;

    /** It ends after this many iterations that have not halved the residual. */
    private static final int IDLE_ITERATIONS = 40;

    private static final int LEAST_LANCZOS_STEPS = 30;
    private static final int MOST_LANCZOS_STEPS = 4000;

    @Override
    public Stepper start(Run run) {
        return new Steps(run);
    }

    @Override
    public int usualLimit() {
        return 500;
    }

    /** It seeks no rays, and the differences of its factors are none. */
    @Override
    public boolean findsRays() {
        return true;
    }

    private final class Steps implements Stepper {
        private final Run run;
        private final Lagrangian scaled = new Lagrangian(problem);
        private final TrustRegion region;
        private final int rankLimit;
        private Factor r;
        private double[][] z;
        private double penalty;
        private double accuracy = FIRST_ACCURACY;
        private double infeasibility = Double.POSITIVE_INFINITY;
        private double floor;
        private double lanczosEffort = 1;
        private double halved = Double.POSITIVE_INFINITY;
        private int iteration;
        private int progress;
        private @Nullable Ended ended;

        /** What the last subproblem left, from which the next one is set up. */
        private record Ended(Derivatives here, RankUpdate rank, Report report, boolean passed) {}

        Steps(Run run) {
            this.run = run;
            region = new TrustRegion(run.stopped());
            rankLimit = (int) Math.min(
                    Math.min(mostRank, problem.order()),
                    Math.max(FIRST_RANK, Runtime.getRuntime().maxMemory() / BYTES_PER_ENTRY / problem.order()));
            r = scaled.randomFactor(FIRST_RANK);
            z = scaled.zeroMultipliers();
            penalty = scaled.balancedPenalty(r);
            var start = run.start();
            if (start != null) {
                var given = scaled.factor(start);
                // A row of zeros cannot be put on its sphere, and a factor of zeros is stationary.
                r = given.squaredNorm() > 0 ? given.withWidth(RankUpdate.aligned(given.width())) : r;
                z = scaled.multipliers(start);
            }
        }

        @Override
        public @Nullable Report next() {
            if (ended != null && !prepare(ended)) {
                return null;
            }
            // R ← argmin of the augmented Lagrangian on the spheres
            var start = new Point(scaled, scaled.spheres.normalized(r), z, penalty, run.space());
            floor = iteration++ == 0 ? FLOOR * start.size : floor;
            var here = region.minimize(
                    start, accuracy * size(start), inner -> run.observer().innerStep(() -> report(inner, 0)));
            // The slack's least eigenvalue says how far the multipliers are from a proof.
            double steps = lanczosEffort * (LEAST_LANCZOS_STEPS + region.products() / 2.0);
            var rank = new RankUpdate(here, (int) Math.min(MOST_LANCZOS_STEPS, steps), iteration);
            var report = report(here, Math.max(0, -rank.leastEigenvalue()));
            ended = new Ended(
                    here, rank, report, report.residual() <= run.target().getAsDouble());
            return report;
        }

        /** Updates the rank, the multipliers, the penalty and the accuracy. Returns whether going on makes sense. */
        private boolean prepare(Ended last) {
            var at = last.here().at;
            double target = run.target().getAsDouble();
            double residual = last.report().residual();
            double negligible = HARMLESS * target * size(at) / trace(at);
            // R ← R without its short columns, and with the slack's negative eigenvectors
            r = last.rank().next(SHORT * Math.min(accuracy, residual), negligible, rankLimit + 1);
            // z ← z + σ(Av − b − p)
            z = at.nextMultipliers;
            double misses = Math.max(at.infeasibility, at.worth / size(at));
            double reached = last.here().stationarity() / size(at);
            if (misses > Math.max(reached, SHORT * target) && at.infeasibility > SLOW * infeasibility) {
                penalty *= GROWTH;
            }
            infeasibility = at.infeasibility;
            if (reached <= accuracy) {
                tighten(reached, last.rank().lacksRank(negligible) ? 1 : target / residual, misses);
            }
            // If the scorer disagreed, Lanczos may have missed an eigenvalue.
            lanczosEffort *= last.passed() ? 2 : 1;
            progress = residual < halved / 2 ? iteration : progress;
            halved = progress == iteration ? residual : halved;
            at.close();
            return iteration - progress < IDLE_ITERATIONS && r.width() <= RankUpdate.aligned(rankLimit);
        }

        /** The next subproblem gains up to a digit, but no more than is wanted, and stays within a digit of the misses. */
        private void tighten(double reached, double wanted, double misses) {
            double next = Math.max(0.1, Math.min(0.5, wanted / 2)) * Math.max(reached, accuracy / 5);
            accuracy = Math.max(Math.ulp(1.0), Math.max(next, Math.min(accuracy, misses / 10)));
        }

        private double size(Point at) {
            return Math.max(Math.abs(at.objective), Math.max(Double.MIN_NORMAL, Math.min(floor, FLOOR * at.size)));
        }

        private double trace(Point at) {
            return Math.max(problem.lift().trace(), at.r.squaredNorm());
        }

        private Report report(Derivatives here, double negativity) {
            var at = here.at;
            double dual = negativity * trace(at) / size(at);
            double slackness = Math.abs(Vectors.dot(here.gradient.entries(), at.r.entries())) + at.worth;
            var factor = at.r;
            var ofSpheres = here.sphereMultipliers;
            var ofTerms = at.nextMultipliers;
            var units = scaled;

            return new Report(
                    () -> units.candidate(factor, ofSpheres, ofTerms),
                    NAME,
                    problem.isDual() ? -at.objective : at.objective,
                    problem.isDual() ? dual : at.infeasibility,
                    problem.isDual() ? at.infeasibility : dual,
                    dual + slackness / size(at),
                    penalty,
                    region.steps());
        }
    }
}
