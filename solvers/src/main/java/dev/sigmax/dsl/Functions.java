package dev.sigmax.dsl;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.internal.expr.Atom;
import dev.sigmax.internal.expr.Layouts;
import dev.sigmax.internal.functions.Entropy;
import dev.sigmax.internal.functions.HalfSquaredMax;
import dev.sigmax.internal.functions.Kernel;
import dev.sigmax.internal.functions.LargestSum;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Radial;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.maps.Weights;

/** The convex functions of the modelling language. */
public final class Functions {
    private Functions() {}

    private static Convex ofSingularValues(Atom.Kind kind, String latex, String text, Affine x, Kernel kernel) {
        return Convex.atom(kind, latex, text, x.symmetricIfSo(), shape -> new Spectral(kernel, shape));
    }

    private static Convex ofEigenvalues(Atom.Kind kind, String latex, String text, Affine x, Kernel kernel) {
        return Convex.atom(
                kind, latex, text, x.symmetric(text.replace("#", "·")), shape -> new Spectral(kernel, shape));
    }

    /** The number of singular values. */
    private static int order(Affine x) {
        return Math.min(x.rows(), x.columns());
    }

    private static LargestSum largest(Affine x, int k, boolean absolute) {
        Require.that(k >= 1 && k <= order(x), "The number of values to sum", k, "from 1 to " + order(x));
        return new LargestSum(order(x), k, absolute, 1);
    }

    /** The largest singular value. */
    public static Convex spectralNorm(Affine x) {
        return ofSingularValues(Atom.Kind.NORM, "\\left\\|#\\right\\|_2", "‖#‖₂", x, largest(x, 1, true));
    }

    /** Half the square of the largest singular value. */
    public static Convex halfSquaredSpectralNorm(Affine x) {
        return ofSingularValues(
                Atom.Kind.SQUARE, "\\tfrac12\\left\\|#\\right\\|_2^2", "½‖#‖₂²", x, new HalfSquaredMax(order(x), 1));
    }

    /** The sum of the singular values. */
    public static Convex nuclearNorm(Affine x) {
        return ofSingularValues(
                Atom.Kind.NORM, "\\left\\|#\\right\\|_*", "‖#‖∗", x, Piecewise.absolute(order(x), Weights.ONE));
    }

    /** The sum of the k largest singular values. */
    public static Convex kyFanNorm(Affine x, int k) {
        return ofSingularValues(
                Atom.Kind.NORM, "\\left\\|#\\right\\|_{(" + k + ")}", "‖#‖(" + k + ")", x, largest(x, k, true));
    }

    /** The largest eigenvalue of a symmetric matrix. */
    public static Convex maxEigenvalue(Affine x) {
        return ofEigenvalues(Atom.Kind.SUBLINEAR, "\\lambda_{\\max}(#)", "λmax(#)", x, largest(x, 1, false));
    }

    /** The sum of the k largest eigenvalues of a symmetric matrix, with their signs. */
    public static Convex sumLargestEigenvalues(Affine x, int k) {
        return ofEigenvalues(
                Atom.Kind.SUBLINEAR,
                "\\textstyle\\sum_{i \\le " + k + "} \\lambda_i(#)",
                "sumLargestEigenvalues(#, " + k + ")",
                x,
                largest(x, k, false));
    }

    /** tr X log X. It keeps X positive semidefinite. */
    public static Convex negativeVonNeumannEntropy(Affine x) {
        return ofEigenvalues(
                Atom.Kind.OTHER,
                "\\operatorname{tr}\\left(# \\log #\\right)",
                "tr(# log #)",
                x,
                new Entropy(x.rows(), 1, 1, 0));
    }

    /** Half the sum of the squared entries. */
    public static Convex leastSquares(Affine x) {
        return Convex.atom(
                Atom.Kind.SQUARE,
                "\\tfrac12\\left\\|#\\right\\|_F^2",
                "½‖#‖F²",
                x,
                shape -> Piecewise.square(shape.size()));
    }

    /** The root of the sum of the squared entries. */
    public static Convex frobeniusNorm(Affine x) {
        return euclidean("\\left\\|#\\right\\|_F", "‖#‖F", x);
    }

    /** The Euclidean length of a vector. For a matrix, say whether you mean the Frobenius or the spectral norm. */
    public static Convex l2Norm(Affine x) {
        if (x.rows() > 1 && x.columns() > 1) {
            throw new SigmaxException(
                    "l2Norm needs a vector, but " + x + " is " + x.shape() + ": use frobeniusNorm or spectralNorm.");
        }
        return euclidean("\\left\\|#\\right\\|_2", "‖#‖₂", x);
    }

    private static Convex euclidean(String latex, String text, Affine x) {
        return Convex.atom(
                Atom.Kind.NORM, latex, text, x, shape -> new Radial(Piecewise.absolute(1, Weights.ONE), shape.size()));
    }

    /** The sum of the absolute entries. */
    public static Convex l1Norm(Affine x) {
        return Convex.atom(
                Atom.Kind.NORM,
                "\\left\\|#\\right\\|_1",
                "‖#‖₁",
                x,
                shape -> Piecewise.absolute(shape.size(), Weights.of(Layouts.ones(shape))));
    }

    /** The largest absolute entry. */
    public static Convex maxNorm(Affine x) {
        return Convex.atom(
                Atom.Kind.NORM,
                "\\left\\|#\\right\\|_\\infty",
                "‖#‖∞",
                x.general(),
                shape -> new LargestSum(shape.size(), 1, true, 1));
    }

    /** The sum of the Euclidean lengths of consecutive groups of entries, read row by row. */
    public static Convex groupNorm(Affine x, int groupSize) {
        long size = (long) x.rows() * x.columns();
        Require.that(
                groupSize >= 1 && size % groupSize == 0,
                "The group size",
                groupSize,
                "a divisor of " + size + ", the number of entries of " + x);
        return Convex.atom(
                Atom.Kind.NORM,
                "\\textstyle\\sum_g \\left\\|{#}_g\\right\\|_2",
                "groupNorm(#, " + groupSize + ")",
                x.general(),
                shape -> new Radial(Piecewise.absolute(shape.size() / groupSize, Weights.ONE), groupSize));
    }
}
