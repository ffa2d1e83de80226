package dev.sigmax.internal.certify;

import dev.sigmax.internal.functions.Ball;
import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Kernel;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.ProperCone;
import dev.sigmax.internal.functions.Radial;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Vectors;

/** The domain of a function, sorted by what it takes to prove that a point lies in it. */
sealed interface Region permits Region.Box, Region.Thin, Region.Solid {
    /** The error of one rounded sum, relative to the size of its terms. */
    double ROUNDING = 4 * Math.ulp(1.0);

    /** The region of a function's domain. */
    static Region of(ConvexFunction function) {
        var domain = function.domain();
        if (domain instanceof ProperCone cone) {
            return new ConeRegion(cone, false);
        }
        var kernel = domain instanceof Spectral f ? f.kernel() : domain instanceof Radial f ? f.kernel() : domain;
        if (kernel instanceof Piecewise box) {
            return of(domain, box);
        }
        if (!(kernel instanceof Kernel) && domain.conjugate() instanceof ProperCone cone) {
            return cone.isPointed() ? new ConeRegion(cone, true) : new Thin(domain);
        }
        boolean aroundOrigin = kernel instanceof Ball
                || Double.isFinite(
                        kernel.measure(Vectors.filled(kernel.size(), -1)).gauge());
        return aroundOrigin ? new BallRegion(domain) : new Thin(domain);
    }

    private static Region of(ConvexFunction domain, Piecewise box) {
        if (domain instanceof Piecewise || box.isEquality()) {
            return new Box(domain instanceof Piecewise ? box : Piecewise.box(domain.size(), 0, 0));
        }
        boolean floor = box.upper().is(Double.POSITIVE_INFINITY);
        if (domain instanceof Spectral f
                && f.shape().symmetric()
                && (floor || box.lower().is(Double.NEGATIVE_INFINITY))) {
            return new SemidefiniteRegion(f.shape(), floor ? 1 : -1, (floor ? box.lower() : box.upper()).at(0));
        }
        return box.lower().all(b -> b < 0) && box.upper().all(b -> b > 0) ? new BallRegion(domain) : new Thin(domain);
    }

    /** Bounds on each entry. By Hoffman's lemma, a violation within rounding is worth no more than rounding. */
    record Box(Piecewise bounds) implements Region {
        double nearest(int i, double y) {
            return y < bounds.lower().at(i)
                    ? bounds.lower().at(i)
                    : y > bounds.upper().at(i) ? bounds.upper().at(i) : y;
        }

        boolean isFixed(int i) {
            return bounds.lower().at(i) == bounds.upper().at(i);
        }

        /** The distance to the nearer bound, which is negative outside. */
        double slack(int i, double y) {
            return Math.min(y - bounds.lower().at(i), bounds.upper().at(i) - y);
        }
    }

    /** A set without an interior, such as the matrices of low rank. A point can only be met within rounding. */
    record Thin(ConvexFunction set) implements Region {}

    /** A curved set with an interior. On its boundary a violation within rounding can be worth any amount, so a proof needs a margin. */
    sealed interface Solid extends Region permits SemidefiniteRegion, BallRegion, ConeRegion {
        /** A concave measure of y's distance inside the boundary, less what the errors in y could change of it. */
        double depth(double[] y, double[] errors);

        /** A number no larger than the depth, which may be cheaper to find for a point on the boundary. */
        default double depthAtLeast(double[] y, double[] errors) {
            return depth(y, errors);
        }

        /** Whether every point within the errors of y lies in the set. */
        default boolean contains(double[] y, double[] errors) {
            return depth(y, errors) >= 0;
        }

        /** y moved inwards by this share of its size. */
        double[] inward(double[] y, double share);

        /** How far y lies outside, against the sizes of its entries, and what that is worth at the multiplier z. */
        Violation violation(double[] y, double[] sizes, double[] z);
    }
}
