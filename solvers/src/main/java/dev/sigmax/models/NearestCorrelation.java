package dev.sigmax.models;

import dev.sigmax.base.Internal;
import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.dsl.Dsl;
import dev.sigmax.dsl.Typesetting;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.solve.Model;
import dev.sigmax.view.Formula;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Minimize ½‖H∘(X − G)‖²_F over correlation matrices. Each option gives a new model, and constraints accumulate. The
 * solution's value is "X"; with a rank limit it also has "loadings", whose product with its transpose is X.
 */
public final class NearestCorrelation extends Model {
    private final EntryRules rules;
    private final double floor;
    private final int rank;

    /** The standard deviations of a covariance matrix, or nothing. */
    private final double[] deviations;

    /** What the user should know about how the table was read. */
    private final List<String> notes;

    private NearestCorrelation(EntryRules rules, double floor, int rank, double[] deviations, List<String> notes) {
        if (floor > 0 && rank < rules.data().rows()) {
            throw new SigmaxException(
                    "A rank limit needs eigenvalues of zero, and minEigenvalue forbids them: drop one of the two.");
        }
        this.rules = rules;
        this.floor = floor;
        this.rank = rank;
        this.deviations = deviations;
        this.notes = notes;
    }

    static NearestCorrelation of(Matrix given) {
        var notes = new ArrayList<String>();
        var g = CorrelationInput.tidied(given, "G", notes::add);
        return new NearestCorrelation(EntryRules.none(g, "G", true), 0, g.rows(), new double[0], notes);
    }

    static NearestCorrelation ofCovariance(Matrix given) {
        var notes = new ArrayList<String>();
        var s = CorrelationInput.tidied(given, "The covariance matrix", notes::add);
        var deviations = Vectors.of(
                s.rows(),
                i -> Math.sqrt(Require.positive("The variance of " + Labels.name(s.rowLabels(), i), s.get(i, i))));
        var g = Matrix.of(s.rows(), s.rows(), (i, j) -> i == j ? 1 : s.get(i, j) / (deviations[i] * deviations[j]));
        return new NearestCorrelation(
                EntryRules.none(g.withLabels(s.rowLabels(), s.rowLabels()), "G", true), 0, g.rows(), deviations, notes);
    }

    private NearestCorrelation with(EntryRules changed) {
        return new NearestCorrelation(changed, floor, rank, deviations, notes);
    }

    /** Weights each entry's change by H, which is aligned by label. */
    public NearestCorrelation weights(Matrix weights) {
        return with(rules.withWeights(weights));
    }

    /** Gives one weight to the correlations between two groups of labelled variables. Others keep theirs, or 1. */
    public NearestCorrelation weights(List<String> rows, List<String> columns, double weight) {
        var block = block(rows, columns);
        var old = rules.weights();
        return weights(Matrix.of(
                block.rows(), block.rows(), (i, j) -> block.get(i, j) != 0 ? weight : old == null ? 1 : old.get(i, j)));
    }

    /** Keeps G's entries where the pattern is not zero. */
    public NearestCorrelation fix(Matrix pattern) {
        return with(rules.withFixed(pattern));
    }

    /** Keeps the correlations among these labelled variables. */
    public NearestCorrelation fix(String... labels) {
        return fix(List.of(labels), List.of(labels));
    }

    /** Keeps the correlations between two groups of labelled variables. */
    public NearestCorrelation fix(List<String> rows, List<String> columns) {
        return fix(block(rows, columns));
    }

    /** Sets the correlations between two groups of labelled variables to a value, and keeps them there. */
    public NearestCorrelation stress(List<String> rows, List<String> columns, double value) {
        Require.that(Math.abs(value) <= 1, "The stressed correlation", value, "from -1 to 1");
        var block = block(rows, columns);
        if (IntStream.range(0, block.rows())
                .noneMatch(i -> IntStream.range(0, i).anyMatch(j -> block.get(i, j) != 0))) {
            throw new SigmaxException("The stress names no pair of different variables: give a label in each list.");
        }
        var g = rules.data();
        var stressed = Matrix.of(g.rows(), g.rows(), (i, j) -> i != j && block.get(i, j) != 0 ? value : g.get(i, j));
        return with(rules.withData(stressed.withLabels(g.rowLabels(), g.columnLabels()))
                .withFixed(block));
    }

    private Matrix block(List<String> rows, List<String> columns) {
        var labels = rules.data().rowLabels();
        var first = rows.stream()
                .map(label -> Labels.indexOf(labels, label, "variable"))
                .collect(Collectors.toSet());
        var second = columns.stream()
                .map(label -> Labels.indexOf(labels, label, "variable"))
                .collect(Collectors.toSet());
        int n = rules.data().rows();
        return Matrix.of(
                n,
                n,
                (i, j) ->
                        (first.contains(i) && second.contains(j)) || (first.contains(j) && second.contains(i)) ? 1 : 0);
    }

    /** Bounds every correlation off the diagonal. */
    public NearestCorrelation bounds(double lower, double upper) {
        return bounds(rules.filled(lower, "The lower bound"), rules.filled(upper, "The upper bound"));
    }

    /** Bounds each correlation off the diagonal. An infinite or missing bound is none. */
    public NearestCorrelation bounds(Matrix lower, Matrix upper) {
        return with(rules.withBounds(lower, upper));
    }

    /** Keeps every eigenvalue of the correlation matrix at or above a floor. */
    public NearestCorrelation minEigenvalue(double least) {
        return new NearestCorrelation(
                rules, Math.max(floor, Require.nonnegative("minEigenvalue", least)), rank, deviations, notes);
    }

    /** Limits the rank. This makes the model nonconvex, and the lower bound says how far from the best the answer may be. */
    public NearestCorrelation rank(int limit) {
        return new NearestCorrelation(
                rules, floor, Math.min(rank, Require.atLeast("The rank", limit, 1)), deviations, notes);
    }

    @Internal
    @Override
    public Statement statement() {
        var g = rules.data();
        int n = g.rows();
        var x = Dsl.symmetric("X", n).withLabels(g.rowLabels(), g.rowLabels());
        long gaps = EntryRules.gaps(g);
        var program = Dsl.minimize(rules.misfit(x, gaps > 0))
                .subjectTo(
                        Dsl.diag(x).eq(1),
                        (floor > 0 ? x.minus(Matrix.identity(n).times(floor)) : x).psd());
        if (rules.constrains()) {
            program = program.subjectTo(x.between(
                    Matrix.of(n, n, (i, j) -> i == j ? Double.NEGATIVE_INFINITY : rules.least(i, j)),
                    Matrix.of(n, n, (i, j) -> i == j ? Double.POSITIVE_INFINITY : rules.most(i, j))));
        }
        return (rank < n ? program.subjectTo(Dsl.rank(x).le(rank)) : program)
                .statement()
                .withRepairs(new CorrelationRepair(rules, floor, rank < n))
                .presenting(this::results)
                .warning(
                        Stream.concat(notes.stream(), gaps > 0 ? CorrelationInput.warnings(g).stream() : Stream.empty())
                                .toList());
    }

    private Map<String, Matrix> results(Map<String, Matrix> values) {
        var g = rules.data();
        int n = g.rows();
        var x = Storage.dense(Objects.requireNonNull(values.get("X")));
        CorrelationRepair.snap(x, rules);
        var results = new LinkedHashMap<String, Matrix>();
        var correlation = Storage.matrix(x).withLabels(g.rowLabels(), g.rowLabels());
        IntToDoubleFunction deviation = i -> deviations.length == 0 ? 1 : deviations[i];
        if (deviations.length == 0) {
            results.put("X", correlation);
        } else {
            results.put(
                    "X",
                    Matrix.of(n, n, (i, j) -> x.get(i, j) * (deviations[i] * deviations[j]))
                            .withLabels(g.rowLabels(), g.rowLabels()));
            results.put("correlation", correlation);
        }
        if (rank < n) {
            var eigen = new Eigen(x.copy());
            var vectors = eigen.leading(rank);
            var lengths = Vectors.of(
                    rank,
                    a -> Math.copySign(
                            Math.sqrt(Math.max(0, eigen.values()[a])),
                            Vectors.sum(vectors.rowBlock(a, 1).toArray())));
            results.put(
                    "loadings",
                    Matrix.of(n, rank, (i, a) -> deviation.applyAsDouble(i) * vectors.get(a, i) * lengths[a])
                            .withLabels(
                                    g.rowLabels(),
                                    IntStream.rangeClosed(1, rank)
                                            .mapToObj(a -> "factor " + a)
                                            .toList()));
        }
        return results;
    }

    @Override
    public Formula formula() {
        String least = floor > 0 ? Words.number(floor) + " I" : "0";
        var constraints = new ArrayList<>(List.of(
                new Formula("\\operatorname{diag}(X) = 1, \\ X \\succeq " + least, "diag(X) = 1, X ⪰ " + least, "")));
        constraints.addAll(rules.formulas());
        if (rank < rules.data().rows()) {
            constraints.add(new Formula("\\operatorname{rank}(X) \\le " + rank, "rank(X) ≤ " + rank, ""));
        }
        return Typesetting.problem("minimize", rules.objective(), constraints);
    }

    Requirements requirements() {
        return new Requirements(
                Shape.symmetric(rules.data().rows()),
                rules,
                floor,
                rank < rules.data().rows());
    }
}
