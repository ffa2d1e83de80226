package dev.sigmax.study;

import dev.sigmax.base.Require;
import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Curvature;
import dev.sigmax.internal.functions.Evaluation;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A closed convex function f with a cheap proximal map. */
public final class Proximable {
    private final List<ConvexFunction> parts;
    private final Runnable checkpoint;
    private final int[] sizes;

    Proximable(List<ConvexFunction> parts, Runnable checkpoint) {
        this.parts = parts;
        this.checkpoint = checkpoint;
        sizes = parts.stream().mapToInt(ConvexFunction::size).toArray();
    }

    /** The length of its argument. */
    public int size() {
        return Arrays.stream(sizes).sum();
    }

    /** argmin f(y) + ‖y − v‖²/(2 · step). A function of a matrix's spectrum takes one decomposition. */
    public Prox prox(Vec v, double step) {
        checkpoint.run();
        Require.positive("The step of a prox", step);
        var blocks = Vectors.cut(v.entries("The argument of prox", size()), sizes);
        if (!Double.isFinite(v.norm())) {
            throw new ArithmeticException("the argument of a prox is not finite, so the iteration has diverged");
        }
        return new Prox(IntStream.range(0, sizes.length)
                .mapToObj(i -> parts.get(i).prox(Workspace.COLLECTED.vector(blocks[i]), step))
                .toList());
    }

    /** f*(z) = sup ⟨z, y⟩ − f(y). */
    public Proximable conjugate() {
        return new Proximable(parts.stream().map(ConvexFunction::conjugate).toList(), checkpoint);
    }

    List<Proximable> summands() {
        return parts.stream()
                .map(part -> new Proximable(List.of(part), checkpoint))
                .toList();
    }

    /** The proximal map at one argument. Its point, value and Jacobian share one decomposition. */
    public final class Prox {
        private final List<Evaluation> evaluations;
        private List<Curvature> jacobians = List.of();

        private Prox(List<Evaluation> evaluations) {
            this.evaluations = evaluations;
        }

        /** The minimizer. */
        public Vec point() {
            return new Vec(Vectors.join(
                    evaluations.stream().map(at -> at.point().toArray()).toArray(double[][]::new)));
        }

        /** f at the minimizer. */
        public double value() {
            return evaluations.stream().mapToDouble(Evaluation::value).sum();
        }

        /** An element of the point's generalized Jacobian in v, applied to a direction. */
        public Vec jacobian(Vec direction) {
            checkpoint.run();
            if (jacobians.isEmpty()) {
                jacobians = evaluations.stream().map(at -> at.jacobian(0, 1)).toList();
            }
            var blocks = Vectors.cut(direction.entries("The argument of jacobian", size()), sizes);
            Arrays.setAll(blocks, i -> jacobians.get(i).apply(blocks[i]));
            return new Vec(Vectors.join(blocks));
        }
    }
}
