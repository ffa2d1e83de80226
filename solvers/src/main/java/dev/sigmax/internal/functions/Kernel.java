package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Weights;

/**
 * A function of a plain vector whose Jacobian is diagonal plus rank one, written on host arrays. If it ignores the order
 * of the entries, {@link Spectral} lifts it to eigenvalues, and if it also ignores their signs, to singular values.
 */
public interface Kernel extends ConvexFunction {
    /** The prox. */
    Pointwise prox(double[] v, double step);

    /** The gradient, if {@link #isSmooth}. */
    default Pointwise gradient(double[] x) {
        throw new IllegalStateException("This function is not smooth");
    }

    /** The s at which the {@link #gradient} at x + s sums to this total. It is sought within 10¹² times the size of x. */
    default double levelFor(double[] x, double total) {
        double reach = 1e12 * (1 + Vectors.largest(x));
        return Newton.root(-reach, reach, 0, s -> {
            var at = gradient(Vectors.of(x.length, i -> x[i] + s));
            double along = Vectors.sum(at.direction());
            return new Newton.Residual(
                    Vectors.sum(at.point()) - total,
                    Vectors.sum(at.slope()) + at.coupling() * along * along,
                    x.length * Vectors.largest(at.point()) + Math.abs(total));
        });
    }

    /** The conjugate's gradient, if {@link #hasSmoothConjugate}. */
    default Pointwise conjugateGradient(double[] z) {
        throw new IllegalStateException("This function's conjugate is not smooth");
    }

    /** The smoothed prox, if it {@link #admits} the smoothing. */
    default Pointwise smoothedProx(double[] v, double step, Smoothing smoothing, double epsilon) {
        throw new IllegalStateException("This function has no smoothing");
    }

    @Override
    default Evaluation prox(Flat v, double step) {
        return new KernelEvaluation(prox(v.toArray(), step), v.workspace());
    }

    @Override
    default Evaluation gradient(Flat x) {
        return new KernelEvaluation(gradient(x.toArray()), x.workspace());
    }

    @Override
    default Evaluation conjugateGradient(Flat z) {
        return new KernelEvaluation(conjugateGradient(z.toArray()), z.workspace());
    }

    @Override
    default Evaluation smoothedProx(Flat v, double step, Smoothing smoothing, double epsilon) {
        return new KernelEvaluation(smoothedProx(v.toArray(), step, smoothing, epsilon), v.workspace());
    }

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
