package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;

/**
 * Σ weight · xᵢ log(xᵢ/unit) over xᵢ ≥ floor ≥ 0. Lifted, the negative von Neumann entropy.
 *
 * <p>It does not count as smooth, so the methods reach it through its prox. An answer's eigenvalues are exponentials, and
 * a Newton step on the gradient could turn the eigenvectors only by about the root of the least of them.
 */
public record Entropy(int size, double weight, double unit, double floor) implements Kernel {
    /** exp is continued by its tangent beyond this exponent, so that a wild trial step cannot overflow. */
    private static final double LARGEST_EXPONENT = 100;

    private double valueAt(double x) {
        return x > 0 ? weight * x * Math.log(x / unit) : 0;
    }

    private double total(double[] x) {
        return Arrays.stream(x).map(this::valueAt).sum();
    }

    /** The root of x + t(log(x/unit) + 1) = v, by Wright's omega: with x = t·eᵘ, solve eᵘ + u = a. */
    private double root(double v, double t) {
        return t * Math.exp(Newton.logOmega(v / t - 1 - Math.log(t / unit)));
    }

    @Override
    public Pointwise prox(double[] v, double step) {
        double t = step * weight;
        var point = Vectors.of(size, i -> Math.max(floor, root(v[i], t)));
        return Pointwise.of(
                point, total(point), Vectors.of(size, i -> point[i] > floor ? point[i] / (point[i] + t) : 0));
    }

    @Override
    public boolean admits(Smoothing smoothing) {
        return true;
    }

    /** Only the floor needs smoothing. */
    @Override
    public Pointwise smoothedProx(double[] v, double step, Smoothing smoothing, double epsilon) {
        var free = new Entropy(size, weight, unit, 0).prox(v, step);
        var bounded = domain().smoothedProx(free.point(), 1, smoothing, epsilon);
        return new Pointwise(
                bounded.point(),
                total(bounded.point()),
                Vectors.times(bounded.slope(), free.slope()),
                0,
                Pointwise.NONE,
                bounded.epsilonDerivative(),
                null);
    }

    @Override
    public Measure measure(double[] x) {
        var sum = new SeparableMeasure();
        for (double entry : x) {
            sum.add(valueAt(Math.max(floor, entry)), entry, floor, Double.POSITIVE_INFINITY);
        }
        return sum.measure();
    }

    @Override
    public Measure measureConjugate(double[] z) {
        boolean overflows = Arrays.stream(z).anyMatch(entry -> entry / weight - 1 > LARGEST_EXPONENT);
        return Measure.finite(
                overflows ? Double.POSITIVE_INFINITY : conjugateGradient(z).value());
    }

    @Override
    public boolean hasSmoothConjugate() {
        return true;
    }

    @Override
    public Pointwise conjugateGradient(double[] z) {
        var point =
                Vectors.of(size, i -> Math.max(floor, unit * Math.exp(Math.min(LARGEST_EXPONENT, z[i] / weight - 1))));
        return Pointwise.of(
                point,
                Vectors.dot(z, point) - total(point),
                Vectors.of(size, i -> point[i] > floor ? point[i] / weight : 0));
    }

    @Override
    public Kernel scaled(double factor, double stretch) {
        return new Entropy(size, weight * factor * stretch, unit / stretch, floor / stretch);
    }

    @Override
    public Magnitude magnitude() {
        return new Magnitude(0, weight * Math.sqrt(size), 0);
    }

    @Override
    public Piecewise domain() {
        return Piecewise.box(size, floor, Double.POSITIVE_INFINITY);
    }

    @Override
    public Kernel recession() {
        return Piecewise.box(size, 0, 0);
    }
}
