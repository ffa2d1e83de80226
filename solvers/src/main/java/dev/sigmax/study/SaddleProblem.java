package dev.sigmax.study;

import dev.sigmax.base.Require;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.linalg.Krylov;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.maps.Gram;
import dev.sigmax.internal.maps.Weights;
import dev.sigmax.internal.methods.Composite;
import dev.sigmax.internal.methods.Observer;
import dev.sigmax.solve.Values;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What a method of your own sees of a model: minimize ⟨c, x⟩ + f(Mx − d), which is the saddle point of ⟨c, x⟩ + ⟨z, Mx −
 * d⟩ − f*(z). Constraints are indicator functions in f. The data are scaled as they are for the built-in methods.
 */
public final class SaddleProblem {
    private final Composite composite;
    private final Observer observer;
    private final Runnable checkpoint;
    private final int[] sizes;
    private final Vec offset;
    private final Proximable function;
    private double norm = Double.NaN;

    /** @param checkpoint throws if the solve must end */
    SaddleProblem(Composite composite, Observer observer, Runnable checkpoint) {
        this.composite = composite;
        this.observer = observer;
        this.checkpoint = checkpoint;
        var offsets = composite.blocks().stream()
                .map(block -> block.offset().toArray())
                .toArray(double[][]::new);
        sizes = Arrays.stream(offsets).mapToInt(block -> block.length).toArray();
        offset = new Vec(Vectors.join(offsets));
        function = new Proximable(
                composite.blocks().stream().map(Composite.Block::function).toList(), checkpoint);
    }

    /** c. */
    public Vec cost() {
        return new Vec(composite.cost().toArray());
    }

    /** d. */
    public Vec offset() {
        return offset;
    }

    /** Mx. */
    public Vec apply(Vec x) {
        checkpoint.run();
        var u = Workspace.COLLECTED.vector(x.entries("The argument of apply", composite.size()));
        return new Vec(Vectors.join(composite.images(u, Workspace.COLLECTED).toArrays()));
    }

    /** Mᵀz. */
    public Vec adjoint(Vec z) {
        checkpoint.run();
        var blocks = Workspace.COLLECTED.blocks(cut("The argument of adjoint", z));
        return new Vec(composite.adjoint(blocks, Workspace.COLLECTED).toArray());
    }

    /** ‖M‖₂, estimated from below by the power method when it is first asked for. Leave a margin of a few percent. */
    public double norm() {
        if (Double.isNaN(norm)) {
            norm = Math.sqrt(
                    Krylov.largestEigenvalue(x -> adjoint(apply(new Vec(x))).toArray(), composite.size()));
        }
        return norm;
    }

    /**
     * The map b ↦ (MᵀM + shift · I)⁻¹b. It factors the matrix now, or uses its structure, as ADM does; one too large for
     * that is solved with by conjugate gradients.
     */
    public UnaryOperator<Vec> shiftedSolver(double shift) {
        checkpoint.run();
        var weights = Collections.nCopies(sizes.length, Weights.ONE);
        var solver =
                new Gram(composite.size(), composite.maps(), weights, Require.nonnegative("The shift", shift)).solver();
        return b -> {
            checkpoint.run();
            return new Vec(solver.apply(b.entries("The right side", composite.size())));
        };
    }

    /** A variable or another named result at x, in the model's own units, as a solution would give it. */
    public Matrix value(String name, Vec x) {
        var u = x.entries("The argument of value", composite.size()).clone();
        return Values.named("The model", observer.values(composite.variables(u)), name);
    }

    /** f, which is a sum of functions that each have a block of z to themselves. */
    public Proximable function() {
        return function;
    }

    /** The summands of f, in the order of their blocks. */
    public List<Proximable> functions() {
        return function.summands();
    }

    /** A vector of z's length, cut into one block for each of {@link #functions}. {@link Vec#join} undoes this. */
    public List<Vec> blocks(Vec z) {
        return Arrays.stream(cut("The argument of blocks", z)).map(Vec::new).toList();
    }

    double[][] cut(String role, Vec z) {
        return Vectors.cut(z.entries(role, offset.size()), sizes);
    }
}
