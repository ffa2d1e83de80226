package dev.sigmax.internal.methods;

import dev.sigmax.internal.functions.Evaluation;
import dev.sigmax.internal.functions.Smoothing;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Smoothing Newton on the KKT system (Chen, §6.1 and §6.2):
 *
 * <pre>c + Mᵀz = 0,   r − P(ε, r + tz) = 0,   r = Mu − d,</pre>
 *
 * where P is the prox of tf, smoothed by a logarithmic barrier. Eliminating Δz leaves the Schur complement MᵀHM, with
 * H = P′⁻¹ − I.
 */
final class KktEquation implements Stepper {
    /** The share of the tolerance that the smoothing may use up for good. */
    private static final double RESIDUAL_SHARE = 0.3;

    /** The step t, in units of one value of the argument's spectrum, where both r and z have a norm near 1. */
    private static final double BALANCE = 15;

    private final Smoothed method;
    private final Run run;
    private final Composite problem;
    private final NewtonSystem system;
    private final double walls;
    private double step;
    private double first;
    private @Nullable At current;

    /**
     * The smoothing that stays when ε is zero. The Schur complement's condition grows like its inverse fourth power, so it
     * is kept as large as the tolerance allows.
     */
    private double rest;

    private double objectiveSize = 1;

    KktEquation(Smoothed method, Run run, Composite problem) {
        this.method = method;
        this.run = run;
        this.problem = problem;
        system = new NewtonSystem(problem, method.system(), run.stopped()).expecting(30);
        walls = problem.blocks().stream()
                        .mapToDouble(block -> block.function() instanceof Spectral f
                                ? f.kernel().size()
                                : block.function().size())
                        .sum()
                + (problem.blocks().isEmpty() ? 1 : 0);
        step = BALANCE / Math.sqrt(walls);
        first = method.firstEpsilon() / Math.sqrt(walls);
    }

    @Override
    public @Nullable Report next() {
        if (current == null) {
            var start = run.startOn(problem);
            Report warmUp = null;
            if (run.start() == null && method.warmUpSteps() > 0) {
                var adm = AlternatingDirections.USUAL.new Running(problem, start, false);
                warmUp = adm.runTo(0, method.warmUpSteps(), run.stopped());
                start = adm.point();
            }
            first *= run.start() != null || warmUp != null ? 0.1 : 1;
            current = new At(first, start.u(), problem.arguments(start.u()), start.z());
            if (warmUp != null) {
                return warmUp.as("ADM warm start", method.warmUpSteps());
            }
        }
        double wanted = Math.sqrt(RESIDUAL_SHARE * run.target().getAsDouble() * objectiveSize * step / walls);
        if (wanted < rest / 1.5 || (wanted > 3 * rest && current.epsilon() > wanted)) {
            double epsilon = current.epsilon() + rest;
            rest = wanted;
            current = new At(epsilon - rest, current.u, current.r, current.z);
        }
        var next = (At) method.step(current, first, method.floor(), run.stopped());
        if (next == null) {
            return null;
        }
        current = next;
        return next.report();
    }

    private final class At implements Smoothed.Equation {
        private final double epsilon;
        private final double[] u;
        private final double[][] r;
        private final double[][] z;
        private final List<Evaluation> proxes = new ArrayList<>();
        private final double[][] y;
        private final double[][] excess;
        private final double[] gradient;

        At(double epsilon, double[] u, double[][] r, double[][] z) {
            this.epsilon = epsilon;
            this.u = u;
            this.r = r;
            this.z = z;
            for (int i = 0; i < r.length; i++) {
                proxes.add(problem.blocks()
                        .get(i)
                        .function()
                        .smoothedProx(Vectors.plus(r[i], step, z[i]), step, Smoothing.BARRIER, epsilon + rest));
            }
            y = proxes.stream().map(Evaluation::point).toArray(double[][]::new);
            excess = Vectors.plus(r, -1, y);
            gradient = problem.gradient(z);
        }

        @Override
        public double epsilon() {
            return epsilon;
        }

        @Override
        public double merit() {
            return epsilon * epsilon
                    + (Vectors.dot(excess, excess) + step * step * Vectors.dot(gradient, gradient)) / walls;
        }

        /** With Ẽ = r − P − P_ε Δε:   MᵀHM Δu = −t(c + Mᵀz) − Mᵀ(H + I)Ẽ,   t Δz = H(MΔu + Ẽ) + Ẽ. */
        @Override
        public DoubleFunction<Smoothed.Equation> newton(double epsilonChange) {
            var hessians = proxes.stream().map(Evaluation::hessian).toList();
            var aimed = new double[r.length][];
            Arrays.setAll(
                    aimed,
                    i -> Vectors.plus(excess[i], -epsilonChange, proxes.get(i).drift()));
            var pushed = new double[r.length][];
            Arrays.setAll(pushed, i -> Vectors.addTo(hessians.get(i).apply(aimed[i]), 1, aimed[i]));
            var rightSide = Vectors.mix(-step, gradient, -1, problem.adjoint(pushed));
            var changeU = system.solve(hessians, 0, rightSide, 0.01 * Math.sqrt(merit() * walls));
            var changeR = problem.images(changeU);
            var changeZ = new double[r.length][];
            Arrays.setAll(
                    changeZ,
                    i -> Vectors.addTo(hessians.get(i).apply(Vectors.plus(changeR[i], 1, aimed[i])), 1, aimed[i]));
            return t -> new At(
                    epsilon + t * epsilonChange,
                    Vectors.plus(u, t, changeU),
                    Vectors.plus(r, t, changeR),
                    Vectors.plus(z, t / step, changeZ));
        }

        @Override
        public Report report() {
            var inside = Vectors.plus(z, 1 / step, excess);
            double values = proxes.stream().mapToDouble(Evaluation::value).sum();
            objectiveSize = Math.max(Report.LEAST_OBJECTIVE, Math.abs(problem.objective(u, values)));
            return Report.of(
                    problem,
                    new Report.Iterate(u, r, y, inside, problem.gradient(inside), values),
                    walls * Math.pow(epsilon + rest, 2) / step,
                    Smoothed.NAME,
                    epsilon + rest,
                    1);
        }
    }
}
