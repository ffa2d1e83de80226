package dev.sigmax.internal.cones;

/** {(x, y, w): x^α y^β ≥ |w|} with β = 1 − α, under Chares's barrier −log(x^2α y^2β − w²) − β log x − α log y. */
public record PowerCone(double alpha) implements NonsymmetricCone {
    /** Beyond this dual margin, the last entry of z is zero to all digits. */
    private static final double FAR_INSIDE = 80;

    private double beta() {
        return 1 - alpha;
    }

    @Override
    public Pair centre() {
        double[] s = {Math.sqrt(1 + alpha), Math.sqrt(1 + beta()), 0};
        return NonsymmetricPair.of(this, s, s);
    }

    private double mean(double x, double y) {
        return Math.pow(x, alpha) * Math.pow(y, beta());
    }

    @Override
    public boolean contains(double[] s) {
        return s[0] > 0 && s[1] > 0 && mean(s[0], s[1]) > Math.abs(s[2]);
    }

    @Override
    public boolean dualContains(double[] z) {
        return contains(new double[] {z[0] / alpha, z[1] / beta(), z[2]});
    }

    @Override
    public double[] shadow(double[] s) {
        double mean = mean(s[0], s[1]);
        double margin = (mean - s[2]) * (mean + s[2]);
        double ratio = mean * mean / margin;
        return new double[] {
            (2 * alpha * ratio + beta()) / s[0], (2 * beta() * ratio + alpha) / s[1], -2 * s[2] / margin
        };
    }

    /** The equations leave one unknown, the margin over w². */
    @Override
    public double[] dualShadow(double[] z) {
        double beta = beta();
        double level = 2 * Math.log(mean(z[0] / alpha, z[1] / beta) / Math.abs(z[2]));
        double a = (1 + alpha) / (2 * alpha);
        double b = (1 + beta) / (2 * beta);
        double ratio = level > FAR_INSIDE
                ? 1
                : 1
                        + 1
                                / NonsymmetricCone.root(
                                        u -> 2 * alpha * Math.log1p(a * u)
                                                + 2 * beta * Math.log1p(b * u)
                                                - Math.log1p(u),
                                        u -> (1 + alpha) / (1 + a * u) + (1 + beta) / (1 + b * u) - 1 / (1 + u),
                                        level);
        double x = (2 * alpha * ratio + beta) / z[0];
        double y = (2 * beta * ratio + alpha) / z[1];
        double mean = mean(x, y);
        return new double[] {x, y, -z[2] * mean * mean / (2 * ratio)};
    }

    @Override
    public double[][] hessianRoots(double[] s) {
        double mean = mean(s[0], s[1]);
        double below = mean - s[2];
        double above = mean + s[2];
        double x = alpha * mean / s[0];
        double y = beta() * mean / s[1];
        double bend = Math.sqrt(alpha * beta() * mean * (1 / below + 1 / above));
        return new double[][] {
            {x / below, y / below, -1 / below},
            {x / above, y / above, 1 / above},
            {bend / s[0], -bend / s[1], 0},
            {Math.sqrt(beta()) / s[0], 0, 0},
            {0, Math.sqrt(alpha) / s[1], 0}
        };
    }
}
