package dev.sigmax.internal.problem;

import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Vectors;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** The one judge of all methods. It repairs a candidate, and evaluates the user's own terms at the result. */
public final class Scorer {
    /** An optimum that may be zero is measured against this share of the objective's size in the data. */
    private static final double ZERO_FLOOR = 1e-3;

    /** The share of the dual objective's parts that rounding may cost it. */
    private static final double ROUNDING = 4e-15;

    /** A bound within this share of its parts does not prove that the optimum is not zero. */
    private static final double ZERO_MARGIN = 1e-12;

    private static final double WIDE = 1e-3;

    /** The step of the prox in the test of stationarity, relative to the point: short enough to stay on its face. */
    private static final double SHORT_STEP = 1e-4;

    private final Split split;
    private final Problem problem;
    private final Form form;
    private final Restoration restoration;
    private final DualBound dualBound;
    private final List<Violation.Ruler> rulers;
    private double dataSize = Double.NaN;
    private double atOrigin = Double.NaN;

    public Scorer(Split split, BooleanSupplier stopped) {
        this.split = split;
        problem = split.problem();
        form = split.form();
        restoration = new Restoration(form, stopped);
        dualBound = new DualBound(form);
        rulers = problem.terms().stream().map(Violation.Ruler::new).toList();
    }

    /** The user's objective and constraints at one point, with each term's distance from its domain. */
    private record Primal(double[][] x, double objective, Violation violation, Map<ConvexFunction, Double> distances) {}

    public Score score(Candidate candidate) {
        var primal = repaired(candidate.x());
        var x = split.fromUser(primal.x());
        var bound = dualBound.of(problem.repairs().dual(form, candidate.dualPoint()), x);
        if (!form.isConvex()
                || (!bound.proved() && Math.abs(primal.objective()) <= ZERO_FLOOR * ZERO_FLOOR * dataSize())) {
            // Across a duality gap, or at an optimum of zero, a method's multipliers can be worse than none.
            var trivial = dualBound.of(form.zeroMultipliers(), x);
            bound = trivial.proved() && !(bound.proved() && bound.value() >= trivial.value()) ? trivial : bound;
        }
        boolean feasible = primal.violation().exact();
        double doubt = bound.doubt() + (feasible ? 0 : doubt(primal, x, candidate.z()));
        double lower = bound.proved() ? bound.value() : Double.NEGATIVE_INFINITY;
        double upper = feasible ? primal.objective() : Double.POSITIVE_INFINITY;
        double rounding = ROUNDING * bound.size();
        double width = Math.max(doubt, Math.abs(primal.objective() - bound.value()));
        double size = Math.max(Math.abs(primal.objective()), Math.abs(bound.value()));
        double gap = !Double.isFinite(width + rounding)
                ? Double.POSITIVE_INFINITY
                : width <= rounding ? 0 : (width - rounding) / size;
        // A bracket that is wide against its own size may be nothing but rounding around zero.
        double margin = ZERO_MARGIN * Math.max(bound.size(), gap > WIDE ? zeroScale(primal.x()) / 100 : 0);
        if (gap > 0 && Double.isFinite(gap) && lower <= margin && upper >= -margin) {
            gap = Math.min(gap, Math.max(size, doubt) / (ZERO_FLOOR * zeroScale(primal.x())));
        }
        return new Score(
                primal.x(),
                candidate.z(),
                primal.objective(),
                lower - upper <= ZERO_MARGIN * bound.size() ? Math.min(lower, upper) : lower,
                upper,
                bound.value(),
                primal.violation().relative(),
                bound.residual(),
                gap,
                !feasible && restoration.applies());
    }

    /** The size of the objective in the data: no more than its terms come to at the origin, where they have a size. */
    private double zeroScale(double[][] x) {
        if (Double.isNaN(atOrigin)) {
            atOrigin = problem.terms().stream()
                    .filter(term -> !term.constraint() && Vectors.largest(term.offset()) > 0)
                    .mapToDouble(term -> Math.abs(term.function()
                            .measure(Vectors.times(-1, term.offset()))
                            .value()))
                    .sum();
        }
        return atOrigin > 0
                ? Math.min(dataSize(), atOrigin + Vectors.norm(problem.cost()) * Vectors.norm(x))
                : dataSize();
    }

    private double dataSize() {
        if (Double.isNaN(dataSize)) {
            dataSize = Scaling.of(form).objective();
        }
        return dataSize;
    }

    private Primal repaired(double[][] start) {
        var first = evaluate(problem.repairs().primal(split.toUser(restoration.project(start, false))));
        if (first.violation().exact() || !restoration.applies()) {
            return first;
        }
        boolean boxes = form.parts().stream().noneMatch(part -> part.function() instanceof Spectral);
        for (boolean alongFaces : form.isConvex() ? new boolean[] {boxes, !boxes} : new boolean[] {true}) {
            var restored = restoration.restore(restoration.project(start, true), alongFaces);
            if (restored != null) {
                var next = evaluate(problem.repairs().primal(split.toUser(restored)));
                if (next.violation().exact()) {
                    return next;
                }
            }
        }
        return first;
    }

    private Primal evaluate(double[][] x) {
        double objective = problem.constant() + Vectors.dot(problem.cost(), x);
        double norm = Vectors.norm(x);
        var violation = Violation.NONE;
        var distances = new IdentityHashMap<ConvexFunction, Double>();
        for (int i = 0; i < rulers.size(); i++) {
            var term = problem.terms().get(i);
            var argument = term.argument(x);
            var measure = term.function().measure(argument);
            objective += measure.value();
            violation = violation.worse(rulers.get(i).of(argument, measure.distance(), norm));
            distances.merge(term.function(), measure.distance(), Math::max);
        }
        return new Primal(x, objective, violation, distances);
    }

    /** How much the point gains, to first order, by violating the constraints. */
    private double doubt(Primal primal, double[][] x, double[][] z) {
        double doubt = 0;
        for (int i = 0; i < z.length; i++) {
            var term = form.terms().get(i);
            doubt += Form.isSeparable(term.function())
                    ? Math.abs(Vectors.dot(z[i], Violation.outside(term.function(), term.argument(x))))
                    : Vectors.norm(z[i]) * primal.distances().getOrDefault(term.function(), 0.0);
        }
        return doubt;
    }

    /**
     * How far a scored point is from being stationary, relative to the forces on it: each function's prox, over a short
     * step along its multiplier, must stay where it is.
     */
    public double stationarity(Score score) {
        var x = split.fromUser(score.x());
        double worst = 0;
        double floor = 1e-6 * dataSize() / Vectors.norm(x);
        for (int j = 0; j < x.length; j++) {
            double force = Math.max(floor, form.force(j, x[j], score.z()));
            worst = Math.max(
                    worst,
                    slip(form.parts().get(j).function(), x[j], form.reducedCost(j, score.z()), force, Vectors.norm(x)));
        }
        for (int i = 0; i < score.z().length; i++) {
            var term = form.terms().get(i);
            if (!(term.function() instanceof Piecewise f && f.isEquality())) {
                worst = Math.max(
                        worst,
                        slip(
                                term.function(),
                                term.argument(x),
                                score.z()[i],
                                Math.max(floor, Vectors.norm(score.z())),
                                Vectors.norm(x)));
            }
        }
        return worst;
    }

    private static double slip(ConvexFunction f, double[] at, double[] pull, double force, double size) {
        double step = SHORT_STEP * size / Math.max(force, Vectors.norm(pull));
        return Vectors.distance(at, f.prox(Vectors.plus(at, step, pull), step).point()) / (step * force);
    }
}
