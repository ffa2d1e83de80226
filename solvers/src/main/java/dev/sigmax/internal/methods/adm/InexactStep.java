package dev.sigmax.internal.methods.adm;

import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Krylov;
import dev.sigmax.internal.linalg.LinearOperator;
import dev.sigmax.internal.maps.Gram;
import dev.sigmax.internal.methods.OwnParts;
import dev.sigmax.internal.methods.OwnPreconditioner;
import dev.sigmax.parts.InnerStop;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Solves ADM's least squares by conjugate gradients, once in each iteration. */
final class InexactStep implements LinearOperator {
    /** The usual relative residual. Later steps correct its error, so a few digits do. */
    private static final double ACCURACY = 1e-4;

    private static final int MOST_STEPS = 500;

    private final Gram gram;
    private final LinearOperator preconditioner;
    private final @Nullable InnerStop stop;
    private final DoubleSupplier penalty;
    private final DoubleSupplier primalResidual;
    private int iteration;

    /** The suppliers tell a user's stopping rule where the method stands. */
    InexactStep(Gram gram, OwnParts parts, DoubleSupplier penalty, DoubleSupplier primalResidual) {
        this.gram = gram;
        this.penalty = penalty;
        this.primalResidual = primalResidual;
        stop = parts.innerStop();
        var jacobi = LinearOperator.inverseDiagonal(gram.diagonal());
        var own = parts.preconditioner();
        preconditioner =
                own == null ? jacobi : new OwnPreconditioner(gram.size(), gram, gram::diagonal, () -> jacobi).from(own);
    }

    @Override
    public void apply(Flat gradient, Flat step) {
        iteration++;
        double first = gradient.norm();
        var rule = stop;
        if (rule == null) {
            new Krylov(ACCURACY * first, MOST_STEPS, () -> false)
                    .conjugateGradients(gram, preconditioner, gradient, step);
            return;
        }
        double primal = primalResidual.getAsDouble();
        // Whatever the rule says, there is nothing to gain below rounding.
        new Krylov(Math.ulp(first), MOST_STEPS, () -> false)
                .conjugateGradients(
                        gram,
                        preconditioner,
                        gradient,
                        step,
                        (steps, norm) -> rule.isMet(new InnerStop.State(
                                iteration,
                                steps,
                                penalty.getAsDouble(),
                                norm,
                                first,
                                primal,
                                norm <= ACCURACY * first)));
    }
}
