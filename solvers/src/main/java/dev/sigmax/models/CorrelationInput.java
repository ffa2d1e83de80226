package dev.sigmax.models;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Checks;
import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Triangles;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads a table of correlations or covariances as its author meant it. */
final class CorrelationInput {
    private CorrelationInput() {}

    /** The table with its columns in the order of its rows, one set of labels, and each one-sided entry mirrored. */
    static Matrix tidied(Matrix given, String name, Consumer<String> warn) {
        Checks.finiteOrMissing(Checks.square(given, name), name);
        var labels = given.rowLabels().isEmpty() ? given.columnLabels() : given.rowLabels();
        boolean reordered = !given.columnLabels().equals(labels)
                && Set.copyOf(given.columnLabels()).equals(Set.copyOf(labels));
        var a = reordered ? Labels.align(given, given.withLabels(labels, labels), name) : given;
        if (!reordered && !given.columnLabels().isEmpty()) {
            for (int i = 0; i < labels.size(); i++) {
                if (!labels.get(i).equals(given.columnLabels().get(i))
                        && labels.contains(given.columnLabels().get(i))) {
                    throw new SigmaxException(name + " has \"" + labels.get(i) + "\" in row " + i + " but \""
                            + given.columnLabels().get(i)
                            + "\" in that column, and not the same labels on both sides: make them match.");
                }
            }
        }
        var whole = EntryRules.gaps(a) == 0
                ? a
                : Matrix.of(a.rows(), a.rows(), (i, j) -> Double.isNaN(a.get(i, j)) ? a.get(j, i) : a.get(i, j));
        if (Triangles.isOneSided(whole)) {
            warn.accept(name + " has only zeros in one triangle, which was taken as blank and filled from the other.");
            return Triangles.mirrored(whole).withLabels(labels, labels);
        }
        return whole.withLabels(labels, labels);
    }

    /** What the user should know about the gaps of a tidied table. */
    static List<String> warnings(Matrix g) {
        int n = g.rows();
        long pairs = 0;
        var alone = new ArrayList<String>();
        for (int i = 0; i < n; i++) {
            int row = i;
            long missing = IntStream.range(0, n)
                    .filter(j -> j != row && Double.isNaN(g.get(row, j)))
                    .count();
            pairs += missing;
            if (missing == n - 1 && n > 1) {
                alone.add(Labels.name(g.rowLabels(), i));
            }
        }
        var warnings = new ArrayList<String>();
        if (pairs > 0) {
            warnings.add(Words.count(pairs / 2, "missing correlation")
                    + " had weight 0: the answer fills in values that make it valid, and others might too.");
        }
        if (!alone.isEmpty()) {
            warnings.add("No correlation is known for " + (g.rowLabels().isEmpty() ? "column " : "") + Words.list(alone)
                    + ", as happens when a column never varies.");
        }
        return warnings;
    }
}
