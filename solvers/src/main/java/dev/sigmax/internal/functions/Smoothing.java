package dev.sigmax.internal.functions;

/** Smooth versions φ(ε, t) of max(t, 0), with their derivatives, written so that tiny values keep their digits. */
public enum Smoothing {
    /** (t + ε/2)²/(2ε) within ε/2 of zero, and max(t, 0) elsewhere, so it keeps the sparsity of the Jacobian. */
    HUBER(0),
    /** (t + √(t² + ε²))/2. */
    SMALE(1),
    /** (t + √(t² + 4ε²))/2: Chen, Harker, Kanzow and Smale's, the prox of the barrier −ε² log t. */
    BARRIER(4);

    private final double spread;

    Smoothing(double spread) {
        this.spread = spread;
    }

    double value(double epsilon, double t) {
        if (this == HUBER) {
            return Math.abs(t) >= epsilon / 2 ? Math.max(t, 0) : (t + epsilon / 2) * (t + epsilon / 2) / (2 * epsilon);
        }
        double root = root(epsilon, t);
        return t >= 0 ? (t + root) / 2 : spread * epsilon * epsilon / (2 * (root - t));
    }

    /** ∂φ/∂t. */
    double slope(double epsilon, double t) {
        return this == HUBER ? Math.min(1, Math.max(0, t / epsilon + 0.5)) : value(epsilon, t) / root(epsilon, t);
    }

    /** ∂φ/∂ε. */
    double epsilonDerivative(double epsilon, double t) {
        if (this == HUBER) {
            return Math.abs(t) >= epsilon / 2 ? 0 : 0.125 - t * t / (2 * epsilon * epsilon);
        }
        return spread * epsilon / (2 * root(epsilon, t));
    }

    double root(double epsilon, double t) {
        return Math.sqrt(t * t + spread * epsilon * epsilon);
    }
}
