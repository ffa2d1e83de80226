package dev.sigmax.internal.methods;

import dev.sigmax.base.Words;
import dev.sigmax.parts.InnerStop;
import dev.sigmax.parts.PenaltyRule;
import dev.sigmax.parts.Preconditioner;
import org.jspecify.annotations.Nullable;

/** The parts of a method that a user has replaced. Null stands for the method's own. */
public record OwnParts(
        @Nullable PenaltyRule penaltyRule,
        @Nullable InnerStop innerStop,
        @Nullable Preconditioner preconditioner) {
    public static final OwnParts NONE = new OwnParts(null, null, null);

    /** An algorithm whose runs have these parts. The methods that it calls on, as for a warm-up, keep their own. */
    public Algorithm in(Algorithm algorithm) {
        return equals(NONE) ? algorithm : new Varied(algorithm, this);
    }

    /** The choice of the penalty for one run. */
    public Penalties penalties() {
        return new Penalties(penaltyRule);
    }

    /** Asks a user's penalty rule, if there is one, and remembers for it what the last iteration left. */
    public static final class Penalties {
        private final @Nullable PenaltyRule rule;
        private int iteration;
        private double primal = Double.POSITIVE_INFINITY;
        private double dual = Double.POSITIVE_INFINITY;

        private Penalties(@Nullable PenaltyRule rule) {
            this.rule = rule;
        }

        /** The penalty after an iteration that used {@code penalty}, where the method would go on with {@code usual}. */
        public double next(Iterate at, int innerSteps, double penalty, double usual) {
            if (rule == null) {
                return usual;
            }
            var state = new PenaltyRule.State(
                    ++iteration,
                    innerSteps,
                    penalty,
                    at.infeasibility(),
                    at.gradient().norm(),
                    primal,
                    dual,
                    usual);
            primal = state.primalResidual();
            dual = state.dualResidual();
            double next = rule.next(state);
            if (!(next > 0 && next < Double.POSITIVE_INFINITY)) {
                throw new ArithmeticException("the penalty rule gave " + Words.number(next) + " after iteration "
                        + iteration + ", but a penalty must be a positive number");
            }
            return next;
        }
    }

    private record Varied(Algorithm algorithm, OwnParts parts) implements Algorithm {
        @Override
        public Stepper start(Run run) {
            return algorithm.start(run.with(parts));
        }

        @Override
        public int usualLimit() {
            return algorithm.usualLimit();
        }
    }
}
