package dev.sigmax.internal.maps;

import dev.sigmax.internal.linalg.Flat;

/** The transpose of a map that has no cheaper way to give it. */
record TransposedMap(LinearMap transposed) implements LinearMap {
    @Override
    public int rows() {
        return transposed.columns();
    }

    @Override
    public int columns() {
        return transposed.rows();
    }

    @Override
    public void addImage(double factor, Flat x, Flat target) {
        transposed.addAdjoint(factor, x, target);
    }

    @Override
    public void addAdjoint(double factor, Flat z, Flat target) {
        transposed.addImage(factor, z, target);
    }

    @Override
    public double cost() {
        return transposed.cost();
    }
}
