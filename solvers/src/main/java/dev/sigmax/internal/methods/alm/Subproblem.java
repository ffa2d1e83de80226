package dev.sigmax.internal.methods.alm;

import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Blocks;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.methods.Composite;
import dev.sigmax.internal.problem.Form;

/**
 * The multipliers and penalties that define the augmented Lagrangian φ of an {@link Envelope}.
 *
 * @param penalties σ for each block
 * @param hasSpectral whether any block is spectral
 * @param space the workspace in which each envelope's own is nested
 */
public record Subproblem(Composite problem, Blocks z, double[] penalties, boolean hasSpectral, Workspace space) {
    /**
     * A spectral block is curved only along its few active vectors, so beside one a separable block gets this share of the
     * penalty, and less where the matrix has many more entries than u. At the full penalty its kinks would cut the Newton
     * steps short.
     */
    private static final double SEPARABLE_SHARE = 0.15;

    public static Subproblem of(Composite problem, Blocks z, double sigma, Workspace space) {
        double spectral = problem.blocks().stream()
                .filter(block -> block.function() instanceof Spectral)
                .mapToDouble(block -> block.map().rows())
                .sum();
        var penalties = Vectors.of(
                z.count(),
                i -> spectral > 0 && Form.isSeparable(problem.function(i))
                        ? sigma * SEPARABLE_SHARE * Math.sqrt(Math.min(1, problem.size() / spectral))
                        : sigma);
        return new Subproblem(problem, z, penalties, spectral > 0, space);
    }

    /** Whether block i is separable, and another is spectral. */
    boolean isBesideSpectral(int i) {
        return hasSpectral && Form.isSeparable(problem.function(i));
    }

    /** φ at u. */
    public Envelope at(Flat u) {
        var own = space.nested();
        return at(own.copy(u), problem.arguments(u, own));
    }

    /** φ at u, where the arguments are r. The envelope takes over the workspace of both. */
    Envelope at(Flat u, Blocks r) {
        return new Envelope(this, u, r, i -> problem.function(i).gradient(r.get(i)));
    }
}
