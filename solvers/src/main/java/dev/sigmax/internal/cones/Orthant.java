package dev.sigmax.internal.cones;

import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Entries;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The vectors with no negative entry, under the barrier −Σ log sᵢ. Its scaling is Diag(z/s). */
public record Orthant(int size) implements Cone {
    @Override
    public int degree() {
        return size;
    }

    @Override
    public Pair centre() {
        return new Point(Vectors.filled(size, 1), Vectors.filled(size, 1));
    }

    private static double limit(double[] v, double[] change, double cap) {
        double limit = cap;
        for (int i = 0; i < v.length; i++) {
            limit = v[i] + limit * change[i] < 0 ? -v[i] / change[i] : limit;
        }
        return limit;
    }

    private record Point(double[] s, double[] z) implements Pair.Explicit {
        @Override
        public double[] weigh(double[] v) {
            return scaled(v, z, s);
        }

        @Override
        public double[] unweigh(double[] v) {
            return scaled(v, s, z);
        }

        private static double[] scaled(double[] v, double[] times, double[] over) {
            var result = new double[v.length];
            for (int i = 0; i < v.length; i++) {
                result[i] = v[i] * times[i] / over[i];
            }
            return result;
        }

        @Override
        public double[] root(double[] v) {
            return Vectors.of(v.length, i -> v[i] * Math.sqrt(z[i] / s[i]));
        }

        @Override
        public void compliance(Entries entries) {
            for (int i = 0; i < s.length; i++) {
                entries.add(i, i, -s[i] / z[i]);
            }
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
                    var vector = Vectors.of(s.length, i -> (mu - (corrected ? ds[i] * dz[i] : 0)) / s[i]);
                    return () -> vector;
                }

                @Override
                @Nullable
                Pair pair(double[] nextS, double[] nextZ) {
                    return IntStream.range(0, s.length).allMatch(i -> nextS[i] > 0 && nextZ[i] > 0)
                            ? new Point(nextS, nextZ)
                            : null;
                }
            };
        }
    }
}
