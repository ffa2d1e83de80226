package dev.sigmax.internal.maps;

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
    public double[] apply(double[] x) {
        return rowScale.times(map.apply(columnScale.times(x)));
    }

    @Override
    public double[] adjoint(double[] z) {
        return columnScale.times(map.adjoint(rowScale.times(z)));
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
