package dev.sigmax.internal.problem;

import dev.sigmax.base.Words;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.DiagonalMap;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.SparseMap;
import dev.sigmax.internal.maps.Weights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Merges the terms that act on single entries of one variable into one piecewise function of the entries they touch. */
final class Entrywise {
    /** Bounds that cross by no more than this, relatively, are taken to be equal. */
    private static final double ROUNDING = 1e-14;

    private final int size;
    private final int[] touched;
    private final double[] quadratic;
    private final double[] centre;
    private final double[] absolute;
    private final double[] lower;
    private final double[] upper;
    private double constant;
    private @Nullable String contradiction;

    /** With {@code whole}, every entry counts as touched. */
    Entrywise(List<Term> terms, int variable, Unknown unknown, boolean whole) {
        size = unknown.shape().size();
        var maps = terms.stream()
                .map(term -> Objects.requireNonNull(term.maps().get(variable).sparse()))
                .toList();
        var used = new BitSet(size);
        used.set(0, whole ? size : 0);
        maps.forEach(map -> IntStream.range(0, map.count()).forEach(k -> used.set(map.column(k))));
        touched = used.stream().toArray();
        quadratic = new double[touched.length];
        centre = new double[touched.length];
        absolute = new double[touched.length];
        lower = Vectors.filled(touched.length, Double.NEGATIVE_INFINITY);
        upper = Vectors.filled(touched.length, Double.POSITIVE_INFINITY);
        for (int t = 0; t < terms.size(); t++) {
            merge(terms.get(t), maps.get(t), unknown);
        }
    }

    /** Whether a term is piecewise in single entries of variable j, with any kinks at zero. */
    static boolean accepts(Term term, int j) {
        if (!(term.function() instanceof Piecewise function) || !term.involvesOnly(j)) {
            return false;
        }
        if (!function.absolute().is(0)
                && (Vectors.largest(term.offset()) > 0 || !function.kink().is(0))) {
            return false;
        }
        return term.maps().get(j) instanceof DiagonalMap
                || (term.maps().get(j) instanceof SparseMap map
                        && IntStream.range(1, map.sparse().count())
                                .allMatch(
                                        k -> map.sparse().row(k) != map.sparse().row(k - 1)));
    }

    private void merge(Term term, Sparse map, Unknown unknown) {
        var f = (Piecewise) term.function();
        int k = 0;
        for (int row = 0; row < term.size(); row++) {
            double b = term.offset()[row];
            double a = k < map.count() && map.row(k) == row ? map.value(k++) : 0;
            double low = f.lower().at(row) + b;
            double high = f.upper().at(row) + b;
            double target = f.centre().at(row) + b;
            if (a == 0) {
                constant += f.quadratic().at(row) / 2 * target * target;
                if (low > 0 || high < 0) {
                    contradiction = term.rowName().apply(row) + " cannot hold, whatever the variables are";
                }
                continue;
            }
            int at = touched.length == size ? map.column(k - 1) : Arrays.binarySearch(touched, map.column(k - 1));
            addSquare(at, f.quadratic().at(row) * a * a, target / a);
            absolute[at] += f.absolute().at(row) * Math.abs(a);
            lower[at] = Math.max(lower[at], (a > 0 ? low : high) / a);
            upper[at] = Math.min(upper[at], (a > 0 ? high : low) / a);
            if (lower[at] - upper[at] > ROUNDING * Math.abs(lower[at])) {
                int index = touched[at];
                double unit = unknown.shape()
                        .weight(unknown.shape().row(index), unknown.shape().column(index));
                contradiction = unknown.entry(index) + " must be at least " + Words.number(lower[at] / unit, 10)
                        + " and at most " + Words.number(upper[at] / unit, 10);
            }
            upper[at] = Math.max(upper[at], lower[at]);
        }
    }

    /** Two squares add up to a square about their weighted mean, and a constant. */
    private void addSquare(int at, double q, double about) {
        if (q > 0) {
            double total = quadratic[at] + q;
            double apart = about - centre[at];
            constant += quadratic[at] * q / total * apart * apart / 2;
            centre[at] = quadratic[at] == 0 ? about : centre[at] + q / total * apart;
            quadratic[at] = total;
        }
    }

    @Nullable
    String contradiction() {
        return contradiction;
    }

    double constant() {
        return constant;
    }

    /** The merged function of all touched entries. */
    Piecewise function() {
        return function(IntStream.range(0, touched.length).toArray());
    }

    private Piecewise function(int[] places) {
        return new Piecewise(
                places.length,
                pick(quadratic, places),
                pick(centre, places),
                pick(absolute, places),
                Weights.ZERO,
                pick(lower, places),
                pick(upper, places));
    }

    private static Weights pick(double[] all, int[] places) {
        return Weights.of(Vectors.of(places.length, k -> all[places[k]]));
    }

    /** The curvature that every entry has. A fixed entry has any. */
    double sharedCurvature() {
        return touched.length < size
                ? 0
                : IntStream.range(0, size)
                        .filter(k -> lower[k] < upper[k])
                        .mapToDouble(k -> quadratic[k])
                        .min()
                        .orElse(0);
    }

    /** Takes the shared curvature out of every entry, and returns the centre of the square removed. */
    double[] removeShared(double q) {
        var about = Vectors.of(size, k -> lower[k] < upper[k] ? centre[k] : lower[k]);
        Arrays.setAll(quadratic, k -> lower[k] < upper[k] ? quadratic[k] - q : quadratic[k]);
        return about;
    }

    /** The same function as up to three terms: the fixed entries, the smooth ones, and the rest. */
    List<Term> terms(int variable, Unknown unknown, int[] sizes) {
        var terms = new ArrayList<Term>();
        IntPredicate fixed = k -> lower[k] == upper[k];
        IntPredicate plain = k -> absolute[k] == 0 && Double.isInfinite(lower[k]) && Double.isInfinite(upper[k]);
        for (var kind :
                List.of(fixed, plain.and(k -> quadratic[k] > 0), fixed.or(plain).negate())) {
            var places = IntStream.range(0, touched.length).filter(kind).toArray();
            if (places.length == 0) {
                continue;
            }
            var entries = Arrays.stream(places).map(k -> touched[k]).toArray();
            var function = function(places);
            var offset = new double[places.length];
            if (fixed.test(places[0])) {
                offset = function.lower().toArray(places.length);
                constant += function.measure(offset).value();
                function = Piecewise.box(places.length, 0, 0);
            }
            var map = entries.length == size ? DiagonalMap.identity(size) : Maps.selection(entries, size);
            terms.add(new Term(
                    function,
                    Term.only(variable, map, sizes),
                    offset,
                    function.isIndicator(),
                    row -> unknown.entry(entries[row])));
        }
        return terms;
    }
}
