package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Flat;

/**
 * A prox or a gradient, evaluated at one point. It keeps whatever decomposition that took, so that value, point and
 * Jacobian share it. All of that lives in the argument's workspace, and neither argument nor point may be changed.
 */
public interface Evaluation {
    /** The prox, or the gradient. */
    Flat point();

    /** The function's value: at the prox, or where the gradient was taken. */
    double value();

    /** How far the prox moved its argument v. A spectral function knows that without rebuilding the point. */
    default double distanceFrom(Flat v) {
        return v.distance(point());
    }

    /** shift · I + factor · J, where J is an element of the point's generalized Jacobian. */
    Curvature jacobian(double shift, double factor);

    /** Of a smoothed prox, the derivative of the point in the smoothing parameter. */
    default Flat epsilonDerivative() {
        throw new IllegalStateException("This prox is not smoothed");
    }

    /** Of a prox smoothed by a barrier, J⁻¹ − I: the Hessian of the smoothed function, times the step. */
    default Curvature hessian() {
        throw new IllegalStateException("This prox is not smoothed");
    }
}
