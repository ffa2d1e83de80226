package dev.sigmax.internal.problem;

import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.Weights;
import org.jspecify.annotations.Nullable;

/**
 * How far an argument lies outside a function's domain, against the size of the data, in a way that no change of units
 * alters.
 *
 * @param relative the distance over the offset's norm; where there is no offset, over the norm that the map gives
 * @param exact whether the distance is no more than rounding
 */
record Violation(double relative, boolean exact) {
    static final Violation NONE = new Violation(0, true);

    /** The relative distance that rounding explains. */
    private static final double ROUNDING = 1e-13;

    /** An offset smaller than this share of what the map gives is a margin, and does not set the scale. */
    private static final double LEAST_OFFSET = 1e-3;

    /** Measures the violations of one term, whose rows' norms it computes when they are first needed. */
    static final class Ruler {
        private final Term term;
        private @Nullable Weights rowUnits;
        private double gain;

        Ruler(Term term) {
            this.term = term;
        }

        private Weights rowUnits() {
            if (rowUnits == null) {
                double dimension =
                        term.maps().stream().mapToInt(LinearMap::columns).sum();
                if (Form.isSeparable(term.function())) {
                    var squares = new double[term.size()];
                    term.maps().forEach(map -> Vectors.addTo(squares, 1, map.rowSquares(Weights.ONE)));
                    rowUnits = Weights.of(squares).map(square -> square > 0 ? 1 / Math.sqrt(square) : 1);
                    gain = Math.sqrt(term.size() / dimension);
                } else {
                    rowUnits = Weights.ONE;
                    gain = Math.sqrt(term.maps().stream()
                                    .mapToDouble(map -> Vectors.sum(map.gramDiagonal(Weights.ONE)))
                                    .sum()
                            / dimension);
                }
            }
            return rowUnits;
        }

        /** The violation at an argument, given its distance from the domain and the norm of the variables. */
        Violation of(double[] argument, double distance, double variableNorm) {
            if (distance == 0) {
                return NONE;
            }
            var units = rowUnits();
            var f = term.function();
            double length = distance;
            double data = Math.hypot(
                    Vectors.norm(term.offset()), f.domain().magnitude().reach());
            if (Form.isSeparable(f)) {
                var outside = outside(f, argument);
                length = Vectors.norm(units.times(outside));
                // A row counts with the value that it has once it is met, so a distant bound hides no other's
                // violation.
                data = Vectors.largest(term.offset()) == 0
                                && f.domain().magnitude().reach() == 0
                        ? 0
                        : Vectors.norm(units.times(Vectors.plus(Vectors.minus(argument, outside), 1, term.offset())));
            }
            double produced = gain * variableNorm;
            return new Violation(
                    length / (data > 0 ? Math.max(data, LEAST_OFFSET * produced) : produced),
                    length <= ROUNDING * Math.max(data, produced));
        }
    }

    /** The violation of a variable's own domain. */
    static Violation ofOwn(double distance, double variableNorm) {
        return distance == 0 ? NONE : new Violation(distance / variableNorm, distance <= ROUNDING * variableNorm);
    }

    /** An argument minus its projection onto the function's domain. */
    static double[] outside(ConvexFunction f, double[] argument) {
        return Vectors.minus(argument, f.domain().prox(argument, 1).point());
    }

    Violation worse(Violation other) {
        return new Violation(Math.max(relative, other.relative), exact && other.exact);
    }
}
