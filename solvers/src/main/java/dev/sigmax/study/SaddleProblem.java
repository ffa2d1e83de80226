package dev.sigmax.study;

import dev.sigmax.internal.linalg.Krylov;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.methods.Composite;
import java.util.Arrays;
import java.util.List;

/**
 * What a method of your own sees of a model: minimize ⟨c, x⟩ + f(Mx − d), which is the saddle point of ⟨c, x⟩ + ⟨z, Mx −
 * d⟩ − f*(z). Constraints are indicator functions in f. The data are scaled as they are for the built-in methods.
 */
public final class SaddleProblem {
    private final Composite composite;
    private final Runnable checkpoint;
    private final int[] sizes;
    private final Vec offset;
    private final Proximable function;
    private double norm = Double.NaN;

    /** @param checkpoint throws if the solve must end */
    SaddleProblem(Composite composite, Runnable checkpoint) {
        this.composite = composite;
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
