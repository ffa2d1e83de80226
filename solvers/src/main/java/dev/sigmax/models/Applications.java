package dev.sigmax.models;

import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;

/**
 * The heuristics that go with the models on graphs. Each heuristic returns the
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
}
