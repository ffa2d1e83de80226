package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.Weights;

/** A curvature seen through a map, MᵀWM: one block's share of a Newton matrix. Costs are in flops. */
public interface Pullback {
    double[] apply(double[] x);

    double applyCost();

    /** Adds the matrix to the upper triangle of the target. */
    default void addTo(Dense target) {
        Maps.addColumns(this::apply, target);
    }

    /** The cost of {@link #addTo}. */
    double formCost();

    /** Mᵀ Diag(weights) M, which stands in for the matrix in a preconditioner. */
    record Sketch(LinearMap map, Weights weights) {}

    /** The matrix with W replaced by its diagonal. */
    Sketch sketch();

    /** An estimate of the matrix's diagonal. */
    default double[] diagonal() {
        var sketch = sketch();
        return sketch.map().gramDiagonal(sketch.weights());
    }

    /** The definition, with no use of structure: the plain twin of every faster pullback. */
    class Plain implements Pullback {
        private final Curvature curvature;
        final LinearMap map;

        public Plain(Curvature curvature, LinearMap map) {
            this.curvature = curvature;
            this.map = map;
        }

        @Override
        public double[] apply(double[] x) {
            return map.adjoint(curvature.apply(map.apply(x)));
        }

        @Override
        public double applyCost() {
            return 2 * map.cost() + curvature.cost();
        }

        @Override
        public double formCost() {
            return map.columns() * applyCost();
        }

        @Override
        public Sketch sketch() {
            return new Sketch(map, curvature.diagonal());
        }
    }
}
