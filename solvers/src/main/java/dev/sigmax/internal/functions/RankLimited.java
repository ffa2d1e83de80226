package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Vectors;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A separable kernel with f(0) = 0, restricted to vectors with at most {@code rank} nonzero entries. It is the one
 * function here that is not convex, but its prox and its conjugate are exact: keep the entries that gain the most.
 * Lifted, it gives the projections onto matrices of low rank and Gao's Lagrangian dual (Theorems 4.12 and 4.17).
 */
public record RankLimited(Kernel original, int rank) implements Kernel {
    @Override
    public int size() {
        return original.size();
    }

    @Override
    public Pointwise prox(double[] v, double step) {
        var kept = truncated(original.prox(v, step));
        return Pointwise.of(kept.point(), original.measure(kept.point()).value(), kept.slope());
    }

    @Override
    public boolean hasSmoothConjugate() {
        return original.hasSmoothConjugate();
    }

    /** A gradient wherever the last entry kept is larger than the first one dropped, and else a subgradient. */
    @Override
    public Pointwise conjugateGradient(double[] z) {
        var kept = truncated(original.conjugateGradient(z));
        double value =
                Vectors.dot(z, kept.point()) - original.measure(kept.point()).value();
        return Pointwise.of(kept.point(), value, kept.slope());
    }

    private Pointwise truncated(Pointwise whole) {
        var point = new double[size()];
        var slope = new double[size()];
        for (int i : largest(whole.point())) {
            point[i] = whole.point()[i];
            slope[i] = whole.slope()[i];
        }
        return Pointwise.of(point, Double.NaN, slope);
    }

    private List<Integer> largest(double[] x) {
        return IntStream.range(0, x.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(x[i])))
                .limit(rank)
                .toList();
    }

    @Override
    public Measure measure(double[] x) {
        var nearest = domain().prox(x, 1).point();
        return new Measure(original.measure(nearest).value(), Vectors.distance(x, nearest), Double.POSITIVE_INFINITY);
    }

    /** Without curvature, the supremum is the same as over all vectors. */
    @Override
    public Measure measureConjugate(double[] z) {
        return hasSmoothConjugate() ? Measure.finite(conjugateGradient(z).value()) : original.measureConjugate(z);
    }

    @Override
    public Kernel scaled(double weight, double stretch) {
        return new RankLimited(original.scaled(weight, stretch), rank);
    }

    @Override
    public Kernel plusSquare(double q) {
        return new RankLimited(original.plusSquare(q), rank);
    }

    @Override
    public Magnitude magnitude() {
        return original.magnitude();
    }

    @Override
    public Kernel domain() {
        return new RankLimited(original.domain(), rank);
    }

    /** That of the convex hull, which sets the conjugate's domain. */
    @Override
    public Kernel recession() {
        return original.recession();
    }

    @Override
    public boolean isIndicator() {
        return original.isIndicator();
    }
}
