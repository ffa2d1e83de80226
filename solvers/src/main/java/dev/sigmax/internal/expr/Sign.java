package dev.sigmax.internal.expr;

import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;

/** What is known of the signs of all entries of an expression. */
public enum Sign {
    ZERO,
    NONNEGATIVE,
    NONPOSITIVE,
    UNKNOWN;

    public static Sign of(double value) {
        return value == 0 ? ZERO : value > 0 ? NONNEGATIVE : NONPOSITIVE;
    }

    static Sign of(Matrix a) {
        if (a.isComplex()) {
            return UNKNOWN;
        }
        var sign = ZERO;
        if (a.isSparse()) {
            var sparse = Storage.sparse(a);
            for (int k = 0; k < sparse.count() && sign != UNKNOWN; k++) {
                sign = sign.plus(of(sparse.value(k)));
            }
            return sign;
        }
        var row = new double[a.columns()];
        for (int i = 0; i < a.rows() && sign != UNKNOWN; i++) {
            Storage.dense(a).getRow(i, row);
            double least = 0;
            double most = 0;
            for (double entry : row) {
                least = entry < least ? entry : least;
                most = entry > most ? entry : most;
            }
            sign = sign.plus(of(least)).plus(of(most));
        }
        return sign;
    }

    /** The sign of the larger of two entries. */
    public Sign max(Sign other) {
        return isNonnegative() || other.isNonnegative() ? NONNEGATIVE : plus(other);
    }

    /** The sign of the smaller of two entries. */
    public Sign min(Sign other) {
        return times(NONPOSITIVE).max(other.times(NONPOSITIVE)).times(NONPOSITIVE);
    }

    public boolean isNonnegative() {
        return this == ZERO || this == NONNEGATIVE;
    }

    Sign plus(Sign other) {
        return this == ZERO ? other : other == ZERO || other == this ? this : UNKNOWN;
    }

    Sign times(Sign other) {
        if (this == ZERO || other == ZERO) {
            return ZERO;
        }
        return this == UNKNOWN || other == UNKNOWN ? UNKNOWN : this == other ? NONNEGATIVE : NONPOSITIVE;
    }
}
