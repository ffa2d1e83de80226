package dev.sigmax.internal.methods.lowrank;

import dev.sigmax.internal.linalg.Chunks;
import dev.sigmax.internal.linalg.Factor;
import dev.sigmax.internal.problem.Spheres;
import java.util.function.BooleanSupplier;

/**
 * Steihaug and Toint's preconditioned conjugate gradients for the trust-region step, in the tangent space of the spheres
 * (Absil, Baker and Gallivan, 2007, Algorithm 2). Each step makes three passes over the rows, and allocates no factor.
 */
final class TruncatedCg {
    /**
     * @param decrease what the quadratic model promises
     * @param length the step's length in the preconditioner's norm, over the factor's
     */
    record Step(Factor direction, double decrease, double length, boolean atBoundary, int products) {}

    private final Derivatives derivatives;
    private final Spheres spheres;
    private final Factor r;
    private final double[] inverse;
    private final Factor step;
    private final Factor residual;
    private final Factor direction;
    private final Factor image;

    /** For each row, a product with R's row, whose sum over a sphere is the part along its normal. */
    private final double[] normals;

    TruncatedCg(Derivatives derivatives) {
        this.derivatives = derivatives;
        spheres = derivatives.at.problem.spheres;
        r = derivatives.at.r;
        inverse = derivatives.inverseDiagonal();
        step = Factor.zeros(r.rows(), r.width());
        residual = derivatives.gradient.withWidth(r.width());
        direction = Factor.zeros(r.rows(), r.width());
        image = Factor.zeros(r.rows(), r.width());
        normals = new double[r.rows()];
    }

    /** Runs until the residual has fallen by a factor, within a radius that is relative to R's length. */
    Step solve(double radius, double fall, int mostSteps, BooleanSupplier stopped) {
        double unit = 0;
        for (int k = 0; k < inverse.length; k++) {
            unit += r.entries()[k] * r.entries()[k] / inverse[k];
        }
        double limit = radius * radius * unit;
        double rho = advance(0);
        double goal = fall * fall * rho;
        turn(0);
        // The products of the step and the direction in the preconditioner's norm follow from recurrences.
        double stepSquare = 0;
        double cross = 0;
        double directionSquare = rho;
        double decrease = 0;
        int products = 0;
        while (rho > goal && products < mostSteps && (products == 0 || !stopped.getAsBoolean())) {
            double curvature = derivatives.hessian(direction, image, normals);
            products++;
            double alpha = rho / curvature;
            if (!(curvature > 0) || stepSquare + alpha * (2 * cross + alpha * directionSquare) >= limit) {
                double tau =
                        (Math.sqrt(cross * cross + directionSquare * (limit - stepSquare)) - cross) / directionSquare;
                decrease += tau * (2 * rho - tau * curvature);
                return new Step(step.plus(tau, direction), decrease, radius, true, products);
            }
            decrease += alpha * rho;
            stepSquare += alpha * (2 * cross + alpha * directionSquare);
            double beta = advance(alpha) / rho;
            rho *= beta;
            turn(beta);
            cross = beta * (cross + alpha * directionSquare);
            directionSquare = rho + beta * beta * directionSquare;
        }
        return new Step(step, decrease, Math.sqrt(stepSquare / unit), false, products);
    }

    /** Moves the step and the residual by α, and returns the residual's squared length under the preconditioner. */
    private double advance(double alpha) {
        var along = spheres.sums(normals);
        int width = r.width();
        return Chunks.sum(r.rows(), 6.0 * inverse.length, (from, to) -> {
            var point = r.entries();
            var x = step.entries();
            var g = residual.entries();
            var d = direction.entries();
            var h = image.entries();
            double sum = 0;
            for (int i = from; i < to; i++) {
                double normal = along[spheres.groups()[i]];
                double product = 0;
                double square = 0;
                for (int k = i * width; k < (i + 1) * width; k++) {
                    x[k] += alpha * d[k];
                    double entry = g[k] + alpha * (h[k] - normal * point[k]);
                    g[k] = entry;
                    product += inverse[k] * entry * point[k];
                    square += inverse[k] * entry * entry;
                }
                normals[i] = product;
                sum += square;
            }
            return sum;
        });
    }

    /** The direction becomes β times itself, less the tangent part of the preconditioned residual. */
    private void turn(double beta) {
        var along = spheres.sums(normals);
        int width = r.width();
        Chunks.sum(r.rows(), 3.0 * inverse.length, (from, to) -> {
            var point = r.entries();
            var g = residual.entries();
            var d = direction.entries();
            for (int i = from; i < to; i++) {
                double normal = along[spheres.groups()[i]];
                for (int k = i * width; k < (i + 1) * width; k++) {
                    d[k] = beta * d[k] - inverse[k] * g[k] + normal * point[k];
                }
            }
            return 0;
        });
    }
}
