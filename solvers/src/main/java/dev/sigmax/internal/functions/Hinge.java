package dev.sigmax.internal.functions;

/** max(least · x, x): the positive part if least is 0, and the absolute value if it is −1. */
public record Hinge(double least) implements Univariate {
    @Override
    public Interval slopes() {
        return new Interval(least, 1);
    }

    @Override
    public double value(double x) {
        return x > 0 ? x : least * x + 0.0;
    }

    @Override
    public double slope(double x) {
        return x > 0 ? 1 : x < 0 ? least : (1 + least) / 2;
    }

    @Override
    public double bend(double x) {
        return x == 0 ? Double.POSITIVE_INFINITY : 0;
    }

    @Override
    public double conjugate(double z) {
        return 0;
    }

    @Override
    public double prox(double v, double t) {
        return v - Math.max(t * least, Math.min(t, v));
    }

    @Override
    public boolean hasSmoothProx() {
        return false;
    }
}
