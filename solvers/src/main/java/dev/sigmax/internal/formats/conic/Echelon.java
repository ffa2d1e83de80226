package dev.sigmax.internal.formats.conic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;

/** Sparse Gaussian elimination, one equation at a time. Each equation row = 0 is solved for one of its variables. */
final class Echelon {
    /** A sum this small beside its terms is rounding, and is not kept. */
    private static final double ROUNDING = 1e-14;

    /** An equation that cancels to this share of its terms follows from the earlier ones. */
    private static final double DEPENDENT = 1e-10;

    /** A pivot has at least this share of its row's largest entry, which bounds growth and leaves room to avoid fill. */
    private static final double LEAST_PIVOT = 0.1;

    /** What an equation says, given the earlier ones. */
    enum Outcome {
        INDEPENDENT,
        IMPLIED,
        CONTRADICTORY
    }

    private record Pivot(int column, double value, Row row) {}

    private final List<Pivot> pivots = new ArrayList<>();
    private final int[] pivotOf;
    private final int[] uses;
    private final double[] sums;
    private final double[] magnitudes;

    /** Pivots are chosen among the variables that the fewest of these rows hold. */
    Echelon(List<Row> rows, int width) {
        pivotOf = new int[width];
        Arrays.fill(pivotOf, -1);
        uses = new int[width];
        rows.forEach(row -> Arrays.stream(row.columns()).forEach(j -> uses[j]++));
        sums = new double[width];
        magnitudes = new double[width];
    }

    Outcome add(Row equation) {
        var clear = reduced(equation, DEPENDENT);
        if (clear.count() == 0) {
            return clear.constant() == 0 ? Outcome.IMPLIED : Outcome.CONTRADICTORY;
        }
        var row = substituted(equation);
        double least =
                LEAST_PIVOT * Arrays.stream(row.values()).map(Math::abs).max().orElseThrow();
        int best = -1;
        for (int k = 0; k < row.count(); k++) {
            if (Math.abs(row.values()[k]) >= least
                    && (best < 0 || uses[row.columns()[k]] < uses[row.columns()[best]])) {
                best = k;
            }
        }
        pivotOf[row.columns()[best]] = pivots.size();
        pivots.add(new Pivot(row.columns()[best], row.values()[best], row));
        return Outcome.INDEPENDENT;
    }

    /** A row that equals this one wherever the equations hold, without the variables that they were solved for. */
    Row substituted(Row row) {
        return Arrays.stream(row.columns()).allMatch(j -> pivotOf[j] < 0) ? row : reduced(row, ROUNDING);
    }

    /** A pivot's row holds no earlier pivot, so taking the pivots in their order removes each for good. */
    private Row reduced(Row row, double cancelled) {
        var touched = new TreeSet<Integer>();
        var waiting = new PriorityQueue<Integer>();
        scatter(1, row, touched, waiting);
        double constant = row.constant();
        double magnitude = Math.abs(constant);
        while (!waiting.isEmpty()) {
            var pivot = pivots.get(waiting.remove());
            if (Math.abs(sums[pivot.column()]) > ROUNDING * magnitudes[pivot.column()]) {
                double factor = -sums[pivot.column()] / pivot.value();
                scatter(factor, pivot.row(), touched, waiting);
                constant += factor * pivot.row().constant();
                magnitude += Math.abs(factor * pivot.row().constant());
            }
        }
        var columns = touched.stream()
                .mapToInt(Integer::intValue)
                .filter(j -> pivotOf[j] < 0 && Math.abs(sums[j]) > cancelled * magnitudes[j])
                .toArray();
        var values = Arrays.stream(columns).mapToDouble(j -> sums[j]).toArray();
        for (int j : touched) {
            sums[j] = 0;
            magnitudes[j] = 0;
        }
        return new Row(columns, values, Math.abs(constant) > cancelled * magnitude ? constant : 0);
    }

    private void scatter(double factor, Row row, Set<Integer> touched, Queue<Integer> waiting) {
        for (int k = 0; k < row.count(); k++) {
            int j = row.columns()[k];
            if (magnitudes[j] == 0 && touched.add(j) && pivotOf[j] >= 0) {
                waiting.add(pivotOf[j]);
            }
            double term = factor * row.values()[k];
            sums[j] += term;
            magnitudes[j] += Math.abs(term);
        }
    }
}
