package dev.sigmax.internal.cones;

/** A proper cone with a barrier. An interior-point method keeps a slack s inside it, and a multiplier z inside its dual. */
public sealed interface Cone permits Orthant, SecondOrderCone, SemidefiniteCone, NonsymmetricCone {
    /** The length of s and z. */
    int size();

    /** The barrier's parameter: ⟨s, z⟩ is this many times μ on the central path. */
    int degree();

    /** The pair on the central path at μ = 1 with s = z. */
    Pair centre();

    /** The signs of the pivots that {@link Pair#compliance} adds beyond the cone's own rows. */
    default int[] extraPivots() {
        return new int[0];
    }
}
