package dev.sigmax.solve;

import dev.sigmax.base.Require;
import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.internal.methods.rank.PenaltyMajorization;
import java.util.Map;

/** Gao's majorized penalty method for a rank limit, which is PenCorr on correlation matrices. */
public final class MajorizedPenalty extends SingleMethod<MajorizedPenalty> {
    MajorizedPenalty(Map<String, Object> settings) {
        super("majorized penalty", settings);
    }

    @Override
    MajorizedPenalty with(Map<String, Object> changed) {
        return new MajorizedPenalty(changed);
    }

    /** The method for the convex subproblems. The default is the augmented Lagrangian; the thesis uses smoothing Newton. */
    public MajorizedPenalty subproblems(NewtonMethod<?> method) {
        return set("subproblems", method);
    }

    /** Whether to use Algorithm 3.2, with a line search, in place of Algorithm 3.9. */
    public MajorizedPenalty lineSearch(boolean search) {
        return set("lineSearch", search);
    }

    /** Whether Algorithm 3.9's steps are extrapolated. They are by default; the thesis's are not. */
    public MajorizedPenalty accelerated(boolean accelerated) {
        return set("accelerated", accelerated);
    }

    /** What the penalty is multiplied by while the rank is far from its limit, and when it is near: 4 and 1.4. */
    public MajorizedPenalty penaltyGrowth(double far, double near) {
        return set("farGrowth", Require.between("The penalty's growth", far, 1, 1e3))
                .set("nearGrowth", Require.between("The penalty's growth", near, 1, 1e3));
    }

    @Override
    Algorithm algorithm() {
        var usual = PenaltyMajorization.USUAL;
        return new PenaltyMajorization(
                settings.get("subproblems") instanceof SingleMethod<?> inner ? inner.algorithm() : usual.subproblems(),
                flag("lineSearch", usual.lineSearch()),
                flag("accelerated", usual.accelerated()),
                number("farGrowth", usual.fastGrowth()),
                number("nearGrowth", usual.slowGrowth()));
    }
}
