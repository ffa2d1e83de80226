package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Vectors;

/** The indicator of a closed convex cone with an interior, which can tell how deep a point lies in it and in its polar. */
public interface ProperCone extends ConvexFunction {
    /**
     * A concave, positively homogeneous measure that is not negative only if every point within the errors of y, entry
     * by entry, lies in the cone.
     */
    double depth(double[] y, double[] errors);

    /** The same for the polar cone, if {@link #isPointed}. */
    double polarDepth(double[] z, double[] errors);

    /** Whether the cone holds no line, so that its polar has an interior too. */
    boolean isPointed();

    /** A direction into the interior of the cone. If it is pointed, its negative leads into the polar's. */
    double[] axis();

    /**
     * By what share of its own size some entry must move to bring y into the cone or its polar, from above. It is 0 for a
     * cone whose entries share one scale, where the distance says all.
     */
    default double entrywiseMiss(double[] y, double[] sizes, boolean polar) {
        return 0;
    }

    /** y moved into the cone, or into its polar, by about this share of its size. */
    default double[] inward(double[] y, double share, boolean polar) {
        var axis = axis();
        return Vectors.plus(y, (polar ? -share : share) * Vectors.norm(y) / Vectors.norm(axis), axis);
    }

    @Override
    default boolean isIndicator() {
        return true;
    }

    @Override
    default boolean isHomogeneous() {
        return true;
    }

    @Override
    default ConvexFunction scaled(double weight, double stretch) {
        return this;
    }

    @Override
    default Magnitude magnitude() {
        return Magnitude.NONE;
    }

    @Override
    default ConvexFunction domain() {
        return this;
    }
}
