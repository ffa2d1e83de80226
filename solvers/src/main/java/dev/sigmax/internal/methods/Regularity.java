package dev.sigmax.internal.methods;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Watcher;
import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Evaluation;
import dev.sigmax.internal.functions.HalfSquaredMax;
import dev.sigmax.internal.functions.Kernel;
import dev.sigmax.internal.functions.LargestSum;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Krylov;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Tests a solution for regularity, through the Jacobians J of the proxes at r + z. The range of J is the space along
 * which a function is smooth, so primal nondegeneracy says that MMᵀ + J is definite, and dual nondegeneracy that
 * Mᵀ(I − J)M is. Complementarity is strict if a small nudge either way leaves the same values active.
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

    private static final int MOST_STEPS = 1500;

    /** The accuracy is that of the solution: values within a modest power of it count as tied. */
    public static Regularity of(Form form, Candidate solution, double accuracy) {
        if (!form.isConvex()) {
            throw new SigmaxException(
                    "The diagnosis needs a convex model: with a rank limit, look at the gap instead.");
        }
        var problem = new Composite(form, false);
        var point = problem.point(solution);
        var r = problem.arguments(point.u());
        double blur = Math.min(1e-2, Math.pow(Math.max(accuracy, 1e-9), 0.6));
        var generous = new ArrayList<Evaluation>();
        var sparing = new ArrayList<Evaluation>();
        int multiplicity = 0;
        String tied = "";
        boolean strict = true;
        for (int i = 0; i < r.length; i++) {
            var f = problem.blocks().get(i).function();
            var v = Vectors.plus(r[i], 1, point.z()[i]);
            var wide = Nudged.of(f, v, blur);
            var narrow = Nudged.of(f, v, -blur);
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
        var stiff = IntStream.range(0, r.length)
                .mapToObj(i -> sparing.get(i)
                        .jacobian(1, -1)
                        .through(problem.blocks().get(i).map()))
                .toList();
        var sizes = Arrays.stream(r).mapToInt(part -> part.length).toArray();
        boolean primal = isDefinite(
                flat -> {
                    var z = Vectors.cut(flat, sizes);
                    var image = problem.images(problem.adjoint(z));
                    Arrays.setAll(
                            image, i -> Vectors.addTo(image[i], 1, smooth.get(i).apply(z[i])));
                    return Vectors.join(image);
                },
                Arrays.stream(sizes).sum());
        boolean dual = isDefinite(
                u -> {
                    var sum = new double[u.length];
                    stiff.forEach(part -> Vectors.addTo(sum, 1, part.apply(u)));
                    return sum;
                },
                problem.size());
        return new Regularity(multiplicity, tied, strict, primal, dual);
    }

    /**
     * A prox in which whatever is within a positive blur of being active is so, or for a negative blur, in which
     * whatever has hardly a multiplier is released. {@code held} counts the values that it pins or ties.
     */
    private record Nudged(Evaluation prox, int held) {
        static Nudged of(ConvexFunction f, double[] v, double blur) {
            var reduced = f.reduce(v);
            if (!(reduced.function() instanceof Kernel kernel)) {
                return new Nudged(f.prox(v, 1 + blur), 0);
            }
            // A longer step lowers a water level. A wall stays where it is, so the values are moved instead.
            UnaryOperator<double[]> move = values -> kernel.isSeparable() ? towardsWalls(kernel, values, blur) : values;
            var moved = f instanceof Spectral spectral
                    ? spectral.transform(v, move)
                    : f instanceof Kernel ? move.apply(v) : v;
            var slopes = kernel.prox(move.apply(reduced.argument()), 1 + blur).slope();
            return new Nudged(f.prox(moved, 1 + blur), (int)
                    Arrays.stream(slopes).filter(slope -> slope == 0).count());
        }

        private static double[] towardsWalls(Kernel kernel, double[] values, double blur) {
            double distance = Math.abs(blur) * Math.max(Vectors.largest(values), 1e-3);
            var above = kernel.prox(Vectors.of(values.length, i -> values[i] + distance), 1)
                    .slope();
            var below = kernel.prox(Vectors.of(values.length, i -> values[i] - distance), 1)
                    .slope();
            return Vectors.of(
                    values.length,
                    i -> (above[i] == 0) == (below[i] == 0)
                            ? values[i]
                            : values[i] + ((above[i] == 0) == (blur > 0) ? distance : -distance));
        }
    }

    /** A random right side has a part in any null space, which conjugate gradients could only meet with a huge answer. */
    private static boolean isDefinite(UnaryOperator<double[]> operator, int size) {
        var rightSide = Vectors.random(size, 1);
        var result = new Krylov(1e-4, MOST_STEPS, Watcher.CURRENT.get()::stopRequested)
                .conjugateGradients(x -> Vectors.addTo(operator.apply(x), SINGULAR / 100, x), x -> x, rightSide);
        return Vectors.norm(result.x()) * SINGULAR < 1;
    }
}
