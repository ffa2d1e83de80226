package dev.sigmax.internal.certify;

import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Vectors;

/** A set around the origin. A point's depth is 1 less its gauge. */
record BallRegion(ConvexFunction set) implements Region.Solid {
    @Override
    public double depth(double[] y, double[] errors) {
        double length = Vectors.norm(y);
        if (length == 0) {
            return 1;
        }
        // Any two norms of a spectrum or a vector differ by at most the root of its length.
        double values = set instanceof Spectral f
                ? f.shape().field().flops() * f.kernel().size()
                : y.length;
        return 1 - set.measure(y).gauge() * (1 + Math.sqrt(values) * (ROUNDING + Vectors.norm(errors) / length));
    }

    @Override
    public double[] inward(double[] y, double share) {
        return Vectors.times(1 - share, y);
    }

    @Override
    public Violation violation(double[] y, double[] sizes, double[] z) {
        double excess = set.measure(y).gauge() - 1;
        return excess <= 0 ? Violation.NONE : new Violation(excess, excess * Math.abs(Vectors.dot(y, z)));
    }
}
