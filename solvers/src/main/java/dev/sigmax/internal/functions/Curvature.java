package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.LinearOperator;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.Weights;

/** A symmetric operator W on a function's space: a Jacobian of its prox, or a Hessian. */
public interface Curvature extends LinearOperator {
    /** W's diagonal, or an estimate of it that is not negative. */
    Weights diagonal();

    /** The cost of {@link #apply}, in the flops of a matrix product. */
    double cost();

    /** Whether {@link #diagonal} is all of W. */
    default boolean isDiagonal() {
        return false;
    }

    /** The operator MᵀWM, using what structure W and M have together. */
    default Pullback through(LinearMap map) {
        return new Pullback.Plain(this, map);
    }
}
