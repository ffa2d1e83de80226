package dev.sigmax.gallery;

import dev.sigmax.base.Require;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.Vectors;
import java.util.SplittableRandom;

/** Correlation matrices, valid and broken. The same seed gives the same matrix. */
public final class CorrelationExamples {
    /** The eigenvalues of a random correlation matrix span this many powers of ten. */
    private static final int DECADES = 4;

    private CorrelationExamples() {}

    /** Gao's Example 6.1: the valid correlation matrix with entries 0.5 + 0.5 exp(−0.05 |i − j|). */
    public static Matrix decayingCorrelation(int n) {
        Require.atLeast("The order", n, 1);
        return Matrix.of(n, n, (i, j) -> 0.5 + 0.5 * Math.exp(-0.05 * Math.abs(i - j)));
    }

    /**
     * (1 − noise) R + noise E, which is Wang and Tang's C at a noise of 0.1. R is a random correlation matrix whose
     * eigenvalues fall geometrically by a factor of 10⁴. E is symmetric and uniform in [−1, 1], with a unit diagonal.
     */
    public static Matrix noisyCorrelation(int n, double noise, long seed) {
        Require.atLeast("The order", n, 1);
        Require.that(noise >= 0 && noise <= 1, "The noise", noise, "from 0 to 1");
        var random = new SplittableRandom(seed);
        var spectrum = Vectors.of(n, k -> Math.pow(10, -DECADES * (double) k / Math.max(1, n - 1)));
        var c = withSpectrum(Vectors.times(n / Vectors.sum(spectrum), spectrum), random);
        for (int i = 0; i < n; i++) {
            c.set(i, i, 1);
            for (int j = i + 1; j < n; j++) {
                c.set(i, j, (1 - noise) * c.get(i, j) + noise * random.nextDouble(-1, 1));
            }
        }
        return Storage.matrix(c.mirrorUpper());
    }

    /** Bendel and Mickey's method: a random rotation of the spectrum, then plane rotations to a unit diagonal. */
    private static Dense withSpectrum(double[] spectrum, SplittableRandom random) {
        int n = spectrum.length;
        // The eigenvectors of a Gaussian symmetric matrix are a uniformly distributed basis.
        var gaussian = Matrix.of(n, n, (i, j) -> random.nextGaussian() * (i == j ? Math.sqrt(2) : 1));
        var basis = new Eigen(Storage.dense(gaussian).copy()).vectors();
        var a = Eigen.addOuterProducts(basis, spectrum, 0, Dense.zeros(n, n)).mirrorUpper();
        for (int i = 0; i < n; i++) {
            for (int j = i + 1; j < n; j++) {
                if ((a.get(i, i) - 1) * (a.get(j, j) - 1) < 0) {
                    rotateToOne(a, i, j);
                }
            }
        }
        return a;
    }

    /** Rotates in the plane (i, j), whose diagonal entries lie on either side of 1, so that entry (i, i) becomes 1. */
    private static void rotateToOne(Dense a, int i, int j) {
        double off = a.get(i, j);
        double root = Math.sqrt(off * off - (a.get(i, i) - 1) * (a.get(j, j) - 1));
        double tangent = (a.get(i, i) - 1) / (off + Math.copySign(root, off));
        double c = 1 / Math.sqrt(1 + tangent * tangent);
        double s = c * tangent;
        for (int k = 0; k < a.rows(); k++) {
            double first = a.get(i, k);
            a.set(i, k, c * first - s * a.get(j, k));
            a.set(j, k, s * first + c * a.get(j, k));
        }
        for (int k = 0; k < a.rows(); k++) {
            double first = a.get(k, i);
            a.set(k, i, c * first - s * a.get(k, j));
            a.set(k, j, s * first + c * a.get(k, j));
        }
        a.set(i, i, 1);
    }
}
