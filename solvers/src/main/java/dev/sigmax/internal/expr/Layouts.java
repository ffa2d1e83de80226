package dev.sigmax.internal.expr;

import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.DenseMap;
import dev.sigmax.internal.maps.KroneckerMap;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.SparseMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** The linear maps that move entries between shapes, and that multiply by constant matrices. */
public final class Layouts {
    /** A constant with at most this share of nonzero entries is treated as sparse, however it is stored. */
    private static final double SPARSE_SHARE = 0.05;

    private Layouts() {}

    /** The flat form of the matrix of ones. */
    public static double[] ones(Shape shape) {
        return shape.symmetric()
                ? Vectors.plus(Vectors.filled(shape.size(), Shape.ROOT_TWO), 1 - Shape.ROOT_TWO, shape.identity())
                : Vectors.filled(shape.size(), 1);
    }

    /** A matrix's entries in the order of the flat form, without its weights. */
    public static double[] entries(Shape shape, Matrix a) {
        var dense = Storage.dense(a);
        var flat = new double[shape.size()];
        for (int i = 0; i < shape.rows(); i++) {
            int first = shape.symmetric() ? i : 0;
            dense.getRun(i, first, flat, shape.index(i, first), shape.columns() - first);
        }
        return flat;
    }

    /** From the symmetric layout to the general one. It is an isometry, so its adjoint leads back. */
    static LinearMap unpacking(Shape symmetric) {
        return gathering(symmetric, Shape.general(symmetric.rows(), symmetric.rows()), symmetric::index);
    }

    /** Entry (i, j) of the result is the entry at the flat place {@code source(i, j)}, or zero if that is negative. */
    static LinearMap gathering(Shape from, Shape to, IntBinaryOperator source) {
        var entries = new Sparse.Builder(to.size(), from.size());
        for (int i = 0; i < to.rows(); i++) {
            for (int j = to.symmetric() ? i : 0; j < to.columns(); j++) {
                int place = source.applyAsInt(i, j);
                if (place >= 0) {
                    entries.add(
                            to.index(i, j), place, to.weight(i, j) / from.weight(from.row(place), from.column(place)));
                }
            }
        }
        return new SparseMap(entries.build());
    }

    /** Whether a constant has few nonzero entries, or no more than one for each row. */
    static boolean isSparse(Matrix a) {
        if (a.isSparse()) {
            return true;
        }
        var dense = Storage.dense(a);
        double allowed = Math.max(a.rows(), SPARSE_SHARE * a.rows() * a.columns());
        long count = 0;
        for (int i = 0; i < a.rows() && count <= allowed; i++) {
            for (int j = 0; j < a.columns(); j++) {
                count += dense.get(i, j) != 0 ? 1 : 0;
            }
        }
        return count <= allowed;
    }

    /** X ↦ AX, for general matrices X with this many columns. */
    static LinearMap leftProduct(Matrix a, int columns) {
        if (isSparse(a)) {
            var sparse = Storage.sparse(a);
            var entries = new Sparse.Builder(Shape.general(a.rows(), columns).size(), a.columns() * columns);
            for (int k = 0; k < sparse.count(); k++) {
                for (int j = 0; j < columns; j++) {
                    entries.add(sparse.row(k) * columns + j, sparse.column(k) * columns + j, sparse.value(k));
                }
            }
            return new SparseMap(entries.build());
        }
        var dense = Storage.dense(a);
        return columns == 1 ? DenseMap.ofMatrix(dense) : new KroneckerMap(dense, columns);
    }

    /** y ↦ Σ yₖ termsₖ, in the given layout. */
    static LinearMap combination(List<Matrix> terms, Shape shape) {
        if (terms.stream().allMatch(Layouts::isSparse)) {
            var entries = new Sparse.Builder(shape.size(), terms.size());
            for (int t = 0; t < terms.size(); t++) {
                var sparse = Storage.sparse(terms.get(t));
                for (int k = 0; k < sparse.count(); k++) {
                    int i = sparse.row(k);
                    int j = sparse.column(k);
                    if (i <= j || !shape.symmetric()) {
                        entries.add(shape.index(i, j), t, shape.weight(i, j) * sparse.value(k));
                    }
                }
            }
            return new SparseMap(entries.build());
        }
        var dense = IntStream.range(0, terms.size())
                .filter(t -> !terms.get(t).isSparse())
                .toArray();
        if (dense.length < terms.size()) {
            var sparse = IntStream.range(0, terms.size())
                    .filter(t -> terms.get(t).isSparse())
                    .toArray();
            return Maps.sum(part(terms, dense, shape), part(terms, sparse, shape));
        }
        return DenseMap.ofTerms(terms.stream()
                .map(Storage::dense)
                .map(term -> shape.symmetric() ? Dense.of(1, shape.size(), shape.pack(term)) : term)
                .toList());
    }

    private static LinearMap part(List<Matrix> terms, int[] chosen, Shape shape) {
        return Maps.compose(
                combination(Arrays.stream(chosen).mapToObj(terms::get).toList(), shape),
                Maps.selection(chosen, terms.size()));
    }
}
