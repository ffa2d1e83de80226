package dev.sigmax.internal.maps;

import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;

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
    public void addImage(double factor, Flat x, Flat target) {
        try (var scratch = x.scratch()) {
            weights.addProduct(factor, x, target, scratch);
        }
    }

    @Override
    public void addAdjoint(double factor, Flat z, Flat target) {
        addImage(factor, z, target);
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
        var diagonal = target.diagonal();
        diagonal.load(Vectors.plus(diagonal.toArray(), 1, gramDiagonal(rowWeights)));
    }

    @Override
    public double gramCost() {
        return cost();
    }
}
