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

    /**
     * Where the coefficients go that are on the real part of its entries, which is part 0, or on their imaginary part. A
     * complex factor A + iB gives the real part AAᵀ + BBᵀ and the imaginary part BAᵀ − ABᵀ.
     */
    Coefficients.Visitor into(Coefficients found, int part) {
        int width = shape.field().width();
        int left = diagonal ? corner : end() - width * shape.columns();
        return (tag, i, j, weight) -> {
            int row = corner + width * i;
            int column = left + width * j;
            if (part == 0) {
                for (int k = 0; k < width; k++) {
                    found.add(tag, row + k, column + k, weight);
                }
            } else if (shape.imaginarySign(i, j) != 0) {
                found.add(tag, row + 1, column, weight);
                found.add(tag, row, column + 1, -weight);
            }
        };
    }
}
