package dev.sigmax.internal.maps;

import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/** One number for each entry of a vector. Where they are all the same, only that number is stored. */
public final class Weights {
    public static final Weights ZERO = uniform(0);
    public static final Weights ONE = uniform(1);
    private static final Weights HIGHEST = uniform(Double.POSITIVE_INFINITY);
    private static final Weights LOWEST = uniform(Double.NEGATIVE_INFINITY);

    private final double[] values;

    /** All ones for a vector, zero for a constant, so that reading needs no branch. */
    private final int mask;

    private Weights(double[] values, int mask) {
        this.values = values;
        this.mask = mask;
    }

    private static Weights uniform(double constant) {
        return new Weights(new double[] {constant}, 0);
    }

    /** The usual constants are shared, since a model that is built entry by entry holds several for each constraint. */
    public static Weights of(double constant) {
        if (Double.isInfinite(constant)) {
            return constant > 0 ? HIGHEST : LOWEST;
        }
        return constant == 0 ? ZERO : constant == 1 ? ONE : uniform(constant);
    }

    public static Weights of(double[] values) {
        for (double value : values) {
            if (value != values[0]) {
                return new Weights(values, -1);
            }
        }
        return of(values.length == 0 ? 0 : values[0]);
    }

    public double at(int i) {
        return values[i & mask];
    }

    public boolean isUniform() {
        return mask == 0;
    }

    /** Whether every weight is this number. */
    public boolean is(double constant) {
        return mask == 0 && values[0] == constant;
    }

    public boolean all(DoublePredicate test) {
        for (double value : values) {
            if (!test.test(value)) {
                return false;
            }
        }
        return true;
    }

    public Weights map(DoubleUnaryOperator function) {
        return of(Vectors.of(values.length, i -> function.applyAsDouble(values[i])));
    }

    /** A function of these weights and others, entry by entry. */
    public Weights with(Weights other, DoubleBinaryOperator function) {
        return of(Vectors.of(
                Math.max(values.length, other.values.length), i -> function.applyAsDouble(at(i), other.at(i))));
    }

    public Weights times(Weights other) {
        return with(other, (a, b) -> a * b);
    }

    /** The entrywise product, which is the argument itself if all weights are 1. */
    public double[] times(double[] x) {
        return is(1) ? x : mask == 0 ? Vectors.times(values[0], x) : Vectors.times(values, x);
    }

    /** The same in a workspace. */
    public Flat times(Flat x, Workspace space) {
        return is(1)
                ? x
                : mask == 0 ? space.times(values[0], x) : space.zeros(x.size()).setProduct(values, x);
    }

    /** Adds a multiple of the entrywise product to the target. */
    void addProduct(double factor, Flat x, Flat target, Workspace scratch) {
        if (mask == 0) {
            target.add(factor * values[0], x);
        } else {
            target.add(factor, times(x, scratch));
        }
    }

    /** The weights of entries {@code from} up to {@code to}. */
    public Weights part(int from, int to) {
        return mask == 0 ? this : of(Arrays.copyOfRange(values, from, to));
    }

    public double[] toArray(int size) {
        return mask == 0 ? Vectors.filled(size, values[0]) : values.clone();
    }
}
