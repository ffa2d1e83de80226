package dev.sigmax.internal.cones;

import dev.sigmax.base.Lazy;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Squares;
import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A pair of definite matrices under the scaling of Helmberg, Kojima and Monteiro, W(V) = sym(Z V S⁻¹). S has the cone's
 * pattern, but Z is whole, and {@link #z} shows only its entries there.
 */
public final class SemidefinitePair implements Pair {
    /** A step needs only two or three digits of its limit. */
    private static final double STEP_ACCURACY = 5e-3;

    /** A matrix with no more than this share of nonzero rows is multiplied faster row by row than by BLAS. */
    private static final double FEW_ROWS = 0.25;

    private final SemidefiniteCone cone;
    private final double[] s;
    private final double[] z;
    private final double[][] wholeZ;
    private final double[][] factorS;
    private final double[][] factorZ;
    private final double[][] inverseS;
    private final Lazy<double[][]> rootZ;
    private final Lazy<double[][]> inverseRootS;

    /** μS⁻¹ − sym(S⁻¹ · product), where the product is the predictor's ΔS ΔZ. */
    private record Centring(double[] vector, double mu, double @Nullable [][] product) implements Target {}

    SemidefinitePair(
            SemidefiniteCone cone,
            double[] s,
            double[][] wholeZ,
            double[][] factorS,
            double[][] factorZ,
            double[][] inverseS) {
        this.cone = cone;
        this.s = s;
        this.z = cone.vector(wholeZ);
        this.wholeZ = wholeZ;
        this.factorS = factorS;
        this.factorZ = factorZ;
        this.inverseS = inverseS;
        rootZ = new Lazy<>(() -> Squares.upperTriangle(factorZ));
        inverseRootS = new Lazy<>(() -> Squares.inverseTriangle(factorS));
    }

    @Override
    public double[] s() {
        return s;
    }

    @Override
    public double[] z() {
        return z;
    }

    double[][] wholeZ() {
        return wholeZ;
    }

    double[][] inverseS() {
        return inverseS;
    }

    private double[][] zeros() {
        return new double[cone.order()][cone.order()];
    }

    @Override
    public double[] weigh(double[] v) {
        if (Vectors.largest(v) == 0) {
            return v;
        }
        return cone.isFull()
                ? cone.vector(Squares.times(wholeZ, cone.matrix(v), inverseS))
                : timesInverse(cone.addProduct(v, wholeZ, zeros()));
    }

    /** With Z = UᵀU and S = TᵀT, this is all of U V T⁻¹. */
    @Override
    public double[] root(double[] v) {
        int n = cone.order();
        var rows = cone.usedRows(v);
        if (rows.length == 0) {
            return new double[n * n];
        }
        var right = inverseRootS.get();
        if (rows.length > FEW_ROWS * n) {
            return Vectors.join(Squares.times(rootZ.get(), cone.matrix(v), right));
        }
        var middle = cone.addProduct(v, right, zeros());
        var left = rootZ.get();
        var product = new double[n * n];
        var line = new double[n];
        for (int i = 0; i < n; i++) {
            Arrays.fill(line, 0);
            for (int k : rows) {
                Vectors.addTo(line, left[i][k], middle[k]);
            }
            System.arraycopy(line, 0, product, i * n, n);
        }
        return product;
    }

    @Override
    public double[] rootAdjoint(double[] u) {
        var matrix = Vectors.cut(
                u, IntStream.generate(cone::order).limit(cone.order()).toArray());
        return cone.vector(
                Squares.times(Squares.transposed(rootZ.get()), matrix, Squares.transposed(inverseRootS.get())));
    }

    /** The vector of sym(S⁻¹A). */
    private double[] timesInverse(double[][] a) {
        return cone.isFull() ? cone.vector(Squares.times(inverseS, a)) : cone.sampled(inverseS, Squares.transposed(a));
    }

    @Override
    public Direction along(double[] ds, double[] dz, double keep, @Nullable Target target) {
        return new Change(
                ds,
                new Lazy<>(
                        () -> cone.overwrite(cone.isFull() ? zeros() : wholeChange(ds, keep, (Centring) target), dz)));
    }

    /** ΔZ = μS⁻¹ − keep · Z − sym(S⁻¹(ΔS Z + product)), for the entries outside the pattern. */
    private double[][] wholeChange(double[] ds, double keep, @Nullable Centring target) {
        var product = target == null ? null : target.product();
        var change = Squares.times(
                inverseS, cone.addProduct(ds, wholeZ, product == null ? zeros() : Vectors.times(1, product)));
        var mirror = Squares.transposed(change);
        double mu = target == null ? 0 : target.mu();
        for (int i = 0; i < change.length; i++) {
            var row = change[i];
            for (int j = 0; j < row.length; j++) {
                row[j] = mu * inverseS[i][j] - keep * wholeZ[i][j] - (row[j] + mirror[i][j]) / 2;
            }
        }
        return change;
    }

    private final class Change implements Direction {
        private final double[] ds;
        private final Supplier<double[][]> dz;

        Change(double[] ds, Supplier<double[][]> dz) {
            this.ds = ds;
            this.dz = dz;
        }

        @Override
        public double primalLimit(double cap) {
            return cone.order() > Squares.TINY
                    ? limit(factorS, cone.matrix(ds), cap)
                    : Bisection.longest(t -> Squares.cholesky(cone.matrix(Vectors.plus(s, t, ds))) != null, cap);
        }

        @Override
        public double dualLimit(double cap) {
            return cone.order() > Squares.TINY
                    ? limit(factorZ, dz.get(), cap)
                    : Bisection.longest(t -> Squares.cholesky(Vectors.plus(wholeZ, t, dz.get())) != null, cap);
        }

        private double limit(double[][] factor, double[][] change, double cap) {
            double least = Squares.leastRelativeEigenvalue(factor, change, STEP_ACCURACY);
            return -least * cap > 1 ? -1 / least : cap;
        }

        @Override
        public Target target(double mu, boolean corrected) {
            var vector = Vectors.times(mu, cone.vector(inverseS));
            if (!corrected) {
                return new Centring(vector, mu, null);
            }
            var product =
                    cone.isFull() ? Squares.times(cone.matrix(ds), dz.get()) : cone.addProduct(ds, dz.get(), zeros());
            return new Centring(Vectors.addTo(vector, -1, timesInverse(product)), mu, product);
        }

        @Override
        public @Nullable Pair take(double primalStep, double dualStep) {
            var nextS = Vectors.plus(s, primalStep, ds);
            var nextZ = Vectors.plus(wholeZ, dualStep, dz.get());
            var ofS = Squares.cholesky(cone.matrix(nextS));
            var ofZ = ofS == null ? null : Squares.cholesky(nextZ);
            return ofS == null || ofZ == null
                    ? null
                    : new SemidefinitePair(cone, nextS, nextZ, ofS, ofZ, Squares.inverse(ofS));
        }

        @Override
        public double[] multiplier(double step) {
            var whole = step == 0 ? wholeZ : Vectors.plus(wholeZ, step, dz.get());
            var shape = Shape.symmetric(cone.order());
            var flat = new double[shape.size()];
            for (int i = 0; i < whole.length; i++) {
                int start = shape.index(i, i) - i;
                for (int j = i; j < whole.length; j++) {
                    flat[start + j] = i == j ? whole[i][j] : Shape.ROOT_TWO * whole[i][j];
                }
            }
            return flat;
        }
    }
}
