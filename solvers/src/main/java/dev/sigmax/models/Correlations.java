package dev.sigmax.models;

import dev.sigmax.data.Matrix;
import dev.sigmax.solve.Solution;

/** What comes before and after the repair of a correlation matrix. */
public final class Correlations {
    private Correlations() {}

    /** What keeps a matrix from being a correlation matrix, and which variables are most to blame. */
    public static CorrelationDiagnosis diagnoseCorrelation(Matrix g) {
        return new CorrelationDiagnosis(g);
    }

    /** How a repair changed a correlation or covariance matrix. The two are aligned by label. */
    public static ChangeReport changeReport(Matrix before, Matrix after) {
        return new ChangeReport(before, after);
    }

    /** How a solution's "X" differs from the matrix that it repairs. */
    public static ChangeReport changeReport(Matrix before, Solution solution) {
        return new ChangeReport(before, solution.value("X"));
    }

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
