package dev.sigmax.internal.methods.interior;

import dev.sigmax.internal.linalg.Vectors;

/** A change of the variables, the slacks and the multipliers. The slacks of the rows that have a compliance are zero. */
record Step(double[] x, double[] s, double[] z) {
    Step times(double factor) {
        return new Step(Vectors.times(factor, x), Vectors.times(factor, s), Vectors.times(factor, z));
    }

    Step plus(double factor, Step other) {
        return new Step(
                Vectors.plus(x, factor, other.x), Vectors.plus(s, factor, other.s), Vectors.plus(z, factor, other.z));
    }
}
