package dev.sigmax.internal.certify;

import dev.sigmax.internal.functions.ProperCone;

/** A cone with an interior, or its polar. */
record ConeRegion(ProperCone cone, boolean polar) implements Region.Solid {
    @Override
    public double depth(double[] y, double[] errors) {
        return polar ? cone.polarDepth(y, errors) : cone.depth(y, errors);
    }

    @Override
    public double[] inward(double[] y, double share) {
        return cone.inward(y, share, polar);
    }

    @Override
    public Violation violation(double[] y, double[] sizes, double[] z) {
        return Violation.of(polar ? cone.conjugate() : cone, y, sizes, z)
                .and(new Violation(cone.entrywiseMiss(y, sizes, polar), 0));
    }
}
