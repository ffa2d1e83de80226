package dev.sigmax.internal.compile;

import dev.sigmax.internal.expr.Linear;
import dev.sigmax.internal.expr.Node;
import dev.sigmax.internal.expr.Notation;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.DiagonalMap;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.Weights;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The real and imaginary parts of a complex expression's entries that are zero for all values of the variables, as the
 * imaginary part of tr(HX) is for Hermitian H and X. Rounding leaves noise in such a part, which is told by its size
 * beside the entry's other part.
 */
public final class VanishingParts {
    private static final double NOISE = 1e-13;

    /** One random image may be small by chance, but hardly this many. */
    private static final int PROBES = 4;

    private final Node node;

    /** The size of each flat entry's coefficients, and of its constant. */
    private final double[] slopes;

    private final double[] constants;

    private VanishingParts(Node node) {
        this.node = node;
        var expansion = new Linearizer(List.of(node)).of(node);
        slopes = new double[node.shape().size()];
        expansion.maps().values().forEach(this::measure);
        constants = expansion.constant() != null ? expansion.constant() : new double[slopes.length];
    }

    /** The same expression as a real one, if it is always real; else itself. */
    public static Node realIfSo(Node node) {
        return node.shape().isComplex() && new VanishingParts(node).isReal() ? real(node) : node;
    }

    /** The same with its other vanishing parts made exactly zero. In an equality their noise would be a constraint. */
    public static Node cleaned(Node node) {
        if (!node.shape().isComplex()) {
            return node;
        }
        var parts = new VanishingParts(node);
        if (parts.isReal()) {
            return real(node);
        }
        var kept = Vectors.of(parts.slopes.length, k -> parts.vanishes(k) && parts.size(k) > 0 ? 0 : 1);
        return Vectors.sum(kept) == kept.length
                ? node
                : node.apply(
                        new Linear.Given(new DiagonalMap(kept.length, Weights.of(kept)), new Notation("#", "#", false)),
                        node.shape());
    }

    private static Node real(Node node) {
        return node.apply(new Linear.Packing(), node.shape().over(Field.REAL));
    }

    private void measure(LinearMap map) {
        var sparse = map.sparse();
        for (int k = 0; sparse != null && k < sparse.count(); k++) {
            slopes[sparse.row(k)] = Math.max(slopes[sparse.row(k)], Math.abs(sparse.value(k)));
        }
        for (int probe = 0; sparse == null && probe < PROBES; probe++) {
            var image = map.apply(Vectors.random(map.columns(), probe));
            for (int k = 0; k < image.length; k++) {
                slopes[k] = Math.max(slopes[k], Math.abs(image[k]));
            }
        }
    }

    private double size(int k) {
        return Math.max(slopes[k], Math.abs(constants[k]));
    }

    /** A large constant is no reason to overlook a coefficient, so the two are judged apart. */
    private boolean vanishes(int k) {
        var shape = node.shape();
        int other = shape.isImaginary(k) ? k - 1 : k + Math.abs(shape.imaginarySign(shape.row(k), shape.column(k)));
        return slopes[k] <= NOISE * slopes[other] && Math.abs(constants[k]) <= NOISE * size(other);
    }

    private boolean isReal() {
        return IntStream.range(0, slopes.length)
                .filter(node.shape()::isImaginary)
                .allMatch(this::vanishes);
    }
}
