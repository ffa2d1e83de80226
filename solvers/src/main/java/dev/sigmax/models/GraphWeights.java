package dev.sigmax.models;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.dsl.Dsl;
import dev.sigmax.dsl.Functions;
import dev.sigmax.dsl.Typesetting;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Footprint;
import dev.sigmax.internal.problem.Repairs;
import dev.sigmax.solve.Model;
import dev.sigmax.view.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * The fastest mixing chain or the fastest averaging on a graph: minimize ‖I − L(w) − 11ᵀ/n‖₂ over the edge weights w. A
 * chain also needs w ≥ 0, and at most 1 in all at each node.
 */
final class GraphWeights extends Model implements Repairs {
    private static final String NODE_SUMS = "the weights' sums by node";

    private final Graph graph;
    private final boolean chain;

    GraphWeights(Graph graph, boolean chain) {
        if (graph.edgeCount() == 0) {
            throw new SigmaxException("The graph is empty, with " + Words.count(graph.nodeCount(), "node")
                    + " and no edges: there must be at least one edge to weight.");
        }
        Footprint.require(Shape.symmetric(graph.nodeCount()));
        this.graph = graph;
        this.chain = chain;
    }

    @Override
    public Statement statement() {
        int n = graph.nodeCount();
        var w = Dsl.vector("weights", graph.edgeCount()).withLabels(graph.edgeLabels(), List.of());
        var laplacian = Dsl.laplacian(graph, w);
        var program = Dsl.minimize(Functions.spectralNorm(
                laplacian.minus(Matrix.of(n, n, (i, j) -> (i == j ? 1 : 0) - 1.0 / n))));
        int components = graph.componentCount();
        return (chain
                        ? program.subjectTo(w.ge(0), Dsl.diag(laplacian).le(1).named(NODE_SUMS))
                                .statement()
                                .withRepairs(this)
                        : program.statement())
                .presenting(this::withMatrix)
                .warning(
                        components == 1
                                ? List.of()
                                : List.of(
                                        "The graph is not connected: it has " + Words.count(components, "component")
                                                + ", so no weights can mix it and the optimum is 1. Use graph.largestComponent() for the largest."));
    }

    private double[] nodeSums(double[] weights) {
        var sums = new double[graph.nodeCount()];
        for (int e = 0; e < weights.length; e++) {
            sums[graph.from(e)] += weights[e];
            sums[graph.to(e)] += weights[e];
        }
        return sums;
    }

    private Map<String, Matrix> withMatrix(Map<String, Matrix> values) {
        var column = Objects.requireNonNull(values.get("weights"));
        var result = new LinkedHashMap<String, Matrix>();
        result.put(
                chain ? "P" : "W", new EdgeWeights(graph, Storage.dense(column).toArray()).matrix());
        result.put("weights", column);
        return result;
    }

    /** Clips the weights at zero, and shrinks those at overfull nodes. */
    @Override
    public Map<String, double[]> primal(Function<String, double[]> point) {
        var clipped = Arrays.stream(point.apply("weights"))
                .map(weight -> Math.max(0, weight))
                .toArray();
        var sums = nodeSums(clipped);
        return Map.of(
                "weights",
                Vectors.of(
                        clipped.length,
                        e -> clipped[e] / Math.max(1, Math.max(sums[graph.from(e)], sums[graph.to(e)]))));
    }

    /** Raises the nodes' prices until no edge would gain from more weight. Unlike a correction of Z, that keeps ‖Z‖∗. */
    @Override
    public Map<String, double[]> dual(Function<String, double[]> reducedCost) {
        var gain = reducedCost.apply("weights");
        var raise = new double[graph.nodeCount()];
        for (int e = 0; e < gain.length; e++) {
            double lack = gain[e] - raise[graph.from(e)] - raise[graph.to(e)];
            if (lack > 0) {
                raise[graph.from(e)] += lack / 2;
                raise[graph.to(e)] += lack / 2;
            }
        }
        return Map.of(NODE_SUMS, Vectors.times(-1, raise));
    }

    @Override
    public Formula formula() {
        String p = chain ? "P" : "W";
        var constraints = new ArrayList<>(List.of(
                new Formula(
                        p + " = " + p + "^{\\mathsf T}, \\ " + p + "\\mathbf 1 = \\mathbf 1"
                                + (chain ? ", \\ P \\ge 0" : ""),
                        p + " = " + p + "ᵀ, " + p + "1 = 1" + (chain ? ", P ≥ 0" : ""),
                        ""),
                new Formula(
                        p + "_{ij} = 0 \\text{ off the edges and the diagonal}",
                        p + "ᵢⱼ = 0 off the edges and the diagonal",
                        "")));
        return Typesetting.problem(
                "minimize",
                new Formula(
                        "\\left\\|" + p + " - \\mathbf{11}^{\\mathsf T}/n\\right\\|_2",
                        "‖" + p + " − 11ᵀ/n‖₂",
                        Words.count(graph.nodeCount(), "node") + ", " + Words.count(graph.edgeCount(), "edge")),
                constraints);
    }

    @Override
    public double ceiling() {
        return 1;
    }
}
