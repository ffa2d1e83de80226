package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.Weights;

/** Diag(corner, inner) + coupling · ddᵀ, where the corner holds a weight for each leading scalar, if there is any. */
record Bordered(Curvature inner, double[] corner, double coupling, Flat direction) implements Curvature {
    @Override
    public void apply(Flat x, Flat target) {
        int head = corner.length;
        int tail = x.size() - head;
        try (var scratch = x.scratch()) {
            var leading = scratch.range(x, 0, head);
            target.clear()
                    .addRange(head, inner.times(scratch.range(x, head, tail), scratch), 0, tail)
                    .addRange(0, leading.setProduct(corner, leading), 0, head)
                    .add(coupling * direction.dot(x), direction);
        }
    }

    @Override
    public Weights diagonal() {
        var base = Vectors.join(corner, inner.diagonal().toArray(direction.size() - corner.length));
        return new DiagonalCurvature(base, coupling, direction).diagonal();
    }

    /** Without a corner, the inner curvature's own structure serves. */
    @Override
    public Pullback through(LinearMap through) {
        if (corner.length > 0) {
            return Curvature.super.through(through);
        }
        var rest = inner.through(through);
        return new Pullback.Plain(this, through) {
            @Override
            public void addTo(Dense target) {
                rest.addTo(target);
                Maps.addOuterProduct(coupling, map, direction, target);
            }

            @Override
            public double formCost() {
                return rest.formCost();
            }
        };
    }

    @Override
    public double cost() {
        return inner.cost() + 4 * Maps.ENTRY_COST * direction.size();
    }
}
