package dev.sigmax.internal.maps;

import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Work;

/** A map with few nonzero entries: selections, sparse terms, and a graph's edge Laplacian with three for each edge. */
public record SparseMap(Sparse sparse) implements LinearMap {
    @Override
    public int rows() {
        return sparse.rows();
    }

    @Override
    public int columns() {
        return sparse.columns();
    }

    @Override
    public void addImage(double factor, Flat x, Flat target) {
        Work.count(Work.Kind.MAP_PRODUCT);
        target.addProduct(factor, sparse, x);
    }

    @Override
    public void addAdjoint(double factor, Flat z, Flat target) {
        Work.count(Work.Kind.MAP_PRODUCT);
        target.addTransposeProduct(factor, sparse, z);
    }

    @Override
    public void addAdjoint(double factor, double[] z, double[] target) {
        Work.count(Work.Kind.MAP_PRODUCT);
        sparse.addProduct(factor, true, z, target);
    }

    @Override
    public double cost() {
        return Maps.ENTRY_COST * (2.0 * sparse.count() + rows());
    }

    @Override
    public LinearMap transposed() {
        return new SparseMap(sparse.transposed());
    }

    @Override
    public LinearMap scaled(Weights rowScale, Weights columnScale) {
        return new SparseMap(sparse.withValues(
                k -> sparse.value(k) * rowScale.at(sparse.row(k)) * columnScale.at(sparse.column(k))));
    }

    @Override
    public double[] gramDiagonal(Weights weights) {
        var diagonal = new double[columns()];
        for (int k = 0; k < sparse.count(); k++) {
            diagonal[sparse.column(k)] += weights.at(sparse.row(k)) * sparse.value(k) * sparse.value(k);
        }
        return diagonal;
    }

    @Override
    public double[] rowSquares(Weights weights) {
        var squares = new double[rows()];
        for (int k = 0; k < sparse.count(); k++) {
            squares[sparse.row(k)] += weights.at(sparse.column(k)) * sparse.value(k) * sparse.value(k);
        }
        return squares;
    }

    @Override
    public void addGram(Weights weights, Dense target) {
        for (int start = 0; start < sparse.count(); ) {
            int end = sparse.rowEnd(start);
            double weight = weights.at(sparse.row(start));
            for (int k = start; k < end && weight != 0; k++) {
                for (int l = k; l < end; l++) {
                    target.add(sparse.column(k), sparse.column(l), weight * sparse.value(k) * sparse.value(l));
                }
            }
            start = end;
        }
    }

    @Override
    public double gramCost() {
        double pairs = 0;
        for (int start = 0; start < sparse.count(); ) {
            int end = sparse.rowEnd(start);
            pairs += (double) (end - start) * (end - start);
            start = end;
        }
        return Maps.ENTRY_COST * pairs;
    }
}
