package dev.sigmax.dsl;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.functions.ScalarFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * The operators inside the methods, as direct calls on matrices. A function is written as in a model: {@code x ->
 * nuclearNorm(x)}, or {@code x -> kyFanNorm(x, 2).times(3)}.
 */
public final class Operators {
    private Operators() {}

    /** The prox of f at A: the minimizer of f(X) + ½‖X − A‖²_F. */
    public static Prox prox(Function<Affine, Convex> function, Matrix a) {
        return prox(function, a, 1);
    }

    /** The prox of step · f at A. */
    public static Prox prox(Function<Affine, Convex> function, Matrix a, double step) {
        return new Prox(Applied.function(function, a), Require.positive("The step", step));
    }

    /** The projection of A onto a set: {@code x -> x.psd()}, bounds on the entries, or a norm's ball. */
    public static Prox project(Function<Affine, Constraint> set, Matrix a) {
        return new Prox(Applied.set(set, a), 1);
    }

    /** The projection of (t, A) onto the cone {(t, X): f(X) ≤ t}, for a norm or a sum of largest eigenvalues. */
    public static ConeProjection projectEpigraph(Function<Affine, Convex> function, double t, Matrix a) {
        return projectEpigraph(function, t, a, 1);
    }

    /** The projection of (t, A) onto Sun's scaled cone {(t, X): f(X) ≤ t/ε}. */
    public static ConeProjection projectEpigraph(
            Function<Affine, Convex> function, double t, Matrix a, double epsilon) {
        Require.positive("The scale ε", epsilon);
        var applied = Applied.function(function, a);
        if (!applied.homogeneous()) {
            throw new SigmaxException("The epigraph of " + applied.name()
                    + " is not a cone: give a norm, the largest eigenvalue or a sum of largest eigenvalues.");
        }
        return new ConeProjection(applied, Require.finite("t", t), epsilon);
    }

    /**
     * A spectral function of your own, from a convex function of one number and its derivative, which at a kink may be
     * any subgradient. Convexity and the derivative are checked on samples when it is applied.
     */
    public static SpectralFunction spectralFunction(
            String name, DoubleUnaryOperator function, DoubleUnaryOperator derivative) {
        return new SpectralFunction(
                new ScalarFunction(name, function, derivative, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }
}
