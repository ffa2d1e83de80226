package dev.sigmax.internal.cones;

import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Entries;
import org.jspecify.annotations.Nullable;

/**
 * A pair in an exponential or power cone, with Dahl and Andersen's primal-dual scaling and third-order correction.
 *
 * @param scaling R, where W = RᵀR
 * @param inverseMu ⟨∇f(s), ∇f*(z)⟩/3, which is 1/μ on the central path
 */
record NonsymmetricPair(NonsymmetricCone cone, double[] s, double[] z, Triangle scaling, double inverseMu)
        implements Pair.Explicit {
    /** This near to the central path, the second secant condition says nothing new. */
    private static final double CENTRAL = 1e-5;

    /** A pair is centred while its own μ, by the shadows, is at least this share of the mean. */
    private static final double NEIGHBOURHOOD = 1e-2;

    /** The third derivative is a difference of Hessians over this distance, in the barrier's own norm. */
    private static final double DIFFERENCE = 1e-3;

    /** W is μ∇²f(s) after the BFGS update that makes it take s to z, and the shadow of z to that of s. */
    static NonsymmetricPair of(NonsymmetricCone cone, double[] s, double[] z) {
        var hessian = Triangle.of(cone.hessianRoots(s));
        var shadowOfS = cone.shadow(s);
        var shadowOfZ = cone.dualShadow(z);
        double mu = Vectors.dot(s, z) / 3;
        // In the coordinates where the Hessian is the identity, s is its own shadow, of length √3.
        var unit = Vectors.times(1 / Math.sqrt(3), hessian.times(s));
        var offS = hessian.times(Vectors.plus(s, -mu, shadowOfZ));
        var offZ = hessian.transposeSolve(Vectors.plus(z, -mu, shadowOfS));
        Vectors.addTo(offS, -Vectors.dot(offS, hessian.transposeSolve(z)) / (Math.sqrt(3) * mu), unit);
        Vectors.addTo(offZ, -Vectors.dot(offZ, unit), unit);
        double product = Vectors.dot(offS, offZ);
        boolean central =
                !(product > CENTRAL * CENTRAL * mu && product > CENTRAL * Vectors.norm(offS) * Vectors.norm(offZ));
        var third = normalized(cross(unit, central ? leastAligned(unit) : offS));
        var second = central
                ? Vectors.times(Math.sqrt(mu), cross(unit, third))
                : Vectors.times(1 / Math.sqrt(product), offZ);
        var scaling = Triangle.of(new double[][] {
            Vectors.times(1 / Math.sqrt(3 * mu), z),
            hessian.transposeTimes(second),
            hessian.transposeTimes(Vectors.times(Math.sqrt(mu), third))
        });
        return new NonsymmetricPair(cone, s, z, scaling, (1 + (central ? 0 : product / (3 * mu))) / mu);
    }

    private static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    private static double[] normalized(double[] v) {
        return Vectors.times(1 / Vectors.norm(v), v);
    }

    private static double[] leastAligned(double[] v) {
        return Math.abs(v[0]) < Math.abs(v[1]) ? new double[] {1, 0, 0} : new double[] {0, 1, 0};
    }

    @Override
    public boolean isCentred(double mu) {
        return NEIGHBOURHOOD * mu * inverseMu <= 1;
    }

    @Override
    public double[] root(double[] v) {
        return scaling.times(v);
    }

    @Override
    public double[] weigh(double[] v) {
        return scaling.transposeTimes(scaling.times(v));
    }

    @Override
    public double[] unweigh(double[] v) {
        return scaling.solve(scaling.transposeSolve(v));
    }

    @Override
    public void compliance(Entries entries) {
        for (int i = 0; i < 3; i++) {
            var unit = new double[3];
            unit[i] = 1;
            var column = unweigh(unit);
            for (int j = i; j < 3; j++) {
                entries.add(i, j, -column[j]);
            }
        }
    }

    /** ½∇³f(s)[Δs, ∇²f(s)⁻¹Δz]. */
    private double[] thirdOrder(double[] ds, double[] dz) {
        var hessian = Triangle.of(cone.hessianRoots(s));
        var v = hessian.solve(hessian.transposeSolve(dz));
        double step = DIFFERENCE / Vectors.norm(hessian.times(ds));
        var sum = new double[3];
        for (double sign : new double[] {1, -1}) {
            for (var row : cone.hessianRoots(Vectors.plus(s, sign * step, ds))) {
                Vectors.addTo(sum, sign * Vectors.dot(row, v) / (4 * step), row);
            }
        }
        return Double.isFinite(Vectors.norm(sum)) ? sum : new double[3];
    }

    @Override
    public Direction along(double[] changeS, double[] changeZ, double keep, @Nullable Target target) {
        return new VectorDirection(this, changeS, changeZ) {
            @Override
            public double primalLimit(double cap) {
                return Bisection.longest(t -> cone.contains(Vectors.plus(s, t, ds)), cap);
            }

            @Override
            public double dualLimit(double cap) {
                return Bisection.longest(t -> cone.dualContains(Vectors.plus(z, t, dz)), cap);
            }

            @Override
            public Target target(double mu, boolean corrected) {
                var vector = Vectors.addTo(corrected ? thirdOrder(ds, dz) : new double[3], mu, cone.shadow(s));
                return () -> vector;
            }

            @Override
            @Nullable
            Pair pair(double[] nextS, double[] nextZ) {
                return cone.contains(nextS) && cone.dualContains(nextZ) ? of(cone, nextS, nextZ) : null;
            }
        };
    }

    @Override
    public double[] rootAdjoint(double[] u) {
        return scaling.transposeTimes(u);
    }
}
