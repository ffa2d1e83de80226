package dev.sigmax.models;

import dev.sigmax.base.Internal;
import dev.sigmax.base.Words;
import dev.sigmax.data.Checks;
import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.dsl.Dsl;
import dev.sigmax.dsl.Typesetting;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.linalg.Factor;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.problem.Factored;
import dev.sigmax.solve.Model;
import dev.sigmax.solve.Values;
import dev.sigmax.view.Formula;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Goemans and Williamson's relaxation: maximize ¼⟨Diag(W1) − W, X⟩ over correlation matrices. */
final class MaxCutRelaxation extends Model {
    private final Sparse weights;
    private final List<String> labels;

    MaxCutRelaxation(Matrix given) {
        var w = Checks.symmetric(Checks.finite(Labels.columnsLikeRows(given), "W"), "W");
        weights = Storage.sparse(w);
        labels = w.rowLabels().isEmpty() ? w.columnLabels() : w.rowLabels();
    }

    @Override
    @Internal
    public Statement statement() {
        int n = weights.rows();
        var quarter = new Sparse.Builder(n, n);
        for (int k = 0; k < weights.count(); k++) {
            double share = weights.row(k) == weights.column(k) ? 0 : weights.value(k) / 4;
            quarter.add(weights.row(k), weights.row(k), share);
            quarter.add(weights.row(k), weights.column(k), -share);
        }
        var x = Dsl.symmetric("X", n).withLabels(labels, labels);
        return Dsl.maximize(Dsl.inner(Storage.matrix(quarter.build()), x))
                .subjectTo(Dsl.diag(x).eq(1), x.psd())
                .statement()
                .presenting(this::withCut);
    }

    private Map<String, Matrix> withCut(Map<String, Matrix> values) {
        var all = new LinkedHashMap<>(values);
        var factor = all.computeIfAbsent("factor", unused -> {
            var x = Storage.dense(Values.named("The solution", values, "X"));
            return Factored.of(Shape.symmetric(x.rows()), x).left().withLabels(labels, List.of());
        });
        var sides = CutRounding.best(weights, Factor.of(Storage.dense(factor)));
        all.put("cut", Matrix.column(sides).withLabels(labels, List.of()));
        all.put("cut weight", Matrix.column(CutRounding.weight(weights, sides)));
        return all;
    }

    @Override
    public Formula formula() {
        long edges = IntStream.range(0, weights.count())
                .filter(k -> weights.row(k) < weights.column(k))
                .count();
        return Typesetting.problem(
                "maximize",
                new Formula(
                        "\\tfrac14\\langle \\operatorname{Diag}(W\\mathbf 1) - W, X \\rangle",
                        "¼⟨Diag(W1) − W, X⟩",
                        Words.count(weights.rows(), "node") + " and " + Words.count(edges, "edge")),
                List.of(
                        new Formula("\\operatorname{diag}(X) = 1", "diag(X) = 1", ""),
                        new Formula("X \\succeq 0", "X ⪰ 0", "")));
    }
}
