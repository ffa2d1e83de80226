package dev.sigmax.internal.methods.alm;

import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.maps.Gram;
import dev.sigmax.internal.methods.Composite;
import java.util.List;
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

    /** The least-squares fits are a hundred times more accurate than the test that they must pass. */
    private static final double FIT_ACCURACY = FIT / 100;

    /** A direction of u that adds the identity to f's argument, up to the misfit, and the trace that it must bring about. */
    private record Shift(Spectral f, Flat direction, double misfit, double trace) {}

    private final Composite problem;
    private final Workspace space;
    private final Flat unshifted;
    private final @Nullable Shift shift;

    private SmoothStart(Composite problem, Workspace space) {
        this.problem = problem;
        this.space = space;
        if (problem.blocks().size() != 1
                || !(problem.function(0) instanceof Spectral f)
                || !f.shape().symmetric()) {
            unshifted = space.zeros(problem.size());
            shift = null;
            return;
        }
        var map = problem.blocks().get(0).map();
        var solver = Gram.of(problem.size(), List.of(map)).conjugateGradients(FIT_ACCURACY);
        double curvature = f.magnitude().curvature();
        var rightSide = map.adjoint(problem.blocks().get(0).offset(), space);
        unshifted = solver.times(curvature > 0 ? rightSide.add(-1 / curvature, problem.cost()) : rightSide, space);
        var identity = space.vector(f.shape().identity());
        var direction = solver.times(map.adjoint(identity, space), space);
        double trace = -problem.cost().dot(direction);
        double misfit = map.apply(direction, space).distance(identity) / identity.norm();
        shift = trace > 0 && misfit <= FIT ? new Shift(f, direction, misfit, trace) : null;
    }

    /** The start, which costs the eigenvalues alone. */
    static Flat point(Composite problem, Workspace space) {
        try (var scratch = space.nested()) {
            return space.copy(new SmoothStart(problem, scratch).point());
        }
    }

    /** φ at the start. Where it can, the decomposition that finds the shift also gives the gradient. */
    static Envelope envelope(Subproblem subproblem) {
        var problem = subproblem.problem();
        try (var scratch = subproblem.space().nested()) {
            var start = new SmoothStart(problem, scratch);
            var shift = start.shift;
            if (shift == null || shift.misfit() > EXACT_FIT) {
                return subproblem.at(start.point());
            }
            var own = subproblem.space().nested();
            var shifts =
                    shift.f().shifts(problem.arguments(start.unshifted, own).get(0));
            double level = shift.f().kernel().levelFor(shifts.values(), shift.trace());
            var u = own.plus(start.unshifted, level, shift.direction());
            return new Envelope(
                    subproblem,
                    u,
                    problem.arguments(u, own),
                    block -> shifts.gradient().apply(level));
        }
    }

    private Flat point() {
        if (shift == null) {
            return unshifted;
        }
        var shape = shift.f().shape();
        var argument = problem.arguments(unshifted, space).get(0);
        var values = Eigen.values(shape.field(), shape.unpack(argument, shape.allocate(space)));
        return space.plus(unshifted, shift.f().kernel().levelFor(values, shift.trace()), shift.direction());
    }
}
