package dev.sigmax.internal.maps;

import dev.sigmax.internal.linalg.Flat;
import java.util.function.UnaryOperator;

/** A map known only by its products with host arrays. Both functions must return new arrays. */
public record Operator(
        int rows, int columns, UnaryOperator<double[]> forward, UnaryOperator<double[]> backward, double cost)
        implements LinearMap {
    @Override
    public void addImage(double factor, Flat x, Flat target) {
        try (var scratch = x.scratch()) {
            target.add(factor, scratch.vector(forward.apply(x.toArray())));
        }
    }

    @Override
    public void addAdjoint(double factor, Flat z, Flat target) {
        try (var scratch = z.scratch()) {
            target.add(factor, scratch.vector(backward.apply(z.toArray())));
        }
    }
}
