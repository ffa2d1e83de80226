package dev.sigmax.internal.compile;

import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Magnitude;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Regularized;
import dev.sigmax.internal.functions.ScalarFunction;
import dev.sigmax.internal.functions.ScalarSum;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.functions.Univariate;
import dev.sigmax.internal.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;

/**
 * The units that functions of positive numbers bring to a problem. The slope of −log x or of 1/x has no size of its own,
 * so it is read where the argument will be, and where the data do not say that, where it balances the other slopes.
 */
final class Barriers {
    /** A balance is sought within this many doublings of 1, either way. */
    private static final int DOUBLINGS = 100;

    private final List<ScalarSum> own = new ArrayList<>();

    /** In a dual form they appear as their conjugates, for which sizes and slopes change places. */
    private final List<ScalarSum> conjugated = new ArrayList<>();

    /** Keeps a function of that kind, and gives the magnitude that remains to be counted. */
    Magnitude take(ConvexFunction f) {
        boolean taken = take(f, own) || (!(f instanceof Piecewise) && take(f.conjugate(), conjugated));
        return taken ? new Magnitude(0, 0, f.magnitude().curvature()) : f.magnitude();
    }

    private static boolean take(ConvexFunction f, List<ScalarSum> sums) {
        var kernel = f instanceof Spectral spectral ? spectral.kernel() : f;
        return (kernel instanceof Regularized regularized ? regularized.original() : kernel) instanceof ScalarSum sum
                && sum.f().domain().equals(new Univariate.Interval(0, Double.POSITIVE_INFINITY))
                && sums.add(sum);
    }

    /** The magnitude of the whole form, given that of everything else. */
    Magnitude completed(Magnitude rest) {
        double curvature = rest.curvature();
        double reach = rest.reach() > 0 ? rest.reach() : balance(own, rest.slope(), curvature);
        double slope =
                rest.slope() > 0 ? rest.slope() : balance(conjugated, rest.reach(), curvature > 0 ? 1 / curvature : 0);
        return new Magnitude(
                Math.hypot(reach, slope(conjugated, slope > 0 ? slope : 1)),
                Math.hypot(slope, slope(own, reach > 0 ? reach : 1)),
                curvature);
    }

    /** How much their gradients change around an argument of this norm. */
    private static double slope(List<ScalarSum> sums, double norm) {
        double slope = 0;
        for (var sum : sums) {
            double change = Vectors.norm(Vectors.of(sum.size(), i -> {
                double u = sum.stretch().at(i) * norm / Math.sqrt(sum.size());
                return sum.weight().at(i)
                        * sum.stretch().at(i)
                        * (derivative(sum.f(), 1.5 * u) - derivative(sum.f(), u / 1.5));
            }));
            slope = Math.hypot(
                    slope,
                    change > 0 && Double.isFinite(change)
                            ? change
                            : sum.magnitude().slope());
        }
        return slope;
    }

    /** The norm nearest to 1 at which their slope meets that of the rest, or 0 if there is none. */
    private static double balance(List<ScalarSum> sums, double otherSlope, double curvature) {
        DoublePredicate steeper = norm -> slope(sums, norm) > Math.hypot(otherSlope, curvature * norm);
        boolean atOne = steeper.test(1);
        for (int k = 1; k <= DOUBLINGS && !sums.isEmpty() && otherSlope + curvature > 0; k++) {
            for (double norm : new double[] {Math.scalb(1.0, k), Math.scalb(1.0, -k)}) {
                if (steeper.test(norm) != atOne) {
                    return norm;
                }
            }
        }
        return 0;
    }

    /** A user's formula may overflow far from where it is meant to be used, which is no fault here. */
    private static double derivative(Univariate f, double u) {
        return f instanceof ScalarFunction given ? given.derivative().applyAsDouble(u) : f.slope(u);
    }
}
