package dev.sigmax.solve;

import dev.sigmax.base.Internal;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.view.Plot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Draws histories: those of solutions, and those that a study has stored. */
@Internal
public final class Convergence {
    /** A fast method would be a vertical stroke beside one that takes this many times as long. */
    private static final double LONGEST_LINEAR = 20;

    /** Thinning keeps about twice this many records: as many evenly spaced, as spaced by ratio. */
    private static final int SPACED = 200;

    private Convergence() {}

    /**
     * A record with its place on the axis of iterations. Each step of a warm-up takes one unit, and the inner steps of an
     * iteration share its unit.
     */
    public record Placed(double place, Iteration step) {}

    /** One method's history, thinned for drawing. */
    public record Curve(String name, List<Placed> points) {
        /** The curve of a solution, under its method's name. */
        public static Curve of(Solution solution) {
            return new Curve(solution.method(), thinned(placed(solution.data().history())));
        }

        private List<String> columns() {
            return points.isEmpty()
                    ? List.of()
                    : List.copyOf(points.get(0).step().tracked().keySet());
        }
    }

    private static List<Placed> placed(List<Iteration> history) {
        var placed = new ArrayList<Placed>();
        for (int k = 0, place = 0; k < history.size(); place++) {
            int end = k;
            while (end < history.size() - 1 && history.get(end).kind() == Iteration.Kind.INNER_STEP) {
                end++;
            }
            for (int first = k; k <= end; k++) {
                placed.add(new Placed(place + (k - first + 1.0) / (end - first + 1), history.get(k)));
            }
        }
        return placed;
    }

    /** Keeps the ends, and between them enough for a smooth line on a linear axis and on a logarithmic one. */
    private static List<Placed> thinned(List<Placed> all) {
        int n = all.size();
        if (n <= 2 * SPACED) {
            return all;
        }
        return IntStream.rangeClosed(0, SPACED)
                .flatMap(k -> IntStream.of(
                        (int) ((n - 1L) * k / SPACED), (int) Math.round(Math.pow(n, (double) k / SPACED)) - 1))
                .sorted()
                .distinct()
                .mapToObj(all::get)
                .toList();
    }

    /** The residual, or else a tracked column, against the seconds or the iteration. */
    public static Plot plot(List<Curve> curves, @Nullable String column, boolean byTime) {
        if (column != null) {
            requireTracked(
                    column,
                    curves.stream()
                            .flatMap(curve -> curve.columns().stream())
                            .distinct()
                            .toList());
        }
        var plot =
                Plot.of("Convergence", byTime ? "seconds" : "iteration", column == null ? "relative residual" : column);
        double shortest = Double.POSITIVE_INFINITY;
        double longest = 0;
        for (var curve : curves) {
            if (column != null && !curve.columns().contains(column)) {
                continue;
            }
            // An inner step's residual is that of a subproblem on its way, and would hide the method's own convergence.
            var points = curve.points().stream()
                    .filter(at -> column != null || at.step().kind() != Iteration.Kind.INNER_STEP)
                    .toList();
            var x = points.stream()
                    .mapToDouble(at -> byTime ? at.step().seconds() : at.place())
                    .toArray();
            var y = points.stream()
                    .map(Placed::step)
                    .mapToDouble(step ->
                            column == null ? step.residual() : step.tracked().getOrDefault(column, Double.NaN))
                    .toArray();
            plot = plot.line(curve.name(), x, y).ofMethod(curve.name());
            shortest = x.length == 0 ? shortest : Math.min(shortest, x[x.length - 1]);
            longest = Math.max(longest, Vectors.largest(x));
        }
        plot = column == null || suitsLogarithms(plot) ? plot.logY() : plot;
        // Iterations stay linear, since on a logarithmic axis a linear rate looks superlinear.
        return byTime && longest > LONGEST_LINEAR * shortest ? plot.logX() : plot;
    }

    /** Whether the values are like errors: none is negative, and the positive ones span more than two digits. */
    private static boolean suitsLogarithms(Plot plot) {
        var values = plot.series().stream()
                .flatMapToDouble(series -> Arrays.stream(series.y()))
                .filter(y -> Double.isFinite(y) && y != 0)
                .summaryStatistics();
        return values.getMin() > 0 && values.getMax() > 100 * values.getMin();
    }

    static void requireTracked(String column, List<String> tracked) {
        if (!tracked.contains(column)) {
            throw new SigmaxException("Nothing was tracked as \"" + column + "\": "
                    + (tracked.isEmpty()
                            ? "solve with a method such as adm().track(\"" + column + "\", it -> ...)."
                            : "the history has " + Words.list(tracked) + "."));
        }
    }
}
