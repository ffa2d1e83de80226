package dev.sigmax.internal.maps;

import dev.sigmax.base.Traversal;
import dev.sigmax.internal.linalg.Vectors;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Σ outerₖ ∘ innerₖ, where an inner map may be another composition. These form a graph, which is swept without
 * recursion, so a composition that several others share is applied once.
 */
public final class Composition implements LinearMap {
    /** One summand. */
    public record Product(LinearMap outer, LinearMap inner) {}

    private final List<Product> products;
    private final int rows;
    private final int columns;
    private @Nullable List<Composition> steps;

    Composition(List<Product> products) {
        this.products = products;
        rows = products.get(0).outer().rows();
        columns = products.get(0).inner().columns();
    }

    /** The compositions that this one reaches, each after those that it uses, with this one last. */
    private List<Composition> steps() {
        if (steps == null) {
            steps = Traversal.postOrder(
                    List.of(this),
                    step -> step.products.stream()
                            .map(Product::inner)
                            .filter(Composition.class::isInstance)
                            .map(Composition.class::cast)
                            .toList());
        }
        return steps;
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public double[] apply(double[] x) {
        var images = new IdentityHashMap<LinearMap, double[]>();
        for (var step : steps()) {
            var sum = new double[step.rows];
            for (var product : step.products) {
                var inner = images.computeIfAbsent(product.inner(), map -> map.apply(x));
                Vectors.addTo(sum, 1, product.outer().apply(inner));
            }
            images.put(step, sum);
        }
        return Objects.requireNonNull(images.get(this));
    }

    @Override
    public double[] adjoint(double[] z) {
        var order = steps();
        var sums = new IdentityHashMap<LinearMap, double[]>();
        sums.put(this, z);
        var result = new double[columns];
        for (int k = order.size() - 1; k >= 0; k--) {
            var sum = Objects.requireNonNull(sums.remove(order.get(k)));
            for (var product : order.get(k).products) {
                var pulled = product.outer().adjoint(sum);
                if (product.inner() instanceof Composition inner) {
                    sums.merge(inner, pulled, (a, b) -> Vectors.addTo(a, 1, b));
                } else {
                    product.inner().addAdjoint(1, pulled, result);
                }
            }
        }
        return result;
    }

    @Override
    public double cost() {
        return steps().stream()
                .flatMap(step -> step.products.stream())
                .mapToDouble(one -> one.outer().cost()
                        + (one.inner() instanceof Composition ? 0 : one.inner().cost()))
                .sum();
    }
}
