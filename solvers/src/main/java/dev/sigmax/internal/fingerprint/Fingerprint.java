package dev.sigmax.internal.fingerprint;

import dev.sigmax.internal.linalg.Vectors;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Identifies a model's data or a method's settings. Text and structure are hashed. Numbers go into random projections,
 * which are compared with a tolerance, because data that BLAS computed differ in their last bits between processors and
 * between thread counts.
 */
public final class Fingerprint {
    /** A change of this size, relative to the array that it is in, is taken for rounding. */
    public static final double ROUNDING = 1e-12;

    private final StringBuilder structure = new StringBuilder();
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] projections = new double[2];

    public static String hash(String text) {
        return DigestUtils.sha256Hex(text.getBytes(StandardCharsets.UTF_8)).substring(0, 24);
    }

    /** Whether two fingerprints, as text, agree within a tolerance. */
    public static boolean agree(String first, String second, double tolerance) {
        var a = first.split(" ", -1);
        var b = second.split(" ", -1);
        boolean same = a.length == b.length && a[0].equals(b[0]);
        for (int k = 1; same && k < a.length; k++) {
            same = Math.abs(Double.parseDouble(a[k]) - Double.parseDouble(b[k])) <= tolerance;
        }
        return same;
    }

    public Fingerprint text(Object... items) {
        for (var item : items) {
            String text = String.valueOf(item);
            structure.append(text.length()).append(':').append(text);
        }
        return this;
    }

    void numbers(double... values) {
        text(values.length);
        var finite = values.clone();
        for (int i = 0; i < finite.length; i++) {
            if (!Double.isFinite(finite[i])) {
                text(i, finite[i]);
                finite[i] = 0;
            }
        }
        double largest = Vectors.largest(finite);
        if (!(largest > 0)) {
            text("zero");
            return;
        }
        Arrays.setAll(finite, i -> finite[i] / largest);
        double norm = Vectors.norm(finite);
        for (int k = 0; k < projections.length; k++) {
            projections[k] += weight() * StrictMath.log(largest)
                    + Arrays.stream(finite).map(entry -> weight() * entry).sum() / norm;
        }
    }

    /** Adds another fingerprint, given as text. */
    void include(String other) {
        var parts = other.split(" ", -1);
        text(parts[0]);
        for (int k = 1; k < parts.length && k <= projections.length; k++) {
            projections[k - 1] += weight() * Double.parseDouble(parts[k]);
        }
    }

    /** No weight is near zero, so no entry goes unseen. */
    double weight() {
        double uniform = random.nextDouble(-1, 1);
        return uniform + Math.copySign(0.5, uniform);
    }

    @Override
    public String toString() {
        return hash(structure.toString()) + " " + projections[0] + " " + projections[1];
    }
}
