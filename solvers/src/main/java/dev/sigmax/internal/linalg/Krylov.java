package dev.sigmax.internal.linalg;

import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;

/**
 * Iterative solvers for Ax = b, started at zero.
 *
 * @param tolerance the residual norm to reach
 * @param stopped polled in every step, so that a time limit or an interrupt is heard
 */
public record Krylov(double tolerance, int maxSteps, BooleanSupplier stopped) {
    /** An approximate solution, with the steps taken and its residual norm. */
    public record Result(double[] x, int steps, double residual) {}

    /** Preconditioned conjugate gradients, for a positive semidefinite operator. */
    public Result conjugateGradients(
            UnaryOperator<double[]> operator, UnaryOperator<double[]> preconditioner, double[] rightSide) {
        var x = new double[rightSide.length];
        var residual = rightSide.clone();
        var direction = new double[x.length];
        double norm = Vectors.norm(residual);
        double previous = 1;
        int steps = 0;
        while (norm > tolerance && steps < maxSteps && (steps == 0 || !stopped.getAsBoolean())) {
            var preconditioned = preconditioner.apply(residual);
            double product = Vectors.dot(residual, preconditioned);
            direction = Vectors.plus(preconditioned, product / previous, direction);
            var image = operator.apply(direction);
            double curvature = Vectors.dot(direction, image);
            if (!(curvature > 0 && product > 0)) {
                break;
            }
            Vectors.addTo(x, product / curvature, direction);
            norm = Vectors.norm(Vectors.addTo(residual, -product / curvature, image));
            previous = product;
            steps++;
            Work.count(Work.Kind.KRYLOV_STEP);
        }
        return new Result(x, steps, norm);
    }

    /** Van der Vorst's BiCGStab, preconditioned on the right, for an operator that need not be symmetric. */
    public Result stabilizedBiconjugateGradients(
            UnaryOperator<double[]> operator, UnaryOperator<double[]> preconditioner, double[] rightSide) {
        var x = new double[rightSide.length];
        var residual = rightSide.clone();
        var direction = rightSide.clone();
        var best = new Result(x.clone(), 0, Vectors.norm(residual));
        double rho = Vectors.dot(rightSide, residual);
        int steps = 0;
        while (best.residual() > tolerance && steps < maxSteps && (steps == 0 || !stopped.getAsBoolean())) {
            steps++;
            Work.count(Work.Kind.KRYLOV_STEP);
            var first = preconditioner.apply(direction);
            var firstImage = operator.apply(first);
            double alpha = rho / Vectors.dot(rightSide, firstImage);
            Vectors.addTo(x, alpha, first);
            double norm = Vectors.norm(Vectors.addTo(residual, -alpha, firstImage));
            if (norm > tolerance) {
                var second = preconditioner.apply(residual);
                var secondImage = operator.apply(second);
                double omega = Vectors.dot(secondImage, residual) / Vectors.dot(secondImage, secondImage);
                Vectors.addTo(x, omega, second);
                norm = Vectors.norm(Vectors.addTo(residual, -omega, secondImage));
                double next = Vectors.dot(rightSide, residual);
                direction = Vectors.plus(
                        residual, next / rho * alpha / omega, Vectors.addTo(direction, -omega, firstImage));
                rho = next;
            }
            if (!Double.isFinite(norm)) {
                break;
            }
            // The residual does not fall steadily, so the best point is kept.
            best = norm < best.residual() || steps == 1 ? new Result(x.clone(), steps, norm) : best;
        }
        return new Result(best.x(), steps, best.residual());
    }

    /** The largest eigenvalue of a positive semidefinite operator, estimated from below by the power method. */
    public static double largestEigenvalue(UnaryOperator<double[]> operator, int size) {
        var x = Vectors.random(size, size);
        double value = 0;
        for (int step = 0; step < 200; step++) {
            x = operator.apply(Vectors.times(1 / Vectors.norm(x), x));
            double next = Vectors.norm(x);
            if (next <= value * (1 + 1e-5)) {
                return next;
            }
            value = next;
        }
        return value;
    }

    /** The preconditioner that divides by a diagonal. Where that is zero, it does nothing. */
    public static UnaryOperator<double[]> dividingBy(double[] diagonal) {
        var inverse = Vectors.of(diagonal.length, i -> diagonal[i] > 0 ? 1 / diagonal[i] : 1);
        return residual -> Vectors.times(inverse, residual);
    }
}
