package dev.sigmax.internal.compile;

import dev.sigmax.base.Words;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.DiagonalMap;
import dev.sigmax.internal.maps.Entries;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.SparseMap;
import dev.sigmax.internal.maps.Weights;
import dev.sigmax.internal.problem.AffineMap;
import dev.sigmax.internal.problem.Term;
import dev.sigmax.internal.problem.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Merges the terms that act on single entries of one variable into one piecewise function of the entries they touch. */
final class Entrywise {
    /** Bounds that cross by no more than this, relatively, are taken to be equal. */
    private static final double ROUNDING = 1e-14;

    private final List<Term> terms;
    private final List<Sparse> maps;
    private final Variable variable;
    private final int size;
    private final int[] touched;
    private final double[] quadratic;
    private final double[] centre;
    private final double[] absolute;
    private final double[] lower;
    private final double[] upper;
    private double constant;
    private @Nullable String contradiction;

    /** Row {@code row} of term t, which is slope · x − offset for the entry at {@code at}. Without an entry, at is −1. */
    private interface RowAction {
        void accept(int t, int row, int at, double slope);
    }

    /** With {@code whole}, every entry counts as touched. */
    Entrywise(List<Term> terms, Variable variable, boolean whole) {
        this.terms = terms;
        this.variable = variable;
        size = variable.shape().size();
        maps = terms.stream().map(term -> Entries.of(term.map().soleMap())).toList();
        var used = new BitSet(size);
        used.set(0, whole ? size : 0);
        maps.forEach(map -> IntStream.range(0, map.count()).forEach(k -> used.set(map.column(k))));
        touched = used.stream().toArray();
        quadratic = new double[touched.length];
        centre = new double[touched.length];
        absolute = new double[touched.length];
        lower = Vectors.filled(touched.length, Double.NEGATIVE_INFINITY);
        upper = Vectors.filled(touched.length, Double.POSITIVE_INFINITY);
        forEachRow(this::merge);
    }

    /** Whether a term of one variable is piecewise in its single entries, with any kinks at zero. */
    static boolean accepts(Term term) {
        if (!(term.function() instanceof Piecewise function)
                || (!function.absolute().is(0)
                        && (Vectors.largest(term.offset()) > 0
                                || !function.kink().is(0)))) {
            return false;
        }
        return term.map().soleMap() instanceof DiagonalMap
                || (term.map().soleMap() instanceof SparseMap map
                        && IntStream.range(1, map.sparse().count())
                                .allMatch(
                                        k -> map.sparse().row(k) != map.sparse().row(k - 1)));
    }

    private void forEachRow(RowAction action) {
        for (int t = 0; t < terms.size(); t++) {
            var map = maps.get(t);
            int k = 0;
            for (int row = 0; row < map.rows(); row++) {
                double slope = k < map.count() && map.row(k) == row ? map.value(k++) : 0;
                action.accept(t, row, slope == 0 ? -1 : place(map.column(k - 1)), slope);
            }
        }
    }

    private int place(int entry) {
        return touched.length == size ? entry : Arrays.binarySearch(touched, entry);
    }

    /** The bound that a row puts on its entry: from above if {@code above}, and else from below. */
    private double bound(int t, int row, double slope, boolean above) {
        var f = (Piecewise) terms.get(t).function();
        return (((slope > 0) == above ? f.upper() : f.lower()).at(row)
                        + terms.get(t).offset()[row])
                / slope;
    }

    private void merge(int t, int row, int at, double slope) {
        var f = (Piecewise) terms.get(t).function();
        double b = terms.get(t).offset()[row];
        double target = f.centre().at(row) + b;
        if (at < 0) {
            constant += f.quadratic().at(row) / 2 * target * target;
            if (f.lower().at(row) + b > 0 || f.upper().at(row) + b < 0) {
                contradiction = terms.get(t).rowName().apply(row) + " cannot hold, whatever the variables are";
            }
            return;
        }
        addSquare(at, f.quadratic().at(row) * slope * slope, target / slope);
        absolute[at] += f.absolute().at(row) * Math.abs(slope);
        lower[at] = Math.max(lower[at], bound(t, row, slope, false));
        upper[at] = Math.min(upper[at], bound(t, row, slope, true));
        if (lower[at] - upper[at] > ROUNDING * Math.abs(lower[at])) {
            var shape = variable.shape();
            double unit = shape.weight(shape.row(touched[at]), shape.column(touched[at]));
            contradiction = variable.entry(touched[at]) + " must be at least " + Words.number(lower[at] / unit, 10)
                    + " and at most " + Words.number(upper[at] / unit, 10);
        }
        upper[at] = Math.max(upper[at], lower[at]);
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

    /** What merging has added to the objective's constant. */
    double constant() {
        return constant;
    }

    /** The merged function of all touched entries. */
    Piecewise function() {
        return function(IntStream.range(0, touched.length).toArray(), 0);
    }

    private Piecewise function(int[] places, double shared) {
        return new Piecewise(
                places.length,
                Weights.of(Vectors.of(places.length, k -> quadratic[places[k]] - (isFixed(places[k]) ? 0 : shared))),
                pick(centre, places),
                pick(absolute, places),
                Weights.ZERO,
                pick(lower, places),
                pick(upper, places));
    }

    private static Weights pick(double[] all, int[] places) {
        return Weights.of(Vectors.of(places.length, k -> all[places[k]]));
    }

    private boolean isFixed(int at) {
        return lower[at] == upper[at];
    }

    /** The curvature that every entry has. A fixed entry has any. */
    double sharedCurvature() {
        return touched.length < size
                ? 0
                : IntStream.range(0, size)
                        .filter(k -> !isFixed(k))
                        .mapToDouble(k -> quadratic[k])
                        .min()
                        .orElse(0);
    }

    /** The centre of the square of that curvature. */
    double[] sharedCentre() {
        return Vectors.of(size, k -> isFixed(k) ? lower[k] : centre[k]);
    }

    /** The same function, less a shared square, as up to three terms of variable j: the fixed entries, the smooth ones, and the rest. */
    List<Term> terms(int j, double shared) {
        var result = new ArrayList<Term>();
        IntPredicate fixed = this::isFixed;
        IntPredicate plain = k -> absolute[k] == 0 && Double.isInfinite(lower[k]) && Double.isInfinite(upper[k]);
        for (var kind : List.of(
                fixed, plain.and(k -> quadratic[k] > shared), fixed.or(plain).negate())) {
            var places = IntStream.range(0, touched.length).filter(kind).toArray();
            if (places.length == 0) {
                continue;
            }
            var entries = Arrays.stream(places).map(k -> touched[k]).toArray();
            var function = function(places, shared);
            var offset = new double[places.length];
            if (isFixed(places[0])) {
                offset = function.lower().toArray(places.length);
                constant += function.measure(offset).value();
                function = Piecewise.box(places.length, 0, 0);
            }
            var map = entries.length == size ? DiagonalMap.identity(size) : Maps.selection(entries, size);
            result.add(new Term(
                    function,
                    AffineMap.of(j, map, offset),
                    function.isIndicator(),
                    "",
                    row -> variable.entry(entries[row])));
        }
        return result;
    }

    /**
     * Shares a subgradient g of the merged function among the terms. At the maximizer of ⟨g, x⟩ − f(x), the squares take
     * their gradients, the absolute values what they can, and the tightest bound takes the rest.
     */
    double[][] multipliers(double[] subgradient) {
        var point = new double[touched.length];
        var ofKinks = new double[touched.length];
        var ofBounds = new double[touched.length];
        for (int at = 0; at < touched.length; at++) {
            double pull = subgradient[touched[at]] + quadratic[at] * centre[at];
            double excess = Math.abs(pull) - absolute[at];
            double free = excess <= 0 ? 0 : Math.copySign(excess, pull) / quadratic[at];
            point[at] = Math.max(lower[at], Math.min(upper[at], free));
            double rest = subgradient[touched[at]] - (quadratic[at] > 0 ? quadratic[at] * (point[at] - centre[at]) : 0);
            ofKinks[at] = point[at] == 0
                    ? Math.max(-absolute[at], Math.min(absolute[at], rest))
                    : Math.copySign(absolute[at], point[at]);
            ofBounds[at] = point[at] == free ? 0 : rest - ofKinks[at];
        }
        var z = terms.stream().map(term -> new double[term.size()]).toArray(double[][]::new);
        forEachRow((t, row, at, slope) -> {
            var f = (Piecewise) terms.get(t).function();
            if (f.quadratic().at(row) > 0) {
                z[t][row] = f.quadratic().at(row)
                        * ((at < 0 ? 0 : slope * point[at])
                                - terms.get(t).offset()[row]
                                - f.centre().at(row));
            }
            if (at >= 0 && absolute[at] > 0) {
                z[t][row] += Math.signum(slope) * f.absolute().at(row) * ofKinks[at] / absolute[at];
            }
            if (at >= 0
                    && ofBounds[at] != 0
                    && (ofBounds[at] > 0
                            ? bound(t, row, slope, true) <= upper[at]
                            : bound(t, row, slope, false) >= lower[at])) {
                z[t][row] += ofBounds[at] / slope;
                ofBounds[at] = 0;
            }
        });
        return z;
    }
}
