package dev.sigmax.internal.compile.factor;

import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.problem.Factored;

/**
 * A variable or a multiplier as a block on the diagonal of the one semidefinite matrix. A matrix that is not symmetric
 * is the corner of its block, whose least trace is then twice its nuclear norm (Fazel).
 *
 * @param key the variable's name, or what the multiplier is kept under
 * @param corner the block's first row
 * @param diagonal whether it is a list of nonnegative numbers, which lie on the block's diagonal
 */
public record Block(String key, Shape shape, int corner, boolean diagonal) {
    /** The row after its last. */
    public int end() {
        return Math.addExact(corner, diagonal ? shape.size() : Factored.height(shape));
    }
}
