package dev.sigmax.solve;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.compile.Merging;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Problem;
import dev.sigmax.internal.problem.Variable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Carries a point and its multipliers from one solve to another, by the names of variables and constraints, and by labels. */
final class WarmStart {
    private WarmStart() {}

    /** The user's variables at a point of the problem. */
    static List<SolutionData.Keyed> point(Problem problem, double[][] x) {
        return IntStream.range(0, x.length)
                .mapToObj(j -> new SolutionData.Keyed(problem.variables().get(j).name(), x[j]))
                .toList();
    }

    /** The multipliers that the others do not imply. */
    static List<SolutionData.Keyed> multipliers(Problem problem, double[][] z) {
        return IntStream.range(0, z.length)
                .filter(t -> z[t].length > 0)
                .mapToObj(t -> new SolutionData.Keyed(problem.terms().get(t).key(), z[t]))
                .toList();
    }

    /** An earlier solution in the form's coordinates. A constraint that it did not have starts with a multiplier of zero. */
    static Candidate of(SolutionData earlier, Merging merging) {
        var problem = merging.problem();
        var point = byKey(earlier.point());
        var x = new double[problem.variables().size()][];
        boolean complete = true;
        // How the entries moved, by the length of a flat vector.
        var moves = new HashMap<Integer, int[]>();
        for (int j = 0; j < x.length; j++) {
            var variable = problem.variables().get(j);
            var stored =
                    point.getOrDefault(variable.name(), x.length == 1 ? point.get(SolutionData.Keyed.UNKNOWN) : null);
            boolean fits = stored != null && stored.length == variable.shape().size();
            if (!fits && !variable.isAuxiliary()) {
                throw misfit(variable);
            }
            x[j] = fits && stored != null
                    ? moved(stored, order(earlier.values().get(variable.name()), variable, moves))
                    : new double[variable.shape().size()];
            complete &= fits;
        }
        var multipliers = byKey(earlier.multipliers());
        var z = problem.terms().stream()
                .map(term -> moved(fitting(multipliers.get(term.key()), term.size()), moves.get(term.size())))
                .toArray(double[][]::new);
        var start = merging.forward(new Candidate(complete ? x : problem.completed(x), z));
        if (!multipliers.containsKey(SolutionData.Keyed.UNKNOWN)) {
            return start;
        }
        // Multipliers without keys belong to the form's terms, in their order.
        var ordered = start.z();
        Arrays.setAll(
                ordered,
                i -> fitting(
                        i < earlier.multipliers().size()
                                ? earlier.multipliers().get(i).values()
                                : null,
                        ordered[i].length));
        return start;
    }

    /**
     * For each flat entry of a variable, its place in an earlier value with the same labels; null if none moves. An
     * imaginary part that crosses the diagonal changes its sign, and has the complement of its place.
     * Multipliers carry no labels, so the order is noted for those that have the size of the variable or of its diagonal.
     */
    private static int @Nullable [] order(@Nullable Matrix earlier, Variable variable, Map<Integer, int[]> moves) {
        var shape = variable.shape();
        if (earlier == null || earlier.rows() != shape.rows() || earlier.columns() != shape.columns()) {
            return null;
        }
        String name = "The warm start's " + variable.name();
        var rows = Labels.order(earlier.rowLabels(), variable.rowLabels(), name, "row");
        var columns = shape.symmetric()
                ? rows
                : Labels.order(earlier.columnLabels(), variable.columnLabels(), name, "column");
        if (rows.length == 0 && columns.length == 0) {
            return null;
        }
        var order = IntStream.range(0, shape.size())
                .map(k -> {
                    int i = rows.length == 0 ? shape.row(k) : rows[shape.row(k)];
                    int j = columns.length == 0 ? shape.column(k) : columns[shape.column(k)];
                    int place = shape.index(i, j);
                    return !shape.isImaginary(k) ? place : shape.imaginarySign(i, j) > 0 ? place + 1 : ~(place + 1);
                })
                .toArray();
        moves.put(order.length, order);
        if (shape.symmetric()) {
            moves.put(rows.length, rows);
        }
        return order;
    }

    static SigmaxException misfit(Variable variable) {
        return new SigmaxException("The warm start does not fit this model: it has no value for " + variable.name()
                + " (" + variable.shape() + "). Pass a solution of a model with the same variables.");
    }

    private static double[] moved(double[] values, int @Nullable [] order) {
        return order == null
                ? values
                : Arrays.stream(order)
                        .mapToDouble(k -> k < 0 ? -values[~k] : values[k])
                        .toArray();
    }

    private static double[] fitting(double @Nullable [] stored, int size) {
        return stored != null && stored.length == size ? stored : new double[size];
    }

    private static Map<String, double[]> byKey(List<SolutionData.Keyed> vectors) {
        var byKey = new HashMap<String, double[]>();
        vectors.forEach(vector -> byKey.put(vector.key(), vector.flat()));
        return byKey;
    }
}
