package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Svd;
import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A kernel's evaluation lifted to a general matrix. A tall matrix is worked on transposed. */
final class SingularEvaluation implements Evaluation {
    private final Shape shape;
    private final double[] argument;
    private final Svd svd;
    private final Differences differences;
    private double @Nullable [] point;

    SingularEvaluation(Shape shape, double[] argument, Svd svd, Differences differences) {
        this.shape = shape;
        this.argument = argument;
        this.svd = svd;
        this.differences = differences;
    }

    /** A flat matrix in new native memory, transposed if it is tall. */
    static Dense wide(Shape shape, double[] flat) {
        var matrix = shape.matrix(flat);
        return shape.rows() > shape.columns() ? matrix.transposed() : matrix;
    }

    /** The flat form of leftᵀ · right, which has the wide orientation. */
    static double[] product(Shape shape, Dense left, Dense right) {
        boolean tall = shape.rows() > shape.columns();
        try (var scratch = new Scratch()) {
            var result = scratch.matrix(shape.rows(), shape.columns());
            return Blas.transposeMultiply(1, tall ? right : left, tall ? left : right, 0, result)
                    .toArray();
        }
    }

    /** Σ weights[a] uₐvₐᵀ over the first singular vectors. */
    static double[] rebuild(Shape shape, Svd svd, double[] weights) {
        var left = svd.left(weights.length);
        int m = left.columns();
        var scaled = left.toArray();
        Arrays.setAll(scaled, k -> scaled[k] * weights[k / m]);
        try (var scratch = new Scratch()) {
            return product(shape, scratch.matrix(weights.length, m).load(scaled), svd.right(weights.length));
        }
    }

    @Override
    public double[] point() {
        if (point == null) {
            point = Vectors.addTo(rebuild(shape, svd, differences.departures()), differences.base(), argument);
        }
        return point;
    }

    @Override
    public double value() {
        return differences.image().value();
    }

    @Override
    public double distanceFrom(double[] v) {
        return differences.distanceMoved();
    }

    @Override
    public double[] drift() {
        return rebuild(shape, svd, differences.onActive(differences.image().drift()));
    }

    @Override
    public Curvature jacobian(double shift, double factor) {
        return new SingularCurvature(shape, svd, differences.jacobian(shift, factor));
    }

    @Override
    public Curvature hessian() {
        return new SingularCurvature(shape, svd, differences.hessian());
    }
}
