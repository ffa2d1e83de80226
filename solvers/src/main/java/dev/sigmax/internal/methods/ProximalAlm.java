package dev.sigmax.internal.methods;

import dev.sigmax.internal.linalg.Krylov;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Gram;
import java.util.Arrays;

/**
 * Wang and Tang's proximal augmented Lagrangian method (Algorithm 5): the penalty is linearized, so that the step in u is
 * one prox of the variables' own functions and no system is solved.
 */
public record ProximalAlm(double penalty, double stepLength) implements Algorithm {
    public static final ProximalAlm USUAL = new ProximalAlm(1, 1.6);

    @Override
    public int usualLimit() {
        return 20_000;
    }

    @Override
    public Stepper start(Run run) {
        var problem = new Composite(run.form(), false);
        return new Running(problem, run.startOn(problem));
    }

    /** The method under way. */
    final class Running implements Stepper {
        private final Composite problem;
        private final double alpha;
        private final double[][] z;
        private double[] u;
        private double[][] y;

        Running(Composite problem, Composite.Point start) {
            this.problem = problem;
            var coupling = Gram.of(problem.size(), problem.maps().subList(0, problem.termCount()));
            alpha = penalty * Math.max(1, 1.05 * Krylov.largestEigenvalue(coupling::apply, problem.size()));
            u = start.u();
            y = problem.arguments(u);
            z = Arrays.copyOf(start.z(), problem.termCount());
        }

        @Override
        public Report next() {
            var blocks = problem.blocks();
            var pull = new double[z.length][];
            Arrays.setAll(
                    pull,
                    i -> Vectors.plus(z[i], penalty, Vectors.minus(blocks.get(i).argument(u), y[i])));
            var step = Vectors.plus(u, -1 / alpha, problem.gradient(pull));
            var next = step.clone();
            var points = new double[blocks.size()][];
            var subgradients = new double[blocks.size()][];
            double values = 0;
            for (int i = blocks.size() - 1; i >= 0; i--) {
                // The own functions come last, so going backwards finishes u before the terms need it.
                boolean own = i >= z.length;
                var block = blocks.get(i);
                var v = own ? block.argument(step) : Vectors.plus(block.argument(next), 1 / penalty, z[i]);
                double stiffness = own ? alpha : penalty;
                var prox = block.function().prox(v, 1 / stiffness);
                points[i] = prox.point();
                subgradients[i] = Vectors.mix(stiffness, v, -stiffness, points[i]);
                values += prox.value();
                if (own) {
                    Vectors.addTo(next, -1 / alpha, block.map().adjoint(subgradients[i]));
                } else {
                    z[i] = Vectors.mix(1 - stepLength, z[i], stepLength, subgradients[i]);
                }
            }
            u = next;
            y = points;
            return Report.of(
                    problem,
                    new Report.Iterate(
                            u, problem.arguments(u), y, subgradients, problem.gradient(subgradients), values),
                    0,
                    "proximal ALM",
                    penalty,
                    0);
        }
    }
}
