package dev.sigmax.internal.cones;

import dev.sigmax.internal.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** A direction in a cone whose s and z are plain vectors. */
abstract class VectorDirection implements Pair.Direction {
    final double[] ds;
    final double[] dz;
    private final Pair from;

    VectorDirection(Pair from, double[] ds, double[] dz) {
        this.from = from;
        this.ds = ds;
        this.dz = dz;
    }

    /** The pair of these vectors, or null if it is not inside. */
    abstract @Nullable Pair pair(double[] s, double[] z);

    @Override
    public final @Nullable Pair take(double primalStep, double dualStep) {
        return pair(Vectors.plus(from.s(), primalStep, ds), multiplier(dualStep));
    }

    @Override
    public final double[] multiplier(double step) {
        return Vectors.plus(from.z(), step, dz);
    }
}
