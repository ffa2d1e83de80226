package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Flat;
import org.jspecify.annotations.Nullable;

/**
 * The projection onto {f(y) ≤ bound + give · λ} for a positively homogeneous f: y is the prox of λf at v, where λ ≥ 0 is
 * found by a search along one decomposition. Balls have no give, and epigraphs do.
 */
record Sublevel(Evaluation prox, double multiplier, Flat normal) {
    private static final int MOST_STEPS = 200;

    /** Null if v already lies in the set. */
    static @Nullable Sublevel project(ConvexFunction f, Flat v, double bound, double give) {
        var path = f.proxPath(v);
        double low = 0;
        double lowExcess = f.measure(v.toArray()).value() - bound;
        if (lowExcess <= 0) {
            return null;
        }
        double slope = f.magnitude().slope();
        double high = lowExcess / (slope * slope + give);
        double highExcess = path.apply(high).value() - bound - give * high;
        for (int step = 0; step < MOST_STEPS && highExcess > 0; step++) {
            low = high;
            lowExcess = highExcess;
            high *= 2;
            highExcess = path.apply(high).value() - bound - give * high;
        }
        // The excess is piecewise linear for polyhedral f, so secants end the search; halving guards them.
        for (int step = 0; step < MOST_STEPS && highExcess < 0 && high - low > 1e-15 * high; step++) {
            double trial = step % 2 == 0 ? low + (high - low) * lowExcess / (lowExcess - highExcess) : (low + high) / 2;
            double excess = path.apply(trial).value() - bound - give * trial;
            if (excess > 1e-15 * Math.abs(bound + give * trial)) {
                low = trial;
                lowExcess = excess;
            } else {
                high = trial;
                highExcess = excess > -1e-15 * Math.abs(bound + give * trial) ? 0 : excess;
            }
        }
        var prox = path.apply(high);
        return new Sublevel(prox, high, v.workspace().mix(1 / high, v, -1 / high, prox.point()));
    }

    /** Jn, where n is the normal: the rate at which the point falls as λ grows. */
    Flat descent() {
        return prox.jacobian(0, 1).times(normal, normal.workspace());
    }
}
