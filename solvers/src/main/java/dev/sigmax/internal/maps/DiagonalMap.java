package dev.sigmax.internal.maps;

import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Sparse;

/** Multiplication of each entry by its weight. A multiple of the identity needs no storage. */
public record DiagonalMap(int rows, Weights weights) implements LinearMap {
    public static DiagonalMap identity(int size) {
        return new DiagonalMap(size, Weights.ONE);
    }

    @Override
    public int columns() {
        return rows;
    }

    @Override
    public double[] apply(double[] x) {
        return weights.is(1) ? x.clone() : weights.times(x);
    }

    @Override
    public double[] adjoint(double[] z) {
        return apply(z);
    }

    @Override
    public double cost() {
        return Maps.ENTRY_COST * rows;
    }

    @Override
    public Sparse sparse() {
        return Sparse.diagonal(weights.toArray(rows));
    }

    @Override
    public LinearMap transposed() {
        return this;
    }

    @Override
    public LinearMap scaled(Weights rowScale, Weights columnScale) {
        return new DiagonalMap(rows, weights.times(rowScale).times(columnScale));
    }

    @Override
    public double[] gramDiagonal(Weights rowWeights) {
        return weights.times(weights).times(rowWeights).toArray(rows);
    }

    @Override
    public void addGram(Weights rowWeights, Dense target) {
        for (int i = 0; i < rows; i++) {
            target.add(i, i, rowWeights.at(i) * weights.at(i) * weights.at(i));
        }
    }

    @Override
    public double gramCost() {
        return cost();
    }
}
