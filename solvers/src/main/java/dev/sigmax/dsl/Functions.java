package dev.sigmax.dsl;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.internal.functions.Entropy;
import dev.sigmax.internal.functions.HalfSquaredMax;
import dev.sigmax.internal.functions.Kernel;
import dev.sigmax.internal.functions.LargestSum;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Radial;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.maps.Weights;
import java.util.function.IntFunction;

/** The convex functions of the modelling language. */
public final class Functions {
    private Functions() {}

    private static Convex ofSingularValues(
            Affine x, IntFunction<Kernel> kernel, Atom.Kind kind, String latex, String text) {
        var matrix = x.symmetricIfSo();
        return Convex.of(
                new Spectral(kernel.apply(Math.min(x.rows(), x.columns())), matrix.shape),
                matrix,
                kind,
                x.notation.inside(latex, text));
    }

    private static Convex ofEigenvalues(Affine x, Kernel kernel, Atom.Kind kind, String latex, String text) {
        var written = x.notation.inside(latex, text);
        var matrix = x.symmetric(written.text());
        return Convex.of(new Spectral(kernel, matrix.shape), matrix, kind, written);
    }

    private static int howMany(int k, int most) {
        return (int) Require.that(k >= 1 && k <= most, "The number of values to sum", k, "from 1 to " + most);
    }

    /** The largest singular value. */
    public static Convex spectralNorm(Affine x) {
        return ofSingularValues(
                x, n -> new LargestSum(n, 1, true, 1), Atom.Kind.NORM, "\\left\\|#\\right\\|_2", "‖#‖₂");
    }

    /** Half the square of the largest singular value. */
    public static Convex halfSquaredSpectralNorm(Affine x) {
        return ofSingularValues(
                x, n -> new HalfSquaredMax(n, 1), Atom.Kind.SQUARE, "\\tfrac12\\left\\|#\\right\\|_2^2", "½‖#‖₂²");
    }

    /** The sum of the singular values. */
    public static Convex nuclearNorm(Affine x) {
        return ofSingularValues(
                x, n -> Piecewise.absolute(n, Weights.ONE), Atom.Kind.NORM, "\\left\\|#\\right\\|_*", "‖#‖∗");
    }

    /** The sum of the k largest singular values. */
    public static Convex kyFanNorm(Affine x, int k) {
        return ofSingularValues(
                x,
                n -> new LargestSum(n, howMany(k, n), true, 1),
                Atom.Kind.NORM,
                "\\left\\|#\\right\\|_{(" + k + ")}",
                "‖#‖(" + k + ")");
    }

    /** The largest eigenvalue of a symmetric matrix. */
    public static Convex maxEigenvalue(Affine x) {
        return ofEigenvalues(
                x, new LargestSum(x.rows(), 1, false, 1), Atom.Kind.SUBLINEAR, "\\lambda_{\\max}(#)", "λmax(#)");
    }

    /** The sum of the k largest eigenvalues of a symmetric matrix, with their signs. */
    public static Convex sumLargestEigenvalues(Affine x, int k) {
        return ofEigenvalues(
                x,
                new LargestSum(x.rows(), howMany(k, x.rows()), false, 1),
                Atom.Kind.SUBLINEAR,
                "\\textstyle\\sum_{i \\le " + k + "} \\lambda_i(#)",
                "sumLargestEigenvalues(#, " + k + ")");
    }

    /** tr X log X. It keeps X positive semidefinite. */
    public static Convex negativeVonNeumannEntropy(Affine x) {
        return ofEigenvalues(
                x,
                new Entropy(x.rows(), 1, 1, 0),
                Atom.Kind.OTHER,
                "\\operatorname{tr}\\left(# \\log #\\right)",
                "tr(# log #)");
    }

    /** Half the sum of the squared entries. */
    public static Convex leastSquares(Affine x) {
        return Convex.of(
                Piecewise.square(x.shape.size()),
                x,
                Atom.Kind.SQUARE,
                x.notation.inside("\\tfrac12\\left\\|#\\right\\|_F^2", "½‖#‖F²"));
    }

    /** The root of the sum of the squared entries. */
    public static Convex frobeniusNorm(Affine x) {
        return euclidean(x, "\\left\\|#\\right\\|_F", "‖#‖F");
    }

    /** The Euclidean length of a vector. For a matrix, say whether you mean the Frobenius or the spectral norm. */
    public static Convex l2Norm(Affine x) {
        if (x.rows() > 1 && x.columns() > 1) {
            throw new SigmaxException(
                    "l2Norm needs a vector, but " + x + " is " + x.shape + ": use frobeniusNorm or spectralNorm.");
        }
        return euclidean(x, "\\left\\|#\\right\\|_2", "‖#‖₂");
    }

    private static Convex euclidean(Affine x, String latex, String text) {
        return Convex.of(
                new Radial(Piecewise.absolute(1, Weights.ONE), x.shape.size()),
                x,
                Atom.Kind.NORM,
                x.notation.inside(latex, text));
    }

    /** The sum of the absolute entries. */
    public static Convex l1Norm(Affine x) {
        return Convex.of(
                Piecewise.absolute(x.shape.size(), Weights.of(Layouts.ones(x.shape))),
                x,
                Atom.Kind.NORM,
                x.notation.inside("\\left\\|#\\right\\|_1", "‖#‖₁"));
    }

    /** The largest absolute entry. */
    public static Convex maxNorm(Affine x) {
        var entries = x.general();
        return Convex.of(
                new LargestSum(entries.shape.size(), 1, true, 1),
                entries,
                Atom.Kind.NORM,
                x.notation.inside("\\left\\|#\\right\\|_\\infty", "‖#‖∞"));
    }

    /** The sum of the Euclidean lengths of consecutive groups of entries, read row by row. */
    public static Convex groupNorm(Affine x, int groupSize) {
        var entries = x.general();
        int size = entries.shape.size();
        Require.that(
                groupSize >= 1 && size % groupSize == 0,
                "The group size",
                groupSize,
                "a divisor of " + size + ", the number of entries of " + x);
        return Convex.of(
                new Radial(Piecewise.absolute(size / groupSize, Weights.ONE), groupSize),
                entries,
                Atom.Kind.NORM,
                x.notation.inside("\\textstyle\\sum_g \\left\\|{#}_g\\right\\|_2", "groupNorm(#, " + groupSize + ")"));
    }
}
