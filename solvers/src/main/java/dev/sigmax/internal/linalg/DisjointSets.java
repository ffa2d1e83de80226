package dev.sigmax.internal.linalg;

import java.util.stream.IntStream;

/** A partition of the numbers from 0, whose sets can be joined: union-find with path halving. */
public final class DisjointSets {
    private final int[] parent;

    /** Each of this many numbers in a set of its own. */
    public DisjointSets(int size) {
        parent = IntStream.range(0, size).toArray();
    }

    /** The member that stands for this member's set. */
    public int root(int member) {
        int at = member;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    public boolean isRoot(int member) {
        return parent[member] == member;
    }

    /** Joins one member's set to another's, which keeps its root. */
    public void join(int member, int into) {
        parent[root(member)] = root(into);
    }
}
