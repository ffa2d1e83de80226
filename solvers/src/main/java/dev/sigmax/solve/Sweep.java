package dev.sigmax.solve;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import dev.sigmax.base.Words;
import dev.sigmax.data.Labels;
import dev.sigmax.data.MatrixEntries;
import dev.sigmax.data.Storage;
import dev.sigmax.view.Displayable;
import dev.sigmax.view.Plot;
import dev.sigmax.view.Table;
import dev.sigmax.view.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One model solved along a parameter. It shows as a table and a chart of the objective. */
public final class Sweep implements Displayable {
    private final String parameter;
    private final double[] values;
    private final List<Solution> solutions;

    private Sweep(String parameter, double[] values, List<Solution> solutions) {
        this.parameter = parameter;
        this.values = values;
        this.solutions = solutions;
    }

    /** Solves for each value in turn, from the last solution that fits. An interrupt ends it with those so far. */
    static Sweep of(String parameter, double[] values, DoubleFunction<? extends Model> models, Method method) {
        Require.atLeast("The number of values of " + parameter, values.length, 1);
        var solutions = new ArrayList<Solution>();
        Solution last = null;
        for (double value : values) {
            var model = models.apply(value);
            var solution = model.solve(last != null && fits(last, model) ? method.warmStart(last) : method);
            solutions.add(solution);
            if (solution.status() == Status.INTERRUPTED) {
                break;
            }
            last = hasPoint(solution) ? solution : last;
        }
        return new Sweep(parameter, Arrays.copyOf(values, solutions.size()), List.copyOf(solutions));
    }

    private static boolean hasPoint(Solution solution) {
        return !solution.data().point().isEmpty();
    }

    private static boolean fits(Solution earlier, Model model) {
        var sizes = earlier.data().point().stream()
                .collect(Collectors.toMap(SolutionData.Keyed::key, SolutionData.Keyed::size));
        return model.statement().variables().stream()
                .allMatch(variable -> sizes.getOrDefault(variable.name(), 0L)
                        == variable.shape().dimension());
    }

    /** The solutions, in the order of the values. */
    public List<Solution> solutions() {
        return solutions;
    }

    /** One row for each value. */
    public Table table() {
        var rows = IntStream.range(0, values.length)
                .mapToObj(k -> {
                    var s = solutions.get(k);
                    return List.<Object>of(
                            values[k],
                            s.status(),
                            s.objective(),
                            Words.rounded(s.gap(), 2),
                            s.iterations(),
                            Words.rounded(s.seconds(), 3));
                })
                .toList();
        return Table.of("", List.of(parameter, "status", "objective", "gap", "iterations", "seconds"), rows);
    }

    /** The objective against the parameter. */
    public Plot plot() {
        return axes("objective").line("objective", values, along(Solution::objective));
    }

    /** Each entry of a variable against the parameter. Of a complex entry it is the modulus. */
    public Plot plot(String name) {
        var first = solutions.stream()
                .filter(Sweep::hasPoint)
                .findFirst()
                .orElse(solutions.get(0))
                .value(name);
        if (solutions.stream()
                .filter(Sweep::hasPoint)
                .anyMatch(s -> !Storage.shape(s.value(name)).equals(Storage.shape(first)))) {
            throw new SigmaxException("The shape of " + name + " changes with " + parameter
                    + ", so its entries make no lines: use solutions().");
        }
        var plot = axes(first.isComplex() ? "|" + name + "|" : name);
        for (int k = 0; k < first.rows() * first.columns(); k++) {
            int i = k / first.columns();
            int j = k % first.columns();
            String row = Labels.name(first.rowLabels(), i);
            String label = first.columns() > 1
                    ? name + "(" + row + ", " + Labels.name(first.columnLabels(), j) + ")"
                    : first.rowLabels().isEmpty() ? name + "[" + row + "]" : row;
            plot = plot.line(
                    label,
                    values,
                    along(s -> first.isComplex()
                            ? MatrixEntries.abs(s.value(name).slice(i, i + 1, j, j + 1))
                                    .get(0)
                            : s.value(name).get(i, j)));
        }
        return plot;
    }

    /** A figure of each solution. One without a point leaves a gap in the line. */
    private double[] along(ToDoubleFunction<Solution> figure) {
        return solutions.stream()
                .mapToDouble(s -> hasPoint(s) ? figure.applyAsDouble(s) : Double.NaN)
                .toArray();
    }

    /** Positive values that grow by a constant factor get a logarithmic axis. */
    private Plot axes(String quantity) {
        var plot = Plot.of("", parameter, quantity);
        boolean geometric = values.length > 2
                && values[0] > 0
                && IntStream.range(2, values.length)
                        .allMatch(k -> Math.abs(values[k] / values[k - 1] * values[0] / values[1] - 1) < 1e-6);
        return geometric && values[1] > 0 ? plot.logX() : plot;
    }

    @Override
    public List<View> views() {
        return List.of(table(), plot());
    }

    @Override
    public String toString() {
        return table().toString();
    }
}
