package dev.sigmax.internal.functions;

/** x log x, whose conjugate is exp(z − 1). */
public record NegativeEntropy() implements Univariate {
    @Override
    public Interval domain() {
        return Interval.NONNEGATIVE;
    }

    @Override
    public double value(double x) {
        return x == 0 ? 0 : x * Math.log(x);
    }

    @Override
    public double slope(double x) {
        return Math.log(x) + 1;
    }

    @Override
    public double bend(double x) {
        return 1 / x;
    }

    @Override
    public double conjugate(double z) {
        return Math.exp(z - 1);
    }

    /** With u = t·eʷ, the equation is eʷ + w = v/t − 1 − log t. */
    @Override
    public double prox(double v, double t) {
        double a = v / t - 1 - Math.log(t);
        double w = Newton.logOmega(a);
        return t * (w > 1 ? a - w : Math.exp(w));
    }
}
