package dev.sigmax.internal.certify;

import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * Says what two sides show together.
 *
 * @param zeroScale what the gap is measured against where the optimum may be zero
 */
record Bracket(double tolerance, Form form, DoubleSupplier zeroScale) {
    /** Rounding excuses a gap of up to this many tolerances. */
    private static final double MOST_EXCUSED = 100;

    Score judge(Side primal, Side dual, Candidate pair) {
        double high = primal.isProved() ? primal.bound() : primal.value();
        double low = dual.isProved() ? dual.bound() : dual.value();
        double rounding = primal.rounding() + dual.rounding();
        boolean bracketed = primal.isProved() && dual.isProved();
        // The rounding errors of a long sum of like terms do not cancel.
        if (bracketed && low > high + rounding * Math.max(1, (form.dimension() + form.rowCount()) / 8.0)) {
            return new Score(
                    pair,
                    primal.value(),
                    Double.NEGATIVE_INFINITY,
                    Double.POSITIVE_INFINITY,
                    dual.value(),
                    0,
                    0,
                    Double.POSITIVE_INFINITY,
                    Double.POSITIVE_INFINITY,
                    0,
                    false,
                    List.of(
                            "The lower bound came out above the upper one, so neither can be trusted. If the model has a function or a"
                                    + " map of your own, check that it is convex or linear."));
        }
        // Where rounding has crossed the bounds, either may be that far off.
        if (bracketed && low > high) {
            low = primal.bound();
            high = dual.bound();
        }
        double worth = primal.violation().worth() + dual.violation().worth();
        double width = Math.max(Math.abs(high - low), worth / Scorer.MOST_UNCERTAIN);
        double size = Math.max(Math.abs(high), Math.abs(low));
        double gap = width == 0 ? 0 : width / size;
        boolean nearZero = gap > tolerance
                && Math.min(high, low) <= rounding + width / 2 * (bracketed ? 0 : 1)
                && Math.max(high, low) >= -rounding - width / 2 * (bracketed ? 0 : 1);
        if (nearZero) {
            gap = Math.min(gap, width <= rounding ? 0 : width / zeroScale.getAsDouble());
        }
        double excused = gap <= MOST_EXCUSED * tolerance && width > 0 ? gap * Math.max(0, 1 - rounding / width) : gap;
        double error = Math.max(
                excused,
                Math.max(primal.violation().relative(), dual.violation().relative()));
        return new Score(
                pair,
                primal.value(),
                dual.isProved() ? low : dual.bound(),
                primal.isProved() ? high : primal.bound(),
                dual.value(),
                primal.violation().relative(),
                dual.violation().relative(),
                Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap,
                Double.isNaN(error) ? Double.POSITIVE_INFINITY : error,
                worth == 0 ? 0 : gap * worth / width,
                nearZero && width > rounding,
                List.of());
    }
}
