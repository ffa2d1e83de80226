package dev.sigmax.internal.maps;

import java.util.function.UnaryOperator;

/** A map known only by its products. Both functions must return new arrays. */
public record Operator(
        int rows, int columns, UnaryOperator<double[]> forward, UnaryOperator<double[]> backward, double cost)
        implements LinearMap {
    @Override
    public double[] apply(double[] x) {
        return forward.apply(x);
    }

    @Override
    public double[] adjoint(double[] z) {
        return backward.apply(z);
    }
}
