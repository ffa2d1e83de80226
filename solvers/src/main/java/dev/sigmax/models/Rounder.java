package dev.sigmax.models;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import dev.sigmax.base.Watcher;
import dev.sigmax.base.Words;
import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rounds a correlation matrix so that it stays valid. Rounding moves eigenvalues by about √(n/3) units of the last
 * decimal, so where plain rounding fails, it rounds the nearest matrix whose eigenvalues have that much room. Every
 * candidate is checked by its own eigenvalues.
 */
final class Rounder {
    /** With more decimals, the unit would be no larger than the error of a computed eigenvalue. */
    private static final int MOST_DECIMALS = 12;

    /** The input may be invalid by this much, as an answer at the default tolerance may be. */
    private static final double SLACK = 1e-6;

    /** A bound this near to a number with few decimals is that number. */
    private static final double ROUNDING = 1e-15;

    /** What the room is multiplied by, at least, after a candidate has failed. */
    private static final double GROWTH = 1.25;

    private final Matrix x;
    private final int decimals;
    private final double units;

    private record Box(Matrix lower, Matrix upper) {}

    private record Candidate(Matrix matrix, double least, double rounding) {
        boolean reaches(double floor) {
            return least >= floor - rounding;
        }
    }

    Rounder(Matrix given, int decimals) {
        Require.that(
                decimals >= 0 && decimals <= MOST_DECIMALS,
                "The number of decimals",
                decimals,
                "from 0 to " + MOST_DECIMALS);
        this.x = Spectra.table(given, "The matrix to round");
        this.decimals = decimals;
        this.units = Math.pow(10, decimals);
        var spectrum = Spectra.of(x);
        boolean valid = spectrum[x.rows() - 1] >= -SLACK * spectrum[0];
        for (int i = 0; i < x.rows(); i++) {
            for (int j = i; j < x.rows(); j++) {
                valid &= Math.abs(x.get(i, j) - (i == j ? 1 : x.get(j, i))) <= SLACK;
            }
        }
        if (!valid) {
            throw new SigmaxException(
                    "The matrix to round is not a valid correlation matrix: see why with diagnoseCorrelation, and repair it with nearestCorrelation first.");
        }
    }

    /** Gives up the floor before the bounds, and the bounds before validity. */
    RoundedCorrelation round(Requirements asked) {
        double floor = Math.min(1, asked.floor());
        var box = !asked.constrains() ? null : new Box(side(asked, true), side(asked, false));
        var best = search(box, floor);
        if (!best.reaches(0) && floor > 0) {
            best = search(box, 0);
        }
        if (!best.reaches(0)) {
            best = search(null, floor);
        }
        return new RoundedCorrelation(best.matrix(), x, decimals, best.least(), shortfalls(best, asked));
    }

    /** One side of the bounds, moved inwards to the decimals. Bounds with no such number between them take the nearest. */
    private Matrix side(Requirements asked, boolean lower) {
        return Matrix.of(x.rows(), x.rows(), (i, j) -> {
            double low = Math.ceil((asked.least(i, j) - ROUNDING) * units) / units;
            double high = Math.floor((asked.most(i, j) + ROUNDING) * units) / units;
            return low > high ? rounded((asked.least(i, j) + asked.most(i, j)) / 2) : lower ? low : high;
        });
    }

    private double rounded(double entry) {
        return Math.rint(entry * units) / units;
    }

    /** The first candidate that reaches the floor, or else the one that comes nearest. Without a box, the last is I. */
    private Candidate search(@Nullable Box box, double floor) {
        var latest = candidate(x, box);
        var best = latest;
        double room = 0;
        while (!best.reaches(floor) && floor + room < 1) {
            room = Math.max(GROWTH * room, room + floor - latest.least());
            var roomy = withFloor(box, floor + room);
            if (roomy == null) {
                break;
            }
            latest = candidate(roomy, box);
            best = latest.least() > best.least() ? latest : best;
        }
        return best;
    }

    /** The matrix nearest to x in the box whose eigenvalues reach a floor; null if there is none. */
    private @Nullable Matrix withFloor(@Nullable Box box, double floor) {
        if (floor >= 1) {
            return Matrix.identity(x.rows());
        }
        var model = Models.nearestCorrelation(x).minEigenvalue(floor);
        // The warnings of a trial are about a model that the user never wrote.
        var solution = Watcher.quietly((box == null ? model : model.bounds(box.lower(), box.upper()))::solve);
        if (solution.status() == Status.INTERRUPTED || solution.status() == Status.FAILED) {
            throw new SigmaxException("The rounding did not finish, because a solve ended as " + solution.status()
                    + ". " + String.join(" ", solution.warnings()));
        }
        return solution.status() == Status.INFEASIBLE ? null : solution.value("X");
    }

    private Candidate candidate(Matrix a, @Nullable Box box) {
        var result = Matrix.of(x.rows(), x.rows(), (i, j) -> {
                    double entry = rounded((a.get(i, j) + a.get(j, i)) / 2);
                    if (box != null) {
                        entry = Math.max(
                                box.lower().get(i, j), Math.min(box.upper().get(i, j), entry));
                    }
                    // Adding 0 turns −0 into 0.
                    return i == j ? 1 : entry + 0.0;
                })
                .withLabels(x.rowLabels(), x.rowLabels());
        var spectrum = Spectra.of(result);
        return new Candidate(result, spectrum[x.rows() - 1], Spectra.rounding(spectrum));
    }

    /** What was asked and does not hold in the result. */
    private List<String> shortfalls(Candidate result, Requirements asked) {
        var warnings = new ArrayList<String>();
        String places = Words.count(decimals, "decimal");
        long missed = 0;
        double worst = 0;
        String where = "";
        for (int i = 0; i < x.rows(); i++) {
            for (int j = i + 1; j < x.rows(); j++) {
                double entry = result.matrix().get(i, j);
                double miss = Math.max(asked.least(i, j) - entry, entry - asked.most(i, j));
                missed += miss > ROUNDING ? 1 : 0;
                if (miss > worst) {
                    worst = miss;
                    where = Labels.cell(x, i, j);
                }
            }
        }
        if (missed > 0) {
            warnings.add("With " + places + ", " + Words.count(missed, "fixed or bounded correlation")
                    + " could not be kept: the largest miss is " + Words.number(worst, 3) + ", at " + where + ".");
        }
        if (!result.reaches(asked.floor())) {
            warnings.add("With " + places + ", the floor of " + Words.number(asked.floor())
                    + " could not be kept: the smallest eigenvalue is " + Words.number(result.least()) + ".");
        }
        if (asked.limitsRank()) {
            warnings.add("Rounding does not keep the rank limit: export the loadings where the rank matters.");
        }
        return warnings;
    }
}
