package dev.sigmax.reports;

import dev.sigmax.base.Words;
import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.models.Spectra;
import dev.sigmax.view.Card;
import dev.sigmax.view.Displayable;
import dev.sigmax.view.Table;
import dev.sigmax.view.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The faults of a would-be correlation matrix, at the cost of one eigendecomposition. An entry given on one side only
 * counts for both. Eigenvalues are those of the symmetric part, with 0 for each missing correlation.
 */
public final class CorrelationDiagnosis implements Displayable {
    /** An entry that is off by no more than this is right: a correlation computed in doubles is no more exact. */
    private static final double ROUNDING = 1e-14;

    private static final int SUSPECTS_SHOWN = 8;

    private final Matrix g;
    private final Fault asymmetry;
    private final Fault diagonal;
    private final Fault range;
    private final Fault missing;
    private final double least;
    private final int negative;
    private final double[] blame;

    /** The entries on and above the diagonal that break one rule, and the worst of them. */
    private record Fault(long count, double size, int row, int column) {
        static Fault of(int n, Matrix.Entries excess) {
            var worst = new Fault(0, 0, 0, 0);
            long count = 0;
            for (int i = 0; i < n; i++) {
                for (int j = i; j < n; j++) {
                    double size = excess.at(i, j);
                    if (size > ROUNDING) {
                        count++;
                        worst = size > worst.size ? new Fault(0, size, i, j) : worst;
                    }
                }
            }
            return new Fault(count, worst.size, worst.row, worst.column);
        }
    }

    CorrelationDiagnosis(Matrix given) {
        var table = Spectra.table(given, "The matrix");
        int n = table.rows();
        g = table;
        asymmetry = Fault.of(n, (i, j) -> Math.abs(table.get(i, j) - table.get(j, i)));
        diagonal =
                Fault.of(n, (i, j) -> i != j ? 0 : Double.isNaN(table.get(i, i)) ? 1 : Math.abs(table.get(i, i) - 1));
        range = Fault.of(n, (i, j) -> i == j ? 0 : Math.max(Math.abs(table.get(i, j)), Math.abs(table.get(j, i))) - 1);
        missing = Fault.of(n, (i, j) -> i != j && Double.isNaN(table.get(i, j)) ? 1 : 0);
        var eigen = new Eigen(Spectra.symmetricPart(table));
        var values = eigen.values();
        double rounding = Spectra.rounding(values);
        least = values[n - 1];
        negative =
                (int) Arrays.stream(values).filter(value -> value < -rounding).count();
        blame = negative == 0 ? new double[n] : shares(eigen, negative);
    }

    /** The diagonal of the negative part Σ |λ| qqᵀ, over its trace. */
    private static double[] shares(Eigen eigen, int count) {
        int n = eigen.values().length;
        var vectors = eigen.select(IntStream.range(n - count, n).toArray(), Dense.zeros(count, n));
        var shares = new double[n];
        for (int a = 0; a < count; a++) {
            var q = vectors.rowBlock(a, 1).toArray();
            Vectors.addTo(shares, -eigen.values()[n - count + a], Vectors.times(q, q));
        }
        return Vectors.times(1 / Vectors.sum(shares), shares);
    }

    /** Whether it is a correlation matrix as it stands, up to rounding. */
    public boolean isValid() {
        return asymmetry.count() + diagonal.count() + range.count() + missing.count() + negative == 0;
    }

    /** The number of pairs whose two entries differ. */
    public long asymmetricPairs() {
        return asymmetry.count();
    }

    /** The number of diagonal entries that are not 1. */
    public long wrongDiagonalEntries() {
        return diagonal.count();
    }

    /** The number of pairs with an entry beyond ±1. */
    public long pairsOutOfRange() {
        return range.count();
    }

    /** The number of pairs that are missing on both sides. */
    public long missingPairs() {
        return missing.count();
    }

    /** The number of eigenvalues that are negative by more than rounding. */
    public int negativeEigenvalues() {
        return negative;
    }

    /** The smallest eigenvalue. */
    public double minEigenvalue() {
        return least;
    }

    /**
     * Each variable's share of the negative eigenvalues, as one labelled column: Σ |λ| qᵢ² over their eigenvectors q,
     * scaled to a sum of 1. It is all zeros if there are none.
     */
    public Matrix blame() {
        return Matrix.column(blame).withLabels(g.rowLabels(), List.of("share"));
    }

    private Card card() {
        var remarks = new ArrayList<String>();
        if (missing.count() > 0) {
            remarks.add("The eigenvalues count each missing correlation as 0. Other values may give a valid matrix.");
        }
        var facts = List.of(
                new Card.Fact("variables", String.valueOf(g.rows())),
                fact("asymmetry", asymmetry, "pair", "the worst by " + Words.number(asymmetry.size(), 3)),
                fact("diagonal not 1", diagonal, "entry", "the worst " + Words.number(entry(diagonal), 15)),
                fact("beyond ±1", range, "pair", "the worst by " + Words.number(range.size(), 3)),
                fact("missing", missing, "pair", "the first"),
                new Card.Fact("negative eigenvalues", negative == 0 ? "none" : String.valueOf(negative)),
                new Card.Fact("smallest eigenvalue", Words.number(least, 3)));
        return isValid()
                ? new Card("A valid correlation matrix", Card.Tone.GOOD, facts, remarks)
                : new Card("Not a valid correlation matrix", Card.Tone.BAD, facts, remarks);
    }

    private double entry(Fault fault) {
        return g.get(fault.row(), fault.column());
    }

    private Card.Fact fact(String name, Fault fault, String noun, String worst) {
        return new Card.Fact(
                name,
                fault.count() == 0
                        ? "none"
                        : Words.count(fault.count(), noun) + ", " + worst + " at "
                                + Labels.cell(g, fault.row(), fault.column()));
    }

    private Table suspects() {
        return Table.of(
                "Most to blame for the negative eigenvalues",
                List.of("variable", "share, %"),
                IntStream.range(0, blame.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> -blame[i]))
                        .limit(SUSPECTS_SHOWN)
                        .map(i -> List.<Object>of(Labels.name(g.rowLabels(), i), Math.rint(1000 * blame[i]) / 10))
                        .toList());
    }

    @Override
    public List<View> views() {
        return negative == 0 ? List.of(card()) : List.of(card(), suspects());
    }

    @Override
    public String toString() {
        return views().stream().map(View::toString).collect(Collectors.joining("\n"));
    }
}
