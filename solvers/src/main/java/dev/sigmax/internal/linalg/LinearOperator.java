package dev.sigmax.internal.linalg;

import java.util.function.UnaryOperator;

/** A linear operator from a space to itself, or a solver for one. */
@FunctionalInterface
public interface LinearOperator {
    /** target ← Ax. The target is not x. */
    void apply(Flat x, Flat target);

    /** Ax, in a workspace. */
    default Flat times(Flat x, Workspace space) {
        var image = space.zeros(x.size());
        apply(x, image);
        return image;
    }

    /** Ax in a new array, if the operator lies on the host. */
    default double[] apply(double[] x) {
        try (var scratch = new Scratch()) {
            return Vectors.distinct(times(scratch.vector(x), scratch).toArray(), x);
        }
    }

    /** Division by a diagonal, entry by entry. Where that is zero, it does nothing. */
    static LinearOperator inverseDiagonal(double[] diagonal) {
        var inverse = Vectors.of(diagonal.length, i -> diagonal[i] > 0 ? 1 / diagonal[i] : 1);
        return (x, target) -> target.setProduct(inverse, x);
    }

    /** An operator that works on host arrays, to which each argument is brought. */
    static LinearOperator onHost(UnaryOperator<double[]> operator) {
        return (x, target) -> target.load(operator.apply(x.toArray()));
    }
}
