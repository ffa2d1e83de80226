package dev.sigmax.internal.maps;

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
    public double[] apply(double[] x) {
        return transposed.adjoint(x);
    }

    @Override
    public double[] adjoint(double[] z) {
        return transposed.apply(z);
    }

    @Override
    public double cost() {
        return transposed.cost();
    }
}
