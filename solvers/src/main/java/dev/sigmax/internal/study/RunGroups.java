package dev.sigmax.internal.study;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A study's runs by model and method, and the statistics over their repeats. */
public final class RunGroups {
    /** The repeats of one method on one model. There is at least one. */
    public record Repeats(List<Row> runs) {
        boolean solved() {
            return runs.stream().allMatch(Row::solved);
        }

        /** An unsolved repeat if there is one, and else the repeat of median time. */
        public Row typical() {
            var byTime = runs.stream()
                    .sorted(Comparator.comparingDouble(Row::seconds))
                    .toList();
            return byTime.stream().filter(run -> !run.solved()).findFirst().orElse(byTime.get((runs.size() - 1) / 2));
        }

        double median(String measure) {
            var values = sorted(measure);
            int n = values.length;
            return n % 2 == 1 ? values[n / 2] : (values[n / 2 - 1] + values[n / 2]) / 2;
        }

        /** Half the distance from the least to the greatest. */
        double spread(String measure) {
            var values = sorted(measure);
            return (values[values.length - 1] - values[0]) / 2;
        }

        private double[] sorted(String measure) {
            return runs.stream().mapToDouble(run -> run.get(measure)).sorted().toArray();
        }
    }

    public final List<String> models;
    public final List<String> methods;
    private final List<Row> runs;
    private final Map<List<String>, List<Row>> grouped;
    private final double timeLimit;

    public RunGroups(Plan plan, List<Row> runs) {
        this.runs = runs;
        grouped = runs.stream().collect(Collectors.groupingBy(run -> List.of(run.model(), run.method())));
        models = runs.stream().map(Row::model).distinct().toList();
        var present = runs.stream().map(Row::method).collect(Collectors.toSet());
        methods = plan.methods().stream()
                .map(Plan.Variant::label)
                .filter(present::contains)
                .toList();
        timeLimit = plan.number(Plan.Setting.TIME_LIMIT, Double.NaN);
    }

    boolean has(String model, String method) {
        return grouped.containsKey(List.of(model, method));
    }

    public Repeats at(String model, String method) {
        requireAmong("model", model, models);
        requireAmong("method", method, methods);
        var found = grouped.get(List.of(model, method));
        if (found == null) {
            throw new SigmaxException(method + " has not been run on " + model + " yet: finish the study.");
        }
        return new Repeats(found);
    }

    static void requireAmong(String kind, String name, List<String> names) {
        if (!names.contains(name)) {
            throw new SigmaxException("The results have no " + kind + " called \"" + name + "\": they have "
                    + (names.isEmpty() ? "none" : Words.list(names)) + ".");
        }
    }

    List<Repeats> of(String method) {
        requireAmong("method", method, methods);
        return models.stream()
                .filter(model -> has(model, method))
                .map(model -> at(model, method))
                .toList();
    }

    /** The models that every method has been run on. Only they can be compared. */
    List<String> common() {
        return models.stream()
                .filter(model -> methods.stream().allMatch(method -> has(model, method)))
                .toList();
    }

    /** (Π (vᵢ + shift))^(1/n) − shift. An unsolved model costs the time limit, or else the most that any run took. */
    public double shiftedGeometricMean(String method, String measure, double shift) {
        requireAmong("method", method, methods);
        double charge = measure.equals("seconds") && !Double.isNaN(timeLimit)
                ? timeLimit
                : runs.stream()
                        .mapToDouble(run -> run.get(measure))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(Double.NaN);
        double meanLog = common().stream()
                .map(model -> at(model, method))
                .mapToDouble(cell -> Math.log(shift + (cell.solved() ? cell.median(measure) : charge)))
                .average()
                .orElse(Double.NaN);
        return Math.exp(meanLog) - shift;
    }
}
