package dev.sigmax.internal.functions;

/** Adds up the {@link Measure} of a function whose domain is a box. */
final class SeparableMeasure {
    private double value;
    private double squaredDistance;
    private double gauge;

    /** Adds one entry x, which belongs between two bounds, with its share of the value. */
    void add(double share, double x, double lower, double upper) {
        value += share;
        double outside = x < lower ? lower - x : x > upper ? x - upper : 0;
        squaredDistance += outside * outside;
        double ratio = lower > 0 || upper < 0
                ? Double.POSITIVE_INFINITY
                : x > 0 ? x / Math.abs(upper) : x < 0 ? -x / Math.abs(lower) : 0;
        gauge = ratio > gauge ? ratio : gauge;
    }

    Measure measure() {
        return new Measure(value, Math.sqrt(squaredDistance), gauge);
    }
}
