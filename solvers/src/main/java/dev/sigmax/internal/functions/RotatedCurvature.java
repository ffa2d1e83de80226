package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.maps.DenseMap;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.Weights;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What the curvatures of symmetric and general matrices share. Each is a weighted sum of squares of linear features of
 * its argument, a few for each active value, so MᵀWM is one rank update with the features of M's columns.
 */
abstract class RotatedCurvature implements Curvature {
    /** The most doubles of features held at once. More active values than that are taken in several passes. */
    private static final int FEATURE_DOUBLES = 1 << 24;

    final Shape shape;
    final Field field;
    final Hadamard weights;
    final int activeCount;

    /** The workspace of the evaluation that it comes from. */
    final Workspace space;

    RotatedCurvature(Shape shape, Hadamard weights, Workspace space) {
        this.space = space;
        this.shape = shape;
        this.field = shape.field();
        this.weights = weights;
        this.activeCount = weights.active().length;
    }

    /** The weights of the features of {@code count} active values from {@code first} on. */
    abstract double[] featureWeights(int first, int count);

    abstract int featuresPerValue();

    /** The flat matrix whose spectrum is d. */
    abstract Flat coupledDirection(Workspace owner);

    /** Takes the features of column j, which are still to be multiplied by the factor. The array is used again. */
    interface Sink {
        void accept(int j, double factor, double[] features);
    }

    /** Forms the matrix in one pass over the map's columns. */
    abstract class ByFeatures extends Pullback.Plain {
        ByFeatures(LinearMap map) {
            super(RotatedCurvature.this, map);
        }

        /** Gives each column's features for {@code count} active values from {@code first} on. */
        abstract void features(int first, int count, Sink sink);

        double columnCost() {
            return cost() / 2 + (map instanceof DenseMap ? 0 : map.cost());
        }

        @Override
        public double formCost() {
            double p = map.columns();
            return p * columnCost()
                    + (p + 4 * Maps.ENTRY_COST) * p * activeCount * featuresPerValue()
                    + (weights.base() == 0 ? 0 : map.gramCost());
        }

        @Override
        public void addTo(Dense target) {
            int batch = (int) Math.max(1, FEATURE_DOUBLES / ((long) map.columns() * featuresPerValue()));
            for (int first = 0; first < activeCount; first += batch) {
                addFeatures(first, Math.min(batch, activeCount - first), target);
            }
            addUnweighted(target);
        }

        /** Adds the terms that are not entrywise in the rotated basis. */
        final void addUnweighted(Dense target) {
            if (weights.base() > 0) {
                map.addGram(Weights.of(weights.base()), target);
            }
            if (weights.coupling() != 0) {
                try (var scratch = space.nested()) {
                    Maps.addOuterProduct(weights.coupling(), map, coupledDirection(scratch), target);
                }
            }
        }

        private void addFeatures(int first, int count, Dense target) {
            var signed = featureWeights(first, count);
            var positive =
                    IntStream.range(0, signed.length).filter(f -> signed[f] > 0).toArray();
            var order = IntStream.concat(
                            Arrays.stream(positive),
                            IntStream.range(0, signed.length).filter(f -> signed[f] < 0))
                    .toArray();
            var roots = Vectors.of(order.length, f -> Math.sqrt(Math.abs(signed[order[f]])));
            var line = new double[order.length];
            int p = map.columns();
            try (var scratch = space.nested()) {
                var table = scratch.matrix(p, order.length);
                features(first, count, (j, factor, raw) -> {
                    for (int f = 0; f < line.length; f++) {
                        line[f] = factor * roots[f] * raw[order[f]];
                    }
                    table.setRow(j, line);
                });
                Blas.gram(1, table.block(0, 0, p, positive.length), false, 1, target);
                Blas.gram(-1, table.block(0, positive.length, p, order.length - positive.length), false, 1, target);
            }
        }
    }
}
