package dev.sigmax.internal.methods;

import dev.sigmax.internal.functions.Kernel;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Gram;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A start for a smooth dual, without which Newton's method spends its first steps on finding the scale, and an
 * exponential may overflow. It cancels the data where the multipliers reach, and then, if they can shift the whole
 * spectrum, shifts it until the matrix has the right trace.
 */
final class SmoothStart {
    /** The identity counts as reached by the multipliers if a least-squares fit leaves no more than this of it. */
    private static final double FIT = 1e-6;

    /** With no more than this left, the shift keeps the eigenvectors. */
    private static final double EXACT_FIT = 1e-14;

    /** A direction of u that adds the identity to f's argument, up to the misfit, and the trace that it must bring about. */
    private record Shift(Spectral f, double[] direction, double misfit, double trace) {}

    private final Composite problem;
    private final double[] unshifted;
    private final @Nullable Shift shift;

    SmoothStart(Composite problem) {
        this.problem = problem;
        if (problem.blocks().size() != 1
                || !(problem.blocks().get(0).function() instanceof Spectral f)
                || !f.shape().symmetric()) {
            unshifted = problem.origin().u();
            shift = null;
            return;
        }
        var map = problem.blocks().get(0).map();
        var solver = Gram.of(problem.size(), List.of(map)).iterativeSolver(FIT / 100);
        double curvature = f.magnitude().curvature();
        var pull = map.adjoint(problem.blocks().get(0).offset());
        unshifted = solver.apply(curvature > 0 ? Vectors.plus(pull, -1 / curvature, problem.cost()) : pull);
        var identity = f.shape().identity();
        var direction = solver.apply(map.adjoint(identity));
        double trace = -Vectors.dot(problem.cost(), direction);
        double misfit = Vectors.distance(map.apply(direction), identity) / Vectors.norm(identity);
        shift = trace > 0 && misfit <= FIT ? new Shift(f, direction, misfit, trace) : null;
    }

    /** The start, which costs the eigenvalues alone. */
    double[] point() {
        if (shift == null) {
            return unshifted;
        }
        var values = shift.f().reduce(problem.arguments(unshifted)[0]).argument();
        return Vectors.plus(unshifted, levelFor(shift.f().kernel(), values, shift.trace()), shift.direction());
    }

    /** φ at the start. Where it can, the decomposition that finds the shift also gives the gradient. */
    Envelope envelope(Envelope.Setting setting) {
        if (shift == null || shift.misfit() > EXACT_FIT) {
            return setting.at(point());
        }
        var shifts = shift.f().shifts(problem.arguments(unshifted)[0]);
        double level = levelFor(shift.f().kernel(), shifts.values(), shift.trace());
        var u = Vectors.plus(unshifted, level, shift.direction());
        return new Envelope(
                setting, u, problem.arguments(u), block -> shifts.gradient().apply(level));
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
