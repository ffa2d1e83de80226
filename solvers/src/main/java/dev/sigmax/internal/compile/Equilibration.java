package dev.sigmax.internal.compile;

import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Entries;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Term;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Scales for the rows and columns of [A b; cᵀ 0] under which the nonzero entries of each have a mean square of 1. That
 * is Sinkhorn and Knopp's balancing, whose result does not depend on the units that the data came in.
 *
 * @param offset the scale of the column b
 * @param cost the scale of the row c
 */
public record Equilibration(double[] rows, double[] columns, double offset, double cost) {
    private static final int MOST_ROUNDS = 40;

    /** A form with more entries than this is not balanced one by one. */
    private static final double MOST_BALANCED = 5e5;

    /** The rounds end when no factor moves by more than this ratio. */
    private static final double SETTLED = 1.02;

    /** Says which rows, or columns, must keep a common scale. Each has the product of two factors as its own. */
    public static final class Ties {
        private final IntStream.Builder first = IntStream.builder();
        private final IntStream.Builder second = IntStream.builder();
        private int factors;

        /** Adds the entries of a function's argument. */
        private void add(ConvexFunction function) {
            if (Form.isSeparable(function)) {
                separate(function.size());
            } else if (function instanceof Spectral f && f.isSemidefiniteBound()) {
                var shape = f.shape();
                congruent(
                        shape.rows(),
                        IntStream.range(0, shape.size()).map(shape::row).toArray(),
                        IntStream.range(0, shape.size()).map(shape::column).toArray());
            } else {
                together(function.size());
            }
        }

        /** Adds entries that are scaled one by one. */
        public void separate(int count) {
            for (int k = 0; k < count; k++) {
                together(1);
            }
        }

        /** Adds entries with one scale. */
        public void together(int count) {
            for (int k = 0; k < count; k++) {
                first.add(factors);
                second.add(factors);
            }
            factors++;
        }

        /** Adds entries (rows[k], columns[k]) of a semidefinite matrix, which a diagonal congruence keeps so. */
        public void congruent(int order, int[] rows, int[] columns) {
            for (int k = 0; k < rows.length; k++) {
                first.add(factors + rows[k]);
                second.add(factors + columns[k]);
            }
            factors += order;
        }
    }

    /** The scales of one side, with the offset's or the cost's last. */
    private static final class Side {
        private final int[] first;
        private final int[] second;
        private final int factors;
        private final double[] scales;
        private final double[] counts;

        Side(Ties ties) {
            ties.separate(1);
            first = ties.first.build().toArray();
            second = ties.second.build().toArray();
            factors = ties.factors;
            scales = Vectors.filled(first.length, 1);
            counts = new double[first.length];
        }

        private double[] byFactor(IntToDoubleFunction share) {
            var sums = new double[factors];
            for (int k = 0; k < first.length; k++) {
                double value = share.applyAsDouble(k);
                sums[first[k]] += value;
                sums[second[k]] += value;
            }
            return sums;
        }

        /** Rescales, given the sums of squares before this side's scales. Returns the largest ratio of a change. */
        double update(double[] squares) {
            var entries = byFactor(k -> counts[k]);
            var sums = byFactor(k -> squares[k] * scales[k] * scales[k]);
            var changes = Vectors.of(
                    factors,
                    g -> sums[g] > 0 && Double.isFinite(sums[g]) ? Math.sqrt(Math.sqrt(entries[g] / sums[g])) : 1);
            Arrays.setAll(scales, k -> scales[k] * changes[first[k]] * changes[second[k]]);
            return Arrays.stream(changes)
                    .map(change -> Math.max(change, 1 / change))
                    .max()
                    .orElse(1);
        }
    }

    /** Balances a form, with its terms and its parts laid end to end. Null if that would cost more than a method's step. */
    public static @Nullable Equilibration of(Form form) {
        double count = form.terms().stream()
                .flatMap(term -> term.map().coefficients().stream())
                .mapToDouble(one -> Entries.count(one.map()))
                .sum();
        if (count + form.dimension() + form.rowCount() > MOST_BALANCED) {
            return null;
        }
        var starts = form.starts();
        var entries = new Sparse.Builder(form.rowCount(), form.dimension());
        var rows = new Ties();
        var columns = new Ties();
        int top = 0;
        for (var term : form.terms()) {
            for (var one : term.map().coefficients()) {
                Entries.place(Entries.of(one.map()), top, starts[one.variable()], entries);
            }
            top += term.size();
            rows.add(term.function());
        }
        form.parts().forEach(part -> columns.add(part.function()));
        return of(
                entries.build(),
                Vectors.join(form.terms().stream().map(Term::offset).toArray(double[][]::new)),
                Vectors.join(form.parts().stream().map(Form.Part::cost).toArray(double[][]::new)),
                rows,
                columns);
    }

    /** Balances the data. It uses up the two lists of ties. */
    public static Equilibration of(Sparse a, double[] b, double[] c, Ties rowTies, Ties columnTies) {
        var rows = new Side(rowTies);
        var columns = new Side(columnTies);
        int m = b.length;
        int n = c.length;
        var squares = a.withValues(k -> a.value(k) * a.value(k));
        var ofOffset = Vectors.times(b, b);
        var ofCost = Vectors.times(c, c);
        for (int k = 0; k < a.count(); k++) {
            rows.counts[a.row(k)]++;
            columns.counts[a.column(k)]++;
        }
        count(b, rows.counts, columns.counts);
        count(c, columns.counts, rows.counts);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double moved = rows.update(sums(squares::times, ofOffset, ofCost, columns.scales));
            if (Math.max(moved, columns.update(sums(squares::transposeTimes, ofCost, ofOffset, rows.scales)))
                    < SETTLED) {
                break;
            }
        }
        return new Equilibration(
                Arrays.copyOf(rows.scales, m), Arrays.copyOf(columns.scales, n), columns.scales[n], rows.scales[m]);
    }

    private static void count(double[] border, double[] along, double[] across) {
        for (int k = 0; k < border.length; k++) {
            along[k] += border[k] != 0 ? 1 : 0;
            across[across.length - 1] += border[k] != 0 ? 1 : 0;
        }
    }

    /** The product of [A side; bottomᵀ 0] with the squares of some scales. */
    private static double[] sums(UnaryOperator<double[]> a, double[] side, double[] bottom, double[] scales) {
        var weights = Vectors.times(scales, scales);
        return Vectors.join(
                Vectors.addTo(a.apply(weights), weights[bottom.length], side),
                new double[] {Vectors.dot(bottom, weights)});
    }
}
