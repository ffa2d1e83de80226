package dev.sigmax.internal.functions;

/** x²/2 up to δ, and then δ(|x| − δ/2). Its conjugate is z²/2 on [−δ, δ]. */
public record Huber(double delta) implements Univariate {
    @Override
    public Interval slopes() {
        return new Interval(-delta, delta);
    }

    @Override
    public double value(double x) {
        return Math.abs(x) <= delta ? x * x / 2 : delta * (Math.abs(x) - delta / 2);
    }

    @Override
    public double slope(double x) {
        return Math.max(-delta, Math.min(delta, x));
    }

    @Override
    public double bend(double x) {
        return Math.abs(x) < delta ? 1 : 0;
    }

    @Override
    public double conjugate(double z) {
        return z * z / 2;
    }

    @Override
    public double prox(double v, double t) {
        return Math.abs(v) <= delta * (1 + t) ? v / (1 + t) : v - Math.copySign(t * delta, v);
    }

    @Override
    public double typicalSlope() {
        return delta;
    }

    @Override
    public boolean hasSmoothProx() {
        return false;
    }

    @Override
    public boolean isSmooth() {
        return true;
    }
}
