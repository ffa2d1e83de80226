package dev.sigmax.dsl;

import dev.sigmax.internal.functions.ConvexFunction;

/**
 * One convex function of an affine expression, with a factor of either sign.
 *
 * @param kind what the modelling rules need to know of it
 */
record Atom(ConvexFunction function, Affine argument, double factor, Kind kind, Notation notation) {
    enum Kind {
        NORM,
        /** Half the square of a norm. */
        SQUARE,
        /** Positively homogeneous, but no norm. */
        SUBLINEAR,
        OTHER
    }

    Atom times(double more) {
        return new Atom(function, argument, factor * more, kind, notation);
    }

    /** The function with its factor, which is positive. */
    ConvexFunction weighted() {
        return factor == 1 ? function : function.scaled(factor, 1);
    }
}
