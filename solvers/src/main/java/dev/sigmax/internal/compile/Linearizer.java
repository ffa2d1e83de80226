package dev.sigmax.internal.compile;

import dev.sigmax.internal.expr.Atom;
import dev.sigmax.internal.expr.Linear;
import dev.sigmax.internal.expr.Node;
import dev.sigmax.internal.expr.Operation;
import dev.sigmax.internal.expr.Sign;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Composition;
import dev.sigmax.internal.maps.DiagonalMap;
import dev.sigmax.internal.maps.Entries;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.SparseMap;
import dev.sigmax.internal.problem.Footprint;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes expressions as affine maps of their variables and atoms, in time linear in the nonzeros and without recursion.
 *
 * <p>Going down the graph, it carries the map from each node up to the expression that uses it, as reverse-mode
 * differentiation does, so a long sum is added up once. It stops at a node that several expressions share, or beneath
 * which the map would fill in. Going up again, it then builds each such node's form once, from those beneath it.
 */
public final class Linearizer {
    /** An outer map with this many times the entries of the inner one is searched, not scanned. */
    private static final double LOPSIDED = 16;

    /** Σ Mₖ leafₖ + constant. A leaf is a {@link Variable}, or the node of an atom. A null constant is zero. */
    public record Expansion(Map<Object, LinearMap> maps, double @Nullable [] constant) {}

    /** factor · outer leads from a node up to {@code owner}. */
    private record Path(Owner owner, double factor, Outer outer) {
        LinearMap map() {
            return Maps.times(factor, outer.map);
        }
    }

    private record Use(Path path, Node node) {}

    /** A node that gets an expansion of its own, with the nodes at which the paths from it stop. */
    private record Owner(Node node, List<Use> uses) {}

    /** A map that the operands of a long sum share, with its transpose once that is needed. */
    private static final class Outer {
        private final LinearMap map;
        private @Nullable LinearMap transposed;
        private boolean used;

        Outer(LinearMap map) {
            this.map = map;
        }

        @Nullable
        LinearMap times(LinearMap inner) {
            if (isIdentity(map)) {
                return inner;
            }
            // One scan costs less than the transpose.
            boolean first = !used;
            used = true;
            if (first
                    || !(map instanceof SparseMap && inner instanceof SparseMap)
                    || Entries.count(map) <= LOPSIDED * Entries.count(inner)) {
                return Entries.product(map, inner);
            }
            transposed = transposed != null ? transposed : map.transposed();
            var product = Entries.product(inner.transposed(), transposed);
            return product == null ? null : product.transposed();
        }
    }

    private final List<Node> nodes;

    /** The paths that wait at each node that the descent has yet to reach. */
    private final IdentityHashMap<Node, List<Path>> arriving = new IdentityHashMap<>();

    private final IdentityHashMap<Node, Expansion> expansions;

    /** Expands the roots, and the operand of every atom in them. */
    Linearizer(List<Node> roots) {
        nodes = Node.reachedFrom(roots);
        Set<Node> wanted = Collections.newSetFromMap(new IdentityHashMap<>(roots.size()));
        wanted.addAll(roots);
        var owners = new ArrayDeque<Owner>();
        for (int k = nodes.size() - 1; k >= 0; k--) {
            var node = nodes.get(k);
            Footprint.requireFlat(node.shape());
            if (node.operation() instanceof Atom) {
                wanted.addAll(node.operands());
            }
            descend(node, wanted, owners);
        }
        expansions = new IdentityHashMap<>(owners.size());
        while (!owners.isEmpty()) {
            var owner = owners.pop();
            expansions.put(owner.node(), collect(owner.node(), owner.uses()));
        }
    }

    /** The expansion of one expression. */
    public static Expansion expand(Node node) {
        return new Linearizer(List.of(node)).of(node);
    }

    /** Every node, after its operands. */
    List<Node> nodes() {
        return nodes;
    }

    /** The expansion of a root, or of an atom's operand. */
    Expansion of(Node node) {
        if (node.operation() instanceof Linear) {
            return Objects.requireNonNull(expansions.get(node));
        }
        if (node.operation() instanceof Operation.Constant constant) {
            return new Expansion(Map.of(), constant.flat(node.shape()));
        }
        Object leaf = node.operation() instanceof Operation.Leaf variable ? variable.variable() : node;
        return new Expansion(Map.of(leaf, DiagonalMap.identity(node.shape().size())), null);
    }

    private static boolean isIdentity(LinearMap map) {
        return map instanceof DiagonalMap diagonal && diagonal.weights().is(1);
    }

    private void descend(Node node, Set<Node> wanted, Deque<Owner> owners) {
        var paths = Objects.requireNonNullElse(arriving.remove(node), List.<Path>of());
        if (node.operation() instanceof Linear linear) {
            var operands = node.operands();
            var maps = new ArrayList<LinearMap>();
            for (int k = 0; k < operands.size(); k++) {
                maps.add(linear.map(k, operands.get(k).shape(), node.shape()));
            }
            var merged = wanted.contains(node) ? null : merged(paths);
            if (merged != null && passOn(merged, maps, operands)) {
                return;
            }
            var owner = new Owner(node, new ArrayList<>(operands.size()));
            owners.push(owner);
            passOn(
                    new Path(
                            owner,
                            1,
                            new Outer(DiagonalMap.identity(node.shape().size()))),
                    maps,
                    operands);
        }
        paths.forEach(path -> path.owner().uses().add(new Use(path, node)));
    }

    /** One path for all that arrive at a node, if they come from one owner and their sum can be stored. */
    @SuppressWarnings("ReferenceEquality")
    private static @Nullable Path merged(List<Path> paths) {
        var first = paths.get(0);
        if (paths.size() == 1) {
            return first;
        }
        if (paths.stream().anyMatch(path -> path.owner() != first.owner())) {
            return null;
        }
        var sum = Entries.sum(paths.stream().map(Path::map).toList());
        return sum == null ? null : new Path(first.owner(), 1, new Outer(sum));
    }

    /** Extends a path to every operand, or to none if one of the products would fill in. */
    private boolean passOn(Path path, List<LinearMap> maps, List<Node> operands) {
        var extended = new ArrayList<Path>();
        for (var map : maps) {
            if (map instanceof DiagonalMap diagonal && diagonal.weights().isUniform()) {
                extended.add(new Path(
                        path.owner(), path.factor() * diagonal.weights().at(0), path.outer()));
                continue;
            }
            var product = path.outer().times(map);
            if (product == null) {
                return false;
            }
            extended.add(new Path(path.owner(), path.factor(), new Outer(product)));
        }
        for (int k = 0; k < operands.size(); k++) {
            arriving.computeIfAbsent(operands.get(k), unused -> new ArrayList<>(1))
                    .add(extended.get(k));
        }
        return true;
    }

    private Expansion collect(Node owner, List<Use> own) {
        var products = new LinkedHashMap<Object, List<Composition.Product>>();
        double[] constant = null;
        for (int k = own.size() - 1; k >= 0; k--) {
            var path = own.get(k).path();
            var node = own.get(k).node();
            var outer = path.outer().map;
            double[] share;
            if (node.operation() instanceof Operation.Constant data) {
                share = data.sign() == Sign.ZERO ? null : image(outer, data, node.shape());
            } else {
                var inner = of(node);
                var scaled = path.map();
                inner.maps()
                        .forEach((leaf, map) -> products.computeIfAbsent(leaf, unused -> new ArrayList<>(1))
                                .add(new Composition.Product(scaled, map)));
                share = inner.constant() == null ? null : outer.apply(inner.constant());
            }
            if (share != null) {
                constant = Vectors.addTo(
                        constant != null ? constant : new double[owner.shape().size()], path.factor(), share);
            }
        }
        var maps = new LinkedHashMap<Object, LinearMap>();
        products.forEach((leaf, list) -> maps.put(leaf, Maps.sumOfProducts(list)));
        return new Expansion(maps.size() > 1 ? maps : Map.copyOf(maps), constant);
    }

    /** A map's image of a constant. A few entries of a large constant are read where they lie. */
    private static double[] image(LinearMap map, Operation.Constant data, Shape shape) {
        if (!(map instanceof SparseMap stored && LOPSIDED * Entries.count(map) < shape.size())) {
            return isIdentity(map) ? data.flat(shape) : map.apply(data.flat(shape));
        }
        var entries = stored.sparse();
        var image = new double[map.rows()];
        for (int k = 0; k < entries.count(); k++) {
            image[entries.row(k)] += entries.value(k) * data.flat(shape, entries.column(k));
        }
        return image;
    }
}
