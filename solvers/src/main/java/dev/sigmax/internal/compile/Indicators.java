package dev.sigmax.internal.compile;

import dev.sigmax.internal.expr.Layouts;
import dev.sigmax.internal.expr.Relation;
import dev.sigmax.internal.functions.Ball;
import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Epigraph;
import dev.sigmax.internal.functions.ExponentialIndicator;
import dev.sigmax.internal.functions.LargestSum;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Radial;
import dev.sigmax.internal.functions.RankLimited;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Weights;
import java.util.List;
import java.util.stream.IntStream;

/** The indicator functions of the sets that constraints name. */
final class Indicators {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private Indicators() {}

    static ConvexFunction cone(Relation.Cone cone, Shape shape) {
        return switch (cone) {
            case ZERO -> Piecewise.box(shape.size(), 0, 0);
            case NONNEGATIVE -> Piecewise.nonnegative(shape.size());
            case SEMIDEFINITE -> Spectral.semidefinite(shape.rows(), shape.field());
            case SECOND_ORDER ->
                shape.size() == 1
                        ? Piecewise.nonnegative(1)
                        : new Epigraph(new Radial(Piecewise.absolute(1, Weights.ONE), shape.size() - 1));
            case EXPONENTIAL -> new ExponentialIndicator();
        };
    }

    /** One box; or where bounds cross, two that contradict each other, which the solve will say. */
    static List<ConvexFunction> boxes(Relation.Box box, Shape shape) {
        var ones = Layouts.ones(shape);
        var low = Vectors.times(Layouts.entries(shape, box.lower()), ones);
        var high = Vectors.times(Layouts.entries(shape, box.upper()), ones);
        if (IntStream.range(0, low.length)
                .allMatch(k -> low[k] <= high[k] && low[k] < INFINITY && high[k] > -INFINITY)) {
            return List.of(Piecewise.box(low.length, Weights.of(low), Weights.of(high)));
        }
        return List.of(
                Piecewise.box(
                        low.length, Weights.of(low).map(b -> Math.min(Double.MAX_VALUE, b)), Weights.of(INFINITY)),
                Piecewise.box(
                        low.length, Weights.of(-INFINITY), Weights.of(high).map(b -> Math.max(-Double.MAX_VALUE, b))));
    }

    static ConvexFunction rank(int limit, Shape shape) {
        return new Spectral(new RankLimited(Piecewise.zero(Math.min(shape.rows(), shape.columns())), limit), shape);
    }

    /** The balls of the Euclidean, spectral and maximum norms are intervals for their kernels, which can be smoothed. */
    static ConvexFunction ball(ConvexFunction norm, double radius) {
        if (radius == 0) {
            return Piecewise.box(norm.size(), 0, 0);
        }
        if (norm instanceof Radial radial && (radial.kernel().size() == 1 || radial.kernel() instanceof LargestSum)) {
            double length = radius
                    / radial.kernel()
                            .measure(Vectors.filled(radial.kernel().size(), 1))
                            .value();
            return new Radial(Piecewise.box(radial.kernel().size(), -length, length), radial.groupSize());
        }
        if ((norm instanceof Spectral spectral ? spectral.kernel() : norm) instanceof LargestSum largest
                && largest.k() == 1) {
            var interval = Piecewise.box(largest.size(), -radius, radius);
            return norm instanceof Spectral spectral ? new Spectral(interval, spectral.shape()) : interval;
        }
        return new Ball(norm, radius);
    }
}
