package dev.sigmax.dsl;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.LinearAlgebra;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.expr.Atom;
import dev.sigmax.internal.expr.Body;
import dev.sigmax.internal.expr.Layouts;
import dev.sigmax.internal.expr.Notation;
import dev.sigmax.internal.expr.Sign;
import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Entropy;
import dev.sigmax.internal.functions.HalfSquaredMax;
import dev.sigmax.internal.functions.Kernel;
import dev.sigmax.internal.functions.LargestSum;
import dev.sigmax.internal.functions.NegativeLog;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Power;
import dev.sigmax.internal.functions.Radial;
import dev.sigmax.internal.functions.ScalarSum;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.maps.Weights;
import java.util.List;
import java.util.function.Function;

/** The norms of the modelling language, and its functions of a matrix. Each takes complex arguments, for which "symmetric" means Hermitian. */
public final class Functions {
    private Functions() {}

    private static Convex ofSingularValues(Body.Kind kind, String latex, String text, Affine x, Kernel kernel) {
        return Atoms.whole(
                kind, latex, text, x.symmetricIfSo().node, Atoms.NEITHER, shape -> new Spectral(kernel, shape));
    }

    private static Convex ofEigenvalues(Body.Kind kind, String latex, String text, Affine x, Kernel kernel) {
        return Atoms.whole(
                kind,
                latex,
                text,
                x.symmetric(text.replace("#", "·")).node,
                Atoms.NEITHER,
                shape -> new Spectral(kernel, shape));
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
        return ofSingularValues(Body.Kind.NORM, "\\left\\|#\\right\\|_2", "‖#‖₂", x, largest(x, 1, true));
    }

    /** Half the square of the largest singular value. */
    public static Convex halfSquaredSpectralNorm(Affine x) {
        return ofSingularValues(
                Body.Kind.SQUARE, "\\tfrac12\\left\\|#\\right\\|_2^2", "½‖#‖₂²", x, new HalfSquaredMax(order(x), 1));
    }

    /** The sum of the singular values. */
    public static Convex nuclearNorm(Affine x) {
        return ofSingularValues(
                Body.Kind.NORM, "\\left\\|#\\right\\|_*", "‖#‖∗", x, Piecewise.absolute(order(x), Weights.ONE));
    }

    /** The sum of the k largest singular values. */
    public static Convex kyFanNorm(Affine x, int k) {
        return ofSingularValues(
                Body.Kind.NORM, "\\left\\|#\\right\\|_{(" + k + ")}", "‖#‖(" + k + ")", x, largest(x, k, true));
    }

    /** The largest eigenvalue of a symmetric matrix. */
    public static Convex maxEigenvalue(Affine x) {
        return ofEigenvalues(Body.Kind.SUBLINEAR, "\\lambda_{\\max}(#)", "λmax(#)", x, largest(x, 1, false));
    }

    /** The sum of the k largest eigenvalues of a symmetric matrix, with their signs. */
    public static Convex sumLargestEigenvalues(Affine x, int k) {
        return ofEigenvalues(
                Body.Kind.SUBLINEAR,
                "\\textstyle\\sum_{i \\le " + k + "} \\lambda_i(#)",
                "sumLargestEigenvalues(#, " + k + ")",
                x,
                largest(x, k, false));
    }

    /** tr X log X. It keeps X positive semidefinite. */
    public static Convex negativeVonNeumannEntropy(Affine x) {
        return ofEigenvalues(
                Body.Kind.OTHER,
                "\\operatorname{tr}\\left(# \\log #\\right)",
                "tr(# log #)",
                x,
                new Entropy(x.rows(), 1, 1, 0));
    }

    /** Half the sum of the squared entries. */
    public static Convex leastSquares(Expression x) {
        return Atoms.whole(
                Body.Kind.SQUARE,
                "\\tfrac12\\left\\|#\\right\\|_F^2",
                "½‖#‖F²",
                x.node,
                Atoms.bySize(x),
                shape -> Piecewise.square(shape.size()));
    }

    /** The root of the sum of the squared entries. */
    public static Convex frobeniusNorm(Expression x) {
        return euclidean("\\left\\|#\\right\\|_F", "‖#‖F", x);
    }

    /** The Euclidean length of a vector. For a matrix, say whether you mean the Frobenius or the spectral norm. */
    public static Convex l2Norm(Expression x) {
        if (x.rows() > 1 && x.columns() > 1) {
            throw new SigmaxException(
                    "l2Norm needs a vector, but " + x + " is " + x.shape() + ": use frobeniusNorm or spectralNorm.");
        }
        return euclidean("\\left\\|#\\right\\|_2", "‖#‖₂", x);
    }

    private static Convex euclidean(String latex, String text, Expression x) {
        return Atoms.whole(
                Body.Kind.NORM,
                latex,
                text,
                x.node,
                Atoms.bySize(x),
                shape -> new Radial(Piecewise.absolute(1, Weights.ONE), shape.size()));
    }

    /** The sum of the absolute entries, which of complex ones are their moduli. */
    public static Convex l1Norm(Expression x) {
        return Atoms.whole(
                Body.Kind.NORM,
                "\\left\\|#\\right\\|_1",
                "‖#‖₁",
                x.isComplex() ? x.node.general() : x.node,
                Atoms.bySize(x),
                shape -> ofSizes(
                        shape, entries -> Piecewise.absolute(entries.size(), Weights.of(Layouts.ones(entries)))));
    }

    /** A kernel of real entries, applied to the moduli if the shape is complex. */
    private static ConvexFunction ofSizes(Shape shape, Function<Shape, Kernel> kernel) {
        return shape.isComplex() ? new Radial(kernel.apply(shape.places()), 2) : kernel.apply(shape);
    }

    /** The largest absolute entry. */
    public static Convex maxNorm(Expression x) {
        return Atoms.whole(
                Body.Kind.NORM,
                "\\left\\|#\\right\\|_\\infty",
                "‖#‖∞",
                x.node.general(),
                Atoms.bySize(x),
                shape -> ofSizes(shape, entries -> new LargestSum(entries.size(), 1, true, 1)));
    }

    /** The sum of the Euclidean lengths of consecutive groups of entries, read row by row. */
    public static Convex groupNorm(Expression x, int groupSize) {
        long size = (long) x.rows() * x.columns();
        Require.that(
                groupSize >= 1 && size % groupSize == 0,
                "The group size",
                groupSize,
                "a divisor of " + size + ", the number of entries of " + x);
        return Atoms.whole(
                Body.Kind.NORM,
                "\\textstyle\\sum_g \\left\\|{#}_g\\right\\|_2",
                "groupNorm(#, " + groupSize + ")",
                x.node.general(),
                Atoms.bySize(x),
                shape -> new Radial(
                        Piecewise.absolute(shape.places().size() / groupSize, Weights.ONE),
                        shape.field().width() * groupSize));
    }

    private static Convex concaveOfEigenvalues(
            Notation pattern, Body.Kind kind, Atom.Bend bend, Affine x, Kernel kernel) {
        var matrix = x.symmetric(pattern.text().replace("#", "·")).node;
        var body = new Body.Whole(kind, () -> new Spectral(kernel, matrix.shape()));
        return Atoms.of(pattern, body, bend, Sign.UNKNOWN, List.of(Atoms.NEITHER), matrix);
    }

    /** The least eigenvalue of a symmetric matrix, which is concave. */
    public static Convex minEigenvalue(Affine x) {
        var pattern = new Notation("\\lambda_{\\min}(#)", "λmin(#)", false);
        return concaveOfEigenvalues(pattern, Body.Kind.SUBLINEAR, Atom.Bend.MIRRORED, x, largest(x, 1, false));
    }

    /** log det X, which is concave and keeps X positive definite. */
    public static Convex logDet(Affine x) {
        var pattern = new Notation("\\log\\det(#)", "logDet(#)", false);
        return concaveOfEigenvalues(
                pattern, Body.Kind.OTHER, Atom.Bend.CONCAVE, x, new ScalarSum(x.rows(), new NegativeLog()));
    }

    /** tr X⁻¹, which is convex and keeps X positive definite. */
    public static Convex traceInverse(Affine x) {
        var matrix = x.symmetric("traceInverse").node;
        var kernel = new ScalarSum(x.rows(), new Power(-1, false));
        return Atoms.of(
                new Notation("\\operatorname{tr}\\left((#)^{-1}\\right)", "traceInverse(#)", false),
                new Body.Whole(Body.Kind.OTHER, () -> new Spectral(kernel, matrix.shape())),
                Atom.Bend.CONVEX,
                Sign.NONNEGATIVE,
                List.of(Atoms.NEITHER),
                matrix);
    }

    /** xᵀP⁻¹x, which is convex in both together and keeps P positive semidefinite. */
    public static Convex matrixFrac(Affine x, Affine p) {
        Dsl.requireVector(x, "matrixFrac");
        var matrix = p.symmetric("matrixFrac");
        if (matrix.rows() != x.rows()) {
            throw new SigmaxException("In matrixFrac, " + x + " is " + x.shape() + " but " + p + " is " + p.shape()
                    + ": it needs one row for each entry.");
        }
        var field = x.isComplex() ? Field.COMPLEX : matrix.shape().field();
        var vector = new Affine(Alignment.reordered(x.node, matrix.node.axes().rows(), List.of()));
        return Atoms.of(
                Notation.call("matrixFrac"),
                new Body.MatrixFraction(field),
                Atom.Bend.CONVEX,
                Sign.NONNEGATIVE,
                List.of(Atoms.NEITHER, Atoms.NEITHER),
                vector.general().conjugate().node.spelled(x.node::notation).over(field),
                matrix.node.over(field));
    }

    /** xᵀP⁻¹x for a constant x. */
    public static Convex matrixFrac(Matrix x, Affine p) {
        return matrixFrac(Dsl.constant(x), p);
    }

    /** xᵀP⁻¹x for a constant P, which must be positive definite. */
    public static Convex matrixFrac(Affine x, Matrix p) {
        Dsl.requireVector(x, "matrixFrac");
        var factor = LinearAlgebra.cholesky(Alignment.quadratic(p, x.node, "The matrix in matrixFrac"));
        var whitened = Dsl.product(LinearAlgebra.inverse(factor), x);
        return Atoms.spelled(leastSquares(whitened).times(2), "matrixFrac", x, Notation.data(p));
    }

    /** Of a vector, Σ |xᵢ₊₁ − xᵢ|. Of a matrix, the sum of the lengths of each entry's two forward differences. */
    public static Convex totalVariation(Affine x) {
        var variation = x.rows() > 1 && x.columns() > 1
                ? groupNorm(Shapes.gradients(x), 2)
                : l1Norm(Shapes.diff(x.rows() > 1 ? x : x.transpose()));
        return Atoms.spelled(variation, "totalVariation", x);
    }
}
