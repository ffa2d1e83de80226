package dev.sigmax.internal.methods.interior;

import dev.sigmax.base.Lazy;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.internal.compile.Conification;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Work;
import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.internal.methods.Report;
import dev.sigmax.internal.methods.Run;
import dev.sigmax.internal.methods.Stepper;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Ray;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The homogeneous primal-dual interior-point method with Mehrotra's corrector (Xu, Hung and Ye; Goulart and Chen for the
 * quadratic objective; Dahl and Andersen for the exponential and power cones). It follows the central path of
 *
 * <pre>Aᵀz + cτ = 0,   Ax + s − hz − bτ = 0,   κ + cᵀx + bᵀz + zᵀhz/τ = 0,   s∘z = μe,   τκ = μ.</pre>
 *
 * Each iterate is divided by its τ, and each direction is taken apart into Δτ times the iterate and a rest. The column
 * of τ then holds residuals in place of b and c, so the last equation is solved without cancellation. Where there is no
 * optimum, τ would fall to zero; here the iterates grow along a ray instead.
 *
 * @param prepared the route of the form that it will run on, if an estimate has already found it
 */
public record InteriorPoint(@Nullable Route prepared) implements Algorithm {
    public static final InteriorPoint USUAL = new InteriorPoint(null);
    public static final String NAME = "interior point";

    /** A step goes this share of the way to the boundary, or less after a short predictor. */
    private static final double LONGEST_SHARE = 0.99;

    private static final double SHORTEST_SHARE = 0.9;
    private static final double BACKTRACK = 0.8;
    private static final int MOST_BACKTRACKS = 30;

    /** With τ near zero, a step can be this long in terms of the divided iterate. */
    private static final double FARTHEST = 1e3;

    /** The method ends after this many steps that together have not halved μ. */
    private static final int PATIENCE = 8;

    /** Below this μ, against 1 at the start, rounding is all that is left. */
    private static final double LEAST_MU = 1e-20;

    /** Once the divided iterate's μ has grown to this many times its least, the iterate is offered as a ray. */
    private static final double DIVERGING = 100;

    @Override
    public @Nullable String objection(Form form) {
        if (!form.isConvex()) {
            return Algorithm.super.objection(form);
        }
        if (!Conification.accepts(form)) {
            return "the von Neumann entropy and spectral functions of your own have no conic form";
        }
        double bytes = Workload.least(form).bytes();
        return Workload.fits(bytes)
                ? null
                : "its linear systems would need at least " + Words.bytes(bytes) + " of memory";
    }

    @Override
    public int usualLimit() {
        return 200;
    }

    @Override
    public boolean staysInside() {
        return true;
    }

    @Override
    public boolean findsRays() {
        return true;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public Stepper start(Run run) {
        return new Running(prepared != null && prepared.form() == run.form() ? prepared : Route.of(run.form()), run);
    }

    private static final class Running implements Stepper {
        private final Route route;
        private final Run run;
        private final KktSystem kkt;
        private final Start start;
        private Iterate at;

        /** The direction that removes the residuals and leaves s∘z as it is, to first order. */
        private Step feasibility;

        private double lastHalved = Double.POSITIVE_INFINITY;
        private boolean begun;
        private List<Ray> contradictions = List.of();
        private double leastMu = 1;
        private int idleSteps;

        /** The product of all τ that the iterates were divided by, squared. */
        private double shrinkage = 1;

        Running(Route route, Run run) {
            this.route = route;
            this.run = run;
            if (!Workload.fits(route.workload().bytes())) {
                throw new SigmaxException("The interior-point method needs "
                        + Words.bytes(route.workload().bytes())
                        + " of memory for this model: use sndppa() or adm(), or raise SIGMAX_MEMORY.");
            }
            kkt = route.kktSystem();
            start = Start.of(route.program(), kkt);
            at = start.iterate();
            feasibility = linearize();
        }

        @Override
        public @Nullable Report next() {
            if (!begun) {
                begun = true;
                // Presolve may have settled the matter. The start is then reported, and its rays are offered.
                contradictions = route.contradictions();
                if (!contradictions.isEmpty()) {
                    return report();
                }
            }
            contradictions = List.of();
            if (idleSteps >= PATIENCE || at.mu() * shrinkage < LEAST_MU) {
                return null;
            }
            Work.count(Work.Kind.NEWTON_STEP);
            // The predictor aims at μ = 0.
            var complementarity = kkt.solveFor(Vectors.times(-1, at.z()), at.accuracy());
            var predictor = newton(complementarity, 1, 1, null, 0);
            double reach = predictor.limit();
            // The corrector aims at σμ, and makes up for the predictor's second-order terms.
            double sigma = Math.pow(1 - reach, reach > 0.5 ? 2.5 : 2);
            var targets = predictor.move().targets(sigma * at.mu());
            double dtau = predictor.dtau();
            var corrector = newton(
                    complementarity,
                    1 - sigma,
                    1 - dtau * (1 + dtau),
                    targets,
                    sigma * at.mu() - dtau * (predictor.move().dkappa() + at.kappa() * dtau));
            if (!advance(corrector, SHORTEST_SHARE + (LONGEST_SHARE - SHORTEST_SHARE) * reach)) {
                return null;
            }
            feasibility = linearize();
            return report();
        }

        /** Factors the KKT system at the iterate, and returns the direction towards feasibility. */
        private Step linearize() {
            kkt.factor(at.pairs(), at.compliance());
            boolean last = at.gap(start.constant()) <= 10 * run.target().getAsDouble();
            return kkt.solve(
                    Vectors.times(-1, at.dualResidual()),
                    Vectors.times(-1, at.primalResidual()),
                    last ? at.rounding() : at.accuracy());
        }

        /** A Newton direction: Δτ times the iterate, plus a move. */
        private record Newton(double dtau, Iterate.Move move) {
            /** The longest step, up to 1 over the shortest share. */
            double longest() {
                double most = 1 / SHORTEST_SHARE;
                double divided = move.limit(1 + most * dtau > most / FARTHEST ? most / (1 + most * dtau) : FARTHEST);
                return divided / (1 - divided * dtau);
            }

            double limit() {
                return Math.min(1, longest());
            }
        }

        /** Solves Newton's equations that remove the share η of the residuals, with Δz + WΔs = target − keep · z. */
        private Newton newton(
                Step complementarity, double eta, double keep, Iterate.@Nullable Targets targets, double targetKappa) {
            var centring = targets == null ? null : kkt.solveFor(targets.vector(), at.accuracy());
            double gap = at.kappa() + at.slackness();
            double ofFeasibility = at.residualWork(feasibility);
            double ofComplementarity = at.residualWork(complementarity);
            double known = targetKappa
                    - at.kappa()
                    + keep * (ofComplementarity - at.slackness())
                    + eta * (ofFeasibility + gap)
                    + (targets == null || centring == null
                            ? 0
                            : Vectors.dot(at.s(), targets.vector()) + at.residualWork(centring));
            double dtau = known / Math.max(at.kappa(), gap - ofFeasibility - 2 * ofComplementarity);
            var step = feasibility.times(eta + dtau).plus(keep + 2 * dtau, complementarity);
            return new Newton(
                    dtau,
                    at.along(
                            centring == null ? step : step.plus(1, centring),
                            targetKappa - at.kappa() * (1 + 2 * dtau),
                            keep + 2 * dtau,
                            targets));
        }

        private boolean advance(Newton direction, double share) {
            double length = Math.min(1, share * direction.longest());
            for (int trial = 0; trial < MOST_BACKTRACKS && length > 0; trial++, length *= BACKTRACK) {
                double tau = 1 + length * direction.dtau();
                var next = direction.move().take(length / tau);
                if (next != null) {
                    at = next;
                    leastMu = Math.min(leastMu, at.mu());
                    shrinkage *= tau * tau;
                    boolean halved = at.mu() * shrinkage < lastHalved / 2;
                    lastHalved = halved ? at.mu() * shrinkage : lastHalved;
                    idleSteps = halved ? 0 : idleSteps + 1;
                    return true;
                }
            }
            return false;
        }

        /** The candidate is the iterate after a full step towards feasibility, on each side where that stays inside. */
        private Report report() {
            var now = at;
            var step = Double.isFinite(at.residualWork(feasibility))
                    ? feasibility
                    : new Step(
                            new double[feasibility.x().length], new double[at.s().length], new double[at.s().length]);
            double primal = at.primalError();
            double dual = at.dualError();
            return new Report(
                    new Lazy<>(() -> route.backward(
                            start.backward(now.along(step, 0, 0, null).polished()))),
                    NAME,
                    route.objective(start.objective(at.objective())),
                    route.isDual() ? dual : primal,
                    route.isDual() ? primal : dual,
                    at.gap(start.constant()),
                    at.mu(),
                    1);
        }

        @Override
        public List<Ray> rays() {
            if (at.mu() < DIVERGING * leastMu) {
                return contradictions;
            }
            var candidate = route.backward(start.backward(at.point()));
            var infeasible = new Ray(Ray.Kind.INFEASIBLE, candidate.z());
            var unbounded = new Ray(Ray.Kind.UNBOUNDED, candidate.x());
            return at.leansInfeasible() != route.isDual()
                    ? List.of(infeasible, unbounded)
                    : List.of(unbounded, infeasible);
        }

        @Override
        public void close() {
            kkt.close();
        }
    }
}
