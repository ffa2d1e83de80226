package dev.sigmax.internal.problem;

import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Radial;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Krylov;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.DenseMap;
import dev.sigmax.internal.maps.DiagonalMap;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.Weights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a nearly feasible point feasible, where the constraints are linear or Euclidean balls. Gauss–Newton steps of
 * least length drive the violated rows to their bounds, while each variable stays in its own domain.
 */
final class Restoration {
    private static final int MOST_ROUNDS = 12;
    private static final int MOST_STEPS = 200;
    private static final double STEP_ACCURACY = 1e-6;

    /** The relative violation at which nothing is left to gain. */
    private static final double ROUNDING = 4e-16;

    private final Form form;
    private final List<Term> constraints;
    private final BooleanSupplier stopped;

    Restoration(Form form, BooleanSupplier stopped) {
        this.form = form;
        this.stopped = stopped;
        this.constraints = form.terms().stream()
                .map(term -> term.withFunction(term.function().domain()))
                .filter(term -> !Form.isZero(term.function()))
                .toList();
    }

    /** Whether the constraints are of the kinds that it can restore. */
    boolean applies() {
        return constraints.stream()
                .allMatch(term -> term.function() instanceof Piecewise
                        || (term.function() instanceof Radial ball
                                && ball.kernel().size() == 1));
    }

    /** The point with each variable in its own domain. Unless {@code thorough}, a convex spectral domain is trusted. */
    double[][] project(double[][] x, boolean thorough) {
        var result = new double[x.length][];
        Arrays.setAll(result, j -> {
            var own = form.parts().get(j).function();
            return !thorough && own instanceof Spectral && !Form.limitsRank(own)
                    ? x[j]
                    : own.domain().prox(x[j], 1).point();
        });
        return result;
    }

    /** A nearby point that meets the constraints, or null if the steps do not converge. */
    double @Nullable [][] restore(double[][] start, boolean alongFaces) {
        var x = start;
        var held = new double[constraints.size()][];
        Arrays.setAll(held, i -> Vectors.filled(constraints.get(i).size(), Double.NaN));
        double previous = Double.POSITIVE_INFINITY;
        int setbacks = 0;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            var rows = new ArrayList<Rows>();
            for (int i = 0; i < held.length; i++) {
                rows.add(activeRows(constraints.get(i), x, held[i]));
            }
            double excess = Vectors.norm(rows.stream().map(Rows::excess).toArray(double[][]::new));
            setbacks += excess > previous / 2 ? 1 : 0;
            if (excess <= ROUNDING * Vectors.norm(x) * (setbacks > 0 ? 20 : 1)) {
                return x;
            }
            if (setbacks > 3 || !Double.isFinite(excess)) {
                return null;
            }
            previous = excess;
            x = step(x, rows, alongFaces);
        }
        return null;
    }

    /** A constraint's active rows, scaled to unit length, and by how much each misses its bound. */
    private record Rows(List<LinearMap> maps, double[] excess) {}

    /** A row stays active once it was violated: {@code held} has its bound, and NaN for the others. */
    private static Rows activeRows(Term term, double[][] x, double[] held) {
        var argument = term.argument(x);
        var nearest = term.function().prox(argument, 1).point();
        LinearMap pick;
        double[] excess;
        if (term.function() instanceof Piecewise box) {
            Arrays.setAll(
                    held,
                    r -> nearest[r] != argument[r]
                                    || box.lower().at(r) == box.upper().at(r)
                            ? nearest[r]
                            : held[r]);
            var active = IntStream.range(0, held.length)
                    .filter(r -> !Double.isNaN(held[r]))
                    .toArray();
            pick = active.length == held.length
                    ? DiagonalMap.identity(held.length)
                    : Maps.selection(active, held.length);
            excess = Vectors.of(active.length, k -> argument[active[k]] - held[active[k]]);
        } else {
            double length = Vectors.norm(argument);
            double beyond = Math.max(0, length - Vectors.norm(nearest));
            pick = DenseMap.ofMatrix(Dense.of(1, held.length, Vectors.times(beyond > 0 ? 1 / length : 0, argument)));
            excess = new double[] {beyond};
        }
        var maps = term.maps().stream().map(map -> Maps.compose(pick, map)).toList();
        var units = Weights.of(Maps.sideBySide(maps).rowSquares(Weights.ONE))
                .map(square -> square > 0 ? 1 / Math.sqrt(square) : 1);
        return new Rows(maps.stream().map(map -> map.scaled(units, Weights.ONE)).toList(), units.times(excess));
    }

    /** Solves A K Aᵀ w = −excess, and moves each variable by Aᵀw in its chart, whose metric is K. */
    private double[][] step(double[][] x, List<Rows> rows, boolean alongFaces) {
        var charts = new ArrayList<Chart>();
        var columns = new ArrayList<LinearMap>();
        for (int j = 0; j < x.length; j++) {
            int variable = j;
            var own = form.parts().get(j).function();
            charts.add(alongFaces || Form.limitsRank(own) ? Chart.alongFace(own, x[j]) : Chart.flat(own, x[j]));
            columns.add(Maps.stacked(
                    rows.stream().map(row -> row.maps().get(variable)).toList()));
        }
        var rightSide =
                Vectors.times(-1, Vectors.join(rows.stream().map(Rows::excess).toArray(double[][]::new)));
        UnaryOperator<double[]> operator = w -> {
            var sum = new double[w.length];
            for (int j = 0; j < x.length; j++) {
                Vectors.addTo(
                        sum,
                        1,
                        columns.get(j)
                                .apply(charts.get(j)
                                        .metric()
                                        .apply(columns.get(j).adjoint(w))));
            }
            return sum;
        };
        var solved = new Krylov(STEP_ACCURACY * Vectors.norm(rightSide), MOST_STEPS, stopped)
                .conjugateGradients(operator, r -> r, rightSide);
        if (!(solved.residual() < Vectors.norm(rightSide))) {
            return x;
        }
        var moved = new double[x.length][];
        Arrays.setAll(moved, j -> charts.get(j).move().apply(columns.get(j).adjoint(solved.x())));
        return moved;
    }
}
