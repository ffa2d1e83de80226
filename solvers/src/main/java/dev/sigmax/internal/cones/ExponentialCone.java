package dev.sigmax.internal.cones;

import dev.sigmax.internal.linalg.Vectors;

/** The closure of {(x, y, w): y exp(x/y) ≤ w, y &gt; 0}, under the barrier −log(y log(w/y) − x) − log y − log w. */
public record ExponentialCone() implements NonsymmetricCone {
    @Override
    public Pair centre() {
        // The point that is its own shadow.
        double[] s = {-0.8278383990656786, 0.8051020015847954, 1.290927709856958};
        return NonsymmetricPair.of(this, s, shadow(s));
    }

    private static double margin(double[] s) {
        return s[1] * Math.log(s[2] / s[1]) - s[0];
    }

    private static double dualMargin(double[] z) {
        return 1 - z[1] / z[0] - Math.log(-z[0] / z[2]);
    }

    @Override
    public boolean contains(double[] s) {
        return s[1] > 0 && s[2] > 0 && margin(s) > 0;
    }

    @Override
    public boolean dualContains(double[] z) {
        return z[0] < 0 && z[2] > 0 && dualMargin(z) > 0;
    }

    private static double[] logGradient(double[] s) {
        double margin = margin(s);
        return new double[] {-1 / margin, (Math.log(s[2] / s[1]) - 1) / margin, s[1] / s[2] / margin};
    }

    @Override
    public double[] shadow(double[] s) {
        return Vectors.addTo(logGradient(s), 1, new double[] {0, 1 / s[1], 1 / s[2]});
    }

    /** With u = −1/(z₀y), the equations leave u + log(1 + u) equal to the dual margin. */
    @Override
    public double[] dualShadow(double[] z) {
        double u = NonsymmetricCone.root(t -> t + Math.log1p(t), t -> 1 + 1 / (1 + t), dualMargin(z));
        double y = -1 / (z[0] * u);
        double w = (1 + 1 / u) / z[2];
        return new double[] {y * Math.log(w / y) + 1 / z[0], y, w};
    }

    @Override
    public double[][] hessianRoots(double[] s) {
        double bend = Math.sqrt(s[1] / margin(s));
        return new double[][] {logGradient(s), {0, bend / s[1], -bend / s[2]}, {0, 1 / s[1], 0}, {0, 0, 1 / s[2]}};
    }
}
