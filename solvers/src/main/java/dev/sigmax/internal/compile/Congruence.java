package dev.sigmax.internal.compile;

import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.RankLimited;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Weights;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Moves entrywise weights into a rank-limited variable's own function, where the Lagrangian dual can see them (Gao's
 * Remark 4.14). For weights w and positive d and e with dᵢeⱼ ≤ wᵢⱼ,
 *
 * <pre>½ Σ wᵢⱼ(Xᵢⱼ − Gᵢⱼ)² = ½‖Z − D^½GE^½‖² + ½ Σ (wᵢⱼ − dᵢeⱼ)(Xᵢⱼ − Gᵢⱼ)²,   Z = D^½XE^½,</pre>
 *
 * and Z has the rank of X. A symmetric matrix has e = d, which keeps it semidefinite. Nothing is left of the last sum if
 * the weights are products. A part of it that no term can hold is left out, so the result's optimum is never higher.
 */
public final class Congruence implements Reduction<Form> {
    /** What is left of a weight counts as nothing below this share of it. */
    private static final double NEGLIGIBLE = 1e-9;

    /** The products stay this much below the weights, so that rounding cannot lift them above. */
    private static final double MARGIN = 1e-14;

    /** The fit to the logarithms gains several digits in a sweep, unless most entries are fixed. */
    private static final int MOST_SWEEPS = 60;

    private static final double FIT = 1e-13;

    private final Form original;
    private final Form result;
    private final int variable;

    /** X = units ∘ Z. */
    private final Weights units;

    /** For each term, the curvature that each row has given up. It is empty for a term that has given none. */
    private final double[][] moved;

    /** The places of the terms of which something is left. */
    private final int[] kept;

    /** The congruence of a form, which is the form itself unless that has uneven weights on a matrix of limited rank. */
    public Congruence(Form form) {
        original = form;
        variable = IntStream.range(0, form.parts().size())
                .filter(j -> Form.limitsRank(form.parts().get(j).function()))
                .findFirst()
                .orElse(-1);
        moved = new double[form.terms().size()][0];
        var squares =
                variable >= 0 && isInvariant(plain()) && !form.terms().stream().allMatch(Term::constraint)
                        ? new Squares()
                        : null;
        var products = squares == null ? null : squares.products();
        if (squares == null || products == null) {
            units = Weights.ONE;
            kept = IntStream.range(0, moved.length).toArray();
            result = form;
            return;
        }
        units = Weights.of(products).map(product -> 1 / Math.sqrt(product));
        var terms = IntStream.range(0, moved.length)
                .mapToObj(t -> rest(t, squares, products))
                .toList();
        kept = IntStream.range(0, moved.length)
                .filter(t -> !Form.isZero(terms.get(t).function()))
                .toArray();
        result = inZ(squares, products, Arrays.stream(kept).mapToObj(terms::get).toList());
    }

    private Form.Proximity proximity() {
        var part = original.parts().get(variable);
        var square = part.proximity();
        return square != null ? square : new Form.Proximity(part.function(), part.cost(), 0, new double[part.size()]);
    }

    private Spectral plain() {
        return (Spectral) proximity().plain();
    }

    /** Only a rank limit and semidefiniteness survive a congruence. */
    private static boolean isInvariant(Spectral own) {
        return ((RankLimited) own.kernel()).original() instanceof Piecewise f && (f.isZero() || f.isNonnegativity());
    }

    /** The squares and equations in single entries of the variable. */
    private final class Squares {
        final Shape shape = plain().shape();

        /** Each entry's whole curvature, which is infinite where an equation makes any curvature as good as another. */
        final double[] weights = Vectors.filled(shape.size(), proximity().curvature());

        /** The centre of each entry's row, or the value that it is fixed at. */
        final double[] centres = proximity().centre().clone();

        /** For each term, the entry that each row is the square of, or −1, and its coefficient there. */
        final int[][] entries = new int[moved.length][0];

        final double[][] coefficients = new double[moved.length][0];

        Squares() {
            var taken = new boolean[shape.size()];
            for (int t = 0; t < moved.length; t++) {
                var term = original.terms().get(t);
                var map = term.involvesOnly(variable) ? term.map().soleMap().sparse() : null;
                if (map == null || !(term.function() instanceof Piecewise f)) {
                    continue;
                }
                entries[t] = IntStream.generate(() -> -1).limit(term.size()).toArray();
                coefficients[t] = new double[term.size()];
                for (int start = 0; start < map.count(); start = map.rowEnd(start)) {
                    int row = map.row(start);
                    int k = map.column(start);
                    double a = map.value(start);
                    boolean fixes = f.lower().at(row) == f.upper().at(row);
                    if (map.rowEnd(start) > start + 1
                            || a == 0
                            || taken[k]
                            || !(fixes || f.quadratic().at(row) > 0)) {
                        continue;
                    }
                    taken[k] = true;
                    centres[k] = (term.offset()[row] + (fixes ? f.lower() : f.centre()).at(row)) / a;
                    weights[k] +=
                            fixes ? Double.POSITIVE_INFINITY : f.quadratic().at(row) * a * a;
                    entries[t][row] = fixes ? -1 : k;
                    coefficients[t][row] = a;
                }
            }
        }

        /** dᵢeⱼ for each entry. Null if a weight is zero, or if they are no larger than the curvature that all share. */
        double @Nullable [] products() {
            if (Arrays.stream(weights).anyMatch(weight -> weight == 0)) {
                return null;
            }
            // Rows and columns are the nodes of a graph, with an edge for each entry.
            int first = shape.symmetric() ? 0 : shape.rows();
            var logs = new double[first + shape.columns()][];
            Arrays.setAll(
                    logs, i -> Vectors.filled(i < first ? shape.columns() : shape.rows(), Double.POSITIVE_INFINITY));
            for (int k = 0; k < weights.length; k++) {
                int i = shape.row(k);
                int j = shape.column(k);
                logs[i][j] = Math.min(logs[i][j], Math.log(weights[k]));
                logs[first + j][i] = logs[i][j];
            }
            var d = fittedFromBelow(logs, first);
            var products = Vectors.of(
                    weights.length, k -> (1 - MARGIN) * Math.exp(d[shape.row(k)] + d[first + shape.column(k)]));
            double gain = Arrays.stream(products).map(Math::log).average().orElseThrow()
                    - Math.log(proximity().curvature());
            return gain > NEGLIGIBLE ? products : null;
        }
    }

    /** Numbers with dᵢ + dⱼ ≤ logs[i][j]: a fit by least squares, lowered until it holds and then raised where it can be. */
    private static double[] fittedFromBelow(double[][] logs, int first) {
        var d = new double[logs.length];
        double change = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < MOST_SWEEPS && change > FIT; sweep++) {
            change = 0;
            for (int i = 0; i < d.length; i++) {
                double step = slacks(logs, first, d, i).average().orElse(0);
                d[i] += step;
                change = Math.max(change, Math.abs(step));
            }
        }
        Vectors.addTo(
                d,
                0.5,
                Vectors.of(d.length, i -> slacks(logs, first, d, i).min().orElse(0)));
        for (int i = 0; i < d.length; i++) {
            d[i] += slacks(logs, first, d, i).min().orElse(0);
        }
        return d;
    }

    /** By how much dᵢ could rise alone before it meets each of its weights. It counts twice on the diagonal. */
    private static DoubleStream slacks(double[][] logs, int first, double[] d, int i) {
        int other = i < first ? first : 0;
        return IntStream.range(0, logs[i].length)
                .mapToDouble(j -> (logs[i][j] - d[i] - d[other + j]) / (other + j == i ? 2 : 1))
                .filter(Double::isFinite);
    }

    /** A term with the curvature that the products leave to it. */
    private Term rest(int t, Squares squares, double[] products) {
        var term = original.terms().get(t);
        var entries = squares.entries[t];
        if (Arrays.stream(entries).allMatch(k -> k < 0)) {
            return term;
        }
        var f = (Piecewise) term.function();
        var left = Vectors.of(entries.length, row -> {
            int k = entries[row];
            if (k < 0) {
                return f.quadratic().at(row);
            }
            double remainder = squares.weights[k] - products[k];
            return remainder > NEGLIGIBLE * squares.weights[k]
                    ? remainder / Math.pow(squares.coefficients[t][row], 2)
                    : 0;
        });
        moved[t] = Vectors.minus(f.quadratic().toArray(left.length), left);
        var quadratic = Weights.of(left);
        var rest = new Piecewise(
                f.size(),
                quadratic,
                quadratic.is(0) ? Weights.ZERO : f.centre(),
                f.absolute(),
                f.kink(),
                f.lower(),
                f.upper());
        return new Term(rest, term.map(), rest.isIndicator(), term.key(), term.rowName());
    }

    /** With m for dᵢeⱼ, the own square (q/2)(x − c)² and ((m − q)/2)(x − g)² add up to one square and a constant. */
    private Form inZ(Squares squares, double[] products, List<Term> terms) {
        var own = proximity();
        double q = own.curvature();
        var apart = Vectors.minus(own.centre(), squares.centres);
        var centre = Vectors.of(apart.length, k -> (squares.centres[k] + q * apart[k] / products[k]) / units.at(k));
        double constant =
                Vectors.sum(Vectors.of(apart.length, k -> q / 2 * apart[k] * apart[k] * (1 - q / products[k])));
        var parts = new ArrayList<>(original.parts());
        parts.set(
                variable,
                new Form.Proximity(own.plain(), units.times(own.cost()), 1, centre)
                        .part(parts.get(variable).entryName()));
        return new Form(
                parts,
                terms.stream()
                        .map(term -> term.withMap(term.map()
                                .withMaps(one ->
                                        one.variable() == variable ? one.map().scaled(Weights.ONE, units) : one.map())))
                        .toList(),
                original.baseConstant() + constant);
    }

    /** ‖D^½GE^½‖, if it {@link #changes} the form. */
    public double dataSize() {
        return Vectors.norm(
                Objects.requireNonNull(result.parts().get(variable).proximity()).centre());
    }

    /** Whether the result is another form than the original. */
    public boolean changes() {
        return Arrays.stream(moved).anyMatch(curvatures -> curvatures.length > 0) || !units.is(1);
    }

    @Override
    public Form result() {
        return result;
    }

    /** Each multiplier loses the gradient of the square that its term has given up. */
    @Override
    public Candidate forward(Candidate candidate) {
        var z = withGradients(candidate.z(), -1, candidate.x());
        return new Candidate(
                scaled(candidate.x(), units.map(unit -> 1 / unit)),
                Arrays.stream(kept).mapToObj(t -> z[t]).toArray(double[][]::new));
    }

    @Override
    public Candidate backward(Candidate reduced) {
        var x = scaled(reduced.x(), units);
        var z = original.zeroMultipliers();
        for (int k = 0; k < kept.length; k++) {
            z[kept[k]] = reduced.z()[k];
        }
        return new Candidate(x, withGradients(z, 1, x));
    }

    private double[][] scaled(double[][] x, Weights factors) {
        var point = new double[x.length][];
        Arrays.setAll(point, j -> j == variable ? factors.times(x[j]) : x[j]);
        return point;
    }

    private double[][] withGradients(double[][] z, double sign, double[][] x) {
        var sums = z.clone();
        for (int t = 0; t < z.length; t++) {
            if (moved[t].length > 0) {
                var term = original.terms().get(t);
                var centre = ((Piecewise) term.function()).centre().toArray(term.size());
                sums[t] = Vectors.plus(z[t], sign, Vectors.times(moved[t], Vectors.minus(term.argument(x), centre)));
            }
        }
        return sums;
    }
}
