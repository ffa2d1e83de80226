package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.Weights;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A product of three-dimensional {@link Perspective} cones: sᵢ f(xᵢ/sᵢ) ≤ tᵢ, on vectors that list t, then s, then x. */
public final class Perspectives implements ProperCone {
    private static final int WIDTH = SpatialCones.SIZE;

    private final Perspective factor;
    private final int count;

    public Perspectives(Univariate f, int count) {
        factor = new Perspective(new ScalarSum(1, f));
        this.count = count;
    }

    /** The cone of one entry. */
    public Perspective factor() {
        return factor;
    }

    public int count() {
        return count;
    }

    @Override
    public int size() {
        return WIDTH * count;
    }

    private double[] part(double[] v, int i) {
        return new double[] {v[i], v[count + i], v[2 * count + i]};
    }

    @Override
    public Evaluation prox(Flat argument, double step) {
        var v = argument.toArray();
        var parts = IntStream.range(0, count)
                .mapToObj(i -> factor.prox(Workspace.COLLECTED.vector(part(v, i)), step))
                .toList();
        var points = parts.stream().map(one -> one.point().toArray()).toList();
        var point = Vectors.of(size(), k -> points.get(k % count)[k / count]);
        return new Projection(argument.workspace().vector(point), (shift, multiple) -> {
            var entries = new Sparse.Builder(size(), size());
            for (int i = 0; i < count; i++) {
                var block = parts.get(i).jacobian(shift, multiple);
                for (int j = 0; j < WIDTH; j++) {
                    var unit = new double[WIDTH];
                    unit[j] = 1;
                    var column = block.apply(unit);
                    for (int k = 0; k < WIDTH; k++) {
                        entries.add(k * count + i, j * count + i, column[k]);
                    }
                }
            }
            return new Blocks(entries.build());
        });
    }

    /** The Jacobian, with one block for each cone. */
    private record Blocks(Sparse entries) implements Curvature {
        @Override
        public void apply(Flat x, Flat target) {
            target.clear().addProduct(1, entries, x);
        }

        @Override
        public Weights diagonal() {
            return Weights.of(Vectors.of(entries.rows(), i -> Math.max(0, entries.get(i, i))));
        }

        @Override
        public double cost() {
            return Maps.ENTRY_COST * entries.count();
        }
    }

    @Override
    public Measure measure(double[] x) {
        return SpatialCones.measure(Vectors.norm(
                Vectors.of(count, i -> factor.measure(part(x, i)).distance())));
    }

    @Override
    public Measure measureConjugate(double[] z) {
        return SpatialCones.measure(Vectors.norm(
                Vectors.of(count, i -> factor.measureConjugate(part(z, i)).distance())));
    }

    private double least(IntToDoubleFunction depth) {
        return IntStream.range(0, count).mapToDouble(depth).min().orElseThrow();
    }

    @Override
    public double depth(double[] y, double[] errors) {
        return least(i -> factor.depth(part(y, i), part(errors, i)));
    }

    @Override
    public double polarDepth(double[] z, double[] errors) {
        return least(i -> factor.polarDepth(part(z, i), part(errors, i)));
    }

    @Override
    public double entrywiseMiss(double[] y, double[] sizes, boolean polar) {
        return -least(i -> -factor.entrywiseMiss(part(y, i), part(sizes, i), polar));
    }

    @Override
    public boolean isPointed() {
        return true;
    }

    @Override
    public double[] axis() {
        var axis = factor.axis();
        return Vectors.of(size(), k -> axis[k / count]);
    }
}
