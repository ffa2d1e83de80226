package dev.sigmax.dsl;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.DirectionalDerivative;
import dev.sigmax.internal.functions.Evaluation;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;

/** A prox at one flat point, with its derivatives. */
final class Sensitivity {
    /** The relative step into the side from which a direction arrives. It balances truncation against rounding. */
    private static final double NUDGE = 1e-7;

    /** The size that stands in for that of a zero point. It is below any kink, and its square does not underflow. */
    private static final double TINY = 1e-60;

    /** Two derivatives that agree to this share of the direction's length are the same but for the nudge. */
    private static final double AGREEMENT = 1e-6;

    /** Across a kink, two derivatives differ by more than this share of the direction's length. */
    private static final double SAME_PIECE = 1e-4;

    /** A Jacobian of this order fills 200 MB. */
    private static final int LARGEST_ORDER = 5000;

    private final ConvexFunction function;
    private final double[] argument;
    private final double step;
    private final Evaluation evaluation;

    Sensitivity(ConvexFunction function, double[] argument, double step) {
        this.function = function;
        this.argument = argument;
        this.step = step;
        this.evaluation = function.prox(Workspace.COLLECTED.vector(argument), step);
    }

    double[] point() {
        return evaluation.point().toArray();
    }

    double value() {
        return evaluation.value();
    }

    /** What the prox took away from its argument. */
    double[] remainder() {
        return Vectors.minus(argument, point());
    }

    double[] jacobian(double[] direction) {
        return evaluation.jacobian(0, 1).apply(direction);
    }

    Matrix jacobian() {
        int n = argument.length;
        if (n > LARGEST_ORDER) {
            throw new SigmaxException("The whole Jacobian would be " + Words.shape(n, n) + " and fill "
                    + Words.bytes(8.0 * n * n) + ": apply it to one direction at a time.");
        }
        var operator = evaluation.jacobian(0, 1);
        var whole = Dense.zeros(n, n);
        for (int k = 0; k < n; k++) {
            var unit = new double[n];
            unit[k] = 1;
            whole.setRow(k, operator.apply(unit));
        }
        return Storage.matrix(whole.mirrorUpper());
    }

    double[] directionalDerivative(double[] direction) {
        var exact = DirectionalDerivative.of(function, argument, step, direction);
        return exact != null ? exact : limitOfJacobians(direction);
    }

    /**
     * This serves where there is no closed form. Every prox here is semismooth, which says that
     * P′(v; h) = lim J(v + δh) h as δ ↓ 0, for any elements J of the generalized Jacobians.
     * The nudge picks the piece, and the basis within each tie, that h leads into. No
     * difference of points is taken, and where P is differentiable the result is the Jacobian's own.
     */
    private double[] limitOfJacobians(double[] direction) {
        double length = Vectors.norm(direction);
        if (length == 0) {
            return direction;
        }
        double size = Math.max(TINY, Vectors.norm(argument));
        double nudge = NUDGE * size / length;
        var linear = jacobian(direction);
        var near = jacobianAhead(direction, nudge);
        if (Vectors.distance(near, linear) <= AGREEMENT * length) {
            return linear;
        }
        // Extrapolation removes the error of first order, unless another kink lies between the two nudges.
        var far = jacobianAhead(direction, 2 * nudge);
        return Vectors.distance(near, far) <= SAME_PIECE * length ? Vectors.mix(2, near, -1, far) : near;
    }

    private double[] jacobianAhead(double[] direction, double nudge) {
        return function.prox(Workspace.COLLECTED.vector(Vectors.plus(argument, nudge, direction)), step)
                .jacobian(0, 1)
                .apply(direction);
    }
}
