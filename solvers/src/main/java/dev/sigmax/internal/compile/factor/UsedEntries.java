package dev.sigmax.internal.compile.factor;

import dev.sigmax.data.Storage;
import dev.sigmax.internal.expr.Atom;
import dev.sigmax.internal.expr.Linear;
import dev.sigmax.internal.expr.Node;
import dev.sigmax.internal.expr.Operation;
import dev.sigmax.internal.expr.Selection;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.problem.AffineMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Finds the entries of the matrix variables that some affine expressions read, with their coefficients. It goes down the
 * graph and asks each node only for the entries that are wanted above it, so a matrix costs nothing for its order.
 */
final class UsedEntries {
    private final Map<String, Block> blocks;
    private final Budget budget;
    private final IdentityHashMap<Node, Coefficients> wanted = new IdentityHashMap<>();
    private final Coefficients found;
    private final int[] starts;
    private final double[] constants;

    /** An expression that is an atom is the nuclear norm of a variable, and stands for half its block's trace. */
    UsedEntries(List<Node> expressions, Map<String, Block> blocks, Budget budget) {
        this.blocks = blocks;
        this.budget = budget;
        found = new Coefficients(budget);
        budget.require(expressions.stream()
                .mapToDouble(node -> (double) node.shape().dimension())
                .sum());
        starts = AffineMap.starts(
                expressions.stream().mapToInt(node -> node.shape().size()).toArray());
        constants = new double[starts[expressions.size()]];
        for (int k = 0; k < expressions.size(); k++) {
            begin(expressions.get(k), starts[k]);
        }
        var nodes = Node.reachedFrom(expressions);
        for (int k = nodes.size() - 1; k >= 0; k--) {
            var own = wanted.remove(nodes.get(k));
            if (own != null) {
                descend(nodes.get(k), own);
            }
        }
    }

    /** The expressions' flat entries, one after the other, as functions of the one semidefinite matrix. */
    Coefficients coefficients() {
        return found;
    }

    /** Where each expression's entries begin. */
    int[] starts() {
        return starts;
    }

    /** Their values where the variables are zero. */
    double[] constants() {
        return constants;
    }

    private void begin(Node node, int first) {
        if (node.operation() instanceof Atom) {
            var block = block(node.operands().get(0));
            for (int i = block.corner(); i < block.end(); i++) {
                found.add(first, i, i, 0.5);
            }
            return;
        }
        var shape = node.shape();
        var own = of(node);
        for (int i = 0, tag = first; i < shape.rows(); i++) {
            for (int j = shape.symmetric() ? i : 0; j < shape.columns(); j++) {
                own.add(tag++, i, j, shape.weight(i, j));
            }
        }
    }

    private Block block(Node leaf) {
        return Objects.requireNonNull(
                blocks.get(((Operation.Leaf) leaf.operation()).variable().name()));
    }

    private Coefficients of(Node node) {
        return wanted.computeIfAbsent(node, unused -> new Coefficients(budget));
    }

    private void descend(Node node, Coefficients own) {
        if (node.shape().isComplex()) {
            throw new Unsuited("it takes real data only");
        }
        if (node.operation() instanceof Operation.Constant constant) {
            own.forEach((tag, i, j, weight) -> constants[tag] += weight * constant.entry(i, j));
        } else if (node.operation() instanceof Linear linear) {
            for (int k = 0; k < node.operands().size(); k++) {
                var operand = node.operands().get(k);
                own.forEach(passage(linear, k, operand.shape(), node.shape(), own.count(), of(operand)));
            }
        } else {
            var block = block(node);
            int left = block.end() - node.shape().columns();
            own.forEach((tag, i, j, weight) -> found.add(tag, block.corner() + i, left + j, weight));
        }
    }

    /** What each wanted entry of a result wants of operand k. The operations of large models need no map for that. */
    private Coefficients.Visitor passage(Linear linear, int k, Shape from, Shape to, int count, Coefficients below) {
        if (linear instanceof Linear.Sum sum) {
            return (tag, i, j, weight) -> below.add(tag, i, j, k == 1 && sum.subtracts() ? -weight : weight);
        } else if (linear instanceof Linear.Multiple multiple) {
            return (tag, i, j, weight) -> below.add(tag, i, j, multiple.factor() * weight);
        } else if (linear instanceof Linear.Packing) {
            // Only a matrix that is symmetric changes its layout.
            return below::add;
        } else if (linear instanceof Linear.EntrywiseProduct product) {
            return (tag, i, j, weight) -> below.add(tag, i, j, product.weights().get(i, j) * weight);
        } else if (linear instanceof Selection.Transpose) {
            return (tag, i, j, weight) -> below.add(tag, /* row= */ j, /* column= */ i, weight);
        } else if (linear instanceof Selection.Diagonal) {
            return (tag, i, j, weight) -> below.add(tag, i, i, weight);
        } else if (linear instanceof Selection.Slice slice) {
            return (tag, i, j, weight) -> below.add(tag, slice.fromRow() + i, slice.fromColumn() + j, weight);
        } else if (linear instanceof Selection.Marked marked) {
            return (tag, i, j, weight) ->
                    below.add(tag, marked.pattern().row(i), marked.pattern().column(i), weight);
        } else if (linear instanceof Linear.InnerProduct inner) {
            var c = Storage.sparse(inner.weights());
            budget.require((double) count * c.count());
            return (tag, i, j, weight) -> {
                for (int e = 0; e < c.count(); e++) {
                    below.add(tag, c.row(e), c.column(e), weight * c.value(e));
                }
            };
        }
        budget.require((double) Math.max(linear instanceof Selection ? 0 : from.dimension(), to.dimension()));
        var map = budget.entries(linear.map(k, from, to));
        return (tag, i, j, weight) -> {
            int row = to.index(i, j);
            for (int e = map.rowStart(row); e < map.count() && map.row(e) == row; e++) {
                int p = from.row(map.column(e));
                int q = from.column(map.column(e));
                below.add(tag, p, q, weight * map.value(e) * from.weight(p, q) / to.weight(i, j));
            }
        };
    }
}
