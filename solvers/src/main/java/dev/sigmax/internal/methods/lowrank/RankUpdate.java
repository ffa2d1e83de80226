package dev.sigmax.internal.methods.lowrank;

import dev.sigmax.internal.linalg.Factor;
import dev.sigmax.internal.linalg.LanczosRecurrence;
import dev.sigmax.internal.linalg.RitzPairs;
import dev.sigmax.internal.linalg.Vectors;
import java.util.stream.IntStream;

/**
 * Looks at the slack's spectrum after a subproblem. An eigenvector with a negative eigenvalue that lies outside the
 * factor's columns is a direction of descent as a new column (Journée, Bach, Absil and Sepulchre, 2010).
 */
final class RankUpdate {
    /** The products work on four columns at a time, so zero columns fill a factor up to a multiple. */
    static final int ALIGNMENT = 4;

    /** The length of the new columns is halved until they gain this share of what their curvature promises. */
    private static final double SUFFICIENT = 0.4;

    private static final int MOST_HALVINGS = 30;

    private final Point at;
    private final Factor.Principal principal;
    private final RitzPairs within;
    private final LanczosRecurrence outside;
    private final double leastOutside;

    RankUpdate(Derivatives here, int lanczosSteps, long seed) {
        at = here.at;
        principal = at.r.principal();
        within = RitzPairs.of(here.slack, principal);
        outside = within.deflated(here.slack, here.slack.radius() / 4, seed);
        outside.advance(lanczosSteps);
        leastOutside = outside.ritzValue(0);
    }

    /** An estimate of the slack's least eigenvalue. */
    double leastEigenvalue() {
        return Math.min(within.least(), leastOutside);
    }

    /** Whether the most negative direction lies outside the factor's columns, so that more accuracy alone would not help. */
    boolean lacksRank(double negligible) {
        return leastOutside < Math.min(-negligible, 0.5 * within.least());
    }

    /**
     * The factor with orthogonal columns, without the short ones, and with new ones if it lacks rank.
     *
     * @param shortest the share of the trace up to which a column is dropped
     * @param negligible how negative an eigenvalue may be
     */
    Factor next(double shortest, double negligible, int mostColumns) {
        int kept = Math.max(1, principal.countAbove(shortest * Vectors.sum(principal.squares())));
        var old = principal.factor().withWidth(kept);
        int room = Math.min(Math.min(mostColumns, aligned(kept + Math.max(2, kept / 3))) - kept, outside.steps());
        if (!lacksRank(negligible) || room <= 0) {
            return old.withWidth(aligned(kept));
        }
        var values = IntStream.range(0, room)
                .mapToDouble(outside::ritzValue)
                .takeWhile(value -> value < leastOutside / 20)
                .toArray();
        var vectors = outside.ritzVectors(values);
        var wider = old.withWidth(aligned(kept + values.length));
        double length = Math.sqrt(Vectors.sum(principal.squares()) / kept);
        try (var without = at.at(wider)) {
            for (int halvings = 0; halvings < MOST_HALVINGS; halvings++, length /= 2) {
                for (int i = 0; i < wider.rows(); i++) {
                    for (int k = 0; k < values.length; k++) {
                        wider.entries()[i * wider.width() + kept + k] = length * vectors[k][i];
                    }
                }
                try (var trial = at.at(wider)) {
                    if (trial.value <= without.value + SUFFICIENT * length * length * Vectors.sum(values)) {
                        break;
                    }
                }
            }
        }
        return wider;
    }

    static int aligned(int columns) {
        return (columns + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    }
}
