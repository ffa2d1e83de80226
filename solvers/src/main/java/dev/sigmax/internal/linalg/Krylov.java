package dev.sigmax.internal.linalg;

import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;

/**
 * Iterative solvers for Ax = b, started at zero. Each allocates its few vectors once.
 *
 * @param tolerance the residual norm to reach
 * @param stopped polled in every step, so that a time limit or an interrupt is heard
 */
public record Krylov(double tolerance, int maxSteps, BooleanSupplier stopped) {
    /** The power method only bounds step lengths, which keep a margin of some percent, so it stops early. */
    private static final double POWER_ACCURACY = 1e-5;

    private static final int MAX_POWER_STEPS = 200;

    /** The steps that were taken, and the residual norm that they reached. */
    public record Convergence(int steps, double residual) {}

    /** A reason to stop before the tolerance is reached, asked after each step. */
    @FunctionalInterface
    public interface Enough {
        boolean after(int steps, double residual);
    }

    /** An approximate solution on the host, with the steps taken and its residual norm. */
    public record Result(double[] x, int steps, double residual) {}

    /** Preconditioned conjugate gradients, for a positive semidefinite operator. The solution overwrites x. */
    public Convergence conjugateGradients(
            LinearOperator operator, LinearOperator preconditioner, Flat rightSide, Flat x) {
        return conjugateGradients(operator, preconditioner, rightSide, x, (steps, residual) -> false);
    }

    /** The same with a further stopping rule. */
    public Convergence conjugateGradients(
            LinearOperator operator, LinearOperator preconditioner, Flat rightSide, Flat x, Enough enough) {
        try (var scratch = x.scratch()) {
            var residual = scratch.copy(rightSide);
            var preconditioned = scratch.zeros(x.size());
            var direction = scratch.zeros(x.size());
            var image = scratch.zeros(x.size());
            x.clear();
            double norm = residual.norm();
            double previous = 1;
            int steps = 0;
            while (norm > tolerance && mayContinue(steps) && !(steps > 0 && enough.after(steps, norm))) {
                preconditioner.apply(residual, preconditioned);
                double product = residual.dot(preconditioned);
                direction.set(1, preconditioned, product / previous, direction);
                operator.apply(direction, image);
                double curvature = direction.dot(image);
                if (!(curvature > 0 && product > 0)) {
                    break;
                }
                x.add(product / curvature, direction);
                norm = residual.add(-product / curvature, image).norm();
                previous = product;
                steps++;
                Work.count(Work.Kind.KRYLOV_STEP);
            }
            return new Convergence(steps, norm);
        }
    }

    /** The same on host arrays. */
    public Result conjugateGradients(
            UnaryOperator<double[]> operator, UnaryOperator<double[]> preconditioner, double[] rightSide) {
        try (var scratch = new Scratch()) {
            var x = scratch.zeros(rightSide.length);
            var reached = conjugateGradients(
                    LinearOperator.onHost(operator),
                    LinearOperator.onHost(preconditioner),
                    scratch.vector(rightSide),
                    x);
            return new Result(Vectors.distinct(x.toArray(), rightSide), reached.steps(), reached.residual());
        }
    }

    /**
     * Van der Vorst's BiCGStab, preconditioned on the right, for an operator that need not be symmetric. Its residual
     * does not fall steadily, so what overwrites {@code best} is the best of its iterates.
     */
    public Convergence stabilizedBiconjugateGradients(
            LinearOperator operator, LinearOperator preconditioner, Flat rightSide, Flat best) {
        try (var scratch = best.scratch()) {
            var x = scratch.zeros(best.size());
            var residual = scratch.copy(rightSide);
            var direction = scratch.copy(rightSide);
            var preconditioned = scratch.zeros(x.size());
            var directionImage = scratch.zeros(x.size());
            var residualImage = scratch.zeros(x.size());
            best.clear();
            double least = residual.norm();
            double rho = rightSide.dot(residual);
            int steps = 0;
            while (least > tolerance && mayContinue(steps)) {
                steps++;
                Work.count(Work.Kind.KRYLOV_STEP);
                preconditioner.apply(direction, preconditioned);
                operator.apply(preconditioned, directionImage);
                double alpha = rho / rightSide.dot(directionImage);
                x.add(alpha, preconditioned);
                double norm = residual.add(-alpha, directionImage).norm();
                if (norm > tolerance) {
                    preconditioner.apply(residual, preconditioned);
                    operator.apply(preconditioned, residualImage);
                    double omega = residualImage.dot(residual) / residualImage.dot(residualImage);
                    x.add(omega, preconditioned);
                    norm = residual.add(-omega, residualImage).norm();
                    double next = rightSide.dot(residual);
                    direction.set(1, residual, next / rho * alpha / omega, direction.add(-omega, directionImage));
                    rho = next;
                }
                if (!Double.isFinite(norm)) {
                    break;
                }
                if (norm < least || steps == 1) {
                    best.set(x);
                    least = norm;
                }
            }
            return new Convergence(steps, least);
        }
    }

    private boolean mayContinue(int steps) {
        return steps < maxSteps && (steps == 0 || !stopped.getAsBoolean());
    }

    /** The largest eigenvalue of a positive semidefinite operator, estimated from below by the power method. */
    public static double largestEigenvalue(LinearOperator operator, int size, Backend backend) {
        try (var scratch = new Workspace(backend)) {
            var image = scratch.vector(Vectors.random(size, size));
            var x = scratch.zeros(size);
            double value = 0;
            for (int step = 0; step < MAX_POWER_STEPS; step++) {
                operator.apply(x.set(1 / image.norm(), image), image);
                double next = image.norm();
                if (next <= value * (1 + POWER_ACCURACY)) {
                    return next;
                }
                value = next;
            }
            return value;
        }
    }

    /** The same on host arrays. */
    public static double largestEigenvalue(UnaryOperator<double[]> operator, int size) {
        return largestEigenvalue(LinearOperator.onHost(operator), size, Backend.host());
    }

    /** Jacobi's preconditioner, on host arrays. */
    public static UnaryOperator<double[]> dividingBy(double[] diagonal) {
        return LinearOperator.inverseDiagonal(diagonal)::apply;
    }
}
