package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** A kernel's evaluation lifted to a symmetric matrix. */
final class EigenEvaluation implements Evaluation {
    private final Shape shape;
    private final double[] argument;
    private final Eigen eigen;
    private final Differences differences;
    private double @Nullable [] point;

    EigenEvaluation(Shape shape, double[] argument, Eigen eigen, Differences differences) {
        this.shape = shape;
        this.argument = argument;
        this.eigen = eigen;
        this.differences = differences;
    }

    @Override
    public double[] point() {
        if (point == null) {
            point = rebuild(differences.departures());
            if (differences.base() != 0) {
                Vectors.addTo(point, differences.base(), argument);
            }
            for (int i = 0; i < shape.rows(); i++) {
                point[shape.index(i, i)] += differences.offset();
            }
        }
        return point;
    }

    /** Σ weights[a] qₐqₐᵀ over the active eigenvectors. */
    private double[] rebuild(double[] weights) {
        int n = shape.rows();
        try (var scratch = new Scratch()) {
            var vectors = eigen.select(differences.active(), scratch.matrix(weights.length, n));
            return shape.pack(Eigen.addOuterProducts(vectors, weights, 0, scratch.matrix(n, n)));
        }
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
        return rebuild(differences.onActive(differences.image().drift()));
    }

    @Override
    public Curvature jacobian(double shift, double factor) {
        return new EigenCurvature(shape, eigen, differences.jacobian(shift, factor));
    }

    @Override
    public Curvature hessian() {
        return new EigenCurvature(shape, eigen, differences.hessian());
    }
}
