package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A kernel evaluated on a host array, whose Jacobian is Diag(slope) + coupling · ddᵀ.
 *
 * @param direction d; empty without coupling
 * @param epsilonDerivative the derivative in the smoothing parameter; empty without smoothing
 * @param barrier the Hessian in closed form, where differences of the point would lose it to rounding
 */
public record Pointwise(
        double[] point,
        double value,
        double[] slope,
        double coupling,
        double[] direction,
        double[] epsilonDerivative,
        @Nullable Barrier barrier) {
    static final double[] NONE = {};

    /** A smoothed slope is never taken below this, so that its inverse stays finite. */
    private static final double LEAST_SLOPE = 1e-18;

    /**
     * The Hessian of a logarithmic barrier, Σ Diag(f)² + coupling · ddᵀ over the factors f. Its divided differences are
     * Σ fᵢfⱼ, so on symmetric matrices it is a sum of Kronecker products.
     */
    public record Barrier(List<double[]> factors, double coupling, double[] direction) {
        double between(int i, int j) {
            double sum = 0;
            for (var factor : factors) {
                sum += factor[i] * factor[j];
            }
            return sum;
        }

        /** Between entry i and the negative of entry j, where the factors are those of the upper and lower bound. */
        double across(int i, int j) {
            return factors.get(0)[i] * factors.get(1)[j] + factors.get(1)[i] * factors.get(0)[j];
        }
    }

    /** An evaluation with a diagonal Jacobian. */
    static Pointwise of(double[] point, double value, double[] slope) {
        return new Pointwise(point, value, slope, 0, NONE, NONE, null);
    }

    /** The second derivative of a function, times the step, whose prox has this slope: 1/slope − 1. */
    static double secondDerivative(double slope) {
        return Math.max(0, 1 / Math.max(slope, LEAST_SLOPE) - 1);
    }

    /** The part of rank one in the Jacobian's inverse, by Sherman and Morrison's formula. */
    Barrier inverseCoupling() {
        if (coupling == 0) {
            return new Barrier(List.of(), 0, NONE);
        }
        var scaled = Vectors.of(slope.length, i -> direction[i] / Math.max(slope[i], LEAST_SLOPE));
        return new Barrier(List.of(), -1 / (1 / coupling + Vectors.dot(direction, scaled)), scaled);
    }

    /** α · argument + β · point, with the Jacobian of the point scaled by {@code chain}, and a new value. */
    Pointwise combined(double alpha, double[] argument, double beta, double chain, double newValue) {
        return new Pointwise(
                Vectors.mix(alpha, argument, beta, point),
                newValue,
                Vectors.of(slope.length, i -> alpha + beta * chain * slope[i]),
                beta * chain * coupling,
                direction,
                Vectors.times(beta, epsilonDerivative),
                null);
    }
}
