package dev.sigmax.internal.cones;

import java.util.function.DoubleUnaryOperator;

/** A cone in three dimensions that is not its own dual, with a logarithmically homogeneous barrier f of degree 3. */
public sealed interface NonsymmetricCone extends Cone permits ExponentialCone, PowerCone {
    /** Newton's method on a concave function rises to the root from its left, in a handful of steps. */
    int MOST_STEPS = 100;

    boolean contains(double[] s);

    boolean dualContains(double[] z);

    /** −∇f(s), which lies in the dual cone. */
    double[] shadow(double[] s);

    /** The s whose shadow is z, which is −∇f*(z). */
    double[] dualShadow(double[] z);

    /** Rows G with ∇²f(s) = GᵀG. They keep the digits that the Hessian itself loses near the boundary. */
    double[][] hessianRoots(double[] s);

    @Override
    default int size() {
        return 3;
    }

    @Override
    default int degree() {
        return 3;
    }

    /** The u &gt; 0 at which a rising, concave function with the value 0 and the slope 2 at zero reaches a level. */
    static double root(DoubleUnaryOperator function, DoubleUnaryOperator slope, double level) {
        double u = level / 2;
        for (int step = 0; step < MOST_STEPS; step++) {
            double change = (level - function.applyAsDouble(u)) / slope.applyAsDouble(u);
            u += change;
            if (Math.abs(change) <= 1e-14 * u) {
                break;
            }
        }
        return u;
    }
}
