package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Vectors;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A closed convex function f on flat vectors, with a cheap prox. A constraint is an indicator function.
 * Methods evaluate it on a back end's vectors, and the scorer measures it on host arrays.
 */
public interface ConvexFunction {
    /** A function of fewer numbers that measures the same, also when both arguments are multiplied by t ≥ 0. */
    record Reduced(ConvexFunction function, double[] argument) {}

    /** The length of its argument. */
    int size();

    /** argmin f(y) + ‖y − v‖²/(2 · step). */
    Evaluation prox(Flat v, double step);

    /** The prox's point alone, on the host. Of an indicator, that is the projection. */
    default double[] proxPoint(double[] v, double step) {
        try (var scratch = new Scratch()) {
            return Vectors.distinct(prox(scratch.vector(v), step).point().toArray(), v);
        }
    }

    /** The prox at v as a function of the step, with any decomposition of v done once. */
    default DoubleFunction<? extends Evaluation> proxPath(Flat v) {
        return step -> prox(v, step);
    }

    /** f at x. */
    Measure measure(double[] x);

    /** The conjugate f* at z. */
    Measure measureConjugate(double[] z);

    /** For a spectral function, its vector function and the spectrum of x. */
    default Reduced reduce(double[] x) {
        return new Reduced(this, x);
    }

    /** f*(z) = sup ⟨z, x⟩ − f(x). */
    default ConvexFunction conjugate() {
        return new Conjugate(this);
    }

    /** x ↦ weight · f(stretch · x), for positive numbers. */
    ConvexFunction scaled(double weight, double stretch);

    Magnitude magnitude();

    /** The indicator of f's domain. */
    default ConvexFunction domain() {
        return Piecewise.zero(size());
    }

    /** The growth of f along rays, lim f(tx)/t. That is f itself if f is positively homogeneous. */
    default ConvexFunction recession() {
        return this;
    }

    /** Whether f has a gradient everywhere inside its domain. */
    default boolean isSmooth() {
        return false;
    }

    /** Whether f* has a gradient everywhere, as it does when f is strongly convex. */
    default boolean hasSmoothConjugate() {
        return false;
    }

    /** ∇f(x), if {@link #isSmooth}. Outside the domain its value is infinite. */
    default Evaluation gradient(Flat x) {
        throw new IllegalStateException("This function is not smooth");
    }

    /** ∇f*(z) = argmax ⟨z, x⟩ − f(x), if {@link #hasSmoothConjugate}. */
    default Evaluation conjugateGradient(Flat z) {
        throw new IllegalStateException("This function's conjugate is not smooth");
    }

    /** Whether {@link #smoothedProx} is available for this smoothing. */
    default boolean admits(Smoothing smoothing) {
        return false;
    }

    /** A version of the prox that is differentiable for ε &gt; 0 and tends to it as ε falls to 0. */
    default Evaluation smoothedProx(Flat v, double step, Smoothing smoothing, double epsilon) {
        throw new IllegalStateException("This function has no smoothing");
    }

    /** f + (q/2)‖·‖², if its structure can hold that; else null. */
    default @Nullable ConvexFunction plusSquare(double q) {
        return null;
    }

    /** Whether it is zero throughout its domain. */
    default boolean isIndicator() {
        return false;
    }

    /** Whether f(tx) = t f(x) for t ≥ 0, so that its conjugate is an indicator. */
    default boolean isHomogeneous() {
        return false;
    }
}
