package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** A kernel's evaluation lifted to a symmetric or Hermitian matrix: the argument, plus a multiple of the identity. */
final class EigenEvaluation implements Evaluation {
    private final Shape shape;
    private final Flat argument;
    private final double translation;
    private final Eigen eigen;
    private final Differences differences;
    private @Nullable Flat point;

    EigenEvaluation(Shape shape, Flat argument, double translation, Eigen eigen, Differences differences) {
        this.shape = shape;
        this.argument = argument;
        this.translation = translation;
        this.eigen = eigen;
        this.differences = differences;
    }

    @Override
    public Flat point() {
        if (point == null) {
            point = rebuild(differences.departures(), differences.offset() + differences.base() * translation);
            if (differences.base() != 0) {
                point.add(differences.base(), argument);
            }
        }
        return point;
    }

    /** offset · I + Σ weights[a] qₐqₐ* over the active eigenvectors. */
    private Flat rebuild(double[] weights, double offset) {
        int n = shape.rows();
        var field = shape.field();
        try (var scratch = argument.scratch()) {
            var vectors = eigen.select(differences.active(), field.matrix(weights.length, n, scratch));
            var sum = Eigen.addOuterProducts(field, vectors, weights, 0, shape.allocate(scratch));
            if (offset != 0) {
                var diagonal = field.diagonal(sum);
                diagonal.load(Vectors.plus(diagonal.toArray(), 1, Vectors.filled(n, offset)));
            }
            return shape.pack(sum, argument.workspace().zeros(argument.size()));
        }
    }

    @Override
    public double value() {
        return differences.image().value();
    }

    @Override
    public double distanceFrom(Flat v) {
        return differences.distanceMoved();
    }

    @Override
    public Flat epsilonDerivative() {
        return rebuild(differences.onActive(differences.image().epsilonDerivative()), 0);
    }

    @Override
    public Curvature jacobian(double shift, double factor) {
        return new EigenCurvature(shape, eigen, differences.jacobian(shift, factor), argument.workspace());
    }

    @Override
    public Curvature hessian() {
        return new EigenCurvature(shape, eigen, differences.hessian(), argument.workspace());
    }
}
