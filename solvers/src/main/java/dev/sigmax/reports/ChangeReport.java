package dev.sigmax.reports;

import dev.sigmax.base.Require;
import dev.sigmax.base.Words;
import dev.sigmax.data.Checks;
import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.models.Spectra;
import dev.sigmax.view.Card;
import dev.sigmax.view.Displayable;
import dev.sigmax.view.Heatmap;
import dev.sigmax.view.Panels;
import dev.sigmax.view.Plot;
import dev.sigmax.view.Table;
import dev.sigmax.view.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** What a repair did: the largest changes by name, heat maps of before, after and difference, and both spectra. */
public final class ChangeReport implements Displayable {
    private static final int CHANGES_SHOWN = 10;
    private static final int DIGITS = 6;

    private final Matrix before;
    private final Matrix after;
    private final Matrix difference;
    private final double[] spectrumBefore;
    private final double[] spectrumAfter;

    private record Change(int row, int column, double size) {}

    ChangeReport(Matrix given, Matrix repaired) {
        var first = Spectra.table(given, "The matrix before");
        var second = Spectra.table(repaired, "The matrix after");
        Checks.sameShape(second, "The matrix after", first, "the matrix before");
        var labels = first.rowLabels().isEmpty() ? second.rowLabels() : first.rowLabels();
        before = first.withLabels(labels, labels);
        after = Labels.align(Checks.finite(second, "The matrix after"), before, "The matrix after")
                .withLabels(labels, labels);
        difference = after.minus(before);
        spectrumBefore = Spectra.of(before);
        spectrumAfter = Spectra.of(after);
    }

    /** After minus before. It is missing where there was no entry before. */
    public Matrix difference() {
        return difference;
    }

    /** The Frobenius norm of the difference, over the entries that were given. */
    public double distance() {
        double squares = 0;
        for (int i = 0; i < difference.rows(); i++) {
            for (int j = 0; j < difference.rows(); j++) {
                double change = difference.get(i, j);
                squares += Double.isNaN(change) ? 0 : change * change;
            }
        }
        return Math.sqrt(squares);
    }

    /** At most this many changed pairs, the largest change first. Of an asymmetric pair, the side that moved more. */
    public Table largestChanges(int count) {
        Require.atLeast("The number of changes", count, 1);
        var bySize = Comparator.comparingDouble(Change::size);
        var kept = new PriorityQueue<>(bySize);
        for (int i = 0; i < difference.rows(); i++) {
            for (int j = i; j < difference.rows(); j++) {
                double upper = Math.abs(difference.get(i, j));
                double lower = Math.abs(difference.get(j, i));
                if (Math.max(upper, lower)
                        > (kept.size() < count ? 0 : kept.element().size())) {
                    kept.add(lower > upper ? new Change(j, i, lower) : new Change(i, j, upper));
                    if (kept.size() > count) {
                        kept.remove();
                    }
                }
            }
        }
        return Table.of(
                "Largest changes",
                List.of("row", "column", "before", "after", "change"),
                kept.stream().sorted(bySize.reversed()).map(this::row).toList());
    }

    private List<Object> row(Change change) {
        var cells = new ArrayList<Object>(List.of(
                Labels.name(before.rowLabels(), change.row()), Labels.name(before.rowLabels(), change.column())));
        for (var a : List.of(before, after, difference)) {
            cells.add(Words.rounded(a.get(change.row(), change.column()), DIGITS));
        }
        return cells;
    }

    /** Before and after on one colour scale, and their difference on its own. */
    public Panels heatmaps() {
        return new Panels(List.of(
                new Heatmap("Before", before).scaledWith(after),
                new Heatmap("After", after).scaledWith(before),
                new Heatmap("Difference", difference)));
    }

    /** The eigenvalues before and after, largest first. A missing correlation counts as 0. */
    public Plot spectra() {
        var places = Vectors.of(before.rows(), i -> i + 1);
        return Plot.of("Spectra", "place", "eigenvalue")
                .points("before", places, spectrumBefore)
                .line("after", places, spectrumAfter);
    }

    private Card card() {
        int last = before.rows() - 1;
        var facts = new ArrayList<>(List.of(
                new Card.Fact("distance ‖after − before‖F", Words.number(distance())),
                new Card.Fact("smallest eigenvalue before", least(spectrumBefore, last)),
                new Card.Fact("smallest eigenvalue after", least(spectrumAfter, last))));
        long gaps = Arrays.stream(before.toArray())
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isNaN)
                .count();
        if (gaps > 0) {
            facts.add(new Card.Fact("filled in", Words.count(gaps, "missing entry")));
        }
        return new Card(
                distance() == 0 && gaps == 0 ? "Nothing changed" : "What changed", Card.Tone.NEUTRAL, facts, List.of());
    }

    private static String least(double[] spectrum, int last) {
        return Math.abs(spectrum[last]) <= Spectra.rounding(spectrum)
                ? "0, to rounding"
                : Words.number(spectrum[last], 3);
    }

    @Override
    public List<View> views() {
        return List.of(card(), largestChanges(CHANGES_SHOWN), heatmaps(), spectra());
    }

    @Override
    public String toString() {
        return card() + "\n" + largestChanges(CHANGES_SHOWN);
    }
}
