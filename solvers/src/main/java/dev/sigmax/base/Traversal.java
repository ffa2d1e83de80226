package dev.sigmax.base;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Walks a directed acyclic graph without recursion, so that its depth does not matter. */
@Internal
public final class Traversal {
    private Traversal() {}

    private record Visit<T>(T node, Iterator<T> children) {}

    /** Every node that the roots reach, once by identity, and after all of its children. */
    public static <T> List<T> postOrder(List<T> roots, Function<T, List<T>> children) {
        var order = new ArrayList<T>();
        Set<T> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        var path = new ArrayDeque<Visit<T>>();
        for (var root : roots) {
            if (seen.add(root)) {
                path.push(new Visit<>(root, children.apply(root).iterator()));
            }
            while (!path.isEmpty()) {
                var remaining = path.getFirst().children();
                if (!remaining.hasNext()) {
                    order.add(path.pop().node());
                    continue;
                }
                var child = remaining.next();
                if (seen.add(child)) {
                    path.push(new Visit<>(child, children.apply(child).iterator()));
                }
            }
        }
        return order;
    }
}
