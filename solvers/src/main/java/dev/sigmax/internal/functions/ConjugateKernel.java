package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Weights;

/** The conjugate of a kernel, by Moreau's identity, with the explicit Jacobian that the spectral lift needs. */
record ConjugateKernel(Kernel original) implements Kernel {
    @Override
    public int size() {
        return original.size();
    }

    @Override
    public Pointwise prox(double[] v, double step) {
        return moreau(v, step, original.prox(Vectors.times(1 / step, v), 1 / step));
    }

    @Override
    public Pointwise smoothedProx(double[] v, double step, Smoothing smoothing, double epsilon) {
        var inner = original.smoothedProx(Vectors.times(1 / step, v), 1 / step, smoothing, epsilon / step);
        var result = moreau(v, step, inner);
        return new Pointwise(
                result.point(),
                result.value(),
                result.slope(),
                result.coupling(),
                result.direction(),
                Vectors.times(-1, inner.epsilonDerivative()),
                null);
    }

    private static Pointwise moreau(double[] v, double step, Pointwise inner) {
        // Fenchel's equality: f*(y) = ⟨y, x⟩ − f(x), where y is a subgradient of f at x.
        double value = Vectors.dot(Vectors.plus(v, -step, inner.point()), inner.point()) - inner.value();
        return inner.combined(1, v, -step, 1 / step, value);
    }

    /** The barrier's Hessian needs the Jacobian's inverse, which only a diagonal one gives at once. */
    @Override
    public boolean admits(Smoothing smoothing) {
        return original.admits(smoothing) && (smoothing != Smoothing.BARRIER || original.isSeparable());
    }

    @Override
    public Measure measure(double[] x) {
        return original.measureConjugate(x);
    }

    @Override
    public Measure measureConjugate(double[] z) {
        return original.measure(z);
    }

    @Override
    public Kernel conjugate() {
        return original;
    }

    @Override
    public Kernel scaled(double weight, double stretch) {
        return scaled(weight, Weights.of(stretch));
    }

    @Override
    public Kernel scaled(double weight, Weights stretch) {
        return new ConjugateKernel(original.scaled(weight, stretch.map(s -> 1 / (weight * s))));
    }

    @Override
    public boolean isSeparable() {
        return original.isSeparable();
    }

    @Override
    public Magnitude magnitude() {
        return original.magnitude().conjugate();
    }

    @Override
    public Kernel domain() {
        return original.recession() instanceof Piecewise growth
                ? growth.slopes()
                : original.recession().conjugate();
    }

    @Override
    public Kernel recession() {
        return original.domain().conjugate();
    }

    @Override
    public boolean isSmooth() {
        return original.hasSmoothConjugate();
    }

    @Override
    public boolean hasSmoothConjugate() {
        return original.isSmooth() && original.domain() instanceof Piecewise box && box.isZero();
    }

    @Override
    public Pointwise gradient(double[] x) {
        return original.conjugateGradient(x);
    }

    @Override
    public Pointwise conjugateGradient(double[] z) {
        return original.gradient(z);
    }

    @Override
    public boolean isIndicator() {
        return original.isHomogeneous();
    }

    @Override
    public boolean isHomogeneous() {
        return original.isIndicator();
    }
}
