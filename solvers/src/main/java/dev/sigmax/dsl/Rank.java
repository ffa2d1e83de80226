package dev.sigmax.dsl;

import dev.sigmax.base.Require;
import dev.sigmax.internal.expr.Relation;

/** The rank of a matrix expression, which can be limited. */
public final class Rank {
    private final Affine matrix;

    Rank(Affine matrix) {
        this.matrix = matrix;
    }

    /** At most r. This makes the model nonconvex, and {@code majorizedPenalty()} solves it. */
    public Constraint le(int r) {
        Require.atLeast("The limit on the rank of " + matrix, r, 1);
        return new Constraint(
                matrix.symmetricIfSo().node,
                new Relation.RankAtMost(r),
                () -> matrix.node.notation().inside("\\operatorname{rank}(#) \\le " + r, "rank(#) ≤ " + r));
    }
}
