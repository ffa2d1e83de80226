package dev.sigmax.internal.compile;

import dev.sigmax.internal.cones.ExponentialCone;
import dev.sigmax.internal.cones.PowerCone;
import dev.sigmax.internal.functions.Exponential;
import dev.sigmax.internal.functions.Hinge;
import dev.sigmax.internal.functions.Huber;
import dev.sigmax.internal.functions.Logistic;
import dev.sigmax.internal.functions.NegativeEntropy;
import dev.sigmax.internal.functions.NegativeLog;
import dev.sigmax.internal.functions.Power;
import dev.sigmax.internal.functions.ScalarFunction;
import dev.sigmax.internal.functions.ScalarSum;
import dev.sigmax.internal.functions.Univariate;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The conic forms of the functions of one number, as perspectives s f(x/s).
 *
 * @param s the constant 1 for a function of the objective, and the cone's second entry for a {@link Perspective}
 */
record ScalarForms(ConicBuilder builder, Row s) {
    /** Whether the function has a conic form. One of the user's own has none. */
    static boolean exists(ScalarSum sum) {
        return !(sum.f() instanceof ScalarFunction);
    }

    /** A row whose least value under the added constraints is the sum's perspective. */
    Row value(ScalarSum sum, IntFunction<Row> y) {
        IntFunction<Row> x = i -> y.apply(i).times(sum.stretch().at(i));
        if (sum.f().equals(Power.SQUARE)) {
            var t = builder.variable();
            rotated(
                    t,
                    s,
                    IntStream.range(0, sum.size())
                            .mapToObj(
                                    i -> x.apply(i).times(Math.sqrt(sum.weight().at(i))))
                            .toList());
            return t;
        }
        return Row.sum(IntStream.range(0, sum.size())
                .mapToObj(i -> sum.f() instanceof Huber huber
                        ? huber(huber.delta(), sum.weight().at(i), x.apply(i))
                        : value(sum.f(), x.apply(i)).times(sum.weight().at(i)))
                .toList());
    }

    private Row value(Univariate f, Row x) {
        var t = builder.variable();
        if (f instanceof Exponential) {
            exponential(x, s, t);
        } else if (f instanceof NegativeLog) {
            exponential(t.times(-1), s, x);
        } else if (f instanceof NegativeEntropy) {
            exponential(t.times(-1), x, s);
        } else if (f instanceof Logistic) {
            // log(1 + eˣ) ≤ t where exp(−t) + exp(x − t) ≤ 1.
            var share = builder.variable();
            exponential(t.times(-1), s, share);
            exponential(x.minus(t), s, s.minus(share));
        } else if (f instanceof Hinge hinge) {
            builder.nonnegative(t);
            builder.nonnegative(t.minus(x));
            return hinge.least() == 0 ? t : t.times(1 - hinge.least()).plus(x.times(hinge.least()));
        } else {
            power((Power) f, t, x);
        }
        return t;
    }

    private void power(Power f, Row t, Row x) {
        if (f.p() < 0) {
            mean(1 / (1 - f.p()), t, x, s);
        } else if (f.isRoot()) {
            mean(f.p(), x, s, t);
        } else {
            mean(1 / f.p(), t, s, x);
            if (!f.even()) {
                builder.nonnegative(x);
            }
        }
    }

    /** Huber's function is the least u²/2 + δ|x − u|. In the objective the square is kept as it is. */
    private Row huber(double delta, double weight, Row x) {
        var u = builder.variable();
        var outer = value(new Hinge(-1), x.minus(u)).times(weight * delta);
        if (s.symbols().length == 0) {
            builder.square(u, weight);
            return outer;
        }
        var t = builder.variable();
        rotated(t, s, List.of(u));
        return outer.plus(t.times(weight / 2));
    }

    /** y exp(x/y) ≤ z. */
    private void exponential(Row x, Row y, Row z) {
        builder.cone(new ExponentialCone(), List.of(x, y, z));
    }

    /** x^α y^(1−α) ≥ |z|. */
    private void mean(double alpha, Row x, Row y, Row z) {
        if (alpha == 0.5) {
            rotated(x, y, List.of(z));
        } else {
            builder.cone(new PowerCone(alpha), List.of(x, y, z));
        }
    }

    /** xy ≥ ‖z‖², with x and y not negative. */
    private void rotated(Row x, Row y, List<Row> z) {
        builder.secondOrder(
                x.plus(y),
                Stream.concat(Stream.of(x.minus(y)), z.stream().map(row -> row.times(2)))
                        .toList());
    }
}
