package dev.sigmax.internal.certify;

import dev.sigmax.base.Lazy;
import dev.sigmax.internal.linalg.EntryPattern;
import dev.sigmax.internal.linalg.Factor;
import dev.sigmax.internal.linalg.RitzPairs;
import dev.sigmax.internal.linalg.SparseLdl;
import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Proves that S + θI ⪰ 0 for a small θ, where S is sparse: by a Cholesky factorization where that fits, and else by
 * Lanczos with the error bound of Kuczyński and Woźniakowski (1992, Theorem 4.2).
 */
final class LeastEigenvalue {
    /** A factorization may take a second or two, or as long as this many products with S. */
    private static final double MOST_FLOPS = 5e10;

    private static final double FLOPS_PER_ENTRY = 1e5;

    /** One of no more flops than this is done even after the time is up. */
    private static final double INSTANT = 1e9;

    /** A factor's entries, with their padding and indices, may fill a quarter of the heap. */
    private static final double BYTES_PER_NONZERO = 4 * 16;

    /** With more entries than this for each row a factor is nearly dense, and ordering it takes longer than Lanczos. */
    private static final double CROWDED = 16;

    /** The chance that one test of the Lanczos bound fails. A solve makes fewer than ten thousand. */
    private static final double FAILURE = 1e-13;

    private static final int FIRST_STEPS = 64;
    private static final int MOST_STEPS = 1 << 15;

    /** A Ritz vector whose residual is within this many times the aim counts as an eigenvector, and is set aside. */
    private static final double INVARIANT = 100;

    /** @param certain whether the proof holds always, rather than with a probability above 1 − 10⁻⁹ */
    record Shift(double theta, boolean certain) {}

    private final EntryPattern pattern;
    private final BooleanSupplier stopped;
    private final Lazy<SparseLdl.Analysis> analysis;
    private final double mostFlops;
    private long seed;

    LeastEigenvalue(EntryPattern pattern, BooleanSupplier stopped) {
        this(pattern, stopped, MOST_FLOPS + FLOPS_PER_ENTRY * pattern.size());
    }

    LeastEigenvalue(EntryPattern pattern, BooleanSupplier stopped, double mostFlops) {
        this.pattern = pattern;
        this.stopped = stopped;
        this.mostFlops = mostFlops;
        analysis = new Lazy<>(pattern::analyze);
    }

    /**
     * A shift for the matrix of a gradient.
     *
     * @param nullSpace columns that nearly span the eigenvectors with eigenvalues near zero
     * @param aim a shift that would do
     * @param persist whether a shift far above the aim is worth finding
     */
    Shift shift(double[] gradient, Factor nullSpace, double aim, boolean persist) {
        var sums = pattern.offDiagonalSums(gradient);
        double dominant = IntStream.range(0, sums.length)
                .mapToDouble(i -> sums[i] / 2 - gradient[i] + sums[i] * Math.ulp((double) sums.length))
                .reduce(0, Math::max);
        if (!(dominant > 0)) {
            return new Shift(dominant, true);
        }
        var s = pattern.matrix(gradient);
        var ritz = RitzPairs.of(s, nullSpace.principal());
        if (!fits()) {
            double theta = byLanczos(s, ritz, aim);
            return theta < dominant ? new Shift(theta, false) : new Shift(dominant, true);
        }
        // The least Ritz value is an eigenvalue to second order, unless the factor lacks a direction.
        double first = Math.max(1.25 * -ritz.least() + aim / 50, Math.ulp(dominant));
        for (double theta = first; theta < dominant; theta = theta < 0.75 * aim ? 0.8 * aim : 4 * theta) {
            if ((theta > Math.max(first, aim) && !persist)
                    || (analysis.get().flops() > INSTANT && stopped.getAsBoolean())) {
                break;
            }
            if (isDefinite(gradient, theta)) {
                return new Shift(theta, true);
            }
        }
        return new Shift(dominant, true);
    }

    private boolean fits() {
        boolean hopeless = pattern.size() > CROWDED * pattern.order() && Math.pow(pattern.order(), 3) / 3 > mostFlops;
        return !hopeless
                && analysis.get().flops() <= mostFlops
                && BYTES_PER_NONZERO * analysis.get().nonzeros()
                        <= (double) Runtime.getRuntime().maxMemory();
    }

    /**
     * With a unit diagonal, the computed factor is exact for a matrix within ε (nonzeros + order) of the given one, in the
     * spectral norm. The diagonal is lowered by that much (Rump, 2006).
     */
    private boolean isDefinite(double[] gradient, double theta) {
        int order = pattern.order();
        if (IntStream.range(0, order).anyMatch(i -> !(gradient[i] + theta > 0))) {
            return false;
        }
        var scales = pattern.products(Vectors.of(order, i -> 1 / Math.sqrt(gradient[i] + theta)));
        double margin = Math.ulp(1.0) * (analysis.get().nonzeros() + 8.0 * order);
        var values = Vectors.of(gradient.length, k -> k < order ? 1 - margin : gradient[k] / 2 * scales[k]);
        var signs = new int[order];
        Arrays.fill(signs, 1);
        // A failed pivot is replaced by a huge one, which keeps the rest of the factorization finite.
        try (var factor = analysis.get().factor(values, signs, 1e-14, 1e100)) {
            return !factor.isUnstable();
        }
    }

    /**
     * In a basis that begins with the Ritz vectors Q that are nearly exact, S has the blocks QᵀSQ ⪰ a, a coupling of norm
     * at most e, and a rest ⪰ μ. So its least eigenvalue is at least that of the matrix [a, e; e, μ]. Lanczos bounds μ,
     * which is seldom near zero and so needs few steps.
     */
    private double byLanczos(EntryPattern.Operator s, RitzPairs all, double aim) {
        var known = all.select(IntStream.range(0, all.values().length)
                .filter(k -> all.residuals()[k] <= INVARIANT * aim)
                .toArray());
        double radius = s.radius();
        double rounding = Math.ulp(radius) * (pattern.order() + 8.0) * (known.values().length + 1);
        double a = Math.min(known.least(), radius) - rounding;
        double coupling = 1.01 * Vectors.norm(known.residuals()) + rounding;
        double ceiling = 1.26 * radius;
        var lanczos = known.deflated(s, radius / 4, ++seed);
        double theta = Double.POSITIVE_INFINITY;
        for (int steps = FIRST_STEPS; steps <= MOST_STEPS; steps += steps / 2) {
            while (lanczos.steps() < steps && !lanczos.isExhausted()) {
                if (lanczos.steps() >= FIRST_STEPS && stopped.getAsBoolean()) {
                    return theta;
                }
                lanczos.advance(1);
            }
            double ritz = lanczos.ritzValue(0);
            // The largest eigenvalue of ceiling − S, times 1 − error, is below its Ritz value.
            double error = Math.pow(Math.log(1.648 * Math.sqrt(pattern.order()) / FAILURE) / (2.0 * steps - 1), 2);
            double mu = ceiling - (ceiling - ritz) / (1 - error) - rounding;
            theta = Math.min(theta, Math.max(0, -least(a, coupling, mu)));
            double hoped = Math.max(0, -least(a, coupling, ritz));
            if (theta <= (hoped < 0.8 * aim ? Math.min(0.9 * aim, 2 * hoped + aim / 4) : 2 * hoped)) {
                break;
            }
        }
        return theta;
    }

    private static double least(double a, double coupling, double mu) {
        double half = Math.abs(a - mu) / 2;
        return Math.min(a, mu) - coupling * coupling / (half + Math.hypot(half, coupling));
    }
}
