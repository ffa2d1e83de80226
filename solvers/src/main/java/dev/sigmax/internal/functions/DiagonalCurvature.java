package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.DenseMap;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.Weights;
import java.util.Arrays;

/** Diag(weights) + coupling · ddᵀ, where the weights are not negative. Without coupling, d is empty. */
record DiagonalCurvature(double[] weights, double coupling, Flat direction) implements Curvature {
    @Override
    public void apply(Flat x, Flat target) {
        target.setProduct(weights, x);
        if (coupling != 0) {
            target.add(coupling * direction.dot(x), direction);
        }
    }

    @Override
    public Weights diagonal() {
        if (coupling == 0) {
            return Weights.of(weights);
        }
        var d = direction.toArray();
        return Weights.of(Vectors.of(d.length, i -> Math.max(0, weights[i] + coupling * d[i] * d[i])));
    }

    @Override
    public double cost() {
        return Maps.ENTRY_COST * weights.length;
    }

    @Override
    public boolean isDiagonal() {
        return coupling == 0;
    }

    @Override
    public Pullback through(LinearMap through) {
        return new Pullback.Plain(this, through) {
            @Override
            public void addTo(Dense target) {
                map.addGram(Weights.of(weights), target);
                if (coupling != 0) {
                    Maps.addOuterProduct(coupling, map, direction, target);
                }
            }

            @Override
            public double formCost() {
                long used = Arrays.stream(weights).filter(weight -> weight != 0).count();
                return map.gramCost() * (map instanceof DenseMap ? (used + 1.0) / weights.length : 1);
            }
        };
    }
}
