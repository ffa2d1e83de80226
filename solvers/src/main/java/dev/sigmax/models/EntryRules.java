package dev.sigmax.models;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Checks;
import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.data.Triangles;
import dev.sigmax.dsl.Affine;
import dev.sigmax.dsl.ComplexExpressions;
import dev.sigmax.dsl.Convex;
import dev.sigmax.dsl.Dsl;
import dev.sigmax.dsl.Functions;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.view.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a fit asks of single entries: weights, fixed entries and bounds, all in the layout of the data. A null stands
 * for no rule. In a symmetric fit, a rule given on one side counts for both.
 */
record EntryRules(
        Matrix data,
        String name,
        boolean symmetric,
        @Nullable Matrix weights,
        @Nullable Matrix fixed,
        @Nullable Matrix lower,
        @Nullable Matrix upper) {
    static EntryRules none(Matrix data, String name, boolean symmetric) {
        return new EntryRules(data, name, symmetric, null, null, null, null);
    }

    /** Aligns a rule with the data by label, and fills its gaps, or a triangle of zeros, from the mirror image or else with {@code usual}. */
    private Matrix aligned(Matrix rule, String what, double usual) {
        var a = Checks.sameShape(
                Labels.align(symmetric ? Labels.columnsLikeRows(rule) : rule, data, what), what, data, name);
        var filled = Matrix.of(
                a.rows(), a.columns(), (i, j) -> Double.isNaN(a.get(i, j)) && symmetric ? a.get(j, i) : a.get(i, j));
        return (symmetric && Triangles.isOneSided(filled) ? Triangles.mirrored(filled) : filled)
                .map(entry -> Double.isNaN(entry) ? usual : entry)
                .withLabels(data.rowLabels(), data.columnLabels());
    }

    EntryRules withData(Matrix changed) {
        return new EntryRules(changed, name, symmetric, weights, fixed, lower, upper);
    }

    private Matrix entrywise(@Nullable Matrix old, Matrix added, DoubleBinaryOperator combine) {
        return old == null
                ? added
                : Matrix.of(old.rows(), old.columns(), (i, j) -> combine.applyAsDouble(old.get(i, j), added.get(i, j)));
    }

    private Matrix mirrored(Matrix a, DoubleBinaryOperator combine) {
        return symmetric ? entrywise(a, a.transpose(), combine) : a;
    }

    EntryRules withWeights(Matrix given) {
        var h = Checks.finite(aligned(given, "The matrix of weights", Double.NaN), "The matrix of weights");
        for (int i = 0; i < h.rows(); i++) {
            for (int j = 0; j < h.columns(); j++) {
                if (h.get(i, j) < 0) {
                    throw new SigmaxException("The weight at " + Labels.cell(h, i, j) + " is "
                            + Words.number(h.get(i, j)) + ": weights cannot be negative.");
                }
            }
        }
        return new EntryRules(data, name, symmetric, h, fixed, lower, upper);
    }

    EntryRules withFixed(Matrix pattern) {
        DoubleBinaryOperator either = (a, b) -> a != 0 || b != 0 ? 1 : 0;
        var marked = mirrored(aligned(pattern, "The pattern", 0), either);
        for (int i = 0; i < data.rows(); i++) {
            for (int j = 0; j < data.columns(); j++) {
                if (marked.get(i, j) != 0 && Double.isNaN(data.get(i, j)) && !(symmetric && i == j)) {
                    throw new SigmaxException(name + " is missing at " + Labels.cell(data, i, j)
                            + ", which the pattern fixes: give it a value, or leave it free.");
                }
            }
        }
        return new EntryRules(data, name, symmetric, weights, entrywise(fixed, marked, either), lower, upper);
    }

    EntryRules withBounds(Matrix low, Matrix high) {
        return new EntryRules(
                data,
                name,
                symmetric,
                weights,
                fixed,
                entrywise(
                        lower,
                        mirrored(aligned(low, "The lower bound", Double.NEGATIVE_INFINITY), Math::max),
                        Math::max),
                entrywise(
                        upper,
                        mirrored(aligned(high, "The upper bound", Double.POSITIVE_INFINITY), Math::min),
                        Math::min));
    }

    /** A matrix of the data's shape with one number throughout. */
    Matrix filled(double value, String what) {
        Require.that(!Double.isNaN(value), what, value, "a number");
        return Matrix.of(data.rows(), data.columns(), (i, j) -> value);
    }

    boolean constrains() {
        return fixed != null || lower != null;
    }

    /** The least value of an entry, fixed entries included. */
    double least(int i, int j) {
        double bound = lower == null ? Double.NEGATIVE_INFINITY : lower.get(i, j);
        return fixed != null && fixed.get(i, j) != 0 ? Math.max(bound, value(i, j)) : bound;
    }

    /** The greatest value of an entry, fixed entries included. */
    double most(int i, int j) {
        double bound = upper == null ? Double.POSITIVE_INFINITY : upper.get(i, j);
        return fixed != null && fixed.get(i, j) != 0 ? Math.min(bound, value(i, j)) : bound;
    }

    private double value(int i, int j) {
        return symmetric ? (data.get(i, j) + data.get(j, i)) / 2 : data.get(i, j);
    }

    /** The variable "X", with a matrix's shape and labels. */
    static Affine variable(Matrix like, Field field) {
        var x = field == Field.REAL
                ? Dsl.rectangular("X", like.rows(), like.columns())
                : ComplexExpressions.complexRectangular("X", like.rows(), like.columns());
        return x.withLabels(like.rowLabels(), like.columnLabels());
    }

    /** ½‖H∘(X − data)‖², where a missing entry has weight 0. */
    Convex misfit(Affine x, boolean gaps) {
        if (!gaps && weights == null) {
            return Functions.leastSquares(x.minus(data));
        }
        var sizes = Storage.bySize(data);
        var h = Matrix.of(
                data.rows(),
                data.columns(),
                (i, j) -> Double.isNaN(sizes.get(i, j)) ? 0 : weights == null ? 1 : weights.get(i, j));
        return Functions.leastSquares(x.minus(
                        Storage.byParts(data, part -> part.map(entry -> Double.isNaN(entry) ? 0 : entry)))
                .timesEntrywise(h));
    }

    /** The constraints as mathematics. */
    List<Formula> formulas() {
        var formulas = new ArrayList<Formula>();
        if (fixed != null) {
            formulas.add(new Formula(
                    "X_{ij} = " + name + "_{ij} \\text{ on the pattern}", "Xᵢⱼ = " + name + "ᵢⱼ on the pattern", ""));
        }
        if (lower != null) {
            formulas.add(new Formula("L_{ij} \\le X_{ij} \\le U_{ij}", "Lᵢⱼ ≤ Xᵢⱼ ≤ Uᵢⱼ", ""));
        }
        return formulas;
    }

    /** The objective as mathematics. */
    Formula objective() {
        String caption = name + " is " + Storage.shape(data);
        return weights == null
                ? new Formula("\\tfrac12\\|X - " + name + "\\|_F^2", "½‖X − " + name + "‖F²", caption)
                : new Formula("\\tfrac12\\|H \\circ (X - " + name + ")\\|_F^2", "½‖H∘(X − " + name + ")‖F²", caption);
    }

    /** A warning for the rows, and one for the columns, in which a pattern marks no observed entry. */
    static List<String> unobserved(Matrix pattern) {
        var entries = Storage.sparse(pattern);
        var warnings = new ArrayList<String>();
        for (boolean rows : new boolean[] {true, false}) {
            var labels = rows ? pattern.rowLabels() : pattern.columnLabels();
            var seen = new boolean[rows ? pattern.rows() : pattern.columns()];
            IntStream.range(0, entries.count()).forEach(k -> seen[rows ? entries.row(k) : entries.column(k)] = true);
            var empty = IntStream.range(0, seen.length)
                    .filter(k -> !seen[k])
                    .mapToObj(k -> Labels.name(labels, k))
                    .toList();
            if (!empty.isEmpty()) {
                warnings.add(
                        "Nothing was observed in the " + (rows ? "row" : "column") + (empty.size() > 1 ? "s " : " ")
                                + Words.list(empty) + ", so the values there are no estimates.");
            }
        }
        return warnings;
    }

    /** The number of missing entries. */
    static long gaps(Matrix a) {
        if (a.isSparse()) {
            var sparse = Storage.sparse(a);
            return IntStream.range(0, sparse.count())
                    .filter(k -> Double.isNaN(sparse.value(k)))
                    .count();
        }
        var dense = Storage.dense(a);
        long count = 0;
        var row = new double[a.columns()];
        for (int i = 0; i < a.rows() && row.length > 0; i++) {
            dense.getRow(i, row);
            count += Double.isNaN(Vectors.dot(row, row))
                    ? Arrays.stream(row).filter(Double::isNaN).count()
                    : 0;
        }
        return count;
    }
}
