package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;

/** Σ weight · f(stretch · xᵢ) for a user's scalar function f. Its prox and its conjugate are found by bisection. */
public record ScalarSum(int size, ScalarFunction f, double weight, double stretch) implements Kernel {
    /** A maximizer beyond this stands for one that is not attained, and the conjugate counts as infinite there. */
    private static final double UNATTAINED = 1e40;

    /** With u = stretch · x, the prox solves u + t f′(u) = stretch · v, and its slope is 1/(1 + t f″(u)). */
    @Override
    public Pointwise prox(double[] v, double step) {
        double t = step * weight * stretch * stretch;
        var roots = Arrays.stream(v)
                .mapToObj(entry -> f.root(u -> u - stretch * entry + t * f.slope(u)))
                .toList();
        var u = Vectors.of(size, i -> roots.get(i).point());
        double scale = Vectors.largest(u) > 0 ? Vectors.largest(u) : f.unit();
        var slope = Vectors.of(size, i -> {
            if (u[i] <= f.lower() || u[i] >= f.upper()) {
                return 0;
            }
            double jump =
                    t * (f.slope(roots.get(i).high()) - f.slope(roots.get(i).low()));
            boolean kink = jump > 1e-12 * (Math.abs(stretch * v[i]) + scale);
            return kink ? 0 : 1 / (1 + t * f.bend(u[i], scale));
        });
        return Pointwise.of(
                Vectors.times(1 / stretch, u),
                weight * Arrays.stream(u).map(f::value).sum(),
                slope);
    }

    @Override
    public Measure measure(double[] x) {
        var sum = new SeparableMeasure();
        for (double entry : x) {
            double u = Math.max(f.lower(), Math.min(f.upper(), stretch * entry));
            sum.add(weight * f.value(u), entry, f.lower() / stretch, f.upper() / stretch);
        }
        return sum.measure();
    }

    @Override
    public Measure measureConjugate(double[] z) {
        double least = f.asymptote(-1);
        double most = f.asymptote(1);
        double rate = weight * stretch;
        var sum = new SeparableMeasure();
        for (double entry : z) {
            double slope = Math.max(least, Math.min(most, entry / rate));
            double u = f.root(at -> f.slope(at) - slope).point();
            double value = Math.abs(u) > UNATTAINED ? Double.POSITIVE_INFINITY : weight * (slope * u - f.value(u));
            sum.add(value, entry, rate * least, rate * most);
        }
        return sum.measure();
    }

    @Override
    public Kernel scaled(double factor, double more) {
        return new ScalarSum(size, f, weight * factor, stretch * more);
    }

    @Override
    public Magnitude magnitude() {
        double slope =
                Math.max(Math.abs(f.slope(f.centre() - f.unit() / 2)), Math.abs(f.slope(f.centre() + f.unit() / 2)));
        return new Magnitude(0, weight * stretch * slope * Math.sqrt(size), 0);
    }

    @Override
    public Piecewise domain() {
        return Piecewise.box(size, f.lower() / stretch, f.upper() / stretch);
    }

    /** The support function of the conjugate's domain. */
    @Override
    public Kernel recession() {
        return Piecewise.box(size, weight * stretch * f.asymptote(-1), weight * stretch * f.asymptote(1))
                .conjugate();
    }
}
