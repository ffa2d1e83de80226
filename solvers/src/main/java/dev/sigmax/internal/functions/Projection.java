package dev.sigmax.internal.functions;

import java.util.function.BiFunction;

/** An evaluated projection, whose Jacobian is built only when asked for. */
record Projection(double[] point, BiFunction<Double, Double, Curvature> jacobians) implements Evaluation {
    @Override
    public double value() {
        return 0;
    }

    @Override
    public Curvature jacobian(double shift, double factor) {
        return jacobians.apply(shift, factor);
    }
}
