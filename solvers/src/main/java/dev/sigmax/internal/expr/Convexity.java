package dev.sigmax.internal.expr;

/** The curvature of an expression, by the rules of disciplined convex programming. */
public enum Convexity {
    CONSTANT,
    AFFINE,
    CONVEX,
    CONCAVE,
    UNKNOWN;

    public boolean isAffine() {
        return this == CONSTANT || this == AFFINE;
    }

    public boolean isConvex() {
        return isAffine() || this == CONVEX;
    }

    public boolean isConcave() {
        return isAffine() || this == CONCAVE;
    }

    Convexity plus(Convexity other) {
        if (this == other || other == CONSTANT) {
            return this;
        }
        return isAffine() ? other : other.isAffine() ? this : UNKNOWN;
    }

    /** The curvature after a linear map whose coefficients have this sign. */
    Convexity times(Sign sign) {
        if (isAffine()) {
            return this;
        }
        return switch (sign) {
            case ZERO -> AFFINE;
            case NONNEGATIVE -> this;
            case NONPOSITIVE -> this == CONVEX ? CONCAVE : this == CONCAVE ? CONVEX : UNKNOWN;
            case UNKNOWN -> UNKNOWN;
        };
    }
}
