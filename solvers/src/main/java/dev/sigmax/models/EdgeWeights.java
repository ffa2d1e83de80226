package dev.sigmax.models;

import dev.sigmax.base.Internal;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import dev.sigmax.base.Words;
import dev.sigmax.data.Checks;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.solve.Solution;
import java.util.Arrays;

/** A weight w for each edge of a graph, which stands for the matrix I − L(w). */
@Internal
public final class EdgeWeights {
    private final Graph graph;
    private final double[] weights;

    public EdgeWeights(Graph graph, double[] weights) {
        if (graph.nodeCount() == 0) {
            throw new SigmaxException("The graph has no nodes: it needs at least one.");
        }
        this.graph = graph;
        this.weights = weights;
    }

    public static EdgeWeights maximumDegree(Graph graph) {
        return constant(graph, 1.0 / Arrays.stream(graph.degrees()).max().orElse(1));
    }

    public static EdgeWeights localDegree(Graph graph) {
        var degrees = graph.degrees();
        return new EdgeWeights(
                graph,
                Vectors.of(graph.edgeCount(), e -> 1.0 / Math.max(degrees[graph.from(e)], degrees[graph.to(e)])));
    }

    public static EdgeWeights bestConstant(Graph graph) {
        var unit = constant(graph, 1);
        if (graph.edgeCount() == 0) {
            return unit;
        }
        var spectrum = Eigen.values(unit.laplacian().toDense());
        return constant(graph, 2 / (spectrum[0] + spectrum[spectrum.length - 2]));
    }

    private static EdgeWeights constant(Graph graph, double weight) {
        return new EdgeWeights(graph, Vectors.filled(graph.edgeCount(), weight));
    }

    /** The weights in a solution of one of the two models on this graph. */
    public static EdgeWeights of(Graph graph, Solution solution) {
        var weights = of(graph, solution.value(isChain(solution) ? "P" : "W"), "The solution");
        int count = solution.value("weights").rows();
        if (count != graph.edgeCount()) {
            throw new SigmaxException("The solution weights " + Words.count(count, "edge") + " but the graph has "
                    + graph.edgeCount() + ": pass the graph that was solved.");
        }
        return weights;
    }

    /** What a solution is of, with its status if that falls short of a proof. */
    public static String name(Solution solution) {
        return (isChain(solution) ? "fastest mixing chain" : "fastest averaging")
                + (solution.status() == Status.OPTIMAL ? "" : " (" + solution.status() + ")");
    }

    private static boolean isChain(Solution solution) {
        var names = solution.names();
        if (!names.contains("weights") || !(names.contains("P") || names.contains("W"))) {
            throw new SigmaxException("This solution, whose status is " + solution.status()
                    + ", has no edge weights: pass one of fastestMixingChain or fastestAveraging.");
        }
        return names.contains("P");
    }

    /** The entries on a graph's edges of a symmetric matrix that has no others off its diagonal. */
    public static EdgeWeights of(Graph graph, Matrix given, String what) {
        int n = graph.nodeCount();
        if (given.rows() != n || given.columns() != n) {
            throw new SigmaxException(what + " is " + Storage.shape(given) + " but the graph has "
                    + Words.count(n, "node") + ": it needs a row and a column for each.");
        }
        var adjacency = graph.adjacency();
        var matrix = Checks.symmetric(Checks.finite(Labels.align(given, adjacency, what), what), what);
        var entries = Storage.sparse(matrix);
        for (int k = 0; k < entries.count(); k++) {
            int i = entries.row(k);
            int j = entries.column(k);
            if (i != j && entries.value(k) != 0 && adjacency.get(i, j) == 0) {
                throw new SigmaxException(what + " has a weight at " + Labels.cell(matrix, i, j)
                        + ", where the graph has no edge: pass the graph that it belongs to.");
            }
        }
        return new EdgeWeights(graph, Vectors.of(graph.edgeCount(), e -> matrix.get(graph.from(e), graph.to(e))));
    }

    public Graph graph() {
        return graph;
    }

    public Matrix column() {
        return Matrix.column(weights);
    }

    /** I − L(w). A diagonal entry within its own sum's rounding of zero is zero, so that a chain has none below. */
    public Matrix matrix() {
        var degrees = graph.degrees();
        var entries = Sparse.diagonal(Vectors.filled(degrees.length, 1)).plus(laplacian(), -1);
        var rounded = entries.withValues(k -> entries.row(k) == entries.column(k)
                        && Math.abs(entries.value(k)) <= degrees[entries.row(k)] * Math.ulp(1.0)
                ? 0
                : entries.value(k));
        return Storage.matrix(rounded).withLabels(graph.names(), graph.names());
    }

    /** ‖I − L(w) − 11ᵀ/n‖₂, the factor by which one round shrinks the worst error. It costs one decomposition. */
    public double rate() {
        int n = graph.nodeCount();
        Dense deviation = Storage.sparse(matrix()).toDense();
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                deviation.add(i, j, -1.0 / n);
            }
        }
        return Vectors.largest(Eigen.values(deviation));
    }

    private Sparse laplacian() {
        var entries = new Sparse.Builder(graph.nodeCount(), graph.nodeCount());
        for (int e = 0; e < weights.length; e++) {
            int i = graph.from(e);
            int j = graph.to(e);
            entries.add(i, i, weights[e]);
            entries.add(j, j, weights[e]);
            entries.add(i, j, -weights[e]);
            entries.add(j, i, -weights[e]);
        }
        return entries.build();
    }
}
