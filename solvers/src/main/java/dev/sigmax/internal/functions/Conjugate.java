package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Flat;

/** The conjugate of a function, by Moreau's identity: prox of t·f* at v is v − t · (prox of f/t at v/t). */
record Conjugate(ConvexFunction original) implements ConvexFunction {
    @Override
    public int size() {
        return original.size();
    }

    @Override
    public Evaluation prox(Flat v, double step) {
        var inner = original.prox(v.workspace().times(1 / step, v), 1 / step);
        var point = v.workspace().plus(v, -step, inner.point());
        return new Evaluation() {
            @Override
            public Flat point() {
                return point;
            }

            @Override
            public double value() {
                return point.dot(inner.point()) - inner.value();
            }

            @Override
            public Curvature jacobian(double shift, double factor) {
                return inner.jacobian(shift + factor, -factor);
            }
        };
    }

    @Override
    public Measure measure(double[] x) {
        return original.measureConjugate(x);
    }

    @Override
    public Measure measureConjugate(double[] z) {
        return original.measure(z);
    }

    @Override
    public ConvexFunction conjugate() {
        return original;
    }

    @Override
    public ConvexFunction scaled(double weight, double stretch) {
        return new Conjugate(original.scaled(weight, 1 / (weight * stretch)));
    }

    @Override
    public Magnitude magnitude() {
        return original.magnitude().conjugate();
    }

    @Override
    public ConvexFunction domain() {
        return original.recession().conjugate();
    }

    @Override
    public ConvexFunction recession() {
        return original.domain().conjugate();
    }

    @Override
    public boolean isIndicator() {
        return original.isHomogeneous();
    }

    @Override
    public boolean isHomogeneous() {
        return original.isIndicator();
    }
}
