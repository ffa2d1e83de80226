package dev.sigmax.study;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Watcher;
import dev.sigmax.internal.linalg.Krylov;
import dev.sigmax.internal.linalg.LinearOperator;
import dev.sigmax.internal.linalg.Scratch;
import java.util.function.UnaryOperator;

/**
 * The built-in methods' iterative solver for Ax = b, started at zero. Its steps count among a solve's Krylov steps. It is
 * immutable: each option gives a new solver.
 */
public final class KrylovSolver {
    private static final double USUAL_TOLERANCE = 1e-8;
    private static final int USUAL_STEPS = 500;

    private final boolean symmetric;
    private final UnaryOperator<Vec> operator;
    private final UnaryOperator<Vec> preconditioner;
    private final double tolerance;
    private final int maxSteps;

    KrylovSolver(boolean symmetric, UnaryOperator<Vec> operator) {
        this(symmetric, operator, UnaryOperator.identity(), USUAL_TOLERANCE, USUAL_STEPS);
    }

    private KrylovSolver(
            boolean symmetric,
            UnaryOperator<Vec> operator,
            UnaryOperator<Vec> preconditioner,
            double tolerance,
            int maxSteps) {
        this.symmetric = symmetric;
        this.operator = operator;
        this.preconditioner = preconditioner;
        this.tolerance = tolerance;
        this.maxSteps = maxSteps;
    }

    /** A map that is near A⁻¹. For conjugate gradients it must be symmetric and positive definite. */
    public KrylovSolver preconditioner(UnaryOperator<Vec> map) {
        return new KrylovSolver(symmetric, operator, map, tolerance, maxSteps);
    }

    /** The residual to reach, relative to ‖b‖. The default is 1e-8. */
    public KrylovSolver tolerance(double relative) {
        return new KrylovSolver(
                symmetric, operator, preconditioner, Require.nonnegative("The tolerance", relative), maxSteps);
    }

    /** The most steps. The default is 500. */
    public KrylovSolver maxSteps(int count) {
        return new KrylovSolver(symmetric, operator, preconditioner, tolerance, Require.atLeast("maxSteps", count, 1));
    }

    /** The x that meets the tolerance, or else the one that the steps have reached. */
    public Vec solve(Vec b) {
        var krylov = new Krylov(tolerance * b.norm(), maxSteps, Watcher.CURRENT.get()::stopRequested);
        var a = checked("operator", operator);
        var inverse = checked("preconditioner", preconditioner);
        try (var scratch = new Scratch()) {
            var x = scratch.zeros(b.size());
            var rightSide = scratch.vector(b.toArray());
            if (symmetric) {
                krylov.conjugateGradients(a, inverse, rightSide, x);
            } else {
                krylov.stabilizedBiconjugateGradients(a, inverse, rightSide, x);
            }
            return Vec.of(x.toArray());
        }
    }

    /** The user's code gets a copy, since the solver goes on to change its own vectors. */
    private static LinearOperator checked(String role, UnaryOperator<Vec> map) {
        return LinearOperator.onHost(entries -> {
            var image = map.apply(Vec.of(entries));
            if (image.size() != entries.length) {
                throw new SigmaxException("The " + role + " turns a vector of length " + entries.length
                        + " into one of length " + image.size() + ": it must keep the length of the right side.");
            }
            return image.toArray();
        });
    }
}
