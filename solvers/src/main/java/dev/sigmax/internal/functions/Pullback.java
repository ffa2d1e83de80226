package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.LinearOperator;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.Weights;
import java.util.List;

/** A curvature seen through a map, MᵀWM: one block's share of a Newton matrix. Costs are in flops. */
public interface Pullback extends LinearOperator {
    double applyCost();

    /** Adds the matrix to the upper triangle of the target. */
    default void addTo(Dense target) {
        Maps.addColumns(this, target);
    }

    /** The cost of {@link #addTo}. */
    double formCost();

    /** Mᵀ Diag(weights) M. */
    record WeightedGram(LinearMap map, Weights weights) {}

    /** The matrix with W replaced by its diagonal, which stands in for it in a preconditioner. */
    WeightedGram approximation();

    /** An estimate of the matrix's diagonal. */
    default double[] diagonal() {
        var gram = approximation();
        return gram.map().gramDiagonal(gram.weights());
    }

    /** shift · I plus the sum of several. */
    static LinearOperator sum(List<Pullback> parts, double shift) {
        return (x, target) -> {
            target.set(shift, x);
            try (var scratch = x.scratch()) {
                var image = scratch.zeros(x.size());
                for (var part : parts) {
                    part.apply(x, image);
                    target.add(1, image);
                }
            }
        };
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
        public void apply(Flat x, Flat target) {
            try (var scratch = x.scratch()) {
                map.addAdjoint(1, curvature.times(map.apply(x, scratch), scratch), target.clear());
            }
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
        public WeightedGram approximation() {
            return new WeightedGram(map, curvature.diagonal());
        }
    }
}
