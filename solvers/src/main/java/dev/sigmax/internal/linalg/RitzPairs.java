package dev.sigmax.internal.linalg;

/**
 * The best approximations to eigenpairs of a sparse symmetric matrix S within a subspace, largest value first.
 *
 * @param residuals ‖Sq − λq‖ for each pair
 */
public record RitzPairs(double[] values, Factor vectors, double[] residuals) {
    /** A column shorter than the root of this share of the longest cannot be normalized accurately. */
    private static final double SHORT = 1e-8;

    /** The pairs within the span of a factor's columns. */
    public static RitzPairs of(EntryPattern.Operator s, Factor.Principal span) {
        var basis = span.basis(span.countAbove(SHORT * span.squares()[0]));
        int count = basis.width();
        if (count == 0) {
            return new RitzPairs(new double[0], basis, new double[0]);
        }
        try (var scratch = new Scratch()) {
            var eigen = new Eigen(basis.transposeTimes(s.times(basis), scratch), scratch);
            var values = eigen.values();
            var vectors = basis.combined(eigen.vectors());
            var images = s.times(vectors).entries();
            var squares = new double[count];
            for (int at = 0; at < images.length; at += count) {
                for (int k = 0; k < count; k++) {
                    double miss = images[at + k] - values[k] * vectors.entries()[at + k];
                    squares[k] += miss * miss;
                }
            }
            return new RitzPairs(values, vectors, Vectors.of(count, k -> Math.sqrt(squares[k])));
        }
    }

    /** The least value; infinite if there is none. */
    public double least() {
        return values.length == 0 ? Double.POSITIVE_INFINITY : values[values.length - 1];
    }

    /** Some of the pairs, by their ascending indices. */
    public RitzPairs select(int[] indices) {
        var chosen = Factor.zeros(vectors.rows(), indices.length);
        for (int i = 0; i < chosen.rows(); i++) {
            for (int k = 0; k < indices.length; k++) {
                chosen.entries()[i * indices.length + k] = vectors.entries()[i * vectors.width() + indices[k]];
            }
        }
        return new RitzPairs(
                Vectors.of(indices.length, k -> values[indices[k]]),
                chosen,
                Vectors.of(indices.length, k -> residuals[indices[k]]));
    }

    /** The Lanczos recurrence for S + shift · QQᵀ, which moves these pairs out of the way of S's other eigenvalues. */
    public LanczosRecurrence deflated(EntryPattern.Operator s, double shift, long seed) {
        return new LanczosRecurrence(
                (x, image) -> {
                    s.multiply(x, image);
                    vectors.addProjection(shift, x, image);
                },
                vectors.rows(),
                seed);
    }
}
