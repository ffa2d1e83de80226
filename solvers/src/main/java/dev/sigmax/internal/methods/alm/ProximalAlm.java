package dev.sigmax.internal.methods.alm;

import dev.sigmax.internal.functions.Evaluation;
import dev.sigmax.internal.linalg.Blocks;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.maps.Gram;
import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.internal.methods.Composite;
import dev.sigmax.internal.methods.Iterate;
import dev.sigmax.internal.methods.Report;
import dev.sigmax.internal.methods.Run;
import dev.sigmax.internal.methods.Stepper;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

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
        return new Running(new Composite(run.form(), false, run.space()), run);
    }

    private final class Running implements Stepper {
        private final Composite problem;

        /** A bound on the curvature of the penalty, which makes its linearization a majorant. */
        private final double alpha;

        // The point, and each term's multiplier and residual Mu − d − y.
        private final Flat u;
        private final Blocks z;
        private final Blocks residual;

        @Override
        public Report next() {
            int terms = problem.termCount();
            try (var step = u.scratch()) {
                // u ← prox of g/α at u − (c + Mᵀ(z + σ · residual))/α, for the variables' own functions g
                u.add(-1 / alpha, problem.gradient(step.plus(z, penalty, residual), step));
                var own = proxes(terms, problem.blocks().size() - terms, i -> block(i).argument(u, step), alpha, step);
                for (int i = 0; i < own.z().count(); i++) {
                    block(terms + i).map().addAdjoint(-1 / alpha, own.z().get(i), u);
                }

                // y ← prox of f/σ at Mu − d + z/σ,   z ← z + τσ(Mu − d − y)
                var r = problem.arguments(u, step);
                var rest = proxes(0, terms, i -> step.plus(r.get(i), 1 / penalty, z.get(i)), penalty, step);
                z.set(1 - stepLength, z, stepLength, rest.z());
                residual.set(1, r, -1, rest.y());

                var subgradients = rest.z().followedBy(own.z());
                var iterate = new Iterate(
                        u,
                        r,
                        rest.y().followedBy(own.y()),
                        subgradients,
                        problem.gradient(subgradients, step),
                        rest.value() + own.value());
                return Report.of(problem, iterate, 0, "proximal ALM", penalty, 0);
            }
        }

        private Proxes proxes(int first, int count, IntFunction<Flat> argument, double weight, Workspace step) {
            var v = Blocks.of(count, i -> argument.apply(first + i));
            var found = IntStream.range(0, count)
                    .mapToObj(i -> problem.function(first + i).prox(v.get(i), 1 / weight))
                    .toList();
            var y = Blocks.of(count, i -> found.get(i).point());
            return new Proxes(
                    y,
                    step.mix(weight, v, -weight, y),
                    found.stream().mapToDouble(Evaluation::value).sum());
        }

        private Composite.Block block(int i) {
            return problem.blocks().get(i);
        }

        Running(Composite problem, Run run) {
            this.problem = problem;
            var coupling = Gram.of(problem.size(), problem.maps().subList(0, problem.termCount()));
            alpha = penalty * Math.max(1, coupling.eigenvalueBound(run.space().backend()));
            var start = run.startOn(problem);
            u = start.u();
            z = Blocks.of(problem.termCount(), start.z()::get);
            residual = Blocks.of(z.count(), i -> run.space().zeros(z.get(i).size()));
        }
    }

    /** The prox points of some blocks, their subgradients there, and the sum of their values. */
    private record Proxes(Blocks y, Blocks z, double value) {}
}
