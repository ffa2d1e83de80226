package dev.sigmax.internal.methods;

import dev.sigmax.internal.functions.Evaluation;
import dev.sigmax.internal.functions.Kernel;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Gram;
import dev.sigmax.internal.problem.Composite;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A start for a smooth dual, without which Newton's method spends its first steps on finding the scale, and an
 * exponential may overflow. It cancels the data where the multipliers reach, and then, if they can shift the whole
 * spectrum, shifts it until the matrix has the right trace.
 *
 * @param gradient the function's gradient at the point, where the decomposition that found the shift gives it
 */
record SmoothStart(Composite.Point point, @Nullable Evaluation gradient) {
    /** The identity counts as reached by the multipliers if a least-squares fit leaves no more than this of it. */
    private static final double FIT = 1e-6;

    /** With no more than this left, the shift keeps the eigenvectors. */
    private static final double EXACT_FIT = 1e-14;

    static SmoothStart of(Composite problem) {
        var origin = problem.origin();
        if (problem.blocks().size() != 1
                || !(problem.blocks().get(0).function() instanceof Spectral f)
                || !f.shape().symmetric()) {
            return new SmoothStart(origin, null);
        }
        var block = problem.blocks().get(0);
        var map = block.map();
        var solver = Gram.of(problem.size(), List.of(map)).iterativeSolver(FIT / 100);
        boolean quadratic = f.magnitude().curvature() > 0;
        var pull = map.adjoint(block.offset());
        var u = solver.apply(quadratic ? Vectors.plus(pull, -1 / f.magnitude().curvature(), problem.cost()) : pull);
        var identity = f.shape().identity();
        var shift = solver.apply(map.adjoint(identity));
        double trace = -Vectors.dot(problem.cost(), shift);
        double misfit = Vectors.distance(map.apply(shift), identity) / Vectors.norm(identity);
        Evaluation gradient = null;
        if (trace > 0 && misfit <= FIT) {
            var shifts = f.shifts(block.argument(u));
            double level = levelFor(f.kernel(), shifts.values(), trace);
            Vectors.addTo(u, level, shift);
            gradient = misfit <= EXACT_FIT ? shifts.gradient().apply(level) : null;
        }
        return new SmoothStart(new Composite.Point(u, origin.z()), gradient);
    }

    /** The s at which the kernel's gradient at values + s sums to the trace, by bisection. Zero if it does so already. */
    private static double levelFor(Kernel kernel, double[] values, double trace) {
        DoubleUnaryOperator excess = s -> Vectors.sum(kernel.gradient(Vectors.of(values.length, i -> values[i] + s))
                        .point())
                - trace;
        if (Math.abs(excess.applyAsDouble(0)) <= 1e-13 * trace) {
            return 0;
        }
        double reach = Vectors.largest(values) + 1e-3;
        for (int step = 0; step < 20 && (excess.applyAsDouble(-reach) > 0 || excess.applyAsDouble(reach) < 0); step++) {
            reach *= 4;
        }
        double level = 0;
        for (int step = 0; step < 40; step++) {
            reach /= 2;
            level += excess.applyAsDouble(level) > 0 ? -reach : reach;
        }
        return level;
    }
}
