package dev.sigmax.internal.methods;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Watcher;
import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Curvature;
import dev.sigmax.internal.functions.Evaluation;
import dev.sigmax.internal.functions.HalfSquaredMax;
import dev.sigmax.internal.functions.Kernel;
import dev.sigmax.internal.functions.LargestSum;
import dev.sigmax.internal.functions.Pullback;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Backend;
import dev.sigmax.internal.linalg.Blocks;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Krylov;
import dev.sigmax.internal.linalg.LinearOperator;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Tests a solution for regularity, through the Jacobians J of the proxes at r + z. The range of J is the space along
 * which a function is smooth, so primal nondegeneracy says that MMᵀ + J is definite, and dual nondegeneracy that
 * Mᵀ(I − J)M is. Complementarity is strict if a small perturbation either way leaves the same values active.
 *
 * @param tied what the multiplicity counts, in words
 */
public record Regularity(
        int multiplicity,
        String tied,
        boolean strictlyComplementary,
        boolean primalNondegenerate,
        boolean dualNondegenerate) {
    /** An operator whose eigenvalues are at most about 1 counts as singular below this. */
    private static final double SINGULAR = 1e-7;

    /** A solution's error may be the root of its gap, so ties are judged by a power of the accuracy near ½, within limits. */
    private static final double MARGIN_POWER = 0.6;

    private static final double FINEST_ACCURACY = 1e-9;
    private static final double LARGEST_MARGIN = 1e-2;

    /** In the composite's units, a spectrum that is smaller than this is perturbed as if it had this size. */
    private static final double LEAST_SIZE = 1e-3;

    /** A random vector's part in a null space is far above this residual, which CG reaches in the steps below. */
    private static final double RESIDUAL = 1e-4;

    private static final int MOST_STEPS = 1500;

    /** The accuracy is that of the solution: values within a modest power of it count as tied. */
    public static Regularity of(Form form, Candidate solution, double accuracy) {
        if (!form.isConvex()) {
            throw new SigmaxException(
                    "The diagnosis needs a convex model: with a rank limit, look at the gap instead.");
        }
        try (var space = Workspace.forSolve(Backend.host())) {
            return of(new Composite(form, false, space), solution, accuracy, space);
        }
    }

    private static Regularity of(Composite problem, Candidate solution, double accuracy, Workspace space) {
        var point = problem.point(solution, space);
        var r = problem.arguments(point.u(), space);
        double margin = Math.min(LARGEST_MARGIN, Math.pow(Math.max(accuracy, FINEST_ACCURACY), MARGIN_POWER));
        var generous = new ArrayList<Evaluation>();
        var sparing = new ArrayList<Evaluation>();
        int multiplicity = 0;
        String tied = "";
        boolean strict = true;
        for (int i = 0; i < r.count(); i++) {
            var f = problem.blocks().get(i).function();
            var v = space.plus(r.get(i), 1, point.z().get(i));
            var wide = Perturbed.of(f, v, margin);
            var narrow = Perturbed.of(f, v, -margin);
            generous.add(wide.prox());
            sparing.add(narrow.prox());
            strict &= wide.held() == narrow.held();
            if (multiplicity == 0 && f instanceof Spectral spectral) {
                multiplicity = wide.held();
                tied = spectral.kernel() instanceof LargestSum || spectral.kernel() instanceof HalfSquaredMax
                        ? "values tied at the top of the spectrum"
                        : "values of the spectrum held at a bound or at zero";
            }
        }
        var smooth = generous.stream().map(at -> at.jacobian(0, 1)).toList();
        var curved = IntStream.range(0, r.count())
                .mapToObj(i -> sparing.get(i)
                        .jacobian(1, -1)
                        .through(problem.blocks().get(i).map()))
                .toList();
        int rows = problem.maps().stream().mapToInt(LinearMap::rows).sum();
        boolean primal = isDefinite((z, image) -> applyPrimalTest(problem, smooth, z, image), rows, space);
        boolean dual = isDefinite(Pullback.sum(curved, 0), problem.size(), space);
        return new Regularity(multiplicity, tied, strict, primal, dual);
    }

    /** image ← (MMᵀ + J)z, for multipliers laid end to end. */
    private static void applyPrimalTest(Composite problem, List<Curvature> jacobians, Flat z, Flat image) {
        var starts = new int[jacobians.size() + 1];
        for (int i = 0; i < jacobians.size(); i++) {
            starts[i + 1] = starts[i] + problem.blocks().get(i).map().rows();
        }
        try (var scratch = z.scratch()) {
            var parts = Blocks.of(jacobians.size(), i -> scratch.range(z, starts[i], starts[i + 1] - starts[i]));
            var images = problem.images(problem.adjoint(parts, scratch), scratch);
            image.clear();
            for (int i = 0; i < parts.count(); i++) {
                var part = images.get(i).add(1, jacobians.get(i).times(parts.get(i), scratch));
                image.addRange(starts[i], part, 0, part.size());
            }
        }
    }

    /**
     * A prox in which whatever is within a positive margin of being active is so, or for a negative margin, in which
     * whatever has hardly a multiplier is released. {@code held} counts the values that it pins or ties.
     */
    private record Perturbed(Evaluation prox, int held) {
        static Perturbed of(ConvexFunction f, Flat v, double margin) {
            var reduced = f.reduce(v.toArray());
            if (!(reduced.function() instanceof Kernel kernel)) {
                return new Perturbed(f.prox(v, 1 + margin), 0);
            }
            // A longer step lowers a water level. A bound stays where it is, so the values are moved instead.
            UnaryOperator<double[]> move =
                    values -> kernel.isSeparable() ? towardsBounds(kernel, values, margin) : values;
            var moved = f instanceof Spectral spectral
                    ? spectral.transform(v, move)
                    : f instanceof Kernel ? v.workspace().vector(move.apply(v.toArray())) : v;
            var slopes = kernel.prox(move.apply(reduced.argument()), 1 + margin).slope();
            return new Perturbed(f.prox(moved, 1 + margin), (int)
                    Arrays.stream(slopes).filter(slope -> slope == 0).count());
        }

        private static double[] towardsBounds(Kernel kernel, double[] values, double margin) {
            double distance = Math.abs(margin) * Math.max(Vectors.largest(values), LEAST_SIZE);
            var above = kernel.prox(Vectors.of(values.length, i -> values[i] + distance), 1)
                    .slope();
            var below = kernel.prox(Vectors.of(values.length, i -> values[i] - distance), 1)
                    .slope();
            return Vectors.of(
                    values.length,
                    i -> (above[i] == 0) == (below[i] == 0)
                            ? values[i]
                            : values[i] + ((above[i] == 0) == (margin > 0) ? distance : -distance));
        }
    }

    /** A random right side has a part in any null space, which conjugate gradients could only meet with a huge answer. */
    private static boolean isDefinite(LinearOperator operator, int size, Workspace space) {
        LinearOperator shifted = (x, image) -> {
            operator.apply(x, image);
            image.add(SINGULAR / 100, x);
        };
        var answer = space.zeros(size);
        new Krylov(RESIDUAL, MOST_STEPS, Watcher.CURRENT.get()::stopRequested)
                .conjugateGradients(shifted, (x, same) -> same.set(x), space.vector(Vectors.random(size, 1)), answer);
        return answer.norm() * SINGULAR < 1;
    }
}
