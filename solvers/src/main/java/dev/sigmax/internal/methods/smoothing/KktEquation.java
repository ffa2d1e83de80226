package dev.sigmax.internal.methods.smoothing;

import dev.sigmax.internal.functions.Curvature;
import dev.sigmax.internal.functions.Evaluation;
import dev.sigmax.internal.functions.Smoothing;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Blocks;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.methods.Composite;
import dev.sigmax.internal.methods.Iterate;
import dev.sigmax.internal.methods.NewtonSystem;
import dev.sigmax.internal.methods.Report;
import dev.sigmax.internal.methods.Run;
import dev.sigmax.internal.methods.adm.AdmSettings;
import dev.sigmax.internal.methods.adm.AlternatingDirections;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The smoothed KKT system (Chen, §6.1 and §6.2):
 *
 * <pre>c + Mᵀz = 0,   r − P(ε, r + tz) = 0,   r = Mu − d,</pre>
 *
 * where P is the prox of tf, smoothed by a logarithmic barrier. Eliminating Δz leaves the Schur complement MᵀHM, with
 * H = P′⁻¹ − I.
 */
final class KktEquation implements SmoothedEquation {
    /** The share of the tolerance that the smoothing may use up for good. */
    private static final double RESIDUAL_SHARE = 0.3;

    /** The step t, in units of one value of the argument's spectrum, where both r and z have a norm near 1. */
    private static final double BALANCE = 15;

    /** A barrier's Schur complement is ill-conditioned, so CG is expected to need this many steps from the start. */
    private static final double EXPECTED_CG_STEPS = 30;

    /** The Newton system is solved to this share of the equation's residual. */
    private static final double FORCING = 0.01;

    /** A warm start is near the solution, so its ε̂ is this share of the usual one. */
    private static final double WARM_SHARE = 0.1;

    /** A new least smoothing costs a decomposition, so it is taken only when it is this much lower or higher. */
    private static final double WORTH_LOWERING = 1.5;

    private static final double WORTH_RAISING = 3;

    private final SmoothingSettings settings;
    private final Run run;
    private final Composite problem;
    private final NewtonSystem system;

    /** The barrier's degree ν: one for each value of a spectrum, and for each other entry. */
    private final double degree;

    private final double step;
    private final boolean warmsUp;
    private final double firstEpsilon;
    private @Nullable At current;

    /**
     * The smoothing that stays when ε is zero. The Schur complement's condition grows like its inverse fourth power, so it
     * is kept as large as the tolerance allows.
     */
    private double leastSmoothing;

    private double objectiveSize = 1;

    KktEquation(SmoothingSettings settings, Run run, Composite problem) {
        this.settings = settings;
        this.run = run;
        this.problem = problem;
        system = new NewtonSystem(problem, settings.system(), run.stopped()).expecting(EXPECTED_CG_STEPS);
        degree = Math.max(
                1,
                problem.blocks().stream()
                        .mapToDouble(block -> block.function() instanceof Spectral f
                                ? f.kernel().size()
                                : block.function().size())
                        .sum());
        step = BALANCE / Math.sqrt(degree);
        warmsUp = run.start() == null && settings.warmUpSteps() > 0;
        firstEpsilon = settings.firstEpsilon() / Math.sqrt(degree) * (run.start() != null || warmsUp ? WARM_SHARE : 1);
    }

    @Override
    public @Nullable Report warmUp() {
        if (current != null || !warmsUp) {
            return null;
        }
        try (var space = run.space().nested()) {
            var adm = new AlternatingDirections(AdmSettings.USUAL, problem, problem.origin(space), false, space);
            var report = Objects.requireNonNull(adm.runTo(
                    0,
                    settings.warmUpSteps(),
                    run.stopped(),
                    step -> run.observer().warmUpStep(step.as("ADM warm start", step.innerSteps()))));
            current = startAt(adm.point());
            return report.as("ADM warm start", settings.warmUpSteps());
        }
    }

    private At startAt(Composite.Point start) {
        var own = run.space().nested();
        return new At(firstEpsilon, own.copy(start.u()), problem.arguments(start.u(), own), own.copy(start.z()));
    }

    /** The iterate, with the least smoothing brought up to date. A barrier's duality gap is νε²/t. */
    @Override
    public Point current() {
        var at = current != null ? current : startAt(run.startOn(problem));
        current = at;
        double wanted = Math.sqrt(RESIDUAL_SHARE * run.target().getAsDouble() * objectiveSize * step / degree);
        if (wanted < leastSmoothing / WORTH_LOWERING
                || (wanted > WORTH_RAISING * leastSmoothing && at.epsilon > wanted)) {
            double total = at.epsilon + leastSmoothing;
            leastSmoothing = wanted;
            var own = run.space().nested();
            current = new At(total - wanted, own.copy(at.u), own.copy(at.r), own.copy(at.z));
            at.close();
        }
        return current;
    }

    @Override
    public double firstEpsilon() {
        return firstEpsilon;
    }

    @Override
    public double floor() {
        return settings.floor();
    }

    /** It takes over the workspace of its vectors. */
    private final class At implements Point {
        private final double epsilon;
        private final Workspace space;
        private final Flat u;
        private final Blocks r;
        private final Blocks z;
        private final List<Evaluation> proxes = new ArrayList<>();
        private final Blocks y;
        private final Blocks primalResidual;
        private final Flat dualResidual;
        private final double merit;

        At(double epsilon, Flat u, Blocks r, Blocks z) {
            this.epsilon = epsilon;
            this.u = u;
            this.r = r;
            this.z = z;
            space = u.workspace();
            var v = space.plus(r, step, z);
            for (int i = 0; i < r.count(); i++) {
                proxes.add(
                        problem.function(i).smoothedProx(v.get(i), step, Smoothing.BARRIER, epsilon + leastSmoothing));
            }
            y = Blocks.of(r.count(), i -> proxes.get(i).point());
            primalResidual = space.plus(r, -1, y);
            dualResidual = problem.gradient(z, space);
            merit = epsilon * epsilon
                    + (primalResidual.dot(primalResidual) + step * step * dualResidual.dot(dualResidual)) / degree;
        }

        @Override
        public double epsilon() {
            return epsilon;
        }

        @Override
        public double merit() {
            return merit;
        }

        /** With Ẽ = r − P − P_ε Δε:   MᵀHM Δu = −t(c + Mᵀz) − Mᵀ(H + I)Ẽ,   t Δz = H(MΔu + Ẽ) + Ẽ. */
        @Override
        public DoubleFunction<Point> newton(double epsilonChange) {
            var hessians = proxes.stream().map(Evaluation::hessian).toList();
            var shifted = Blocks.of(r.count(), i -> proxes.get(i).epsilonDerivative());
            shifted.set(1, primalResidual, -epsilonChange, shifted);
            try (var scratch = space.nested()) {
                var rightSide = space.mix(
                        -step,
                        dualResidual,
                        -1,
                        problem.adjoint(times(hessians, shifted, scratch).add(1, shifted), scratch));
                var changeU = system.solve(hessians, 0, rightSide, FORCING * Math.sqrt(merit * degree));
                var changeR = problem.images(changeU, space);
                var changeZ = times(hessians, scratch.plus(changeR, 1, shifted), space)
                        .add(1, shifted);
                return t -> {
                    var own = run.space().nested();
                    return new At(
                            epsilon + t * epsilonChange,
                            own.plus(u, t, changeU),
                            own.plus(r, t, changeR),
                            own.plus(z, t / step, changeZ));
                };
            }
        }

        @Override
        public Report accept() {
            Objects.requireNonNull(current).close();
            current = this;
            double values = proxes.stream().mapToDouble(Evaluation::value).sum();
            objectiveSize = problem.objectiveSize(u, values);
            double smoothing = epsilon + leastSmoothing;
            try (var scratch = space.nested()) {
                // These multipliers lie strictly inside their cones, which z need not.
                var interior = scratch.plus(z, 1 / step, primalResidual);
                var iterate = new Iterate(u, r, y, interior, problem.gradient(interior, scratch), values);
                return Report.of(
                        problem,
                        iterate,
                        degree * smoothing * smoothing / step,
                        SquaredSmoothingNewton.NAME,
                        smoothing,
                        1);
            }
        }

        @Override
        public void close() {
            space.close();
        }
    }

    private static Blocks times(List<Curvature> hessians, Blocks x, Workspace space) {
        return Blocks.of(x.count(), i -> hessians.get(i).times(x.get(i), space));
    }
}
