package dev.sigmax.internal.functions;

import dev.sigmax.base.Lazy;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.function.DoublePredicate;

/**
 * The indicator of the closure of {(t, s, x): s f(x/s) ≤ t, s &gt; 0}, where f sums a scalar function over the entries
 * or the spectrum of x. At s = 1 it is the epigraph of f, so a function that is not homogeneous can be bounded by a cone.
 */
public final class Perspective implements ProperCone {
    /** A whole step inwards moves x by about this share of its length. */
    private static final double INWARD_STEP = 0.1;

    /** The prox's step for that is sought within this many doublings of 1, either way. */
    private static final int DOUBLINGS = 100;

    private final ConvexFunction function;
    private final ScalarSum kernel;
    private final Lazy<double[]> reducedAxis = new Lazy<>(this::findAxis);

    /** The cone of a {@link ScalarSum} or the entropy, or of their spectral lift. */
    public Perspective(ConvexFunction f) {
        var inner = f instanceof Spectral spectral ? spectral.kernel() : f;
        kernel = inner instanceof Entropy entropy
                ? new ScalarSum(entropy.size(), new NegativeEntropy())
                        .scaled(entropy.weight() * entropy.unit(), 1 / entropy.unit())
                : (ScalarSum) inner;
        function = f instanceof Spectral spectral ? new Spectral(kernel, spectral.shape()) : kernel;
    }

    /** f. */
    public ConvexFunction function() {
        return function;
    }

    @Override
    public int size() {
        return 2 + function.size();
    }

    private static double[] tail(double[] v) {
        return Arrays.copyOfRange(v, 2, v.length);
    }

    private static double[] joined(double t, double s, double[] x) {
        return Vectors.join(new double[] {t, s}, x);
    }

    private double[] reduced(double[] v) {
        return joined(v[0], v[1], function.reduce(tail(v)).argument());
    }

    /** The projection in the space of the kernel. */
    private double[] project(double[] small) {
        if (new PerspectiveBounds(kernel, false).contains(small)) {
            return small;
        }
        if (new PerspectiveBounds(kernel, true).contains(small)) {
            return new double[small.length];
        }
        var found = PerspectiveSearch.of(kernel, small);
        return joined(
                small[0] + found.multiplier(),
                found.s(),
                Vectors.times(found.s(), found.prox().point()));
    }

    /**
     * With J the Jacobian of the prox p and u = (0, 1, p − Jp), let M = Diag(1, 0, J) + uuᵀ/(1 + pᵀ(p − Jp)). The
     * projection's Jacobian is M − Mn nᵀM/(nᵀMn), where n is the normal.
     */
    @Override
    public Evaluation prox(Flat argument, double step) {
        var space = argument.workspace();
        var v = argument.toArray();
        var small = reduced(v);
        if (new PerspectiveBounds(kernel, false).contains(small)) {
            return Projection.inside(argument);
        }
        if (new PerspectiveBounds(kernel, true).contains(small)) {
            return new KernelEvaluation(Pointwise.of(new double[v.length], 0, new double[v.length]), space);
        }
        var found = PerspectiveSearch.of(kernel, small);
        var prox = function.prox(space.vector(Vectors.times(1 / found.s(), tail(v))), found.multiplier() / found.s());
        var p = prox.point().toArray();
        var point = joined(v[0] + found.multiplier(), found.s(), Vectors.times(found.s(), p));
        return new Projection(space.vector(point), (shift, factor) -> {
            var jacobian = prox.jacobian(0, 1);
            var rest = Vectors.minus(p, jacobian.times(prox.point(), space).toArray());
            var u = joined(0, 1, rest);
            double pivot = found.onFace() ? Double.POSITIVE_INFINITY : 1 + Math.max(0, Vectors.dot(p, rest));
            var normal = Vectors.minus(v, point);
            var descent = Vectors.addTo(
                    joined(
                            normal[0],
                            0,
                            jacobian.times(space.vector(tail(normal)), space).toArray()),
                    Vectors.dot(u, normal) / pivot,
                    u);
            double length = Vectors.dot(descent, normal);
            boolean binds = length > Math.pow(Math.ulp(Vectors.norm(v)), 2);
            return new Bordered(
                    new Bordered(
                            prox.jacobian(shift, factor),
                            new double[] {shift + factor, shift},
                            factor / pivot,
                            space.vector(u)),
                    Pointwise.NONE,
                    binds ? -factor / length : 0,
                    space.vector(descent));
        });
    }

    @Override
    public Measure measure(double[] x) {
        var small = reduced(x);
        return SpatialCones.measure(Vectors.distance(small, project(small)));
    }

    /** By Moreau, the distance to the polar cone is the length of the projection. */
    @Override
    public Measure measureConjugate(double[] z) {
        return SpatialCones.measure(Vectors.norm(project(reduced(z))));
    }

    @Override
    public double depth(double[] y, double[] errors) {
        return depth(y, errors, false);
    }

    @Override
    public double polarDepth(double[] z, double[] errors) {
        return depth(z, errors, true);
    }

    /** By Weyl's inequality, no value of a spectrum moves by more than the norm of the errors. */
    private double depth(double[] y, double[] errors, boolean polar) {
        var small = reduced(y);
        var bounds = errors;
        if (function instanceof Spectral) {
            double rounding = Math.sqrt(kernel.size()) * SpatialCones.ROUNDING * Vectors.largest(tail(small));
            bounds = joined(errors[0], errors[1], Vectors.filled(kernel.size(), Vectors.norm(tail(errors)) + rounding));
        }
        return new PerspectiveBounds(kernel, polar)
                .depth(small, bounds, Vectors.times(polar ? -1 : 1, reducedAxis.get()));
    }

    /** The bound, the scale and x may differ by any factor, as 1, x and eˣ do. The values of a spectrum share one size. */
    @Override
    public double entrywiseMiss(double[] y, double[] sizes, boolean polar) {
        var own = function instanceof Spectral
                ? joined(sizes[0], sizes[1], Vectors.filled(kernel.size(), Vectors.norm(tail(sizes))))
                : sizes;
        return new PerspectiveBounds(kernel, polar).miss(reduced(y), own);
    }

    @Override
    public boolean isPointed() {
        return true;
    }

    @Override
    public double[] axis() {
        var small = reducedAxis.get();
        return function instanceof Spectral spectral
                ? joined(
                        small[0],
                        small[1],
                        Vectors.times(small[2], spectral.shape().identity()))
                : small.clone();
    }

    /** Raises the bound and takes x downhill, since a model usually fixes s and often t, which the axis would move. */
    @Override
    public double[] inward(double[] y, double share, boolean polar) {
        double scale = polar ? -y[0] : y[1];
        var x = tail(y);
        if (!(scale > 0) || Vectors.largest(x) == 0) {
            return ProperCone.super.inward(y, share, polar);
        }
        var f = polar ? function.conjugate() : function;
        var p = Vectors.times(1 / scale, x);
        var small = f.reduce(p);
        var values = small.argument();
        DoublePredicate isShort = step -> Vectors.distance(small.function().proxPoint(values, step), values)
                < INWARD_STEP * share * Vectors.norm(values);
        double step = 1;
        boolean grows = isShort.test(step);
        for (int k = 0; k < DOUBLINGS && isShort.test(step) == grows; k++) {
            step *= grows ? 2 : 0.5;
        }
        double rise = INWARD_STEP * share * Math.abs(y[polar ? 1 : 0]);
        return joined(
                polar ? y[0] : y[0] + rise, polar ? y[1] - rise : y[1], Vectors.times(scale, f.proxPoint(p, step)));
    }

    /**
     * Take a inside the cone K and b inside its dual K*. The projection of a onto K* stays inside K, and that of b onto K
     * stays inside K*, so their sum is inside both.
     */
    private double[] findAxis() {
        var f = kernel.f();
        var p = Vectors.of(kernel.size(), i -> f.centre() / kernel.stretch().at(i));
        var z = Vectors.of(
                kernel.size(), i -> kernel.weight().at(i) * kernel.stretch().at(i) * f.slope(f.centre()));
        double room = Vectors.sum(kernel.weight().toArray(kernel.size()));
        var a = joined(kernel.measure(p).value() + room, 1, p);
        var b = joined(1, kernel.measureConjugate(z).value() + room, Vectors.times(-1, z));
        var first = Vectors.plus(a, 1, project(Vectors.times(-1, a)));
        var second = project(b);
        return Vectors.mix(1 / Vectors.norm(first), first, 1 / Vectors.norm(second), second);
    }
}
