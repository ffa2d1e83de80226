package dev.sigmax.models;

import dev.sigmax.base.Internal;
import dev.sigmax.base.Require;
import dev.sigmax.base.Words;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;
import dev.sigmax.dsl.Dsl;
import dev.sigmax.dsl.Functions;
import dev.sigmax.dsl.Typesetting;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.maps.SparseMap;
import dev.sigmax.solve.Model;
import dev.sigmax.view.Formula;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Maximum-entropy kernel learning on a graph: Wang and Tang's problem (KL). */
final class EntropyKernel extends Model {
    private final Graph graph;
    private final double gamma;

    EntropyKernel(Graph graph, double gamma) {
        Require.atLeast("The number of edges", graph.edgeCount(), 1);
        this.graph = graph;
        this.gamma = Require.positive("The squared distance γ", gamma);
    }

    @Internal
    @Override
    public Statement statement() {
        int edges = graph.edgeCount();
        var k = Dsl.symmetric("K", graph.nodeCount()).withLabels(graph.names(), graph.names());
        var shape = Shape.symmetric(graph.nodeCount());
        var rows = new Sparse.Builder(edges, shape.size());
        for (int e = 0; e < edges; e++) {
            rows.add(e, shape.index(graph.from(e), graph.from(e)), 1);
            rows.add(e, shape.index(graph.to(e), graph.to(e)), 1);
            rows.add(e, shape.index(graph.from(e), graph.to(e)), -Shape.ROOT_TWO);
        }
        var distances = k.mapped(new SparseMap(rows.build()), Shape.vector(edges), "distances");
        return Dsl.minimize(Functions.negativeVonNeumannEntropy(k))
                .subjectTo(Dsl.trace(k).eq(1), distances.le(gamma))
                .statement()
                .presenting(this::results);
    }

    private Map<String, Matrix> results(Map<String, Matrix> values) {
        var k = Objects.requireNonNull(values.get("K"));
        var results = new LinkedHashMap<>(values);
        results.put(
                "distances",
                Matrix.of(graph.edgeCount(), 1, (e, unused) -> {
                            int i = graph.from(e);
                            int j = graph.to(e);
                            return k.get(i, i) + k.get(j, j) - 2 * k.get(i, j);
                        })
                        .withLabels(graph.edgeLabels(), List.of()));
        return results;
    }

    @Override
    public Formula formula() {
        String bound = Words.number(gamma);
        return Typesetting.problem(
                "minimize",
                new Formula(
                        "\\operatorname{tr}(K \\log K)",
                        "tr(K log K)",
                        Words.count(graph.nodeCount(), "node") + ", " + Words.count(graph.edgeCount(), "edge")),
                List.of(
                        new Formula("\\operatorname{tr}(K) = 1", "tr(K) = 1", ""),
                        new Formula(
                                "K_{ii} + K_{jj} - 2K_{ij} \\le \\text{" + bound + " on every edge}",
                                "Kᵢᵢ + Kⱼⱼ − 2Kᵢⱼ ≤ " + bound + " on every edge",
                                "")));
    }
}
