package dev.sigmax.internal.maps;

import dev.sigmax.base.Traversal;
import dev.sigmax.internal.linalg.Flat;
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
    public void addImage(double factor, Flat x, Flat target) {
        try (var scratch = x.scratch()) {
            var images = new IdentityHashMap<LinearMap, Flat>();
            for (var step : steps()) {
                var sum = scratch.zeros(step.rows);
                for (var product : step.products) {
                    product.outer()
                            .addImage(1, images.computeIfAbsent(product.inner(), map -> map.apply(x, scratch)), sum);
                }
                images.put(step, sum);
            }
            target.add(factor, Objects.requireNonNull(images.get(this)));
        }
    }

    @Override
    public void addAdjoint(double factor, Flat z, Flat target) {
        var order = steps();
        try (var scratch = z.scratch()) {
            var sums = new IdentityHashMap<LinearMap, Flat>();
            sums.put(this, z);
            for (int k = order.size() - 1; k >= 0; k--) {
                var sum = Objects.requireNonNull(sums.get(order.get(k)));
                for (var product : order.get(k).products) {
                    if (product.inner() instanceof Composition inner) {
                        product.outer()
                                .addAdjoint(1, sum, sums.computeIfAbsent(inner, map -> scratch.zeros(map.rows())));
                    } else {
                        try (var own = z.scratch()) {
                            product.inner().addAdjoint(factor, product.outer().adjoint(sum, own), target);
                        }
                    }
                }
            }
        }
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
