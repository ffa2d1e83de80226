package dev.sigmax.internal.study;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Watcher;
import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.solve.Convergence;
import dev.sigmax.view.Heatmap;
import dev.sigmax.view.Plot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The charts of a study. */
public final class Figures {
    /** Points, and the slope of the least-squares line through their logarithms. */
    public record Fit(double[] x, double[] y, double exponent) {
        static Fit of(double[] x, double[] y) {
            double meanX = Arrays.stream(x).map(Math::log).average().orElse(0);
            double meanY = Arrays.stream(y).map(Math::log).average().orElse(0);
            double covariance = 0;
            double variance = 0;
            for (int i = 0; i < x.length; i++) {
                covariance += (Math.log(x[i]) - meanX) * (Math.log(y[i]) - meanY);
                variance += Math.pow(Math.log(x[i]) - meanX, 2);
            }
            double exponent = Arrays.stream(x).distinct().count() < 2 ? Double.NaN : covariance / variance;
            return new Fit(x, y, exponent);
        }
    }

    /** The profile runs this far past the greatest ratio, so that its last step shows. */
    private static final double MARGIN = 1.2;

    /** Values with a greater ratio than this get a logarithmic axis. */
    private static final double WIDEST_LINEAR = 30;

    private Figures() {}

    static String spell(String measure) {
        return Row.isReserved(measure)
                ? measure.replace('_', ' ').replace("newton", "Newton").replace("krylov", "Krylov")
                : measure;
    }

    /** Dolan and Moré (2002): for each τ, the share of models that a method solved within τ times the best. */
    public static Plot profile(RunGroups groups, String measure) {
        var problems = groups.common();
        var best = problems.stream()
                .mapToDouble(problem -> groups.methods.stream()
                        .mapToDouble(method -> cost(groups.at(problem, method), measure))
                        .min()
                        .orElse(Double.POSITIVE_INFINITY))
                .toArray();
        var ratios = new double[groups.methods.size()][];
        for (int j = 0; j < ratios.length; j++) {
            var own = new double[best.length];
            for (int i = 0; i < own.length; i++) {
                double cost = cost(groups.at(problems.get(i), groups.methods.get(j)), measure);
                own[i] = Double.isFinite(cost) && cost == best[i] ? 1 : cost / best[i];
            }
            ratios[j] = Arrays.stream(own).filter(Double::isFinite).sorted().toArray();
        }
        double end =
                MARGIN * Arrays.stream(ratios).flatMapToDouble(Arrays::stream).reduce(2, Math::max);
        var plot = Plot.of(
                        "Performance profile",
                        spell(measure) + ", as a multiple of the best",
                        "share of " + groups.noun() + "s solved")
                .logX();
        for (int j = 0; j < ratios.length; j++) {
            var own = ratios[j];
            var taus = DoubleStream.concat(DoubleStream.of(1, end), Arrays.stream(own))
                    .distinct()
                    .sorted()
                    .toArray();
            var shares = Arrays.stream(taus)
                    .map(tau -> Arrays.stream(own).filter(ratio -> ratio <= tau).count() / (double) best.length)
                    .toArray();
            // No ratio is below 1, so each curve rises from zero there.
            plot = plot.steps(
                            groups.methods.get(j),
                            Vectors.join(new double[] {1}, taus),
                            Vectors.join(new double[] {0}, shares))
                    .ofMethod(groups.methods.get(j));
        }
        return plot;
    }

    /** A count of zero is taken as one, so that there is a ratio to it. */
    private static double cost(RunGroups.Cell cell, String measure) {
        double value = cell.value(measure);
        if (value < 0) {
            throw new SigmaxException("A profile needs a cost, but \"" + measure + "\" is negative on "
                    + cell.typical().model() + ": choose another, such as \"seconds\".");
        }
        return !cell.solved() || Double.isNaN(value)
                ? Double.POSITIVE_INFINITY
                : Row.COUNTS.contains(measure) ? Math.max(1, value) : value;
    }

    public static Fit fit(RunGroups groups, String method, String measure) {
        var solved = groups.of(method).stream()
                .filter(cell -> cell.value(measure) > 0 && cell.solved() && cell.value("size") > 0)
                .sorted(Comparator.comparingDouble(cell -> cell.value("size")))
                .toList();
        return Fit.of(
                solved.stream().mapToDouble(cell -> cell.value("size")).toArray(),
                solved.stream().mapToDouble(cell -> cell.value(measure)).toArray());
    }

    public static Plot scaling(RunGroups groups, String measure) {
        var plot = Plot.of("Growth with size", "size", spell(measure)).logX().logY();
        for (String method : groups.methods) {
            var fit = fit(groups, method, measure);
            String name = Double.isNaN(fit.exponent())
                    ? method
                    : String.format(Locale.ROOT, "%s (exponent %.2f)", method, fit.exponent());
            // Several models of one size cannot be joined by a line.
            boolean joined = Arrays.stream(fit.x()).distinct().count() == fit.x().length;
            plot = (joined ? plot.line(name, fit.x(), fit.y()) : plot.points(name, fit.x(), fit.y())).ofMethod(method);
        }
        return plot;
    }

    /** A family's means against its parameter or its size, with the deviations as bars. An unsolved model leaves a gap. */
    public static Plot sweep(RunGroups groups, String family, String measure) {
        var members = Layout.group("family", family, groups.layout.models());
        String parameter =
                members.get(0).parameters().keySet().stream().findFirst().orElse("size");
        var plot = Plot.of(family, parameter, spell(measure));
        for (String method : groups.methods) {
            var cells = members.stream()
                    .filter(model -> groups.has(model.name(), method))
                    .map(model -> groups.at(model.name(), method))
                    .sorted(Comparator.comparingDouble(cell -> cell.typical().get(parameter)))
                    .toList();
            plot = plot.line(
                            method,
                            cells.stream()
                                    .mapToDouble(cell -> cell.typical().get(parameter))
                                    .toArray(),
                            cells.stream()
                                    .mapToDouble(cell -> cell.solved() ? cell.value(measure) : Double.NaN)
                                    .toArray(),
                            cells.stream()
                                    .mapToDouble(cell -> cell.deviation(measure))
                                    .toArray())
                    .ofMethod(method);
        }
        plot = isWide(plot, Plot.Series::x) ? plot.logX() : plot;
        return isWide(plot, Plot.Series::y) ? plot.logY() : plot;
    }

    private static boolean isWide(Plot plot, Function<Plot.Series, double[]> coordinates) {
        var range = plot.series().stream()
                .map(coordinates)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        return range.getMin() > 0 && range.getMax() > WIDEST_LINEAR * range.getMin();
    }

    /** The histories of a model's first instance: the residual, or else a tracked column. */
    public static Plot convergence(RunGroups groups, String model, @Nullable String column, boolean byTime) {
        RunGroups.requireAmong("model", model, groups.models);
        var problem = groups.problems().stream()
                .filter(one -> one.model().equals(model))
                .findFirst()
                .orElseThrow();
        var curves = new ArrayList<Convergence.Curve>();
        var lacking = new ArrayList<String>();
        for (String method : groups.methods) {
            if (!groups.runs(problem, method).isEmpty()) {
                var history = groups.at(problem, method).typical().evidence().history();
                if (history.isEmpty()) {
                    lacking.add(method);
                } else {
                    curves.add(new Convergence.Curve(method, history));
                }
            }
        }
        if (!lacking.isEmpty()) {
            String fault = "There is no history of " + Words.list(lacking) + " on " + model
                    + ": a run has none if it ended before its first step, or if an earlier Sigmax stored it.";
            if (curves.isEmpty()) {
                throw new SigmaxException(fault + " To get one, run the study in another folder.");
            }
            Watcher.CURRENT.get().warn(fault);
        }
        return Convergence.plot(curves, column, byTime).title("Convergence on " + model);
    }

    public static Heatmap heatmap(RunGroups groups, String grid, String measure) {
        var points = Layout.group("grid", grid, groups.layout.methods());
        var parameters = List.copyOf(points.get(0).parameters().keySet());
        boolean byModel = parameters.size() == 1;
        String across = parameters.get(parameters.size() - 1);
        var rows = byModel ? groups.models : labels(points, parameters.get(0));
        var columns = labels(points, across);
        var values = new double[rows.size()][columns.size()];
        Arrays.stream(values).forEach(row -> Arrays.fill(row, Double.NaN));
        for (var point : points) {
            int column = columns.indexOf(label(point, across));
            if (byModel) {
                for (int i = 0; i < values.length; i++) {
                    values[i][column] = mean(groups, List.of(rows.get(i)), point.name(), measure);
                }
            } else {
                values[rows.indexOf(label(point, parameters.get(0)))][column] =
                        mean(groups, groups.models, point.name(), measure);
            }
        }
        return new Heatmap(grid + ": " + spell(measure), Matrix.of(values).withLabels(rows, columns));
    }

    /** The geometric mean over models, or NaN if one is not solved. */
    private static double mean(RunGroups groups, List<String> models, String method, String measure) {
        var values = models.stream()
                .mapToDouble(model ->
                        groups.has(model, method) && groups.at(model, method).solved()
                                ? groups.at(model, method).value(measure)
                                : Double.NaN)
                .toArray();
        return values.length == 1
                ? values[0]
                : Math.exp(Arrays.stream(values).map(Math::log).average().orElse(Double.NaN));
    }

    private static List<String> labels(List<Layout.Entry> points, String parameter) {
        return points.stream().map(point -> label(point, parameter)).distinct().toList();
    }

    private static String label(Layout.Entry point, String parameter) {
        return parameter + " "
                + Words.number(Objects.requireNonNullElse(point.parameters().get(parameter), Double.NaN));
    }
}
