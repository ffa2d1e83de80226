package dev.sigmax.internal.compile.factor;

import dev.sigmax.data.Storage;
import dev.sigmax.internal.expr.Atom;
import dev.sigmax.internal.expr.Linear;
import dev.sigmax.internal.expr.Node;
import dev.sigmax.internal.expr.Operation;
import dev.sigmax.internal.expr.Selection;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.problem.AffineMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the entries of the matrix variables that some affine expressions read, with their coefficients. It goes down the
 * graph and asks each node only for the entries that are wanted above it, so a matrix costs nothing for its order.
 */
final class UsedEntries {
    private static final Coefficients.Visitor NOTHING = (tag, i, j, weight) -> {};

    private final Map<String, Block> blocks;
    private final Budget budget;

    /** What is wanted of each node's real part and, if it is complex, of its imaginary part. */
    private final IdentityHashMap<Node, Coefficients[]> wanted = new IdentityHashMap<>();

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
            for (int part = 0; own != null && part < own.length; part++) {
                descend(nodes.get(k), part, own[part]);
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
                own[0].add(tag++, i, j, shape.weight(i, j));
                if (shape.imaginarySign(i, j) != 0) {
                    own[1].add(tag++, i, j, shape.weight(i, j));
                }
            }
        }
    }

    private Block block(Node leaf) {
        return Objects.requireNonNull(
                blocks.get(((Operation.Leaf) leaf.operation()).variable().name()));
    }

    private Coefficients[] of(Node node) {
        return wanted.computeIfAbsent(
                node,
                unused -> Stream.generate(() -> new Coefficients(budget))
                        .limit(node.shape().field().width())
                        .toArray(Coefficients[]::new));
    }

    private void descend(Node node, int part, Coefficients own) {
        if (node.operation() instanceof Operation.Constant constant) {
            var real = constant.part(part);
            own.forEach((tag, i, j, weight) -> constants[tag] += weight * real.entry(i, j));
        } else if (node.operation() instanceof Linear linear) {
            for (int k = 0; k < node.operands().size(); k++) {
                var operand = node.operands().get(k);
                var direct = passage(linear, k, part, own.count(), of(operand));
                own.forEach(direct != null ? direct : throughMap(linear, k, part, operand, node.shape()));
            }
        } else {
            own.forEach(block(node).into(found, part));
        }
    }

    /** What each wanted entry of a result wants of operand k, for the operations of large models; else null. */
    private Coefficients.@Nullable Visitor passage(Linear linear, int k, int part, int count, Coefficients[] parts) {
        if (linear instanceof Linear.ComplexPart kind) {
            return switch (kind) {
                case REAL -> parts[0]::add;
                case IMAGINARY -> parts[1]::add;
                case CONJUGATE -> (tag, i, j, weight) -> parts[part].add(tag, i, j, part == 0 ? weight : -weight);
                case TIMES_I -> part == 0 ? NOTHING : parts[0]::add;
            };
        } else if (linear instanceof Linear.Packing && part == parts.length) {
            return NOTHING;
        } else if (part == parts.length) {
            return null;
        }
        var below = parts[part];
        if (linear instanceof Linear.Sum sum) {
            return (tag, i, j, weight) -> below.add(tag, i, j, k == 1 && sum.subtracts() ? -weight : weight);
        } else if (linear instanceof Linear.Multiple multiple) {
            return (tag, i, j, weight) -> below.add(tag, i, j, multiple.factor() * weight);
        } else if (linear instanceof Linear.Packing) {
            // A matrix changes its layout only if it is symmetric, and its field only if it is real.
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
            var c = Storage.parts(inner.weights()).stream().map(Storage::sparse).toArray(Sparse[]::new);
            budget.require((double) count * Stream.of(c).mapToInt(Sparse::count).sum());
            return (tag, i, j, weight) -> {
                for (int p = 0; p < c.length; p++) {
                    for (int e = 0; e < c[p].count(); e++) {
                        parts[p].add(tag, c[p].row(e), c[p].column(e), weight * c[p].value(e));
                    }
                }
            };
        }
        return null;
    }

    /** The same for any operation, from the entries of its map. */
    private Coefficients.Visitor throughMap(Linear linear, int k, int part, Node operand, Shape to) {
        var from = operand.shape();
        var parts = of(operand);
        budget.require((double) Math.max(linear instanceof Selection ? 0 : from.dimension(), to.dimension()));
        var map = budget.entries(linear.map(k, from, to));
        return (tag, i, j, weight) -> {
            int sign = part == 0 ? 1 : to.imaginarySign(i, j);
            int row = to.index(i, j) + part * Math.abs(sign);
            for (int e = map.rowStart(row); e < map.count() && map.row(e) == row; e++) {
                int p = from.row(map.column(e));
                int q = from.column(map.column(e));
                parts[from.isImaginary(map.column(e)) ? 1 : 0].add(
                        tag, p, q, sign * weight * map.value(e) * from.weight(p, q) / to.weight(i, j));
            }
        };
    }
}
