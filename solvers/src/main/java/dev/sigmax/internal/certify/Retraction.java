package dev.sigmax.internal.certify;

import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.maps.Weights;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A way to move one variable without leaving its own domain: a metric for steps, and the step itself.
 *
 * @param weights the metric's diagonal, or an estimate of it
 * @param metric the metric, unless it is that diagonal
 * @param move takes the variable and a gradient to the variable moved by the metric times that gradient
 */
record Retraction(Weights weights, @Nullable UnaryOperator<double[]> metric, BinaryOperator<double[]> move) {
    /** An entry that a step takes this near to its bound, or to zero, relative to where it was, belongs there. */
    private static final double ARRIVED = 1e-7;

    /** An entry at zero may still move, as if it had this share of its typical size. */
    private static final double LEAST_SIZE = 1e-3;

    /** Moves each entry in proportion to the root of its weight. A step that leaves a box is clipped. */
    static Retraction flat(Region own, Weights weights) {
        return new Retraction(weights, null, (x, gradient) -> {
            var moved = Vectors.plus(x, 1, weights.times(gradient));
            for (int i = 0; i < moved.length; i++) {
                double to = Math.abs(moved[i]) <= ARRIVED * Math.abs(x[i]) ? 0 : moved[i];
                moved[i] = own instanceof Region.Box box ? settled(box, i, x[i], to) : to;
            }
            return moved;
        });
    }

    private static double settled(Region.Box box, int i, double from, double to) {
        if (Double.isFinite(box.slack(i, to)) && box.slack(i, to) <= ARRIVED * box.slack(i, from)) {
            double lower = box.bounds().lower().at(i);
            return to - lower <= box.bounds().upper().at(i) - to
                    ? lower
                    : box.bounds().upper().at(i);
        }
        return box.nearest(i, to);
    }

    /** Dikin's metric: an entry moves in proportion to its size or its room, so exact zeros and active bounds stay. */
    static Retraction relative(ConvexFunction function, Region own, double[] x, Supplier<double[]> typical) {
        if (own instanceof Region.Box box) {
            var sizes = typical.get();
            return flat(own, Weights.of(Vectors.of(x.length, i -> {
                boolean atKink = function instanceof Piecewise f
                        && f.absolute().at(i) > 0
                        && x[i] == f.kink().at(i);
                double size =
                        atKink ? 0 : Math.max(0, Math.min(box.slack(i, x[i]), Math.abs(x[i]) + LEAST_SIZE * sizes[i]));
                return size * size;
            })));
        }
        if (own instanceof SemidefiniteRegion region) {
            var means = region.geometricMeans(region.diagonal(x));
            return flat(own, Weights.of(Vectors.times(means, means)));
        }
        return flat(own, Weights.of(Vectors.dot(x, x) / x.length));
    }

    /** Moves along the face of a curved domain that x lies on, so that it stays in the domain and keeps its rank. */
    static Retraction alongFace(ConvexFunction function, double[] x) {
        if (function instanceof Spectral spectral && !Double.isNaN(spectral.floor())) {
            return congruence(spectral.shape(), spectral.floor(), x);
        }
        var domain = function.domain();
        var tangent = domain.prox(Workspace.COLLECTED.vector(x), 1).jacobian(0, 1);
        return new Retraction(
                Weights.ONE, tangent::apply, (from, g) -> domain.proxPoint(Vectors.plus(from, 1, tangent.apply(g)), 1));
    }

    /** X ← (I + Λ) X (I + Λ), about the floor. With a diagonal Λ this is the rescaling of a correlation matrix. */
    private static Retraction congruence(Shape shape, double floor, double[] x) {
        var identity = shape.identity();
        var above = shape.matrix(Vectors.plus(x, -floor, identity));
        var field = shape.field();
        UnaryOperator<double[]> metric = g -> {
            try (var scratch = new Scratch()) {
                var lambda = field.mirrorUpper(shape.unpack(g, shape.allocate(scratch)));
                return shape.pack(field.symmetricProduct(1, lambda, above, 0, shape.allocate(scratch)));
            }
        };
        var heights = field.diagonal(above).toArray();
        var diagonal = Vectors.of(shape.size(), k -> Math.max(0, heights[shape.row(k)] + heights[shape.column(k)]));
        return new Retraction(Weights.of(diagonal), metric, (from, g) -> {
            var side = shape.matrix(Vectors.plus(g, 1, identity));
            return Vectors.addTo(shape.pack(field.product(field.product(side, above), side)), floor, identity);
        });
    }

    /** The metric times a gradient. */
    double[] apply(double[] gradient) {
        return metric != null ? metric.apply(gradient) : weights.times(gradient);
    }
}
