package dev.sigmax.internal.methods.interior;

import dev.sigmax.internal.cones.Pair;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.ConicProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Newton's equations at one iterate: AᵀΔz = p, AΔx + Δs − hΔz = q, and Δz + WΔs = g in the cones. A factorization solves
 * them roughly, since it is regularized and grows ill-conditioned. Generalized conjugate residuals then refine its answer.
 */
abstract class KktSystem implements AutoCloseable {
    private static final int MOST_REFINEMENTS = 8;

    /** Refinement ends when a step leaves more than this share of the error. */
    private static final double SLOW = 0.7;

    /** A solve has failed if it leaves this many times the error that was asked for. */
    private static final double FAILED = 30;

    /** The equalities count as met by a solution that misses them by this share of their right side. */
    private static final double SOLVED = 1e-6;

    final Rows rows;
    final int[] starts;
    List<Pair> pairs = List.of();
    double[] compliance = {};

    KktSystem(ConicProgram program) {
        rows = new Rows(program.a());
        starts = program.starts();
    }

    final Rows rows() {
        return rows;
    }

    final void factor(List<Pair> scalings, double[] compliances) {
        pairs = scalings;
        compliance = compliances;
        factor();
    }

    abstract void factor();

    /** Turns to a more accurate and more costly factorization from now on, if there is one that is not yet in use. */
    boolean sharpen() {
        return false;
    }

    /** One solve with the factorization. The last equation holds exactly. */
    abstract Step substitute(double[] p, double[] q, double[] g);

    @Override
    public abstract void close();

    /** Cone k's part of a vector. */
    final double[] part(double[] v, int k) {
        return Arrays.copyOfRange(v, starts[k], starts[k + 1]);
    }

    final void setPart(double[] v, int k, double[] part) {
        System.arraycopy(part, 0, v, starts[k], part.length);
    }

    /** The solution with g = 0. */
    final Step solve(double[] p, double[] q, Iterate.Accuracy accuracy) {
        return refined(() -> substitute(p, q, new double[q.length]), p, q, accuracy);
    }

    /** The solution with p = 0 and q = 0. */
    final Step solveFor(double[] g, Iterate.Accuracy accuracy) {
        var p = new double[rows.light().columns()];
        var q = new double[g.length];
        return refined(() -> substitute(p, q, g), p, q, accuracy);
    }

    /** Whether a solution meets the first two equations, as it cannot if they contradict each other. */
    final boolean isSolved(Step step, double[] p, double[] q) {
        double error =
                Math.hypot(Vectors.distance(rows.transposeTimes(step.z()), p), Vectors.distance(primalImage(step), q));
        return error <= SOLVED * Math.hypot(Vectors.norm(p), Vectors.norm(q));
    }

    private double[] primalImage(Step step) {
        var image = Vectors.addTo(rows.times(step.x()), 1, step.s());
        for (int i = 0; i < compliance.length; i++) {
            image[i] -= compliance[i] * step.z()[i];
        }
        return image;
    }

    /** The left sides of the first two equations, in units of their accuracies. */
    private double[][] image(Step step, Iterate.Accuracy accuracy) {
        return new double[][] {
            Vectors.times(1 / accuracy.dual(), rows.transposeTimes(step.z())),
            Vectors.times(1 / accuracy.primal(), primalImage(step))
        };
    }

    private Step refined(Supplier<Step> first, double[] p, double[] q, Iterate.Accuracy accuracy) {
        var wanted = new double[][] {Vectors.times(1 / accuracy.dual(), p), Vectors.times(1 / accuracy.primal(), q)};
        var best = first.get();
        var error = Vectors.plus(wanted, -1, image(best, accuracy));
        var corrections = new ArrayList<Step>();
        var images = new ArrayList<double[][]>();
        for (int round = 0, slow = 0; round < MOST_REFINEMENTS && slow < 2 && Vectors.norm(error) > 1; round++) {
            var correction = substitute(
                    Vectors.times(accuracy.dual(), error[0]),
                    Vectors.times(accuracy.primal(), error[1]),
                    new double[q.length]);
            var image = image(correction, accuracy);
            for (int k = 0; k < images.size(); k++) {
                double overlap = Vectors.dot(image, images.get(k)) / Vectors.dot(images.get(k), images.get(k));
                image = Vectors.plus(image, -overlap, images.get(k));
                correction = correction.plus(-overlap, corrections.get(k));
            }
            var next = best.plus(Vectors.dot(error, image) / Vectors.dot(image, image), correction);
            var left = Vectors.plus(wanted, -1, image(next, accuracy));
            if (!(Vectors.norm(left) < Vectors.norm(error))) {
                break;
            }
            slow = Vectors.norm(left) > SLOW * Vectors.norm(error) ? slow + 1 : 0;
            corrections.add(correction);
            images.add(image);
            best = next;
            error = left;
        }
        return Vectors.norm(error) > FAILED && sharpen() ? refined(first, p, q, accuracy) : best;
    }
}
