package dev.sigmax.kernel.internal.execution;

import java.util.List;

/**
 * A slider or a choice as plain data. Its position is a number: the slider's value, or the index of the option.
 *
 * @param step for a logarithmic slider, that of the exponent
 * @param options the labels of a choice
 */
public record Input(Kind kind, String name, double min, double max, double step, double start, List<String> options) {
    /** How it is shown. */
    public enum Kind {
        REAL,
        WHOLE,
        LOGARITHMIC,
        CHOICE
    }

    /** The position that is allowed and nearest to this one. */
    public double nearest(double position) {
        double inside = Math.max(min, Math.min(max, position));
        if (kind == Kind.REAL || kind == Kind.LOGARITHMIC) {
            return inside;
        }
        return min + step * Math.min(Math.floor((max - min) / step), Math.rint((inside - min) / step));
    }
}
