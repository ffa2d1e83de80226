package dev.sigmax.internal.cones;

import org.jspecify.annotations.Nullable;

/**
 * A slack s and a multiplier z inside a cone and its dual, with a scaling: a positive definite W with Ws = z. Newton's
 * equation for the pair is Δz + WΔs = target − keep · z. A pair never changes.
 */
public interface Pair {
    /** Takes entries of a symmetric matrix's upper triangle. */
    interface Entries {
        void add(int i, int j, double value);
    }

    /** A vector in the space of z for the right side of Newton's equation. */
    interface Target {
        double[] vector();
    }

    /** A direction (Δs, Δz) from the pair. */
    interface Direction {
        /** The longest step that keeps s in the cone, or the cap if that is shorter. */
        double primalLimit(double cap);

        /** The same for z. */
        double dualLimit(double cap);

        /** −μ∇f(s), less Mehrotra's second-order term along this direction if {@code corrected}. */
        Target target(double mu, boolean corrected);

        /** The pair that the two steps reach, or null if it is not inside. */
        @Nullable
        Pair take(double primalStep, double dualStep);

        /** z + step · Δz, with any entries that the cone's rows leave out. */
        double[] multiplier(double step);
    }

    double[] s();

    double[] z();

    /** Wv. */
    double[] weigh(double[] v);

    /** Rv, where W = RᵀR. It may be longer than v. */
    double[] root(double[] v);

    /** Rᵀu. The default is for a symmetric R. */
    default double[] rootAdjoint(double[] u) {
        return root(u);
    }

    /** The direction that solves Newton's equation for this target, or for none. */
    Direction along(double[] ds, double[] dz, double keep, @Nullable Target target);

    /** Whether the pair is near enough to the central path at μ for the next step to be long. */
    default boolean isCentred(double mu) {
        return true;
    }

    /** A pair whose scaling is written into the KKT matrix. A semidefinite one is too large for that. */
    interface Explicit extends Pair {

        /** W⁻¹v. */
        double[] unweigh(double[] v);

        /** Writes −W⁻¹, perhaps as a Schur complement with the cone's extra pivots. The pattern is always the same. */
        void compliance(Entries entries);
    }
}
