package dev.sigmax.internal.certify;

import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.linalg.EntryPattern;
import dev.sigmax.internal.linalg.Factor;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.FactoredProblem;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Proves an upper bound from a factor. RRᵀ is semidefinite, and scaling rows puts it on the spheres. One entry of each
 * constraint is then moved so that it holds, and the diagonal is raised so that the change is diagonally dominant.
 * Where the diagonal has no room for that, RRᵀ shrinks first.
 */
final class FactorProver {
    /** The shares by which RRᵀ may shrink run from the size of rounding up to where the bound is of no use. */
    private static final double LEAST_SHRINKAGE = 1e-13;

    private static final double MOST_SHRINKAGE = 0.5;
    private static final double GROWTH = 2;

    /** The row of a map whose stored entries begin at {@code start} has the value {@code level}. */
    private record Equality(Sparse map, int start, double level) {}

    private final FactoredProblem problem;
    private final EntryPattern pattern;

    /** The bounds that rows with one entry put on it. */
    private final double[] low;

    private final double[] high;

    /** Constraints on several entries, each of which no other constraint of this kind or bound touches. */
    private final List<Term> projected = new ArrayList<>();

    /** Equalities on several entries, of which the same is true. A part of a complex entry is the sum of two. */
    private final List<Equality> equalities = new ArrayList<>();

    private boolean provable = true;

    FactorProver(FactoredProblem problem) {
        this.problem = problem;
        pattern = problem.pattern();
        low = Vectors.filled(pattern.size(), Double.NEGATIVE_INFINITY);
        high = Vectors.filled(pattern.size(), Double.POSITIVE_INFINITY);
        for (var term : problem.others()) {
            var map = FactoredProblem.rows(term);
            if (term.function() instanceof Piecewise f) {
                readBounds(f, map, term.offset());
            } else if (!Form.isZero(term.function().domain())) {
                provable &= IntStream.range(0, map.rows()).allMatch(row -> map.rowStart(row + 1) > map.rowStart(row));
                projected.add(term);
            }
        }
        var taken = new boolean[pattern.size()];
        equalities.forEach(row -> claim(row.map(), row.start(), row.map().rowEnd(row.start()), taken));
        projected.stream().map(FactoredProblem::rows).forEach(map -> claim(map, 0, map.count(), taken));
        provable &= IntStream.range(0, low.length).allMatch(e -> low[e] <= high[e]);
    }

    /** The entries that a run of coefficients reads must be free to move, and be moved for nothing else. */
    private void claim(Sparse map, int from, int to, boolean[] taken) {
        for (int k = from; k < to; k++) {
            int e = map.column(k);
            provable &= e >= pattern.order() && !taken[e] && Double.isInfinite(low[e]) && Double.isInfinite(high[e]);
            taken[e] = true;
        }
    }

    private void readBounds(Piecewise f, Sparse map, double[] offset) {
        for (int k = 0; k < map.count(); k = map.rowEnd(k)) {
            int row = map.row(k);
            int e = map.column(k);
            if (map.rowEnd(k) == k + 1) {
                double one = (f.lower().at(row) + offset[row]) / map.value(k);
                double other = (f.upper().at(row) + offset[row]) / map.value(k);
                low[e] = Math.max(low[e], Math.min(one, other));
                high[e] = Math.min(high[e], Math.max(one, other));
            } else if (f.lower().at(row) == f.upper().at(row)) {
                equalities.add(new Equality(map, k, f.lower().at(row) + offset[row]));
            }
        }
    }

    /** Whether the constraints are of the kinds that it can meet exactly. */
    boolean canProve() {
        return provable;
    }

    /** The side of a factor, which is proved if it can be. The multipliers say what a violation is worth. */
    Side side(Factor given, double[][] z) {
        var r = problem.spheres().normalized(given);
        var v = pattern.sample(r);
        double digits = Math.ulp(1.0) * (r.width() + 8 + Math.sqrt(pattern.size()));
        // No entry of a semidefinite matrix exceeds the geometric mean of its two diagonal entries.
        var noise = Vectors.times(digits, pattern.products(Vectors.of(pattern.order(), i -> Math.sqrt(v[i]))));
        var violation = violation(v, z);
        var feasible = provable ? restored(v, noise) : null;
        double value = objective(feasible != null ? feasible : v);
        double rounding = Vectors.dot(SlackProver.magnitudes(problem, z), noise)
                + digits * (Math.abs(value) + Math.abs(problem.form().baseConstant()));
        var point = new double[][] {r.entries()};
        return feasible != null && Double.isFinite(value + rounding)
                ? new Side(point, value, value + rounding, rounding, new Violation(violation.relative(), 0))
                : new Side(point, value, Double.POSITIVE_INFINITY, rounding, violation);
    }

    /** The objective at some entries, with each function taken at the nearest point of its domain. */
    double objective(double[] v) {
        double value = problem.form().baseConstant() + Vectors.dot(problem.cost(), v);
        for (var term : problem.others()) {
            value += term.function().isIndicator()
                    ? 0
                    : term.function().measure(term.argument(new double[][] {v})).value();
        }
        return value;
    }

    private Violation violation(double[] v, double[][] z) {
        // A row of the factor that tends to zero is measured against the others.
        var weights = problem.lift().diagonal();
        double mean = Vectors.dot(weights, v) / weights.length;
        var sizes = pattern.products(Vectors.of(weights.length, i -> Math.sqrt(Math.max(v[i], mean / weights[i]))));
        var violation = Violation.NONE;
        for (int t = 1; t < z.length; t++) {
            var term = problem.form().terms().get(t);
            var y = term.argument(new double[][] {v});
            var reach = reach(term, sizes, 1);
            if (term.function() instanceof Piecewise f) {
                double relative = 0;
                double worth = 0;
                for (int i = 0; i < y.length; i++) {
                    double miss =
                            Math.max(f.lower().at(i) - y[i], y[i] - f.upper().at(i));
                    relative = miss > 0 ? Math.max(relative, miss / Math.max(miss, reach[i])) : relative;
                    worth += miss > 0 ? miss * Math.abs(z[t][i]) : 0;
                }
                violation = violation.and(new Violation(relative, worth));
            } else {
                violation = violation.and(Violation.of(term.function(), y, reach, z[t]));
            }
        }
        return violation;
    }

    /** |A| sizes + share · |b|. */
    private static double[] reach(Term term, double[] sizes, double share) {
        var map = FactoredProblem.rows(term);
        var reach = Vectors.of(term.size(), i -> share * Math.abs(term.offset()[i]));
        for (int k = 0; k < map.count(); k++) {
            reach[map.row(k)] += Math.abs(map.value(k)) * sizes[map.column(k)];
        }
        return reach;
    }

    /** The entries of a feasible matrix nearby, or null if none is found. */
    private double @Nullable [] restored(double[] v, double[] noise) {
        var feasible = moved(v, noise, 1);
        for (double share = LEAST_SHRINKAGE; feasible == null && share < MOST_SHRINKAGE; share *= GROWTH) {
            feasible = moved(v, noise, 1 - share);
            if (feasible == null && problem.spheres().count() == 0) {
                feasible = moved(v, noise, 1 + share);
            }
        }
        return feasible;
    }

    private double @Nullable [] moved(double[] v, double[] noise, double scale) {
        int order = pattern.order();
        var w = Vectors.times(scale, v);
        var changes = new double[w.length];
        for (int e = order; e < w.length; e++) {
            if (w[e] - noise[e] < low[e] || w[e] + noise[e] > high[e]) {
                move(e, Math.max(low[e], Math.min(high[e], w[e])), w, noise, changes);
            }
        }
        for (var term : projected) {
            var map = FactoredProblem.rows(term);
            var nearest = term.function().domain().proxPoint(term.argument(new double[][] {w}), 1);
            for (int k = 0; k < nearest.length; k++) {
                meet(new Equality(map, map.rowStart(k), nearest[k] + term.offset()[k]), w, noise, changes);
            }
        }
        equalities.forEach(row -> meet(row, w, noise, changes));
        var raises = pattern.offDiagonalSums(changes);
        boolean changed = scale != 1;
        for (int i = 0; i < order; i++) {
            changed |= raises[i] > 0 || w[i] - noise[i] < low[i];
            w[i] = Math.max(w[i] + raises[i], low[i]);
        }
        return (!changed || fillSpheres(w, noise)) && meetsTheRest(w, noise) ? w : null;
    }

    /** Moves the entry with the largest coefficient. The others' rounding adds to what it may have to change by. */
    private static void meet(Equality row, double[] w, double[] noise, double[] changes) {
        var map = row.map();
        int end = map.rowEnd(row.start());
        int pivot = row.start();
        for (int k = row.start(); k < end; k++) {
            pivot = Math.abs(map.value(k)) > Math.abs(map.value(pivot)) ? k : pivot;
        }
        double rest = row.level();
        double error = 0;
        for (int k = row.start(); k < end; k++) {
            if (k != pivot) {
                int e = map.column(k);
                error += 2 * Math.abs(map.value(k)) * noise[e] + 2 * Math.ulp(rest);
                rest -= map.value(k) * w[e];
            }
        }
        move(map.column(pivot), rest / map.value(pivot), w, noise, changes);
        changes[map.column(pivot)] += error / Math.abs(map.value(pivot));
    }

    private static void move(int e, double target, double[] w, double[] noise, double[] changes) {
        changes[e] = Math.abs(target - w[e]) + noise[e] + 4 * Math.ulp(target);
        w[e] = target;
    }

    /** Raises the diagonal until it lies on the spheres again, and says whether there was room. */
    private boolean fillSpheres(double[] w, double[] noise) {
        var spheres = problem.spheres();
        var sums = spheres.sums(w);
        var margins = spheres.sums(noise);
        var totals = spheres.sums(Vectors.filled(pattern.order(), 1));
        for (int i = 0; i < pattern.order(); i++) {
            int g = spheres.groups()[i];
            w[i] += g < spheres.count() ? (1 - sums[g]) / totals[g] : 0;
        }
        return IntStream.range(0, spheres.count()).allMatch(g -> sums[g] + 2 * margins[g] <= 1);
    }

    /** Whether the bounds on the diagonal, and the rows for which no entry was moved, hold by more than rounding. */
    private boolean meetsTheRest(double[] w, double[] noise) {
        if (IntStream.range(0, pattern.order()).anyMatch(i -> w[i] + noise[i] > high[i])) {
            return false;
        }
        for (var term : problem.others()) {
            if (term.function() instanceof Piecewise f) {
                var map = FactoredProblem.rows(term);
                var counts = new int[map.rows()];
                IntStream.range(0, map.count()).forEach(k -> counts[map.row(k)]++);
                var y = term.argument(new double[][] {w});
                var margins = reach(term, noise, Math.ulp(1.0));
                for (int i = 0; i < y.length; i++) {
                    boolean met = counts[i] == 1
                            || (counts[i] > 1 && f.lower().at(i) == f.upper().at(i));
                    if (!met
                            && !(y[i] - margins[i] >= f.lower().at(i)
                                    && y[i] + margins[i] <= f.upper().at(i))) {
                        return false;
                    }
                }
            }
        }
        return true;
    }
}
