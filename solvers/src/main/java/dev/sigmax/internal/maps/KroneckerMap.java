package dev.sigmax.internal.maps;

import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Work;

/** X ↦ AX, for general matrices X with {@code width} columns: the Kronecker product A ⊗ I, as one matrix product. */
public record KroneckerMap(Field field, Dense factor, int width) implements LinearMap {
    /** For a real A. */
    public KroneckerMap(Dense factor, int width) {
        this(Field.REAL, factor, width);
    }

    @Override
    public int rows() {
        return Shape.general(factor.rows(), width).over(field).size();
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
            var x = field.matrix(flat.size() / width / field.width(), width, scratch)
                    .load(flat);
            var product = field.matrix(target.size() / width / field.width(), width, scratch);
            target.add(
                    1,
                    scratch.vector(
                            transposed
                                    ? field.adjointMultiply(multiple, a, x, 0, product)
                                    : field.multiply(multiple, a, x, 0, product)));
        }
    }

    @Override
    public double cost() {
        return (2.0 * factor.columns() + 4 * Maps.ENTRY_COST) * rows();
    }
}
