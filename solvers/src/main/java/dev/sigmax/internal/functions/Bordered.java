package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.Weights;

/** Diag(corner, inner) + coupling · ddᵀ, where the corner holds a weight for each leading scalar, if there is any. */
record Bordered(Curvature inner, double[] corner, double coupling, double[] direction) implements Curvature {
    @Override
    public double[] apply(double[] x) {
        var parts = Vectors.cut(x, new int[] {corner.length, x.length - corner.length});
        var result = Vectors.join(Vectors.times(corner, parts[0]), inner.apply(parts[1]));
        return Vectors.addTo(result, coupling * Vectors.dot(direction, x), direction);
    }

    @Override
    public Weights diagonal() {
        var base = Vectors.join(corner, inner.diagonal().toArray(direction.length - corner.length));
        return new DiagonalCurvature(base, coupling, direction).diagonal();
    }

    @Override
    public double cost() {
        return inner.cost() + 4 * Maps.ENTRY_COST * direction.length;
    }
}
