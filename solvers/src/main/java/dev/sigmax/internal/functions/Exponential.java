package dev.sigmax.internal.functions;

/** eˣ, whose conjugate is z log z − z. */
public record Exponential() implements Univariate {
    @Override
    public Interval slopes() {
        return Interval.NONNEGATIVE;
    }

    @Override
    public double value(double x) {
        return Math.exp(x);
    }

    @Override
    public double slope(double x) {
        return Math.exp(x);
    }

    @Override
    public double bend(double x) {
        return Math.exp(x);
    }

    @Override
    public double conjugate(double z) {
        return z == 0 ? 0 : z * (Math.log(z) - 1);
    }

    @Override
    public double prox(double v, double t) {
        double shift = Math.log(t);
        double log = Newton.logOmega(v + shift);
        // Of the two equal forms, the one with the smaller terms keeps more digits.
        return log < 0 ? v - Math.exp(log) : log - shift;
    }
}
