package dev.sigmax.internal.expr;

import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Field;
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
        if (shape.isComplex()) {
            var real = shape.over(Field.REAL);
            return gathering(real, shape, real::index).apply(ones(real));
        }
        return shape.symmetric()
                ? Vectors.plus(Vectors.filled(shape.size(), Shape.ROOT_TWO), 1 - Shape.ROOT_TWO, shape.identity())
                : Vectors.filled(shape.size(), 1);
    }

    /** A real matrix's entries in the order of the flat form, without its weights. Both parts of a complex entry get the same. */
    public static double[] entries(Shape shape, Matrix a) {
        if (shape.isComplex()) {
            return shape.spread(entries(shape.over(Field.REAL), a));
        }
        var dense = Storage.dense(a);
        var flat = new double[shape.size()];
        for (int i = 0; i < shape.rows(); i++) {
            int first = shape.symmetric() ? i : 0;
            dense.getRun(i, first, flat, shape.index(i, first), shape.columns() - first);
        }
        return flat;
    }

    /** The same matrix in another layout, or its orthogonal projection onto a smaller one. */
    static LinearMap conversion(Shape from, Shape to) {
        return to.symmetric() && !from.symmetric()
                ? gathering(to, from, to.places()::index).transposed()
                : gathering(from, to, from.places()::index);
    }

    /** A real map between general layouts, applied to both parts of complex entries. */
    public static LinearMap onEachPart(Sparse map, Field field) {
        if (field == Field.REAL) {
            return new SparseMap(map);
        }
        var entries = new Sparse.Builder(Math.multiplyExact(2, map.rows()), Math.multiplyExact(2, map.columns()));
        for (int k = 0; k < map.count(); k++) {
            entries.add(2 * map.row(k), 2 * map.column(k), map.value(k));
            entries.add(2 * map.row(k) + 1, 2 * map.column(k) + 1, map.value(k));
        }
        return new SparseMap(entries.build());
    }

    /**
     * Entry (i, j) of the result is the entry at {@code source(i, j)} among the operand's {@link Shape#places}, or zero if
     * that is negative. A real result takes the real parts.
     */
    static LinearMap gathering(Shape from, Shape to, IntBinaryOperator source) {
        var places = from.places();
        var entries = new Sparse.Builder(to.size(), from.size());
        for (int i = 0; i < to.rows(); i++) {
            for (int j = to.symmetric() ? i : 0; j < to.columns(); j++) {
                int place = source.applyAsInt(i, j);
                if (place >= 0) {
                    int row = places.row(place);
                    int column = places.column(place);
                    double weight = to.weight(i, j) / from.weight(row, column);
                    entries.add(to.index(i, j), from.index(row, column), weight);
                    entries.add(
                            to.index(i, j) + 1,
                            from.index(row, column) + 1,
                            weight * to.imaginarySign(i, j) * from.imaginarySign(row, column));
                }
            }
        }
        return new SparseMap(entries.build());
    }

    /** Whether a constant has few nonzero entries, or no more than one for each row. */
    static boolean isSparse(Matrix a) {
        if (a.isSparse() || a.isComplex()) {
            return a.isSparse() || Storage.parts(a).stream().allMatch(Layouts::isSparse);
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

    /** X ↦ AX, for general matrices X of this shape, which is complex if A is. */
    static LinearMap leftProduct(Matrix a, Shape from) {
        if (!from.isComplex()) {
            return leftProduct(a, from.columns());
        }
        if (!isSparse(a)) {
            var dense = Storage.dense(Field.COMPLEX, a);
            return from.columns() == 1
                    ? DenseMap.ofMatrix(rotations(dense))
                    : new KroneckerMap(Field.COMPLEX, dense, from.columns());
        }
        var to = Shape.general(a.rows(), from.columns()).over(Field.COMPLEX);
        var parts = Storage.parts(a).stream().map(Storage::sparse).toList();
        long count = 2 * parts.stream().mapToLong(Sparse::count).sum() * from.columns();
        var entries = new Sparse.Builder(to.size(), from.size(), count);
        for (int row = 0; row < to.size(); row++) {
            int i = to.row(row);
            int j = to.column(row);
            int side = row % 2;
            for (int part = 0; part < parts.size(); part++) {
                // The imaginary part of A swaps the two parts of X's entry, and negates one.
                var sparse = parts.get(part);
                for (int k = sparse.rowStart(i); k < sparse.count() && sparse.row(k) == i; k++) {
                    entries.add(
                            row,
                            from.index(sparse.column(k), j) + (side ^ part),
                            part > side ? -sparse.value(k) : sparse.value(k));
                }
            }
        }
        return new SparseMap(entries.build());
    }

    /** The real matrix by which a complex one acts on the parts of a vector's entries. */
    private static Dense rotations(Dense complex) {
        var result = Dense.zeros(2 * complex.rows(), complex.columns());
        var line = new double[complex.columns()];
        for (int i = 0; i < complex.rows(); i++) {
            complex.getRow(i, line);
            result.setRow(2 * i, Vectors.of(line.length, k -> k % 2 == 0 ? line[k] : -line[k]));
            result.setRow(2 * i + 1, Vectors.of(line.length, k -> line[k ^ 1]));
        }
        return result;
    }

    private static LinearMap leftProduct(Matrix a, int columns) {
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
                var parts = Storage.parts(terms.get(t));
                for (int part = 0; part < parts.size(); part++) {
                    addColumn(Storage.sparse(parts.get(part)), shape, part, t, entries);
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
                .map(term -> Storage.dense(shape.field(), term))
                .map(term -> shape.symmetric() ? Dense.of(1, shape.size(), shape.pack(term)) : term)
                .toList());
    }

    /** Lists the real part (0) or the imaginary part (1) of a term in column t. */
    private static void addColumn(Sparse term, Shape shape, int part, int t, Sparse.Builder entries) {
        for (int k = 0; k < term.count(); k++) {
            int i = term.row(k);
            int j = term.column(k);
            if (i + part <= j || !shape.symmetric()) {
                entries.add(shape.index(i, j) + part, t, shape.weight(i, j) * term.value(k));
            }
        }
    }

    private static LinearMap part(List<Matrix> terms, int[] chosen, Shape shape) {
        return Maps.compose(
                combination(Arrays.stream(chosen).mapToObj(terms::get).toList(), shape),
                Maps.selection(chosen, terms.size()));
    }
}
