package dev.sigmax.data;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Vectors;
import java.util.stream.IntStream;

/** From a table of observations, one to a row, to returns, covariances and random draws. */
public final class Statistics {
    private Statistics() {}

    /** pₖ/pₖ₋₁ − 1, labelled by the later date, and missing if either price is. Dated rows are put oldest first. */
    public static Matrix returns(Matrix prices) {
        return changes(prices, false);
    }

    /** log(pₖ/pₖ₋₁), labelled by the later date, and missing if either price is. Dated rows are put oldest first. */
    public static Matrix logReturns(Matrix prices) {
        return changes(prices, true);
    }

    private static Matrix changes(Matrix given, boolean logarithm) {
        var prices = Dates.chronological(Checks.finiteOrMissing(given, "The table of prices"));
        int m = Require.atLeast("The number of rows of prices", prices.rows(), 2);
        var source = prices.dense();
        var result = Dense.zeros(m - 1, prices.columns());
        var row = new double[prices.columns()];
        for (int i = 1; i < m; i++) {
            for (int j = 0; j < row.length; j++) {
                double before = source.get(i - 1, j);
                double after = source.get(i, j);
                // A last price of zero is a total loss, but no return can start from it.
                if (before < 0 || (before == 0 && !Double.isNaN(after))) {
                    throw noPrice(prices, i - 1, j);
                }
                if (after < 0 || (after == 0 && logarithm)) {
                    throw noPrice(prices, i, j);
                }
                row[j] = logarithm ? Math.log(after / before) : (after - before) / before;
            }
            result.setRow(i - 1, row);
        }
        var dates = prices.rowLabels();
        return Storage.matrix(result).withLabels(dates.isEmpty() ? dates : dates.subList(1, m), prices.columnLabels());
    }

    private static SigmaxException noPrice(Matrix prices, int i, int j) {
        String value = Words.number(prices.get(i, j));
        return new SigmaxException("The price at " + Labels.cell(prices, i, j) + " is " + value
                + ", but returns need positive prices. If it stands for a gap, read the file with readOptions().missing(\""
                + value + "\").");
    }

    /** The rows in which nothing is missing. */
    public static Matrix completeRows(Matrix table) {
        return table.selectRows(IntStream.range(0, table.rows())
                .filter(i -> IntStream.range(0, table.columns()).noneMatch(j -> Double.isNaN(table.get(i, j))))
                .toArray());
    }

    /** For each pair of columns, the number of rows that have both. */
    public static Matrix overlapCounts(Matrix table) {
        return new PairwiseMoments(table).counts();
    }

    /**
     * The covariance of each pair of columns over the rows that have both, with the divisor their count − 1. It is
     * missing where they share fewer than two. With gaps, the result need not be semidefinite.
     */
    public static Matrix covariance(Matrix table) {
        return new PairwiseMoments(table).covariance();
    }

    /**
     * Σ wₖ rₖrₖᵀ about zero, with weights in proportion to λ^age that sum to 1. The last row is the newest, unless the
     * rows' dates say otherwise.
     */
    public static Matrix ewmaCovariance(Matrix table, double lambda) {
        Require.that(lambda > 0 && lambda <= 1, "The decay λ", lambda, "above 0 and at most 1");
        var r = Dates.chronological(withoutGaps(table, "ewmaCovariance")).dense();
        int m = r.rows();
        var roots = Vectors.of(m, k -> Math.pow(lambda, (m - 1 - k) / 2.0));
        var weighted = Matrix.of(m, r.columns(), (k, j) -> roots[k] * r.get(k, j));
        return gram(1 / Vectors.dot(roots, roots), weighted).withLabels(table.columnLabels(), table.columnLabels());
    }

    /**
     * Ledoit and Wolf's (2004) estimate ρμI + (1 − ρ)S. S is the covariance with the divisor n, μ is its mean
     * eigenvalue, and ρ = min(1, Σₖ‖xₖxₖᵀ − S‖² / (n²‖S − μI‖²)).
     */
    public static Matrix shrunkCovariance(Matrix table) {
        var data = withoutGaps(table, "shrunkCovariance").dense();
        int n = Require.atLeast("The number of rows", data.rows(), 2);
        int p = data.columns();
        var means = PairwiseMoments.means(data);
        var x = Matrix.of(n, p, (k, j) -> data.get(k, j) - means[j]);
        var s = gram(1.0 / n, x);
        double mu = MatrixMeasures.trace(s) / p;
        // Σₖ‖xₖxₖᵀ − S‖² = Σₖ‖xₖ‖⁴ − n‖S‖².
        double fourth = 2 * MatrixMeasures.leastSquares(MatrixShapes.rowSums(MatrixEntries.square(x)));
        double spread = Math.max(0, fourth / n - 2 * MatrixMeasures.leastSquares(s)) / n;
        double distance =
                2 * MatrixMeasures.leastSquares(s.minus(Matrix.identity(p).times(mu)));
        double rho = spread >= distance ? 1 : spread / distance;
        return Matrix.of(p, p, (i, j) -> (1 - rho) * s.get(i, j) + (i == j ? rho * mu : 0))
                .withLabels(table.columnLabels(), table.columnLabels());
    }

    private static Matrix gram(double factor, Matrix x) {
        return Storage.matrix(Blas.gram(factor, x.dense(), true, 0, Dense.zeros(x.columns(), x.columns()))
                .mirrorUpper());
    }

    private static Matrix withoutGaps(Matrix table, String call) {
        Checks.finiteOrMissing(table, "The table");
        for (int i = 0; i < table.rows(); i++) {
            for (int j = 0; j < table.columns(); j++) {
                if (Double.isNaN(table.get(i, j))) {
                    throw new SigmaxException(
                            "The table has a missing value at " + Labels.cell(table, i, j) + ", and " + call
                                    + " takes no gaps: use completeRows(table), or covariance, which works pair by pair.");
                }
            }
        }
        return table;
    }

    /**
     * Independent draws from the normal distribution N(0, C), one to a row. C may be singular. If it is complex, the
     * draws are circularly symmetric.
     */
    public static Matrix gaussianSamples(Matrix covariance, int count, long seed) {
        Require.atLeast("The number of draws", count, 1);
        var l = LinearAlgebra.cholesky(covariance);
        int n = l.rows();
        var white = Matrices.randomNormal(count, Storage.field(l).width() * n, seed);
        return (l.isComplex() ? ComplexMatrices.separated(white.dense()).times(Math.sqrt(0.5)) : white)
                .times(l.transpose());
    }
}
