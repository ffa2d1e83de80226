package dev.sigmax.internal.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The approximate minimum degree order of Amestoy, Davis and Duff. Elimination runs on the quotient graph, where an
 * eliminated node becomes an element that stands for the clique of its neighbours, and nodes with the same neighbours
 * merge into one weighted variable.
 */
final class MinimumDegree {
    /** A row with more than this many times √n entries would be scanned at most pivots, so it is set aside as dense. */
    private static final int DENSE_FACTOR = 10;

    private static final int NONE = -1;
    private static final int[] ABSORBED = {};

    // A variable's list holds its elements and then its neighbouring variables. It never grows.
    private final int[] start;
    private final int[] list;
    private final int[] length;
    private final int[] elementCount;

    /** The nodes that a variable stands for. It is zero once the variable is merged, eliminated or set aside. */
    private final int[] weight;

    private final int[] nextMerged;
    private final int[] lastMerged;

    // An element's variables, their total weight, and the part of it outside the newest element.
    private final int[][] members;
    private final int[] memberWeight;
    private final int[] outside;

    // The variables of each degree form a doubly linked list.
    private final int[] degree;
    private final int[] firstOfDegree;
    private final int[] next;
    private final int[] previous;
    private int leastDegree;

    /** The last pivot whose element held this variable, or overlapped this element. */
    private final int[] touchedBy;

    // The newest element's variables, chained by a hash of their lists so that equal lists meet.
    private final int[] front;
    private final int[] hash;
    private final int[] firstOfHash;
    private final int[] nextOfHash;
    private final long[] listedIn;
    private long comparisons;

    private final int[] order;
    private int ordered;
    private int remaining;

    private MinimumDegree(Adjacency graph) {
        int n = graph.order();
        start = graph.start();
        list = graph.neighbours().clone();
        length = new int[n];
        Arrays.setAll(length, graph::degree);
        elementCount = new int[n];
        weight = new int[n];
        nextMerged = empty(n);
        lastMerged = IntStream.range(0, n).toArray();
        members = new int[n][];
        memberWeight = new int[n];
        outside = new int[n];
        degree = new int[n];
        firstOfDegree = empty(n);
        next = new int[n];
        previous = new int[n];
        touchedBy = empty(n);
        front = new int[n];
        hash = new int[n];
        firstOfHash = empty(n);
        nextOfHash = new int[n];
        listedIn = new long[n];
        order = new int[n];
    }

    /** The nodes in the order of their elimination. Dense rows come last. */
    static int[] order(Adjacency graph) {
        return new MinimumDegree(graph).eliminateAll();
    }

    private int[] eliminateAll() {
        int n = order.length;
        double denseFrom = DENSE_FACTOR * Math.sqrt(n);
        Arrays.setAll(weight, v -> length[v] > denseFrom ? 0 : 1);
        var dense = IntStream.range(0, n)
                .filter(v -> weight[v] == 0)
                .boxed()
                .sorted(Comparator.comparingInt(v -> length[v]))
                .toList();
        remaining = n - dense.size();
        for (int v = 0; v < n; v++) {
            if (weight[v] > 0) {
                for (int k = start[v]; k < start[v + 1]; k++) {
                    degree[v] += weight[list[k]];
                }
                enqueue(v);
            }
        }
        while (remaining > 0) {
            while (firstOfDegree[leastDegree] == NONE) {
                leastDegree++;
            }
            eliminate(firstOfDegree[leastDegree]);
        }
        dense.forEach(v -> order[ordered++] = v);
        return order;
    }

    private void eliminate(int pivot) {
        dequeue(pivot);
        emit(pivot);
        int size = gatherFront(pivot);
        measureElements(pivot, size);
        for (int a = 0; a < size; a++) {
            prune(front[a], pivot);
        }
        for (int a = 0; a < size; a++) {
            if (weight[front[a]] > 0) {
                mergeEqualVariables(hash[front[a]]);
            }
        }
        int kept = 0;
        for (int a = 0; a < size; a++) {
            if (weight[front[a]] > 0) {
                memberWeight[pivot] += weight[front[a]];
                front[kept++] = front[a];
            }
        }
        members[pivot] = Arrays.copyOf(front, kept);
        for (int v : members[pivot]) {
            degree[v] = Math.min(degree[v] + memberWeight[pivot], remaining) - weight[v];
            enqueue(v);
        }
    }

    /** Collects the pivot's neighbours in the filled graph, absorbs its elements, and returns the neighbours' number. */
    private int gatherFront(int pivot) {
        int size = 0;
        for (int k = 0; k < length[pivot]; k++) {
            int node = list[start[pivot] + k];
            if (k < elementCount[pivot]) {
                for (int v : members[node]) {
                    size = addToFront(v, pivot, size);
                }
                members[node] = ABSORBED;
            } else {
                size = addToFront(node, pivot, size);
            }
        }
        return size;
    }

    private int addToFront(int v, int pivot, int size) {
        if (weight[v] == 0 || touchedBy[v] == pivot) {
            return size;
        }
        touchedBy[v] = pivot;
        dequeue(v);
        front[size] = v;
        return size + 1;
    }

    /** Finds the weight outside the front of each element that overlaps it. */
    private void measureElements(int pivot, int size) {
        for (int a = 0; a < size; a++) {
            int v = front[a];
            for (int k = start[v]; k < start[v] + elementCount[v]; k++) {
                int element = list[k];
                if (touchedBy[element] != pivot) {
                    touchedBy[element] = pivot;
                    outside[element] = members[element].length == 0 ? 0 : memberWeight[element];
                }
                outside[element] -= weight[v];
            }
        }
    }

    /** Drops from a variable's list what the new element covers, and bounds its degree outside that element. */
    private void prune(int v, int pivot) {
        int end = start[v];
        long external = 0;
        long sum = 0;
        for (int k = start[v]; k < start[v] + elementCount[v]; k++) {
            int element = list[k];
            if (outside[element] > 0) {
                external += outside[element];
                sum += element;
                list[end++] = element;
            } else {
                members[element] = ABSORBED;
            }
        }
        int elementsEnd = end;
        for (int k = start[v] + elementCount[v]; k < start[v] + length[v]; k++) {
            int u = list[k];
            if (weight[u] > 0 && touchedBy[u] != pivot) {
                external += weight[u];
                sum += u;
                list[end++] = u;
            }
        }
        if (external == 0) {
            // All its neighbours are the pivot's, so it follows the pivot without fill.
            emit(v);
            return;
        }
        list[end] = list[elementsEnd];
        list[elementsEnd] = pivot;
        elementCount[v] = elementsEnd + 1 - start[v];
        length[v] = end + 1 - start[v];
        degree[v] = (int) Math.min(degree[v], external);
        hash[v] = (int) (sum % order.length);
        nextOfHash[v] = firstOfHash[hash[v]];
        firstOfHash[hash[v]] = v;
    }

    private void mergeEqualVariables(int bucket) {
        for (int v = firstOfHash[bucket]; v != NONE && nextOfHash[v] != NONE; v = nextOfHash[v]) {
            if (weight[v] == 0) {
                continue;
            }
            comparisons++;
            for (int k = start[v]; k < start[v] + length[v]; k++) {
                listedIn[list[k]] = comparisons;
            }
            for (int u = nextOfHash[v]; u != NONE; u = nextOfHash[u]) {
                if (weight[u] > 0 && length[u] == length[v] && isAllListed(u)) {
                    weight[v] += weight[u];
                    weight[u] = 0;
                    nextMerged[lastMerged[v]] = u;
                    lastMerged[v] = lastMerged[u];
                }
            }
        }
        firstOfHash[bucket] = NONE;
    }

    private boolean isAllListed(int u) {
        for (int k = start[u]; k < start[u] + length[u]; k++) {
            if (listedIn[list[k]] != comparisons) {
                return false;
            }
        }
        return true;
    }

    /** Appends all the nodes that a variable stands for to the order. */
    private void emit(int v) {
        for (int node = v; node != NONE; node = nextMerged[node]) {
            order[ordered++] = node;
        }
        remaining -= weight[v];
        weight[v] = 0;
    }

    private void enqueue(int v) {
        next[v] = firstOfDegree[degree[v]];
        previous[v] = NONE;
        if (next[v] != NONE) {
            previous[next[v]] = v;
        }
        firstOfDegree[degree[v]] = v;
        leastDegree = Math.min(leastDegree, degree[v]);
    }

    private void dequeue(int v) {
        if (next[v] != NONE) {
            previous[next[v]] = previous[v];
        }
        if (previous[v] != NONE) {
            next[previous[v]] = next[v];
        } else {
            firstOfDegree[degree[v]] = next[v];
        }
    }

    private static int[] empty(int size) {
        var links = new int[size];
        Arrays.fill(links, NONE);
        return links;
    }
}
