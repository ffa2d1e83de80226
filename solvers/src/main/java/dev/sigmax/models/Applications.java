package dev.sigmax.models;

import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.solve.Solution;
import dev.sigmax.view.Network;
import dev.sigmax.view.Plot;
import java.util.List;

/**
 * The heuristics and pictures that go with the models on graphs and with Chebyshev polynomials. Each heuristic returns the
 * sparse symmetric matrix I − L(w), labelled by the nodes' names, whose rows sum to 1.
 */
public final class Applications {
    private Applications() {}

    /** Every edge gets 1/d, where d is the largest degree. The result is a Markov chain. */
    public static Matrix maximumDegreeWeights(Graph graph) {
        return EdgeWeights.maximumDegree(graph).matrix();
    }

    /** The Metropolis–Hastings chain for the uniform distribution: the edge ij gets 1/max(dᵢ, dⱼ). */
    public static Matrix metropolisHastingsWeights(Graph graph) {
        return EdgeWeights.localDegree(graph).matrix();
    }

    /** The local-degree weights for averaging, which are the same matrix as {@link #metropolisHastingsWeights}. */
    public static Matrix localDegreeWeights(Graph graph) {
        return metropolisHastingsWeights(graph);
    }

    /**
     * The best weight that all edges can share: 2 over the sum of the Laplacian's largest and second smallest eigenvalues.
     * The diagonal can be negative, so this serves averaging but need not be a Markov chain.
     */
    public static Matrix bestConstantWeights(Graph graph) {
        return EdgeWeights.bestConstant(graph).matrix();
    }

    /**
     * The rounds that each heuristic and each optimum needs to shrink the distance from the average by the factor {@code
     * error}, from the worst start.
     *
     * @param optima solutions of {@code fastestMixingChain} or {@code fastestAveraging} on this graph; if there are none,
     *     both are solved
     */
    public static MixingRounds mixingRounds(Graph graph, double error, Solution... optima) {
        return MixingRounds.of(graph, error, List.of(optima));
    }

    /** A drawing of a graph, in which the distance between two nodes follows the number of edges between them. */
    public static Network drawGraph(Graph graph) {
        return drawing(graph.toString(), new EdgeWeights(graph, Vectors.filled(graph.edgeCount(), 1)));
    }

    /** The drawing with the weights of a solution of {@code fastestMixingChain} or {@code fastestAveraging}. */
    public static Network drawGraph(Graph graph, Solution solution) {
        return drawing("Weights of the " + EdgeWeights.name(solution), EdgeWeights.of(graph, solution));
    }

    /** The drawing with the weights in a symmetric matrix, such as a heuristic's. Its diagonal is not shown. */
    public static Network drawGraph(Graph graph, Matrix weights) {
        return drawing("Edge weights", EdgeWeights.of(graph, weights, "The matrix of weights"));
    }

    private static Network drawing(String title, EdgeWeights weights) {
        return new Network(title, weights.graph(), GraphLayout.of(weights.graph()), weights.column());
    }

    /**
     * The roots of a Chebyshev polynomial p, the eigenvalues of its matrix, and the lemniscate |p(z)| = ‖p(A)‖₂, which
     * encloses both. The eigenvalues are LAPACK's: for a matrix far from normal, rounding can move them a long way.
     *
     * @param solution of {@code chebyshevPolynomial(a, degree)}
     */
    public static Plot lemniscate(Matrix a, Solution solution) {
        return Lemniscate.plot(a, solution);
    }
}
