package dev.sigmax.internal.functions;

/** log(1 + eˣ), whose conjugate is z log z + (1 − z) log(1 − z). */
public record Logistic() implements Univariate {
    @Override
    public Interval slopes() {
        return new Interval(0, 1);
    }

    @Override
    public double value(double x) {
        return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
    }

    @Override
    public double slope(double x) {
        return 1 / (1 + Math.exp(-x));
    }

    @Override
    public double bend(double x) {
        double decay = Math.exp(-Math.abs(x));
        return decay / ((1 + decay) * (1 + decay));
    }

    @Override
    public double conjugate(double z) {
        return z == 0 || z == 1 ? 0 : z * Math.log(z) + (1 - z) * Math.log1p(-z);
    }

    /** By the symmetry f(x) = x + f(−x) the root is taken to be negative, where the equation is convex. */
    @Override
    public double prox(double v, double t) {
        if (v > t / 2) {
            return -prox(t - v, t);
        }
        double start = t > 4 ? new Exponential().prox(v, t) : (v - t / 2) / (1 + t / 4);
        return Newton.root(v - t, 0, start, u -> {
            double p = slope(u);
            return new Newton.Residual(u - v + t * p, 1 + t * p * (1 - p), Math.abs(v) + t * p);
        });
    }

    @Override
    public double typicalSlope() {
        return 0.5;
    }

    @Override
    public boolean isSmooth() {
        return true;
    }
}
