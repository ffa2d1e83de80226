package dev.sigmax.internal.compile;

import dev.sigmax.base.Lazy;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.RealEmbedding;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.SparseMap;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Problem;
import dev.sigmax.internal.problem.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Removes the faces of semidefinite constraints that can be seen, after Zhu, Pataki and Tran-Dinh's Sieve-SDP. Where the
 * equalities force vᵀSv = 0, the constraint S ⪰ 0 has no interior, and no bound could be proved. It holds exactly when
 * Sv = 0 and S is semidefinite without one of v's rows and columns. The variables stay as they are.
 *
 * <p>Such a v comes from a diagonal entry that is zero, a fixed 2 × 2 minor that is singular, as at a correlation of ±1,
 * or an equality ⟨A, S⟩ = 0 with A ⪰ 0.
 */
public final class FacialReduction implements Reduction<Problem> {
    /** Numbers that agree to this relative accuracy differ only by the rounding of the flat layout. */
    private static final double ROUNDING = 8 * Math.ulp(1.0);

    /** A face can reveal another, up to this many times. */
    private static final int MOST_ROUNDS = 20;

    /** Term {@code term} is replaced by these maps of its argument: the first in its place, and the others at the end. */
    private record Face(int term, List<LinearMap> maps, int firstAdded) {}

    private final List<Face> faces = new ArrayList<>();
    private final int originalTerms;
    private Problem problem;

    public FacialReduction(Problem original) {
        problem = original;
        originalTerms = original.terms().size();
        boolean convex = original.terms().stream().noneMatch(term -> Form.limitsRank(term.function()));
        for (int round = 0, known = -1; convex && round < MOST_ROUNDS && known < faces.size(); round++) {
            known = faces.size();
            var facts = new Lazy<>(() -> new Equalities(problem));
            var terms = new ArrayList<>(problem.terms());
            for (int t = 0; t < originalTerms; t++) {
                if (terms.get(t).function() instanceof Spectral cone
                        && cone.isSemidefiniteCone()
                        && cone.isIndicator()) {
                    var vectors = facts.get().nullVectors(terms.get(t).map(), cone.shape(), ROUNDING);
                    if (!vectors.isEmpty()) {
                        reduce(terms, t, cone.shape(), vectors);
                    }
                }
            }
            problem = known < faces.size() ? problem.withTerms(terms) : problem;
        }
    }

    /** Each null vector is 1 at its own pivot, and 0 at the pivots before it. A complex one lists both parts of each entry. */
    private void reduce(List<Term> terms, int t, Shape shape, Map<Integer, double[]> vectors) {
        var term = terms.get(t);
        int n = shape.rows();
        var kept = IntStream.range(0, n).filter(i -> !vectors.containsKey(i)).toArray();
        var smaller = Shape.symmetric(kept.length).over(shape.field());
        var block = Maps.selection(
                IntStream.range(0, smaller.size())
                        .map(e -> shape.index(kept[smaller.row(e)], kept[smaller.column(e)])
                                + (smaller.isImaginary(e) ? 1 : 0))
                        .toArray(),
                shape.size());
        var matrix = new RealEmbedding(shape);
        var products = new Sparse.Builder(vectors.size() * matrix.rows(), shape.size());
        int next = 0;
        for (var v : vectors.values()) {
            for (int j = 0; j < v.length; j++) {
                for (int i = 0; i < v.length && v[j] != 0; i++) {
                    products.add(next + i, matrix.place(i, j), v[j] * matrix.factor(i, j));
                }
            }
            next += v.length;
        }
        var onFace = new SparseMap(products.build());
        var equalities = new Term(
                Piecewise.box(next, 0, 0),
                term.map().through(onFace),
                true,
                term.key() + " face " + faces.size(),
                row -> term.rowName().apply(0));
        if (kept.length == 0) {
            faces.add(new Face(t, List.of(onFace), terms.size()));
            terms.set(t, equalities);
            return;
        }
        faces.add(new Face(t, List.of(block, onFace), terms.size()));
        terms.set(
                t,
                new Term(
                        Spectral.semidefinite(kept.length, shape.field()),
                        term.map().through(block),
                        true,
                        term.key() + " reduced",
                        term.rowName()));
        terms.add(equalities);
    }

    @Override
    public Problem result() {
        return problem;
    }

    /** The multipliers of a reduced block have no counterpart, and start at zero. */
    @Override
    public Candidate forward(Candidate original) {
        var z = new double[problem.terms().size()][];
        Arrays.setAll(
                z,
                t -> t < originalTerms
                                && original.z()[t].length
                                        == problem.terms().get(t).size()
                        ? original.z()[t]
                        : new double[problem.terms().get(t).size()]);
        return new Candidate(original.x(), z);
    }

    /** A block's multiplier balances the Lagrangian, but need not be semidefinite: without an interior, there may be none that is. */
    @Override
    public Candidate backward(Candidate reduced) {
        var z = reduced.z().clone();
        for (int k = faces.size() - 1; k >= 0; k--) {
            var face = faces.get(k);
            var sum = face.maps().get(0).adjoint(z[face.term()]);
            if (face.maps().size() > 1) {
                face.maps().get(1).addAdjoint(1, z[face.firstAdded()], sum);
            }
            z[face.term()] = sum;
        }
        return new Candidate(reduced.x(), Arrays.copyOf(z, originalTerms));
    }
}
