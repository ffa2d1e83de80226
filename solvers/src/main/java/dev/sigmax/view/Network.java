package dev.sigmax.view;

import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;

/**
 * A graph with a weight on each edge.
 *
 * @param positions one row (x, y) for each node
 * @param weights one row for each edge, in the graph's order
 */
public record Network(String title, Graph graph, Matrix positions, Matrix weights) implements Chart {
    @Override
    public String toString() {
        return title + "\n  " + graph;
    }
}
