package dev.sigmax.gallery;

import dev.sigmax.base.Require;
import dev.sigmax.data.Graph;
import java.util.stream.IntStream;

/** Families of graphs. */
public final class Graphs {
    private Graphs() {}

    /** n nodes in a line. */
    public static Graph pathGraph(int n) {
        Require.atLeast("The number of nodes", n, 1);
        return Graph.of(
                n, IntStream.range(0, n - 1).toArray(), IntStream.range(1, n).toArray());
    }

    /** n nodes in a ring. */
    public static Graph cycleGraph(int n) {
        Require.atLeast("The number of nodes", n, 3);
        return Graph.of(
                n,
                IntStream.range(0, n).toArray(),
                IntStream.range(0, n).map(i -> (i + 1) % n).toArray());
    }
}
