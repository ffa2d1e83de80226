package dev.sigmax.internal.maps;

import dev.sigmax.internal.linalg.Flat;

/** Diag(rowScale) M Diag(columnScale), for a map M that cannot take the scales in. */
record ScaledMap(Weights rowScale, LinearMap map, Weights columnScale) implements LinearMap {
    @Override
    public int rows() {
        return map.rows();
    }

    @Override
    public int columns() {
        return map.columns();
    }

    @Override
    public void addImage(double factor, Flat x, Flat target) {
        try (var scratch = x.scratch()) {
            rowScale.addProduct(factor, map.apply(columnScale.times(x, scratch), scratch), target, scratch);
        }
    }

    @Override
    public void addAdjoint(double factor, Flat z, Flat target) {
        try (var scratch = z.scratch()) {
            columnScale.addProduct(factor, map.adjoint(rowScale.times(z, scratch), scratch), target, scratch);
        }
    }

    @Override
    public double cost() {
        return map.cost();
    }

    @Override
    public LinearMap scaled(Weights rows, Weights columns) {
        return new ScaledMap(rowScale.times(rows), map, columnScale.times(columns));
    }
}
