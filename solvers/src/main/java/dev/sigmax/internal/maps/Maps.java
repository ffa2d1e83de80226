package dev.sigmax.internal.maps;

import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import java.util.List;
import java.util.function.UnaryOperator;

/** The algebra of linear maps. Sparse stays sparse, and nothing is ever made dense. */
public final class Maps {
    /** Touching one entry in memory takes about as long as this many flops of a matrix product. */
    public static final double ENTRY_COST = 50;

    /** A sparse product with more multiplications than this is left as two maps, since it might fill in. */
    private static final double MOST_PRODUCT_TERMS = 5e7;

    private Maps() {}

    public static LinearMap zero(int rows, int columns) {
        return new SparseMap(new Sparse.Builder(rows, columns).build());
    }

    public static boolean isZero(LinearMap map) {
        return map instanceof SparseMap stored && stored.sparse().count() == 0;
    }

    /** factor · M. */
    public static LinearMap times(double factor, LinearMap map) {
        return factor == 1 ? map : map.scaled(Weights.of(factor), Weights.ONE);
    }

    /** The map that picks entry {@code source[i]} for place i. */
    public static LinearMap selection(int[] source, int columns) {
        var entries = new Sparse.Builder(source.length, columns);
        for (int i = 0; i < source.length; i++) {
            entries.add(i, source[i], 1);
        }
        return new SparseMap(entries.build());
    }

    /** x ↦ outer(inner(x)). */
    public static LinearMap compose(LinearMap outer, LinearMap inner) {
        if (inner instanceof DiagonalMap diagonal) {
            return outer.scaled(Weights.ONE, diagonal.weights());
        }
        if (outer instanceof DiagonalMap diagonal) {
            return inner.scaled(diagonal.weights(), Weights.ONE);
        }
        if (outer instanceof SparseMap a && inner instanceof SparseMap b) {
            double terms = (double) a.sparse().count() * b.sparse().count() / Math.max(1, b.rows());
            if (terms <= MOST_PRODUCT_TERMS) {
                return new SparseMap(a.sparse().times(b.sparse()));
            }
        }
        return new Operator(
                outer.rows(),
                inner.columns(),
                x -> outer.apply(inner.apply(x)),
                z -> inner.adjoint(outer.adjoint(z)),
                outer.cost() + inner.cost());
    }

    /** A + B. */
    public static LinearMap sum(LinearMap a, LinearMap b) {
        if (a instanceof DiagonalMap first && b instanceof DiagonalMap second) {
            return new DiagonalMap(a.rows(), first.weights().with(second.weights(), Double::sum));
        }
        var first = a.sparse();
        var second = b.sparse();
        if (first != null && second != null) {
            return new SparseMap(first.plus(second, 1));
        }
        return new Operator(
                a.rows(),
                a.columns(),
                x -> Vectors.addTo(a.apply(x), 1, b.apply(x)),
                z -> Vectors.addTo(a.adjoint(z), 1, b.adjoint(z)),
                a.cost() + b.cost());
    }

    /** [M₁ M₂ …]. */
    public static LinearMap sideBySide(List<LinearMap> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        var joined = new JoinedMap(parts);
        var entries = new Sparse.Builder(joined.rows(), joined.columns());
        int first = 0;
        for (var part : parts) {
            var sparse = part.sparse();
            if (sparse == null) {
                return joined;
            }
            for (int k = 0; k < sparse.count(); k++) {
                entries.add(sparse.row(k), first + sparse.column(k), sparse.value(k));
            }
            first += part.columns();
        }
        return new SparseMap(entries.build());
    }

    /** The maps one above the other. */
    public static LinearMap stacked(List<LinearMap> parts) {
        return parts.size() == 1
                ? parts.get(0)
                : sideBySide(parts.stream().map(LinearMap::transposed).toList()).transposed();
    }

    /** Adds a symmetric operator to the upper triangle of the target, by applying it to each unit vector. */
    public static void addColumns(UnaryOperator<double[]> operator, Dense target) {
        for (int j = 0; j < target.rows(); j++) {
            var unit = new double[target.rows()];
            unit[j] = 1;
            var image = operator.apply(unit);
            for (int l = j; l < image.length; l++) {
                target.add(j, l, image[l]);
            }
        }
    }

    /** Adds factor · vvᵀ to the upper triangle of the target. */
    public static void addOuterProduct(double factor, double[] v, Dense target) {
        try (var scratch = new Scratch()) {
            Blas.gram(factor, scratch.row(v), true, 1, target);
        }
    }
}
