package dev.sigmax.dsl;

import dev.sigmax.base.Require;
import dev.sigmax.base.Words;
import dev.sigmax.internal.expr.Body;
import dev.sigmax.internal.expr.Notation;
import dev.sigmax.internal.functions.ScalarFunction;
import dev.sigmax.internal.functions.ScalarSum;
import dev.sigmax.internal.functions.Spectral;

/** A convex function of one number, which is summed over a matrix's eigenvalues or singular values. */
public final class SpectralFunction {
    private final ScalarFunction scalar;

    SpectralFunction(ScalarFunction scalar) {
        this.scalar = scalar;
    }

    /** The same function, +∞ outside an interval. The ends may be infinite, and the function may be infinite at them. */
    public SpectralFunction domain(double lower, double upper) {
        Require.that(
                lower < upper, "The lower end of the domain", lower, "below the upper end, " + Words.number(upper));
        return new SpectralFunction(
                new ScalarFunction(scalar.name(), scalar.function(), scalar.derivative(), lower, upper));
    }

    /** Σ f(λᵢ) over the eigenvalues of a symmetric matrix. */
    public Convex ofEigenvalues(Affine x) {
        return lifted(scalar, x.symmetric(scalar.name()));
    }

    /** Σ f(σᵢ) over the singular values of any matrix. That is convex only if f does not fall to the right of 0. */
    public Convex ofSingularValues(Affine x) {
        return lifted(scalar.even(), x.symmetricIfSo());
    }

    private Convex lifted(ScalarFunction f, Affine matrix) {
        var kernel = new ScalarSum(Math.min(matrix.rows(), matrix.columns()), f.checked());
        var pattern = Notation.name(scalar.name().replace("#", "＃"))
                .join("", "", new Notation("\\left(#\\right)", "(#)", false));
        var function = Atoms.whole(
                Body.Kind.OTHER,
                pattern.latex(),
                pattern.text(),
                matrix.node,
                Atoms.NEITHER,
                shape -> new Spectral(kernel, shape));
        return Atoms.holding(function, f.function(), f.derivative(), f.lower(), f.upper());
    }

    @Override
    public String toString() {
        return scalar.name() + ", a spectral function on [" + Words.number(scalar.lower()) + ", "
                + Words.number(scalar.upper()) + "]";
    }
}
