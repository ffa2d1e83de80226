package dev.sigmax.internal.study;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A study's runs by model and method, and the statistics over their repeats and instances. */
public final class RunGroups {
    /** The runs of one method on one model, or on one instance of it. There is at least one. */
    public record Cell(List<Row> runs) {
        boolean solved() {
            return runs.stream().allMatch(Row::solved);
        }

        /** An unsolved run if there is one, and else the run of median time. */
        public Row typical() {
            var byTime = runs.stream()
                    .sorted(Comparator.comparingDouble(Row::seconds))
                    .toList();
            return byTime.stream().filter(run -> !run.solved()).findFirst().orElse(byTime.get((runs.size() - 1) / 2));
        }

        /** The repeats on each instance, in order. */
        List<Cell> instances() {
            return runs.stream()
                    .collect(Collectors.groupingBy(Row::instance, TreeMap::new, Collectors.toList()))
                    .values()
                    .stream()
                    .map(Cell::new)
                    .toList();
        }

        /** The mean over the instances of the median over the repeats. */
        public double value(String measure) {
            var medians = medians(measure);
            return Arrays.stream(medians).sum() / medians.length;
        }

        /** The sample standard deviation of the same over the instances. It is NaN for one. */
        public double deviation(String measure) {
            var medians = medians(measure);
            double mean = value(measure);
            return Math.sqrt(Arrays.stream(medians)
                            .map(one -> (one - mean) * (one - mean))
                            .sum()
                    / (medians.length - 1));
        }

        /** Half the distance from the least run to the greatest. */
        double halfRange(String measure) {
            var values = sorted(measure);
            return (values[values.length - 1] - values[0]) / 2;
        }

        private double[] medians(String measure) {
            return instances().stream()
                    .map(instance -> instance.sorted(measure))
                    .mapToDouble(values -> values.length % 2 == 1
                            ? values[values.length / 2]
                            : (values[values.length / 2 - 1] + values[values.length / 2]) / 2)
                    .toArray();
        }

        private double[] sorted(String measure) {
            return runs.stream().mapToDouble(run -> run.get(measure)).sorted().toArray();
        }
    }

    /** One instance of one model: the data on which methods are compared. */
    record Problem(String model, int instance) {}

    public final List<String> models;
    public final List<String> methods;
    final Layout layout;

    private final List<Row> runs;
    private final Map<List<String>, List<Row>> grouped;

    public RunGroups(Layout layout, List<Row> runs) {
        this.layout = layout;
        this.runs = runs;
        grouped = runs.stream().collect(Collectors.groupingBy(run -> List.of(run.model(), run.method())));
        models = runs.stream().map(Row::model).distinct().toList();
        var present = runs.stream().map(Row::method).collect(Collectors.toSet());
        methods = layout.methods().stream()
                .map(Layout.Entry::name)
                .filter(present::contains)
                .toList();
    }

    boolean has(String model, String method) {
        return grouped.containsKey(List.of(model, method));
    }

    public Cell at(String model, String method) {
        requireAmong("model", model, models);
        requireAmong("method", method, methods);
        var found = grouped.get(List.of(model, method));
        if (found == null) {
            throw new SigmaxException(method + " has not been run on " + model + " yet: finish the study.");
        }
        return new Cell(found);
    }

    Cell at(Problem problem, String method) {
        return new Cell(runs(problem, method));
    }

    List<Row> runs(Problem problem, String method) {
        return grouped.getOrDefault(List.of(problem.model(), method), List.of()).stream()
                .filter(run -> run.instance() == problem.instance())
                .toList();
    }

    static void requireAmong(String kind, String name, List<String> names) {
        if (!names.contains(name)) {
            throw new SigmaxException("The results have no " + kind + " called \"" + name + "\": they have "
                    + (names.isEmpty() ? "none" : Words.list(names)) + ".");
        }
    }

    List<Cell> of(String method) {
        requireAmong("method", method, methods);
        return models.stream()
                .filter(model -> has(model, method))
                .map(model -> at(model, method))
                .toList();
    }

    List<Problem> problems() {
        return runs.stream()
                .map(run -> new Problem(run.model(), run.instance()))
                .distinct()
                .toList();
    }

    /** The problems that every method has been run on. Only they can be compared. */
    List<Problem> common() {
        return problems().stream()
                .filter(problem -> methods.stream()
                        .noneMatch(method -> runs(problem, method).isEmpty()))
                .toList();
    }

    /** What a problem is called: a model, unless models have several instances. */
    String noun() {
        return layout.instances() > 1 ? "instance" : "model";
    }

    /** (Π (vᵢ + shift))^(1/n) − shift. An unsolved problem costs the time limit, or else the most that any run took. */
    public double shiftedGeometricMean(String method, String measure, double shift) {
        requireAmong("method", method, methods);
        double charge = measure.equals("seconds") && !Double.isNaN(layout.timeLimit())
                ? layout.timeLimit()
                : runs.stream()
                        .mapToDouble(run -> run.get(measure))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(Double.NaN);
        double meanLog = common().stream()
                .map(problem -> at(problem, method))
                .mapToDouble(cell -> Math.log(shift + (cell.solved() ? cell.value(measure) : charge)))
                .average()
                .orElse(Double.NaN);
        return Math.exp(meanLog) - shift;
    }
}
