package dev.sigmax.models;

import dev.sigmax.data.Matrix;
import dev.sigmax.solve.Solution;

/** Rounding a repaired correlation matrix so that it stays valid. */
public final class Correlations {
    private Correlations() {}

    /** A valid correlation matrix with this many decimals, near a valid one with more. */
    public static RoundedCorrelation roundCorrelation(Matrix x, int decimals) {
        return new Rounder(x, decimals).round(Requirements.none(x.rows()));
    }

    /**
     * Rounds a solution's correlations so that they stay valid and keep the model's fixed entries, bounds and eigenvalue
     * floor. The result's warnings say what could not be kept.
     */
    public static RoundedCorrelation roundCorrelation(NearestCorrelation model, Solution solution, int decimals) {
        var x = solution.value(solution.names().contains("correlation") ? "correlation" : "X");
        return new Rounder(x, decimals).round(Requirements.of(model, x));
    }
}
