package dev.sigmax.reports;

import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.models.EdgeWeights;
import dev.sigmax.solve.Solution;
import dev.sigmax.view.Network;
import dev.sigmax.view.Plot;
import java.util.List;

/** Pictures and reports of the ready-made models' data and answers. */
public final class Reports {
    private Reports() {}

    /** What keeps a matrix from being a correlation matrix, and which variables are most to blame. */
    public static CorrelationDiagnosis diagnoseCorrelation(Matrix g) {
        return new CorrelationDiagnosis(g);
    }

    /** How a repair changed a correlation or covariance matrix. The two are aligned by label. */
    public static ChangeReport changeReport(Matrix before, Matrix after) {
        return new ChangeReport(before, after);
    }

    /** How a solution's "X" differs from the matrix that it repairs. */
    public static ChangeReport changeReport(Matrix before, Solution solution) {
        return new ChangeReport(before, solution.value("X"));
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
