package dev.sigmax.internal.maps;

import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Flat;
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
    public void addImage(double multiple, Flat x, Flat target) {
        addProduct(multiple, false, x, target);
    }

    @Override
    public void addAdjoint(double multiple, Flat z, Flat target) {
        addProduct(multiple, true, z, target);
    }

    private void addProduct(double multiple, boolean transposed, Flat flat, Flat target) {
        Work.count(Work.Kind.MAP_PRODUCT);
        try (var scratch = flat.scratch()) {
            var a = scratch.backend().resident(factor);
            var x = scratch.matrix(flat.size() / width, width).load(flat);
            var product = scratch.matrix(target.size() / width, width);
            target.add(
                    1,
                    scratch.vector(
                            transposed
                                    ? Blas.transposeMultiply(multiple, a, x, 0, product)
                                    : Blas.multiply(multiple, a, x, 0, product)));
        }
    }

    @Override
    public double cost() {
        return (2.0 * factor.columns() + 4 * Maps.ENTRY_COST) * factor.rows() * width;
    }
}
