package dev.sigmax.solve;

import dev.sigmax.base.Require;
import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.function.DoubleFunction;

/** Solves along a parameter. */
public final class Sweeps {
    private Sweeps() {}

    /** Solves one model for each value of a parameter, each from the solution before it. */
    public static Sweep sweep(String parameter, double[] values, DoubleFunction<? extends Model> models) {
        return sweep(parameter, values, models, Methods.automatic());
    }

    /** The same with a given method. */
    public static Sweep sweep(
            String parameter, double[] values, DoubleFunction<? extends Model> models, Method method) {
        return Sweep.of(parameter, values.clone(), models, method);
    }

    /** Evenly spaced numbers, both ends included. */
    public static double[] linspace(double from, double to, int count) {
        Require.finite("The first value", from);
        Require.finite("The last value", to);
        return Vectors.of(
                Require.atLeast("The number of values", count, 1),
                k -> k == 0 ? from : k == count - 1 ? to : from + (to - from) * k / (count - 1));
    }

    /** The powers of ten whose exponents are evenly spaced, as in NumPy: {@code logspace(-2, 1, 4)} is 0.01, 0.1, 1, 10. */
    public static double[] logspace(double fromExponent, double toExponent, int count) {
        return Arrays.stream(linspace(fromExponent, toExponent, count))
                .map(exponent -> Math.pow(10, exponent))
                .toArray();
    }
}
