package dev.sigmax.internal.linalg;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on host arrays. Only {@link #addTo} changes an argument. */
public final class Vectors {
    private Vectors() {}

    /** ⟨a, b⟩, in four running sums so that the processor can overlap them. */
    public static double dot(double[] a, double[] b) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i + 3 < a.length; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < a.length; i++) {
            first += a[i] * b[i];
        }
        return (first + second) + (third + fourth);
    }

    /** Σ |aᵢbᵢ|, in proportion to which an inner product is rounded. */
    public static double absoluteDot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += Math.abs(a[i] * b[i]);
        }
        return sum;
    }

    public static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    /** The norm of several vectors laid end to end. */
    public static double norm(double[][] parts) {
        return Math.sqrt(dot(parts, parts));
    }

    /** The inner product of several vectors laid end to end. */
    public static double dot(double[][] a, double[][] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += dot(a[i], b[i]);
        }
        return sum;
    }

    public static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return Math.sqrt(sum);
    }

    /** The sum of the entries, in four running sums like {@link #dot}. */
    public static double sum(double[] a) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i + 3 < a.length; i += 4) {
            first += a[i];
            second += a[i + 1];
            third += a[i + 2];
            fourth += a[i + 3];
        }
        for (; i < a.length; i++) {
            first += a[i];
        }
        return (first + second) + (third + fourth);
    }

    /** The largest absolute entry. */
    public static double largest(double[] a) {
        double largest = 0;
        for (double entry : a) {
            largest = Math.max(largest, Math.abs(entry));
        }
        return largest;
    }

    /** a + factor · b. */
    public static double[] plus(double[] a, double factor, double[] b) {
        var result = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            result[i] = a[i] + factor * b[i];
        }
        return result;
    }

    /** a + factor · b, part by part. */
    public static double[][] plus(double[][] a, double factor, double[][] b) {
        var result = new double[a.length][];
        Arrays.setAll(result, i -> plus(a[i], factor, b[i]));
        return result;
    }

    public static double[] minus(double[] a, double[] b) {
        return plus(a, -1, b);
    }

    /** α a + β b. */
    public static double[] mix(double alpha, double[] a, double beta, double[] b) {
        var result = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            result[i] = alpha * a[i] + beta * b[i];
        }
        return result;
    }

    /** target ← target + factor · b. Returns the target. */
    public static double[] addTo(double[] target, double factor, double[] b) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * b[i];
        }
        return target;
    }

    /** factor · a. */
    public static double[] times(double factor, double[] a) {
        var result = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            result[i] = factor * a[i];
        }
        return result;
    }

    /** factor · a, part by part. */
    public static double[][] times(double factor, double[][] a) {
        var result = new double[a.length][];
        Arrays.setAll(result, i -> times(factor, a[i]));
        return result;
    }

    /** The entrywise product. */
    public static double[] times(double[] a, double[] b) {
        var result = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            result[i] = a[i] * b[i];
        }
        return result;
    }

    /** A result that its receiver may change: a copy, if it is the argument's own array. */
    public static double[] distinct(double[] result, double[] argument) {
        return result == argument ? result.clone() : result;
    }

    /** The vector whose entries a rule gives. */
    public static double[] of(int size, IntToDoubleFunction entry) {
        var result = new double[size];
        Arrays.setAll(result, entry);
        return result;
    }

    public static double[] filled(int size, double value) {
        var result = new double[size];
        Arrays.fill(result, value);
        return result;
    }

    /** The parts laid end to end. */
    public static double[] join(double[]... parts) {
        var result =
                new double[Arrays.stream(parts).mapToInt(part -> part.length).sum()];
        int at = 0;
        for (var part : parts) {
            System.arraycopy(part, 0, result, at, part.length);
            at += part.length;
        }
        return result;
    }

    /** Cuts a vector into parts of the given sizes. */
    public static double[][] cut(double[] whole, int[] sizes) {
        if (sizes.length == 1) {
            return new double[][] {whole};
        }
        var parts = new double[sizes.length][];
        int at = 0;
        for (int i = 0; i < sizes.length; i++) {
            parts[i] = Arrays.copyOfRange(whole, at, at + sizes[i]);
            at += sizes[i];
        }
        return parts;
    }

    /** Seeded entries, uniform between −1 and 1. */
    public static double[] random(int size, long seed) {
        var random = new SplittableRandom(seed);
        return of(size, i -> random.nextDouble(-1, 1));
    }
}
