package dev.sigmax.internal.compile.factor;

import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.linalg.EntryPattern;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Entries;
import dev.sigmax.internal.maps.SparseMap;
import dev.sigmax.internal.maps.Weights;
import dev.sigmax.internal.problem.AffineMap;
import dev.sigmax.internal.problem.FactoredProblem;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Spheres;
import dev.sigmax.internal.problem.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes a factored problem of terms on the entries of a matrix: the spheres, then all other entrywise rows as one term,
 * then the remaining terms. It carries multipliers both ways.
 */
final class Stacking {
    private final List<Term> stated;
    private final List<DiagonalRows.Bound> sphereRows;

    /** The stacked rows that are no spheres. */
    private final int[] otherRows;

    private final int columns;
    private final FactoredProblem problem;

    Stacking(EntryPattern pattern, double[] cost, double constant, List<Term> stated, boolean isDual) {
        this.stated = stated;
        columns = pattern.size();
        var all = stacked(stated.stream().filter(Stacking::isEntrywise).toList());
        var diagonal = new DiagonalRows(all, pattern.order());
        sphereRows = diagonal.disjointEqualities();
        var isSphere = new boolean[all.size()];
        sphereRows.forEach(row -> isSphere[row.index()] = true);
        otherRows = IntStream.range(0, all.size()).filter(k -> !isSphere[k]).toArray();
        var spheres = diagonal.spheres(sphereRows);
        var terms = new ArrayList<>(List.of(term(spheres)));
        if (otherRows.length > 0) {
            terms.add(otherRows.length == all.size() ? all : withoutSpheres(all));
        }
        stated.stream()
                .filter(term -> !isEntrywise(term))
                .forEach(term -> terms.add(term.withMap(AffineMap.of(0, new SparseMap(entries(term)), term.offset()))));
        var form = new Form(List.of(new Form.Part(Piecewise.zero(columns), cost, k -> "X", null)), terms, constant);
        problem = new FactoredProblem(pattern, form, spheres, lift(form, spheres, diagonal), isDual);
    }

    FactoredProblem problem() {
        return problem;
    }

    /** The terms as they were given. */
    List<Term> stated() {
        return stated;
    }

    private static boolean isEntrywise(Term term) {
        return term.function() instanceof Piecewise;
    }

    private Sparse entries(Term term) {
        return term.map().coefficients().isEmpty()
                ? new Sparse.Builder(term.size(), columns).build()
                : Entries.of(term.map().soleMap());
    }

    private static Term term(Piecewise f, Sparse map, double[] offset) {
        return new Term(f, AffineMap.of(0, new SparseMap(map), offset), true, "", row -> "a constraint");
    }

    private Term term(Spheres spheres) {
        var map = new Sparse.Builder(spheres.count(), columns);
        for (int i = 0; i < spheres.groups().length; i++) {
            map.add(spheres.groups()[i], i, spheres.weights()[i]);
        }
        return term(Piecewise.box(spheres.count(), 0, 0), map.build(), Vectors.filled(spheres.count(), 1));
    }

    private Term stacked(List<Term> terms) {
        if (terms.size() == 1) {
            var only = terms.get(0);
            return term((Piecewise) only.function(), entries(only), only.offset());
        }
        var offset = Vectors.join(terms.stream().map(Term::offset).toArray(double[][]::new));
        var map = new Sparse.Builder(offset.length, columns);
        int top = 0;
        for (var term : terms) {
            Entries.place(entries(term), top, 0, map);
            top += term.size();
        }
        var f = function(
                offset.length,
                field -> Vectors.join(terms.stream()
                        .map(term -> field.apply((Piecewise) term.function()).toArray(term.size()))
                        .toArray(double[][]::new)));
        return term(f, map.build(), offset);
    }

    private Term withoutSpheres(Term all) {
        var entries = FactoredProblem.rows(all);
        var map = new Sparse.Builder(otherRows.length, columns);
        for (int k = 0; k < entries.count(); k++) {
            int row = Arrays.binarySearch(otherRows, entries.row(k));
            if (row >= 0) {
                map.add(row, entries.column(k), entries.value(k));
            }
        }
        var f = function(
                otherRows.length,
                field -> ofOtherRows(field.apply((Piecewise) all.function()).toArray(all.size())));
        return term(f, map.build(), ofOtherRows(all.offset()));
    }

    /** The function each of whose fields a rule gathers from that field of others. */
    private static Piecewise function(int size, Function<Function<Piecewise, Weights>, double[]> gather) {
        return new Piecewise(
                size,
                Weights.of(gather.apply(Piecewise::quadratic)),
                Weights.of(gather.apply(Piecewise::centre)),
                Weights.of(gather.apply(Piecewise::absolute)),
                Weights.of(gather.apply(Piecewise::kink)),
                Weights.of(gather.apply(Piecewise::lower)),
                Weights.of(gather.apply(Piecewise::upper)));
    }

    private double[] ofOtherRows(double[] stacked) {
        return Vectors.of(otherRows.length, k -> stacked[otherRows[k]]);
    }

    private FactoredProblem.Lift lift(Form form, Spheres spheres, DiagonalRows diagonal) {
        var weights = spheres.weights().clone();
        var covering = diagonal.cover(weights);
        if (Arrays.stream(weights).allMatch(weight -> weight > 0)) {
            var direction = form.zeroMultipliers();
            Arrays.fill(direction[0], 1);
            if (otherRows.length > 0) {
                direction[1] = ofOtherRows(covering);
            }
            long rows = Arrays.stream(covering).filter(u -> u != 0).count();
            return new FactoredProblem.Lift(weights, direction, (double) spheres.count() + rows);
        }
        var cost = form.parts().get(0).cost();
        if (IntStream.range(0, columns).allMatch(k -> k < weights.length ? cost[k] > 0 : cost[k] == 0)) {
            return new FactoredProblem.Lift(Arrays.copyOf(cost, weights.length), null, 0);
        }
        throw new Unsuited("its proof needs a bound on the diagonal or the trace of the semidefinite matrix, or an"
                + " objective that has a trace or a nuclear norm as its only linear part");
    }

    /** The problem's multipliers, from those of the stated terms. */
    double[][] forward(double[][] z) {
        var stacked = Vectors.join(ofTerms(z, true).toArray(double[][]::new));
        var ofSpheres = sphereRows.stream()
                .mapToDouble(row -> stacked[row.index()] * row.level())
                .toArray();
        return Stream.concat(
                        otherRows.length > 0 ? Stream.of(ofSpheres, ofOtherRows(stacked)) : Stream.of(ofSpheres),
                        ofTerms(z, false))
                .toArray(double[][]::new);
    }

    private Stream<double[]> ofTerms(double[][] z, boolean entrywise) {
        return IntStream.range(0, z.length)
                .filter(t -> isEntrywise(stated.get(t)) == entrywise)
                .mapToObj(t -> z[t]);
    }

    /** The multipliers of the stated terms, from the problem's. */
    double[][] backward(double[][] z) {
        var stacked = new double[sphereRows.size() + otherRows.length];
        for (int g = 0; g < sphereRows.size(); g++) {
            stacked[sphereRows.get(g).index()] = z[0][g] / sphereRows.get(g).level();
        }
        for (int k = 0; k < otherRows.length; k++) {
            stacked[otherRows[k]] = z[1][k];
        }
        var result = new double[stated.size()][];
        int top = 0;
        int next = otherRows.length > 0 ? 2 : 1;
        for (int t = 0; t < result.length; t++) {
            var term = stated.get(t);
            result[t] = isEntrywise(term) ? Arrays.copyOfRange(stacked, top, top + term.size()) : z[next++];
            top += isEntrywise(term) ? term.size() : 0;
        }
        return result;
    }
}
