package dev.sigmax.internal.functions;

import dev.sigmax.internal.maps.Weights;

/**
 * A function of a plain vector whose Jacobian is diagonal plus rank one. If it ignores the order of the entries, {@link
 * Spectral} lifts it to eigenvalues, and if it also ignores their signs, to singular values.
 */
public interface Kernel extends ConvexFunction {
    @Override
    Pointwise prox(double[] v, double step);

    @Override
    Kernel scaled(double weight, double stretch);

    @Override
    default Kernel conjugate() {
        return new ConjugateKernel(this);
    }

    @Override
    default Kernel domain() {
        return Piecewise.zero(size());
    }

    @Override
    default Kernel recession() {
        return this;
    }

    @Override
    default Pointwise gradient(double[] x) {
        throw new IllegalStateException("This function is not smooth");
    }

    @Override
    default Pointwise conjugateGradient(double[] z) {
        throw new IllegalStateException("This function's conjugate is not smooth");
    }

    @Override
    default Pointwise smoothedProx(double[] v, double step, Smoothing smoothing, double epsilon) {
        throw new IllegalStateException("This function has no smoothing");
    }

    @Override
    default Kernel plusSquare(double q) {
        return new Regularized(this, q);
    }

    /** Whether it is a sum of functions of single entries, so that each entry may have units of its own. */
    default boolean isSeparable() {
        return false;
    }

    /** x ↦ weight · f(stretch ∘ x). Unless the function is separable, the stretch is uniform. */
    default Kernel scaled(double weight, Weights stretch) {
        return scaled(weight, stretch.at(0));
    }
}
