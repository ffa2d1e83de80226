package dev.sigmax.internal.compile.factor;

import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.FactoredProblem;
import dev.sigmax.internal.problem.Spheres;
import dev.sigmax.internal.problem.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of an entrywise term that bound a weighted sum of diagonal entries from above. They give spheres, and a bound on the trace. */
final class DiagonalRows {
    /** Row {@code index} of the map, whose stored entries run from one place up to another, says that its value over {@code level} is at most 1. */
    record Bound(int index, int from, int to, double level, boolean tight) {}

    private final Sparse map;
    private final int order;
    private final List<Bound> bounds = new ArrayList<>();

    DiagonalRows(Term term, int order) {
        this.order = order;
        map = FactoredProblem.rows(term);
        var f = (Piecewise) term.function();
        for (int from = 0; from < map.count(); from = map.rowEnd(from)) {
            int to = map.rowEnd(from);
            int row = map.row(from);
            if (map.column(to - 1) < order) {
                double level = term.offset()[row] + (map.value(from) > 0 ? f.upper() : f.lower()).at(row);
                boolean tight = f.lower().at(row) == f.upper().at(row)
                        && f.quadratic().at(row) == 0
                        && f.absolute().at(row) == 0;
                if (Double.isFinite(level) && IntStream.range(from, to).allMatch(k -> map.value(k) * level > 0)) {
                    bounds.add(new Bound(row, from, to, level, tight));
                }
            }
        }
        bounds.sort(Comparator.comparingInt(bound -> bound.to() - bound.from()));
    }

    /** Equalities that do not overlap, the shortest first. */
    List<Bound> disjointEqualities() {
        var taken = new boolean[order];
        var chosen = new ArrayList<Bound>();
        for (var bound : bounds) {
            if (bound.tight() && places(bound).noneMatch(k -> taken[map.column(k)])) {
                places(bound).forEach(k -> taken[map.column(k)] = true);
                chosen.add(bound);
            }
        }
        return chosen;
    }

    Spheres spheres(List<Bound> equalities) {
        var groups = new int[order];
        Arrays.fill(groups, equalities.size());
        var weights = new double[order];
        for (int g = 0; g < equalities.size(); g++) {
            var bound = equalities.get(g);
            for (int k = bound.from(); k < bound.to(); k++) {
                groups[map.column(k)] = g;
                weights[map.column(k)] = map.value(k) / bound.level();
            }
        }
        return new Spheres(equalities.size(), groups, weights);
    }

    /** Adds rows to a weighted trace until no weight is zero, if that can be done, and gives each row's multiplier. */
    double[] cover(double[] weights) {
        var multipliers = Vectors.filled(map.rows(), 0);
        for (var bound : bounds) {
            if (places(bound).anyMatch(k -> weights[map.column(k)] == 0)) {
                places(bound).forEach(k -> weights[map.column(k)] += map.value(k) / bound.level());
                multipliers[bound.index()] = 1 / bound.level();
            }
        }
        return multipliers;
    }

    private static IntStream places(Bound bound) {
        return IntStream.range(bound.from(), bound.to());
    }
}
