package dev.sigmax.internal.methods;

import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.linalg.Krylov;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Gram;
import dev.sigmax.internal.maps.Weights;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The alternating direction method (Chen, chapter 3) on min ⟨c, u⟩ + f(y) subject to y = Mu − d. One decomposition a step.
 *
 * @param penalty the first β
 * @param stepLength ϱ of the multiplier step, below the golden ratio
 * @param relaxation Eckstein and Bertsekas's ρ in (0, 2), of (3.5)
 * @param proximal the weight of the proximal terms in (3.6), relative to β
 * @param correction γ of Ye and Yuan's correction (3.9), or 0 for none
 * @param memory the memory of Anderson acceleration, or 0 for none
 */
public record AlternatingDirections(
        double penalty,
        boolean adaptive,
        double stepLength,
        double relaxation,
        double proximal,
        double correction,
        int memory,
        LinearStep linearStep)
        implements Algorithm {
    /** How the least-squares step is solved. */
    public enum LinearStep {
        AUTOMATIC,
        CHOLESKY,
        CONJUGATE_GRADIENTS,
        LINEARIZED
    }

    public static final AlternatingDirections USUAL =
            new AlternatingDirections(1, true, 1.618, 1, 0, 0, 0, LinearStep.AUTOMATIC);

    /** Chen looks at the residuals' ratio in every fifth step. Later on that is too restless, so the wait grows. */
    private static final int FIRST_WAIT = 5;

    private static final double IMBALANCE = 3;
    private static final double PENALTY_RANGE = 1e6;
    private static final double STEP_ACCURACY = 1e-4;

    @Override
    public int usualLimit() {
        return 20_000;
    }

    @Override
    public Stepper start(Run run) {
        var problem = Composite.of(run.form());
        return new Running(problem, run.startOn(problem), run.start() != null);
    }

    /** The method under way. */
    final class Running implements Stepper {
        private final Composite problem;
        private final UnaryOperator<double[]> gramSolver;
        private final Anderson anderson = new Anderson(memory);
        private double[] u;
        private double[][] r;
        private double[][] y;
        private double[][] z;
        private double beta = penalty;
        private int steps;
        private int lastLook;
        private double logRatio;
        private double lastResidual = Double.POSITIVE_INFINITY;
        private double @Nullable [] fallback;

        Running(Composite problem, Composite.Point start, boolean warm) {
            this.problem = problem;
            gramSolver = gramSolver(new Gram(
                    problem.size(),
                    problem.maps(),
                    Collections.nCopies(problem.blocks().size(), Weights.ONE),
                    proximal));
            u = start.u();
            z = start.z();
            r = problem.arguments(u);
            y = warm ? r : problem.origin().z();
            for (int i = 0; i < r.length && !warm; i++) {
                // Starting at a distant bound would throw the first step as far.
                if (problem.blocks().get(i).function() instanceof Piecewise f && f.isIndicator()) {
                    y[i] = f.prox(r[i], 1).point();
                }
            }
        }

        Composite.Point point() {
            return new Composite.Point(u, z);
        }

        double penalty() {
            return beta;
        }

        @Override
        public Report next() {
            // u ← argmin ⟨c, u⟩ + (β/2)‖Mu − d − y + z/β‖²
            // It is taken as a correction, so that an inexact solve does no lasting harm.
            var pull = Vectors.plus(Vectors.times(beta, Vectors.plus(r, -1, y)), 1, z);
            u = Vectors.plus(u, -1 / beta, gramSolver.apply(problem.gradient(pull)));
            r = problem.arguments(u);
            var relaxed = relaxation == 1 ? r : Vectors.plus(r, 1 - relaxation, Vectors.plus(y, -1, r));
            // y ← prox of f/β at Mu − d + z/β
            var nextY = new double[r.length][];
            var subgradient = new double[r.length][];
            double values = 0;
            double stiffness = beta * (1 + proximal);
            for (int i = 0; i < r.length; i++) {
                var v = Vectors.mix(beta / stiffness, relaxed[i], 1 / stiffness, z[i]);
                var prox = problem.blocks()
                        .get(i)
                        .function()
                        .prox(proximal == 0 ? v : Vectors.addTo(v, 1 - beta / stiffness, y[i]), 1 / stiffness);
                nextY[i] = prox.point();
                subgradient[i] = Vectors.mix(stiffness, v, -stiffness, nextY[i]);
                values += prox.value();
            }
            var iterate = new Report.Iterate(u, r, nextY, subgradient, problem.gradient(subgradient), values);
            // z ← z + ϱβ(Mu − d − y)
            advance(nextY, Vectors.plus(z, stepLength * beta, Vectors.plus(relaxed, -1, nextY)));
            var report = Report.of(problem, iterate, 0, "ADM", beta, 0);
            adapt(iterate);
            return report;
        }

        private void advance(double[][] nextY, double[][] nextZ) {
            if (correction > 0) {
                var changeY = Vectors.plus(nextY, -1, y);
                var changeZ = Vectors.plus(nextZ, -1, z);
                double length = beta * Vectors.dot(changeY, changeY) + Vectors.dot(changeZ, changeZ) / beta;
                double alpha = length > 0 ? correction * (1 + Vectors.dot(changeY, changeZ) / length) : 1;
                y = Vectors.plus(y, alpha, changeY);
                z = Vectors.plus(z, alpha, changeZ);
            } else if (memory > 0) {
                accelerate(state(nextY, nextZ));
            } else {
                y = nextY;
                z = nextZ;
            }
        }

        private double[] state(double[][] point, double[][] multiplier) {
            return Vectors.join(Vectors.join(point), Vectors.times(1 / beta, Vectors.join(multiplier)));
        }

        /** An extrapolated point that made the residual grow is given up for the plain step before it. */
        private void accelerate(double[] image) {
            var residual = Vectors.minus(image, state(y, z));
            double[] next;
            if (fallback != null && Vectors.norm(residual) > 2 * lastResidual) {
                next = fallback;
                fallback = null;
                anderson.reset();
            } else {
                next = anderson.next(image, residual);
                fallback = image;
                lastResidual = Vectors.norm(residual);
            }
            var sizes = Arrays.stream(r).mapToInt(part -> part.length).toArray();
            var halves = Vectors.cut(next, new int[] {next.length / 2, next.length / 2});
            y = Vectors.cut(halves[0], sizes);
            z = Vectors.times(beta, Vectors.cut(halves[1], sizes));
        }

        /** Chen's (5.2), in the direction that works: a larger primal residual calls for a larger penalty. */
        private void adapt(Report.Iterate at) {
            double primal = at.infeasibility() / Math.max(1e-3, Math.min(1, Vectors.norm(at.y())));
            double dual = Vectors.norm(at.gradient()) / Math.max(1e-3, Math.min(1, Vectors.norm(at.z())));
            logRatio += Math.max(-5, Math.min(5, Math.log((primal + 1e-300) / (dual + 1e-300))));
            steps++;
            if (!adaptive || steps - lastLook < Math.max(FIRST_WAIT, lastLook / 8)) {
                return;
            }
            double ratio = Math.exp(logRatio / (steps - lastLook));
            if (Math.max(ratio, 1 / ratio) > IMBALANCE) {
                double factor = Math.max(0.25, Math.min(4, Math.sqrt(ratio)));
                beta = Math.max(1 / PENALTY_RANGE, Math.min(PENALTY_RANGE, factor * beta));
                anderson.reset();
                fallback = null;
            }
            logRatio = 0;
            lastLook = steps;
        }
    }

    private UnaryOperator<double[]> gramSolver(Gram gram) {
        return switch (linearStep) {
            case CHOLESKY -> gram.choleskySolver();
            case CONJUGATE_GRADIENTS -> gram.iterativeSolver(STEP_ACCURACY);
            case LINEARIZED -> {
                double bound = 1.05 * Krylov.largestEigenvalue(gram::apply, gram.size());
                yield gradient -> Vectors.times(1 / bound, gradient);
            }
            case AUTOMATIC -> {
                var direct = gram.directSolver();
                yield direct != null ? direct : gram.iterativeSolver(STEP_ACCURACY);
            }
        };
    }
}
