package dev.sigmax.dsl;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Checks;
import dev.sigmax.data.LinearAlgebra;
import dev.sigmax.data.Matrices;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.MatrixEntries;
import dev.sigmax.data.MatrixMeasures;
import dev.sigmax.data.MatrixShapes;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.expr.Atom;
import dev.sigmax.internal.expr.Body;
import dev.sigmax.internal.expr.Notation;
import dev.sigmax.internal.expr.Sign;
import dev.sigmax.internal.functions.LargestSum;
import dev.sigmax.internal.linalg.Shape;
import java.util.List;
import java.util.stream.IntStream;

/** The functions of the modelling language that make one number of all entries, other than the usual norms. */
public final class Aggregates {
    private Aggregates() {}

    private static Convex rising(Notation pattern, Body body, Atom.Bend bend, Sign sign, Expression x) {
        return Atoms.of(pattern, body, bend, sign, List.of(Atoms.RISING), Atoms.real(pattern, x));
    }

    private static Convex largest(Notation pattern, Atom.Bend bend, Expression x, int k) {
        int count = Shape.general(x.rows(), x.columns()).size();
        Require.that(k >= 1 && k <= count, "The number of values to sum", k, "from 1 to " + count);
        var body = new Body.Whole(Body.Kind.SUBLINEAR, () -> new LargestSum(count, k, false, 1));
        return rising(pattern, body, bend, x.node.sign(), x);
    }

    /** The sum of all entries. */
    public static Convex sum(Convex x) {
        return x.through(Dsl::sum);
    }

    /** ⟨C, X⟩, the sum of the entrywise products. It keeps the curvature of X if no entry of C is negative. */
    public static Convex inner(Matrix c, Convex x) {
        return x.through(linear -> Dsl.inner(c, linear));
    }

    /** The largest entry, which is convex and increasing. */
    public static Convex max(Expression x) {
        return largest(Notation.call("max"), Atom.Bend.CONVEX, x, 1);
    }

    /** The least entry, which is concave and increasing. */
    public static Convex min(Expression x) {
        return largest(Notation.call("min"), Atom.Bend.MIRRORED, x, 1);
    }

    /** The sum of the k largest entries, which is convex and increasing. */
    public static Convex sumLargest(Expression x, int k) {
        return Atoms.holding(largest(Notation.call("sumLargest", k), Atom.Bend.CONVEX, x, k), (double) k);
    }

    /** log Σ eˣ, which is convex and increasing. */
    public static Convex logSumExp(Expression x) {
        var sign = x.node.sign().isNonnegative() ? Sign.NONNEGATIVE : Sign.UNKNOWN;
        return rising(Notation.call("logSumExp"), new Body.LogSumExp(), Atom.Bend.CONVEX, sign, x);
    }

    /** The geometric mean of the entries, which is concave and increasing, and keeps them nonnegative. */
    public static Convex geoMean(Expression x) {
        return rising(
                Notation.call("geoMean"), new Body.NegativeGeometricMean(), Atom.Bend.CONCAVE, Sign.NONNEGATIVE, x);
    }

    /** (Σ |x|ᵖ)^(1/p) over all entries, which is convex for p from 1 to ∞. Below 1 it is concave, and keeps x nonnegative. */
    public static Convex pNorm(Expression x, double p) {
        Require.that(p > 0, "The norm's p", p, "positive");
        if (p == 1 || p == 2 || Double.isInfinite(p)) {
            return p == 1 ? Functions.l1Norm(x) : p == 2 ? Functions.frobeniusNorm(x) : Functions.maxNorm(x);
        }
        if (x.isComplex() && p > 1) {
            return pNorm(EntryFunctions.abs(x), p);
        }
        var power = Notation.number(p);
        return Atoms.holding(
                Atoms.of(
                        new Notation("\\left\\|#\\right\\|_{" + power.latex() + "}", "pNorm(#, " + power + ")", false),
                        new Body.PowerNorm(p),
                        p > 1 ? Atom.Bend.CONVEX : Atom.Bend.CONCAVE,
                        Sign.NONNEGATIVE,
                        List.of(p > 1 ? Atoms.bySize(x) : Atoms.RISING),
                        Atoms.real(Notation.call("pNorm", p), x)),
                p);
    }

    /** xᵀPx, which is convex if P is positive semidefinite, and concave if −P is. If either is complex it is x*Px, and P must be Hermitian. */
    public static Convex quadForm(Affine x, Matrix p) {
        Dsl.requireVector(x, "quadForm");
        var square = Checks.square(Checks.finite(p, "The matrix in quadForm"), "The matrix in quadForm");
        if (square.rows() != x.rows()) {
            throw new SigmaxException("In quadForm, " + x + " is " + x.shape() + " but the matrix is "
                    + Storage.shape(p) + ": it needs one row for each entry.");
        }
        var aligned = Alignment.quadratic(square, x.node, "The matrix in quadForm");
        if (x.isComplex() || p.isComplex()) {
            Checks.symmetric(aligned, "The matrix in quadForm");
        }
        var symmetric = aligned.plus(aligned.adjoint());
        double sign = MatrixMeasures.trace(symmetric) < 0 ? -1 : 1;
        var half = Functions.leastSquares(Dsl.product(factor(symmetric, sign, x).adjoint(), x));
        var form = Atoms.spelled(half, "quadForm", x, Notation.data(p));
        return sign > 0 ? form : Atoms.spelled(form.negate(), "quadForm", x, Notation.data(p));
    }

    /** An L with LLᵀ = sign · S. That of a diagonal matrix stays sparse. */
    private static Matrix factor(Matrix s, double sign, Affine x) {
        var diagonal = MatrixShapes.diag(s).times(sign);
        var entries = Storage.sparse(MatrixEntries.abs(s));
        if (MatrixMeasures.min(diagonal) >= 0
                && IntStream.range(0, entries.count()).allMatch(k -> entries.row(k) == entries.column(k))) {
            return MatrixShapes.diagonalMatrix(MatrixEntries.sqrt(diagonal));
        }
        try {
            return LinearAlgebra.cholesky(s.times(sign));
        } catch (SigmaxException indefinite) {
            var values = Matrices.eigenvalues(s.times(0.5));
            throw new SigmaxException(
                    "quadForm(" + x + ", P) is neither convex nor concave, because P has eigenvalues from "
                            + Words.number(MatrixMeasures.min(values)) + " to "
                            + Words.number(MatrixMeasures.max(values))
                            + ": P or −P must be positive semidefinite.",
                    indefinite);
        }
    }

    /** xᵀPx for a constant x, which is affine in P. */
    public static Affine quadForm(Matrix x, Affine p) {
        Dsl.requireVector(Dsl.constant(x), "quadForm");
        return Dsl.inner(x.times(x.adjoint()), x.isComplex() || p.isComplex() ? p.symmetric("quadForm") : p);
    }

    /** ‖x‖²/t, which is convex in both together and decreasing in t. It keeps t positive, unless x is zero. */
    public static Convex quadOverLin(Expression x, Expression t) {
        return Atoms.of(
                Notation.call("quadOverLin"),
                new Body.QuadraticOverLinear(),
                Atom.Bend.CONVEX,
                Sign.NONNEGATIVE,
                List.of(Atoms.bySize(x), Atoms.FALLING),
                x.node.general(),
                Convex.scalar(t, "quadOverLin's divisor").node);
    }

    /** ‖x‖²/t for a positive number t. */
    public static Convex quadOverLin(Expression x, double t) {
        var multiple = Functions.leastSquares(x).times(2 / Require.positive("The divisor", t));
        return Atoms.spelled(multiple, "quadOverLin", x, Notation.number(t));
    }

    /** ‖x‖²/t for a constant x. */
    public static Convex quadOverLin(Matrix x, Expression t) {
        return quadOverLin(Dsl.constant(x), t);
    }
}
