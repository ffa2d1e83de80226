package dev.sigmax.internal.problem;

import dev.sigmax.internal.functions.Ball;
import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Kernel;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Radial;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Gram;
import dev.sigmax.internal.maps.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The dual objective of a form, made into a proved lower bound where the multipliers can be repaired. There are three
 * repairs: a correction of least length that meets the equations of free variables, a shift along the identity for a
 * semidefinite variable whose trace is fixed, and a scaling into the dual norms' balls.
 */
public final class DualBound {
    /**
     * @param proved whether the multipliers are feasible up to rounding, so that the value is a bound
     * @param residual their relative infeasibility
     * @param doubt how much that infeasibility could move the value
     * @param size the sum of the absolute values of the value's parts, which sets its rounding
     */
    record Result(double value, boolean proved, double residual, double doubt, double size) {}

    private final Form form;
    private final Form dual;
    private final List<Violation.Ruler> rulers;

    /** The multipliers that may move a little in any direction: those of objective terms, equalities and balls. */
    private final int[] pliant;

    private @Nullable UnaryOperator<double[]> gramSolver;

    public DualBound(Form form) {
        this.form = form;
        this.dual = form.dual();
        this.rulers = dual.terms().stream().map(Violation.Ruler::new).toList();
        this.pliant = IntStream.range(0, form.terms().size())
                .filter(i -> Form.isZero(dual.parts().get(i).function().domain())
                        || Form.isZero(form.terms().get(i).function().domain())
                        || form.terms().get(i).function() instanceof Ball)
                .toArray();
    }

    /** The proved bound from a candidate's multipliers, or −∞. */
    public double proved(Candidate candidate) {
        var result = of(candidate.z(), candidate.x());
        return result.proved() ? result.value() : Double.NEGATIVE_INFINITY;
    }

    /** The bound from these multipliers. The point x only weighs what infeasibility remains. */
    Result of(double[][] multipliers, double[][] x) {
        var z = new double[multipliers.length][];
        Arrays.setAll(z, i -> {
            var own = dual.parts().get(i).function();
            return own instanceof Kernel || own instanceof Radial
                    ? own.domain().prox(multipliers[i], 1).point()
                    : multipliers[i];
        });
        var plain = new Point(z);
        var corrected = corrected(plain);
        for (var point : List.<Supplier<Point>>of(() -> corrected, () -> shifted(corrected))) {
            var best = point.get().bestScaling(x);
            if (best.proved()) {
                return best;
            }
        }
        return plain.evaluate(1, x);
    }

    /** Multipliers, with the decompositions that evaluate the dual at any multiple of them. */
    private final class Point {
        private final double[][] z;
        private final double[][] reducedCosts;
        private final List<ConvexFunction.Reduced> reduced = new ArrayList<>();

        Point(double[][] z) {
            this.z = z;
            reducedCosts = new double[form.parts().size()][];
            Arrays.setAll(reducedCosts, j -> form.reducedCost(j, z));
        }

        /** Each multiplier under its own function, and then each reduced cost under its. */
        List<ConvexFunction.Reduced> reduced() {
            if (reduced.isEmpty()) {
                for (int i = 0; i < z.length; i++) {
                    reduced.add(form.terms().get(i).function().reduce(z[i]));
                }
                for (int j = 0; j < reducedCosts.length; j++) {
                    reduced.add(form.parts().get(j).function().reduce(reducedCosts[j]));
                }
            }
            return reduced;
        }

        Result bestScaling(double[][] x) {
            var best = evaluate(1, x);
            if (form.parts().stream().allMatch(part -> Vectors.largest(part.cost()) == 0)) {
                double gauge = reduced().stream()
                        .mapToDouble(one ->
                                one.function().measureConjugate(one.argument()).gauge())
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0);
                var scaled = gauge > 0 ? evaluate(1 / gauge, x) : best;
                best = scaled.proved() && (!best.proved() || scaled.value() > best.value()) ? scaled : best;
                var trivial = evaluate(0, x);
                best = best.proved() && trivial.proved() && trivial.value() > best.value() ? trivial : best;
            }
            return best;
        }

        /** The dual at t·z. Unless t is 1, the form has no linear cost. */
        Result evaluate(double t, double[][] x) {
            double value = form.constant();
            double size = Math.abs(value);
            double doubt = 0;
            double norm = t * Vectors.norm(z);
            var violation = Violation.NONE;
            for (int k = 0; k < reduced().size(); k++) {
                var one = reduced().get(k);
                var measure = one.function().measureConjugate(Vectors.times(t, one.argument()));
                double linear =
                        k < z.length ? t * Vectors.dot(form.terms().get(k).offset(), z[k]) : 0;
                value -= measure.value() + linear;
                size += Math.abs(measure.value())
                        + (k < z.length
                                ? t * Vectors.absoluteDot(form.terms().get(k).offset(), z[k])
                                : 0);
                if (measure.distance() > 0 && k < z.length) {
                    violation = violation.worse(Violation.ofOwn(measure.distance(), norm));
                    doubt += measure.distance()
                            * Vectors.norm(form.terms().get(k).offset());
                } else if (measure.distance() > 0) {
                    int j = k - z.length;
                    var argument = Vectors.times(t, reducedCosts[j]);
                    var f = dual.terms().get(j).function();
                    violation = violation.worse(rulers.get(j).of(argument, measure.distance(), norm));
                    doubt += Form.isSeparable(f)
                            ? Math.abs(Vectors.dot(x[j], Violation.outside(f, argument)))
                            : measure.distance() * Vectors.norm(x[j]);
                }
            }
            boolean proved = violation.exact() && !Double.isNaN(value);
            return new Result(value, proved, violation.relative(), proved ? 0 : doubt, size);
        }
    }

    /** Moves the pliant multipliers by the least amount that brings separable reduced costs into their domains. */
    private Point corrected(Point start) {
        var point = start;
        int rows = Arrays.stream(pliant).map(i -> form.terms().get(i).size()).sum();
        if (rows < form.dimension() || !form.parts().stream().allMatch(part -> Form.isSeparable(part.function()))) {
            return point;
        }
        // The second round mends what rounding and the Gram matrix's shift left of the first.
        for (int round = 0; round < 2; round++) {
            var costs = point.reducedCosts;
            var excess = new double[costs.length][];
            Arrays.setAll(excess, j -> Violation.outside(dual.terms().get(j).function(), costs[j]));
            if (Vectors.norm(excess) == 0) {
                break;
            }
            var step = Vectors.cut(gramSolver().apply(Vectors.join(excess)), form.sizes());
            var z = point.z.clone();
            for (int i : pliant) {
                z[i] = Vectors.addTo(form.terms().get(i).image(step), 1, z[i]);
            }
            point = new Point(z);
        }
        return point;
    }

    private UnaryOperator<double[]> gramSolver() {
        if (gramSolver == null) {
            var maps = Arrays.stream(pliant)
                    .mapToObj(i -> Maps.sideBySide(form.terms().get(i).maps()))
                    .toList();
            gramSolver = Gram.of(form.dimension(), maps).solver();
        }
        return gramSolver;
    }

    /** For one semidefinite variable whose trace the equalities fix: lowers the reduced cost until it is ⪯ 0. */
    private Point shifted(Point point) {
        if (form.parts().size() > 1
                || !(form.parts().get(0).function() instanceof Spectral own)
                || Double.isNaN(own.floor())) {
            return point;
        }
        var identity = own.shape().identity();
        for (int i = 0; i < point.z.length; i++) {
            if (form.terms().get(i).function() instanceof Piecewise f && f.isEquality()) {
                var map = form.terms().get(i).maps().get(0);
                var along = Gram.of(map.rows(), List.of(map.transposed()))
                        .iterativeSolver(1e-15)
                        .apply(map.apply(identity));
                if (Vectors.distance(map.adjoint(along), identity) <= 1e-13 * Vectors.norm(identity)) {
                    var z = point.z.clone();
                    z[i] = Vectors.plus(z[i], point.reduced().get(z.length).argument()[0], along);
                    return new Point(z);
                }
            }
        }
        return point;
    }
}
