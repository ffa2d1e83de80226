package dev.sigmax.internal.compile;

import dev.sigmax.internal.cones.ExponentialCone;
import dev.sigmax.internal.cones.PowerCone;
import dev.sigmax.internal.functions.Ball;
import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Epigraph;
import dev.sigmax.internal.functions.ExponentialIndicator;
import dev.sigmax.internal.functions.HalfSquaredMax;
import dev.sigmax.internal.functions.LargestSum;
import dev.sigmax.internal.functions.Perspective;
import dev.sigmax.internal.functions.Perspectives;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.PowerIndicator;
import dev.sigmax.internal.functions.Radial;
import dev.sigmax.internal.functions.ScalarSum;
import dev.sigmax.internal.functions.Spectral;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The conic form of each function: constraints on its argument and on new variables, under which a row bounds its value. */
final class ConicForms {
    private final ConicBuilder builder;

    ConicForms(ConicBuilder builder) {
        this.builder = builder;
    }

    /** Whether a function has a conic form. */
    static boolean exists(ConvexFunction f) {
        if (f instanceof Perspective || f instanceof Perspectives) {
            return exists((f instanceof Perspectives cones ? cones.factor() : (Perspective) f).function());
        }
        if (f instanceof Spectral spectral && spectral.kernel() instanceof ScalarSum sum) {
            return SpectralForms.exists(sum);
        }
        if (f instanceof ScalarSum sum) {
            return ScalarForms.exists(sum);
        }
        if (f instanceof Spectral || f instanceof Radial) {
            return exists(f instanceof Spectral spectral ? spectral.kernel() : ((Radial) f).kernel());
        }
        if (f instanceof Ball || f instanceof Epigraph) {
            return exists(f instanceof Ball ball ? ball.norm() : ((Epigraph) f).function());
        }
        return f instanceof Piecewise
                || f instanceof LargestSum
                || f instanceof HalfSquaredMax
                || f instanceof ExponentialIndicator
                || f instanceof PowerIndicator;
    }

    /** A row whose least value under the added constraints is f(y). Squares go straight into the objective. */
    Row value(ConvexFunction f, IntFunction<Row> y) {
        if (f instanceof Piecewise piecewise) {
            return piecewise(piecewise, y);
        }
        if (f instanceof LargestSum sum) {
            return largestSum(sum, y);
        }
        if ((f instanceof Spectral spectral ? spectral.kernel() : f) instanceof ScalarSum) {
            return perspective(f, Row.of(1), y);
        }
        if (f instanceof Perspective cone) {
            builder.nonnegative(y.apply(0).minus(perspective(cone.function(), y.apply(1), k -> y.apply(k + 2))));
        } else if (f instanceof Perspectives cones) {
            IntStream.range(0, cones.count()).forEach(i -> value(cones.factor(), k -> y.apply(k * cones.count() + i)));
        } else if (f instanceof HalfSquaredMax max) {
            builder.square(largestSum(new LargestSum(max.size(), 1, true, 1), y), max.weight());
        } else if (f instanceof Spectral spectral) {
            return new SpectralForms(builder, spectral.shape(), y).value(spectral.kernel());
        } else if (f instanceof Radial radial) {
            return radial(radial, y);
        } else if (f instanceof Ball ball) {
            builder.nonnegative(Row.of(ball.radius()).minus(value(ball.norm(), y)));
        } else if (f instanceof Epigraph cone) {
            epigraph(cone.function(), y.apply(0), k -> y.apply(k + 1));
        } else {
            builder.cone(
                    f instanceof PowerIndicator power ? new PowerCone(power.alpha()) : new ExponentialCone(),
                    rows(y, 0, 3));
        }
        return Row.ZERO;
    }

    /** s f(y/s), for a sum of a scalar function over the entries or the spectrum. */
    private Row perspective(ConvexFunction f, Row s, IntFunction<Row> y) {
        return f instanceof Spectral spectral
                ? new SpectralForms(builder, spectral.shape(), y).perspective((ScalarSum) spectral.kernel(), s)
                : new ScalarForms(builder, s).value((ScalarSum) f, y);
    }

    private static List<Row> rows(IntFunction<Row> y, int from, int count) {
        return IntStream.range(from, from + count).mapToObj(y).toList();
    }

    private void epigraph(ConvexFunction f, Row bound, IntFunction<Row> y) {
        if (f instanceof Radial radial && radial.kernel() instanceof Piecewise length && length.size() == 1) {
            builder.secondOrder(bound.times(1 / length.absolute().at(0)), rows(y, 0, f.size()));
        } else {
            builder.nonnegative(bound.minus(value(f, y)));
        }
    }

    private Row piecewise(Piecewise f, IntFunction<Row> y) {
        var values = new ArrayList<Row>();
        for (int i = 0; i < f.size(); i++) {
            var entry = y.apply(i);
            double lower = f.lower().at(i);
            double upper = f.upper().at(i);
            if (lower == upper) {
                builder.equality(entry.plus(-lower));
            }
            if (lower < upper && Double.isFinite(lower)) {
                builder.nonnegative(entry.plus(-lower));
            }
            if (lower < upper && Double.isFinite(upper)) {
                builder.nonnegative(entry.times(-1).plus(upper));
            }
            if (f.quadratic().at(i) > 0) {
                builder.square(entry.plus(-f.centre().at(i)), f.quadratic().at(i));
            }
            if (f.absolute().at(i) > 0) {
                double kink = f.kink().at(i);
                var off = entry.plus(-kink);
                values.add((lower >= kink ? off : upper <= kink ? off.times(-1) : absolute(off))
                        .times(f.absolute().at(i)));
            }
        }
        return Row.sum(values);
    }

    /** |y| is the least 2t − y with t ≥ y and t ≥ 0, which holds y's row only once. */
    private Row absolute(Row y) {
        var t = builder.variable();
        builder.nonnegative(t);
        builder.nonnegative(t.minus(y));
        return t.times(2).minus(y);
    }

    /** The sum of the k largest entries is the least kt + Σ max(yᵢ − t, 0). */
    private Row largestSum(LargestSum f, IntFunction<Row> y) {
        var level = builder.variable();
        var values = new ArrayList<>(List.of(level.times(f.k())));
        for (int i = 0; i < f.size(); i++) {
            var top = level;
            if (f.k() > 1) {
                var excess = builder.variable();
                builder.nonnegative(excess);
                values.add(excess);
                top = level.plus(excess);
            }
            builder.nonnegative(top.minus(y.apply(i)));
            if (f.absolute()) {
                builder.nonnegative(top.plus(y.apply(i)));
            }
        }
        return Row.sum(values).times(f.weight());
    }

    /** The kernel is a multiple of each group's length, a bound on it, or a multiple of the largest. */
    private Row radial(Radial f, IntFunction<Row> y) {
        if (f.kernel() instanceof LargestSum largest) {
            var length = builder.variable();
            IntStream.range(0, largest.size())
                    .forEach(g -> builder.secondOrder(length, rows(y, g * f.groupSize(), f.groupSize())));
            return length.times(largest.weight());
        }
        var kernel = (Piecewise) f.kernel();
        var values = new ArrayList<Row>();
        for (int g = 0; g < kernel.size(); g++) {
            var length = kernel.absolute().at(g) > 0
                    ? builder.variable()
                    : Row.of(kernel.upper().at(g));
            builder.secondOrder(length, rows(y, g * f.groupSize(), f.groupSize()));
            values.add(length.times(kernel.absolute().at(g)));
        }
        return Row.sum(values);
    }
}
