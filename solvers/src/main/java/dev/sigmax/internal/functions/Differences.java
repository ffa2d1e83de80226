package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The divided differences of a kernel's evaluation s ↦ y over a spectrum. Most values usually lie on one affine piece, y
 * = base · s + offset. The k others are the active ones, and everything the lift does costs O(k) matrix-vector products.
 */
final class Differences {
    /** Values closer than this, relative to the largest, are tied, and their difference quotient is the slope. */
    private static final double TIE = 1e-9;

    /** A difference of two images is trusted if it is this many times their rounding. */
    private static final double RESOLVED = 1e3;

    private final double[] values;
    private final Pointwise image;
    private final double tie;
    private final int[] active;
    private double base;
    private double offset;

    /** Of singular values, which are not {@code signed}, only a piece through zero can be left out. */
    Differences(double[] values, Pointwise image, boolean signed) {
        this.values = values;
        this.image = image;
        int n = values.length;
        double size = Vectors.largest(values);
        tie = TIE * size;
        var fewest = IntStream.range(0, n).toArray();
        for (int seed : signed ? new int[] {0, n / 2, n - 1} : new int[] {n - 1}) {
            double slope = image.slope()[seed];
            double rounding = 4 * Math.ulp(size * slope + Vectors.largest(image.point()));
            double intercept = image.point()[seed] - slope * values[seed];
            double shift = !signed || Math.abs(intercept) <= rounding ? 0 : intercept;
            var off = offPiece(slope, shift, rounding);
            if (off.length < fewest.length && off.length < n - 1) {
                fewest = off;
                base = slope;
                offset = shift;
            }
        }
        active = signed || fewest.length == 0
                ? fewest
                : IntStream.rangeClosed(0, fewest[fewest.length - 1]).toArray();
    }

    /** The indices whose image is not slope · s + shift. */
    private int[] offPiece(double slope, double shift, double rounding) {
        var off = new int[values.length];
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            if (image.barrier() != null
                    || image.slope()[i] != slope
                    || Math.abs(image.point()[i] - slope * values[i] - shift) > rounding
                    || (image.coupling() != 0 && image.direction()[i] != 0)
                    || (image.epsilonDerivative().length > 0 && image.epsilonDerivative()[i] != 0)) {
                off[count++] = i;
            }
        }
        return Arrays.copyOf(off, count);
    }

    Pointwise image() {
        return image;
    }

    /** The active indices, ascending. Of singular values they are the first k. */
    int[] active() {
        return active;
    }

    double distanceMoved() {
        return Vectors.distance(values, image.point());
    }

    double base() {
        return base;
    }

    double offset() {
        return offset;
    }

    /** How far each active value's image lies off the common piece. */
    double[] departures() {
        return Vectors.of(active.length, a -> image.point()[active[a]] - base * values[active[a]] - offset);
    }

    /** A vector's entries at the active indices. */
    double[] onActive(double[] whole) {
        return Vectors.of(active.length, a -> whole[active[a]]);
    }

    /** (yᵢ − yⱼ)/(sᵢ − sⱼ), which multiplies the symmetric part. */
    double symmetric(int i, int j) {
        return quotient(image.point()[i] - image.point()[j], values[i] - values[j], i, j);
    }

    /** (yᵢ + yⱼ)/(sᵢ + sⱼ), which multiplies the skew part. */
    double skew(int i, int j) {
        return quotient(image.point()[i] + image.point()[j], values[i] + values[j], i, j);
    }

    /** yᵢ/sᵢ, which multiplies the columns beyond the square. */
    double beyond(int i) {
        return skew(i, i);
    }

    private double quotient(double rise, double run, int i, int j) {
        return Math.abs(run) > tie ? rise / run : (image.slope()[i] + image.slope()[j]) / 2;
    }

    /** The weights of shift · I + factor · J. */
    Hadamard jacobian(double shift, double factor) {
        return new Hadamard(
                active,
                shift + factor * base,
                (i, j) -> factor * (symmetric(i, j) - base),
                (i, j) -> factor * (skew(i, j) - base),
                factor * image.coupling(),
                image.direction(),
                List.of());
    }

    /** The weights of J⁻¹ − I. */
    Hadamard hessian() {
        var barrier = image.barrier();
        if (barrier != null) {
            return new Hadamard(
                    active,
                    0,
                    barrier::between,
                    barrier::across,
                    barrier.coupling(),
                    barrier.direction(),
                    barrier.factors());
        }
        double common = active.length == values.length ? 0 : Pointwise.secondDerivative(base);
        var coupled = image.inverseCoupling();
        return new Hadamard(
                active,
                common,
                (i, j) -> inverse(symmetric(i, j), values[i] - values[j], i, j) - common,
                (i, j) -> inverse(skew(i, j), values[i] + values[j], i, j) - common,
                coupled.coupling(),
                coupled.direction(),
                List.of());
    }

    /** 1/quotient − 1. Where rounding has swallowed the rise, a barrier's quotient is the geometric mean of its slopes. */
    private double inverse(double quotient, double run, int i, int j) {
        boolean lost = Math.abs(quotient * run) < RESOLVED * Math.ulp(Math.abs(values[i]) + Math.abs(values[j]));
        return Pointwise.secondDerivative(lost ? Math.sqrt(image.slope()[i] * image.slope()[j]) : quotient);
    }
}
