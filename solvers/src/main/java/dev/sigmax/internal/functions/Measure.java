package dev.sigmax.internal.functions;

/**
 * A function at a point that may lie outside its domain.
 *
 * @param value the value at the nearest point of the domain
 * @param distance how far that point is
 * @param gauge the least t ≥ 0 such that the point lies in t times the domain; infinite if there is none
 */
public record Measure(double value, double distance, double gauge) {
    /** A function that is finite everywhere. */
    static Measure finite(double value) {
        return new Measure(value, 0, 0);
    }
}
