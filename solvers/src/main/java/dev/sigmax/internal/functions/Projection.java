package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Vectors;
import java.util.function.BiFunction;

/** An evaluated projection, whose Jacobian is built only when asked for. */
record Projection(Flat point, BiFunction<Double, Double, Curvature> jacobians) implements Evaluation {
    /** The projection of a point that lies in the set already. */
    static Projection inside(Flat v) {
        return new Projection(
                v.workspace().copy(v),
                (shift, factor) -> new DiagonalCurvature(
                        Vectors.filled(v.size(), Math.max(0, shift + factor)),
                        0,
                        v.workspace().zeros(0)));
    }

    @Override
    public double value() {
        return 0;
    }

    @Override
    public Curvature jacobian(double shift, double factor) {
        return jacobians.apply(shift, factor);
    }
}
