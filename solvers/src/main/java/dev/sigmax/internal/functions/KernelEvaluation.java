package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import org.jspecify.annotations.Nullable;

/** A kernel's evaluation on a plain vector, brought from the host to the back end. */
final class KernelEvaluation implements Evaluation {
    private final Pointwise image;
    private final Workspace space;
    private @Nullable Flat point;

    KernelEvaluation(Pointwise image, Workspace space) {
        this.image = image;
        this.space = space;
    }

    @Override
    public Flat point() {
        if (point == null) {
            point = space.vector(image.point());
        }
        return point;
    }

    @Override
    public double value() {
        return image.value();
    }

    @Override
    public Flat epsilonDerivative() {
        return space.vector(image.epsilonDerivative());
    }

    @Override
    public DiagonalCurvature jacobian(double shift, double factor) {
        var slope = image.slope();
        return new DiagonalCurvature(
                Vectors.of(slope.length, i -> Math.max(0, shift + factor * slope[i])),
                factor * image.coupling(),
                space.vector(image.direction()));
    }

    @Override
    public DiagonalCurvature hessian() {
        var slope = image.slope();
        var barrier = image.barrier();
        var coupled = barrier != null ? barrier : image.inverseCoupling();
        return new DiagonalCurvature(
                Vectors.of(
                        slope.length,
                        i -> barrier != null ? barrier.between(i, i) : Pointwise.secondDerivative(slope[i])),
                coupled.coupling(),
                space.vector(coupled.direction()));
    }
}
