package dev.sigmax.internal.maps;

import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Work;

/** X ↦ AX, for general matrices X with {@code width} columns: the Kronecker product A ⊗ I, as one matrix product. */
public record KroneckerMap(Dense factor, int width) implements LinearMap {
    @Override
    public int rows() {
        return Shape.general(factor.rows(), width).size();
    }

    @Override
    public int columns() {
        return Shape.general(factor.columns(), width).size();
    }

    @Override
    public double[] apply(double[] x) {
        return multiply(false, x);
    }

    @Override
    public double[] adjoint(double[] z) {
        return multiply(true, z);
    }

    private double[] multiply(boolean transposed, double[] flat) {
        Work.count(Work.Kind.MAP_PRODUCT);
        try (var scratch = new Scratch()) {
            var x = scratch.matrix(flat.length / width, width).load(flat);
            var result = scratch.matrix(transposed ? factor.columns() : factor.rows(), width);
            return (transposed
                            ? Blas.transposeMultiply(1, factor, x, 0, result)
                            : Blas.multiply(1, factor, x, 0, result))
                    .toArray();
        }
    }

    @Override
    public double cost() {
        return (2.0 * factor.columns() + 4 * Maps.ENTRY_COST) * factor.rows() * width;
    }
}
