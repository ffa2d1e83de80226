package dev.sigmax.internal.compile;

import dev.sigmax.internal.expr.Linear;
import dev.sigmax.internal.expr.Node;
import dev.sigmax.internal.expr.Operation;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/** Finds out whether an affine expression is a symmetric or Hermitian matrix for all values of its variables. */
public final class Symmetry {
    /** Entries that mirror each other may differ by this share of the largest, which rounding explains. */
    private static final double ASYMMETRY = 1e-12;

    private Symmetry() {}

    /** The same matrix in the symmetric layout, if it is always symmetric; else itself. */
    public static Node packedIfSymmetric(Node node) {
        var shape = node.shape();
        if (shape.symmetric()
                || shape.rows() != shape.columns()
                || (node.operation() instanceof Operation.Leaf && shape.rows() > 1)) {
            return node;
        }
        // The value at the origin needs no map of the variables, and settles most cases.
        boolean symmetric = isSymmetric(
                        node.value(variable -> new double[variable.shape().size()]), shape)
                && new Linearizer(List.of(node))
                        .of(node).maps().values().stream()
                                .allMatch(map -> isSymmetric(map.apply(Vectors.random(map.columns(), 1)), shape));
        return symmetric
                ? node.apply(new Linear.Packing(), Shape.symmetric(shape.rows()).over(shape.field()))
                : node;
    }

    private static boolean isSymmetric(double[] entries, Shape shape) {
        double allowed = ASYMMETRY * Vectors.largest(entries);
        return IntStream.range(0, entries.length).allMatch(k -> {
            int mirror = shape.index(shape.column(k), shape.row(k));
            return Math.abs(shape.isImaginary(k) ? entries[k] + entries[mirror + 1] : entries[k] - entries[mirror])
                    <= allowed;
        });
    }
}
