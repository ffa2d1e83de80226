package dev.sigmax.internal.functions;

/** −log x, whose conjugate is −1 − log(−z). Lifted, it is −log det. */
public record NegativeLog() implements Univariate {
    @Override
    public Interval domain() {
        return Interval.NONNEGATIVE;
    }

    @Override
    public Interval slopes() {
        return Interval.NONPOSITIVE;
    }

    @Override
    public double value(double x) {
        return -Math.log(x);
    }

    @Override
    public double slope(double x) {
        return -1 / x;
    }

    @Override
    public double bend(double x) {
        return 1 / (x * x);
    }

    @Override
    public double conjugate(double z) {
        return -1 - Math.log(-z);
    }

    @Override
    public double prox(double v, double t) {
        double larger = (Math.abs(v) + Math.sqrt(v * v + 4 * t)) / 2;
        return v >= 0 ? larger : t / larger;
    }
}
