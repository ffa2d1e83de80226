package dev.sigmax.internal.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What tables and charts need to know of a plan. It holds no code, so it can be stored.
 *
 * @param timeLimit NaN if the study sets none
 * @param seed empty if it is not known
 */
public record Layout(
        List<Entry> models,
        List<Entry> methods,
        List<String> measures,
        int repeats,
        int instances,
        double timeLimit,
        String seed) {
    /** The column that numbers a model's instances, if there are several. */
    static final String INSTANCE = "instance";

    /** A model with its family, or a method with its grid. The group is empty for one that stands alone. */
    public record Entry(String name, String group, Map<String, Double> parameters) {}

    /** The columns of {@code results.csv} that follow from the plan, and that no run stores. */
    List<String> parameters() {
        var named =
                Stream.concat(models.stream(), methods.stream()).flatMap(entry -> entry.parameters().keySet().stream());
        return Stream.concat(instances > 1 ? Stream.of(INSTANCE) : Stream.empty(), named.distinct())
                .toList();
    }

    /** The runs with those columns. */
    public List<Row> annotated(List<Row> runs) {
        var ofModel = byName(models);
        var ofMethod = byName(methods);
        var columns = parameters();
        return runs.stream()
                .map(run -> {
                    var cells = new HashMap<String, Object>();
                    columns.forEach(column -> cells.put(column, ""));
                    if (instances > 1) {
                        cells.put(INSTANCE, run.instance());
                    }
                    cells.putAll(ofModel.getOrDefault(run.model(), Map.of()));
                    cells.putAll(ofMethod.getOrDefault(run.method(), Map.of()));
                    return run.with(cells);
                })
                .toList();
    }

    private static Map<String, Map<String, Double>> byName(List<Entry> entries) {
        return entries.stream().collect(Collectors.toMap(Entry::name, Entry::parameters));
    }

    /** The members of a family or a grid. {@code kind} names that in the error. */
    static List<Entry> group(String kind, String name, List<Entry> entries) {
        RunGroups.requireAmong(
                kind,
                name,
                entries.stream()
                        .map(Entry::group)
                        .filter(group -> !group.isEmpty())
                        .distinct()
                        .toList());
        return entries.stream().filter(entry -> entry.group().equals(name)).toList();
    }
}
