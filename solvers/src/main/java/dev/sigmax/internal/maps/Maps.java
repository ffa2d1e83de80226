package dev.sigmax.internal.maps;

import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.LinearOperator;
import dev.sigmax.internal.linalg.Sparse;
import java.util.ArrayList;
import java.util.List;

/** The algebra of linear maps. Sparse stays sparse, and nothing grows far beyond the size of its parts. */
public final class Maps {
    /** Touching one entry in memory takes about as long as this many flops of a matrix product. */
    public static final double ENTRY_COST = 50;

    private Maps() {}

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
        return sumOfProducts(List.of(new Composition.Product(outer, inner)));
    }

    /** A + B. */
    public static LinearMap sum(LinearMap a, LinearMap b) {
        var identity = DiagonalMap.identity(a.rows());
        return sumOfProducts(List.of(new Composition.Product(identity, a), new Composition.Product(identity, b)));
    }

    /** Σ outerₖ ∘ innerₖ: as one stored map where that is no larger than its parts, and else as a composition. */
    public static LinearMap sumOfProducts(List<Composition.Product> products) {
        var stored = new ArrayList<LinearMap>();
        var rest = new ArrayList<Composition.Product>();
        for (var one : products) {
            var product = Entries.product(one.outer(), one.inner());
            if (product != null && (products.size() == 1 || Entries.areStored(product))) {
                stored.add(product);
            } else {
                rest.add(one);
            }
        }
        var total = stored.isEmpty() ? null : Entries.sum(stored);
        if (total != null && rest.isEmpty()) {
            return total;
        }
        for (var part : total != null ? List.of(total) : stored) {
            rest.add(new Composition.Product(DiagonalMap.identity(part.rows()), part));
        }
        return new Composition(rest);
    }

    /** Adds a symmetric operator to the upper triangle of the target, by applying it to each unit vector. */
    public static void addColumns(LinearOperator operator, Dense target) {
        int n = target.rows();
        for (int j = 0; j < n; j++) {
            var unit = new double[n];
            unit[j] = 1;
            try (var scratch = target.scratch()) {
                var image = scratch.row(operator.times(scratch.vector(unit), scratch));
                Blas.addTo(1, image.block(0, j, 1, n - j), target.block(j, j, 1, n - j));
            }
        }
    }

    /** Adds factor · (Mᵀv)(Mᵀv)ᵀ to the upper triangle of the target. */
    public static void addOuterProduct(double factor, LinearMap map, Flat v, Dense target) {
        try (var scratch = target.scratch()) {
            Blas.gram(factor, scratch.row(map.adjoint(v, scratch)), true, 1, target);
        }
    }
}
