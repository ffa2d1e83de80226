package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Svd;
import dev.sigmax.internal.linalg.Workspace;
import org.jspecify.annotations.Nullable;

/** A kernel's evaluation lifted to a general matrix. Of a tall matrix the adjoint is worked on. */
final class SingularEvaluation implements Evaluation {
    private final Shape shape;
    private final Flat argument;
    private final Svd svd;
    private final Differences differences;
    private @Nullable Flat point;

    SingularEvaluation(Shape shape, Flat argument, Svd svd, Differences differences) {
        this.shape = shape;
        this.argument = argument;
        this.svd = svd;
        this.differences = differences;
    }

    /** Writes the flat form of left* · right, which has the wide orientation, into the target, and returns that. */
    static Flat product(Shape shape, Dense left, Dense right, Flat target) {
        boolean tall = shape.rows() > shape.columns();
        try (var scratch = target.scratch()) {
            var result = shape.allocate(scratch);
            return target.load(shape.field().adjointMultiply(1, tall ? right : left, tall ? left : right, 0, result));
        }
    }

    /** Σ weights[a] uₐvₐ* over the first singular vectors. */
    static Flat rebuild(Shape shape, Svd svd, double[] weights, Workspace space) {
        var left = svd.left(weights.length);
        try (var scratch = space.nested()) {
            var scaled = scratch.matrix(left.rows(), left.columns()).loadScaled(left, weights);
            return product(shape, scaled, svd.right(weights.length), space.zeros(shape.size()));
        }
    }

    @Override
    public Flat point() {
        if (point == null) {
            point = rebuild(shape, svd, differences.departures(), argument.workspace())
                    .add(differences.base(), argument);
        }
        return point;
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
        return rebuild(shape, svd, differences.onActive(differences.image().epsilonDerivative()), argument.workspace());
    }

    @Override
    public Curvature jacobian(double shift, double factor) {
        return new SingularCurvature(shape, svd, differences.jacobian(shift, factor), argument.workspace());
    }

    @Override
    public Curvature hessian() {
        return new SingularCurvature(shape, svd, differences.hessian(), argument.workspace());
    }
}
