package dev.sigmax.internal.cones;

import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Entries;
import org.jspecify.annotations.Nullable;

/** The vectors (t, v) with ‖v‖ ≤ t, under Nesterov and Todd's scaling. J is Diag(1, −1, …, −1). */
public record SecondOrderCone(int size) implements Cone {
    /** Up to this size the scaling is written densely. Beyond it, it is a diagonal and two terms of rank one (Domahidi, Chu and Boyd). */
    private static final int LARGEST_DENSE = 4;

    @Override
    public int degree() {
        return 1;
    }

    @Override
    public int[] extraPivots() {
        return size > LARGEST_DENSE ? new int[] {-1, 1} : new int[0];
    }

    @Override
    public Pair centre() {
        var axis = Vectors.of(size, i -> i == 0 ? 1 : 0);
        return new Point(axis, axis, axis, 1);
    }

    private static double tailDot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 1; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** vᵀJv. */
    private static double determinant(double[] v) {
        double length = Math.sqrt(tailDot(v, v));
        return (v[0] - length) * (v[0] + length);
    }

    private static double[] reflected(double[] v) {
        var result = Vectors.times(-1, v);
        result[0] = v[0];
        return result;
    }

    /** The hyperbolic rotation that takes the axis to w, if {@code sign} is 1, or w to the axis, if it is −1. */
    private static double[] rotated(double[] w, double sign, double[] v) {
        double along = tailDot(w, v);
        var result = Vectors.plus(v, sign * v[0] + along / (1 + w[0]), w);
        result[0] = w[0] * v[0] + sign * along;
        return result;
    }

    /** With v rotated onto the axis, the limit can be read off the direction. */
    private static double limit(double[] v, double[] change, double cap) {
        double size = Math.sqrt(determinant(v));
        var relative = rotated(Vectors.times(1 / size, v), -1, change);
        double outward = (Math.sqrt(tailDot(relative, relative)) - relative[0]) / size;
        return outward * cap > 1 ? 1 / outward : cap;
    }

    /** W⁻¹ = η²(2wwᵀ − J), where wᵀJw = 1. */
    private record Point(double[] s, double[] z, double[] w, double eta) implements Pair.Explicit {
        static @Nullable Point of(double[] s, double[] z) {
            double sizeS = Math.sqrt(determinant(s));
            double sizeZ = Math.sqrt(determinant(z));
            if (!(s[0] > 0 && z[0] > 0 && sizeS > 0 && sizeZ > 0)) {
                return null;
            }
            double gamma = Math.sqrt(2 + 2 * Math.max(1, Vectors.dot(s, z) / (sizeS * sizeZ)));
            var w = Vectors.mix(1 / (gamma * sizeS), s, 1 / (gamma * sizeZ), reflected(z));
            w[0] = Math.sqrt(1 + tailDot(w, w));
            return new Point(s, z, w, Math.sqrt(sizeS / sizeZ));
        }

        @Override
        public double[] root(double[] v) {
            return Vectors.times(1 / eta, rotated(w, -1, v));
        }

        private double[] inverseRoot(double[] v) {
            return Vectors.times(eta, rotated(w, 1, v));
        }

        @Override
        public double[] weigh(double[] v) {
            return root(root(v));
        }

        @Override
        public double[] unweigh(double[] v) {
            return inverseRoot(inverseRoot(v));
        }

        @Override
        public void compliance(Entries entries) {
            int n = s.length;
            if (n <= LARGEST_DENSE) {
                for (int i = 0; i < n; i++) {
                    for (int j = i; j < n; j++) {
                        entries.add(i, j, -eta * eta * (2 * w[i] * w[j] + (i != j ? 0 : i == 0 ? -1 : 1)));
                    }
                }
                return;
            }
            // 2wwᵀ − J = Diag(d, 1, …, 1) + uuᵀ − vvᵀ, in such a way that the matrix stays quasi-definite.
            double square = Vectors.dot(w, w);
            double d = 0.5 / square;
            double u0 = Math.sqrt(square - d);
            double v1 = Math.sqrt((2 + 2 * d) / (square - d));
            for (int i = 0; i < n; i++) {
                entries.add(i, i, -eta * eta * (i == 0 ? d : 1));
                entries.add(i, n, i == 0 ? 0 : eta * v1 * w[i]);
                entries.add(i, n + 1, eta * (i == 0 ? u0 : 2 * w[0] / u0 * w[i]));
            }
            entries.add(n, n, -1);
            entries.add(n + 1, n + 1, 1);
        }

        /** R(λ \ (RΔs ∘ R⁻¹Δz)) in the cone's Jordan algebra, where λ = Rs. */
        private double[] secondOrder(double[] ds, double[] dz) {
            var a = root(ds);
            var b = inverseRoot(dz);
            var product = Vectors.mix(a[0], b, b[0], a);
            product[0] = Vectors.dot(a, b);
            var lambda = inverseRoot(z);
            double first =
                    (lambda[0] * product[0] - tailDot(lambda, product)) / Math.sqrt(determinant(s) * determinant(z));
            var quotient = Vectors.mix(1 / lambda[0], product, -first / lambda[0], lambda);
            quotient[0] = first;
            return root(quotient);
        }

        @Override
        public Direction along(double[] changeS, double[] changeZ, double keep, @Nullable Target target) {
            return new VectorDirection(this, changeS, changeZ) {
                @Override
                public double primalLimit(double cap) {
                    return limit(s, ds, cap);
                }

                @Override
                public double dualLimit(double cap) {
                    return limit(z, dz, cap);
                }

                @Override
                public Target target(double mu, boolean corrected) {
                    var centring = Vectors.times(mu / determinant(s), reflected(s));
                    var vector = corrected ? Vectors.minus(centring, secondOrder(ds, dz)) : centring;
                    return () -> vector;
                }

                @Override
                @Nullable
                Pair pair(double[] nextS, double[] nextZ) {
                    return of(nextS, nextZ);
                }
            };
        }
    }
}
