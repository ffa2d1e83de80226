package dev.sigmax.internal.run;

import dev.sigmax.internal.certify.Score;
import dev.sigmax.internal.compile.Merging;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Radial;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.DiagonalMap;
import dev.sigmax.internal.maps.Entries;
import dev.sigmax.internal.maps.SparseMap;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Term;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the zeros that a sparsity penalty holds. At the optimum each group of entries is zero, or its multiplier lies on
 * the boundary of its ball. An iterate only comes near both, and whichever it is nearer to tells which it will be.
 */
final class Support {
    private Support() {}

    /** The candidate with those entries at exactly zero, for the scorer to judge; null if none has to move. */
    static @Nullable Candidate sharpened(Merging merging, Score score) {
        var terms = merging.problem().terms();
        if (terms.stream().noneMatch(term -> penalty(term) != null)) {
            return null;
        }
        var stated = merging.backward(score.candidate());
        var x = Vectors.times(1, stated.x());
        for (int t = 0; t < terms.size(); t++) {
            var penalty = penalty(terms.get(t));
            if (penalty != null) {
                sharpen(terms.get(t), penalty, stated.z()[t], Math.abs(score.objective()), x);
            }
        }
        return Arrays.deepEquals(x, stated.x())
                ? null
                : new Candidate(merging.forwardPoint(x), score.candidate().z());
    }

    /** The weights of a term that sums the lengths of groups of single entries of one variable; else null. */
    private static @Nullable Piecewise penalty(Term term) {
        var kernel = term.function() instanceof Radial radial ? radial.kernel() : term.function();
        if (!(kernel instanceof Piecewise f) || f.absolute().is(0) || term.map().soleVariable() < 0) {
            return null;
        }
        boolean selects = term.map().soleMap() instanceof DiagonalMap
                || (term.map().soleMap() instanceof SparseMap map
                        && IntStream.range(1, map.sparse().count())
                                .allMatch(
                                        k -> map.sparse().row(k) != map.sparse().row(k - 1)));
        return selects ? f : null;
    }

    private static void sharpen(Term term, Piecewise penalty, double[] z, double objective, double[][] x) {
        var y = term.argument(x);
        int width = y.length / penalty.size();
        double size = Math.max(objective, term.function().measure(y).value());
        var held = new BitSet();
        for (int g = 0; g < penalty.size(); g++) {
            var group = Arrays.copyOfRange(y, g * width, (g + 1) * width);
            double cost = penalty.absolute().at(g) * Vectors.norm(group);
            double slack = 1 - Vectors.dot(group, Arrays.copyOfRange(z, g * width, (g + 1) * width)) / cost;
            held.set(g, slack > cost / size);
        }
        var entries = Entries.of(term.map().soleMap());
        for (int k = 0; k < entries.count(); k++) {
            if (held.get(entries.row(k) / width) && entries.value(k) != 0) {
                x[term.map().soleVariable()][entries.column(k)] =
                        term.offset()[entries.row(k)] / entries.value(k) + 0.0;
            }
        }
    }
}
