package dev.sigmax.internal.problem;

import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Entropy;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.RankLimited;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.DiagonalMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Brings a problem into the one {@link Form}, by finding each variable's own function among the terms. A variable may
 * be shifted on the way, so that X − εI ⪰ 0 becomes a plain cone.
 */
public final class Split {
    private final Problem problem;
    private final Form form;
    private final double @Nullable [][] shifts;
    private final List<Term> remaining;
    private final List<Term> merged = new ArrayList<>();
    private double constant;
    private @Nullable String contradiction;

    public Split(Problem problem) {
        this.problem = problem;
        remaining = new ArrayList<>(problem.terms());
        constant = problem.constant();
        int count = problem.unknowns().size();
        var moves = new double[count][];
        var parts = new ArrayList<Form.Part>();
        for (int j = 0; j < count; j++) {
            parts.add(ownPart(j, moves));
        }
        remaining.addAll(merged);
        boolean moved = Arrays.stream(moves).anyMatch(Objects::nonNull);
        if (moved) {
            Arrays.setAll(
                    moves,
                    j -> moves[j] != null ? moves[j] : new double[parts.get(j).size()]);
            remaining.replaceAll(term -> new Term(
                    term.function(),
                    term.maps(),
                    Vectors.times(-1, term.argument(moves)),
                    term.constraint(),
                    term.rowName()));
            constant += Vectors.dot(problem.cost(), moves);
        }
        shifts = moved ? moves : null;
        form = new Form(List.copyOf(parts), List.copyOf(remaining), constant);
    }

    public Problem problem() {
        return problem;
    }

    public Form form() {
        return form;
    }

    /** Bounds on a single entry that contradict each other, in words. */
    public @Nullable String contradiction() {
        return contradiction;
    }

    /** The user's variables at a point of the form. */
    public double[][] toUser(double[][] x) {
        return shifts == null ? x : Vectors.plus(x, 1, shifts);
    }

    /** The point of the form for values of the user's variables. */
    public double[][] fromUser(double[][] x) {
        return shifts == null ? x : Vectors.plus(x, -1, shifts);
    }

    private List<Term> take(Predicate<Term> test) {
        var taken = remaining.stream().filter(test).toList();
        remaining.removeIf(test);
        return taken;
    }

    /** The α &gt; 0 of a term f(αxⱼ − b), or else 0. */
    private static double stretch(Term term, int j) {
        return term.involvesOnly(j)
                        && term.maps().get(j) instanceof DiagonalMap map
                        && map.weights().isUniform()
                ? Math.max(0, map.weights().at(0))
                : 0;
    }

    private static int priority(ConvexFunction function) {
        if (function instanceof Spectral spectral) {
            return spectral.kernel() instanceof RankLimited
                    ? 5
                    : spectral.kernel() instanceof Entropy ? 4 : spectral.isSemidefiniteCone() ? 3 : 2;
        }
        return function instanceof Piecewise ? 0 : 1;
    }

    private Form.Part ownPart(int j, double[][] moves) {
        var unknown = problem.unknowns().get(j);
        var chosen = remaining.stream()
                .filter(term -> stretch(term, j) > 0 && priority(term.function()) > 0)
                .max(Comparator.comparingInt(term -> priority(term.function())))
                .orElse(null);
        if (chosen == null) {
            var terms = take(term -> Entrywise.accepts(term, j));
            ConvexFunction own = Piecewise.zero(unknown.shape().size());
            if (!terms.isEmpty()) {
                var entrywise = new Entrywise(terms, j, unknown, true);
                own = entrywise.function();
                absorb(entrywise);
            }
            return new Form.Part(own, problem.cost()[j], unknown::entry);
        }
        remaining.remove(chosen);
        double stretch = stretch(chosen, j);
        var own = chosen.function().scaled(1, stretch);
        if (Vectors.largest(chosen.offset()) > 0) {
            moves[j] = Vectors.times(1 / stretch, chosen.offset());
        } else if (own instanceof Spectral spectral) {
            own = withCompanion(spectral, j);
        }
        var part = new Form.Part(own, problem.cost()[j], unknown::entry);
        if (own.plusSquare(1) != null) {
            for (var term : take(term -> isUniformSquare(term, j))) {
                double a = ((DiagonalMap) term.maps().get(j)).weights().at(0);
                part = plusSquare(
                        part,
                        ((Piecewise) term.function()).quadratic().at(0) * a * a,
                        Vectors.times(1 / a, term.offset()),
                        moves[j]);
            }
        }
        var entrywise = new Entrywise(take(term -> Entrywise.accepts(term, j)), j, unknown, false);
        double shared = entrywise.sharedCurvature();
        if (shared > 0 && Form.limitsRank(own)) {
            // The dual bound sees the rank limit only through curvature in the variable's own function.
            part = plusSquare(part, shared, entrywise.removeShared(shared), moves[j]);
        }
        merged.addAll(entrywise.terms(j, unknown, problem.sizes()));
        absorb(entrywise);
        return part;
    }

    private void absorb(Entrywise entrywise) {
        constant += entrywise.constant();
        contradiction = contradiction != null ? contradiction : entrywise.contradiction();
    }

    private static boolean isUniformSquare(Term term, int j) {
        return term.involvesOnly(j)
                && term.maps().get(j) instanceof DiagonalMap map
                && map.weights().isUniform()
                && !map.weights().is(0)
                && term.function() instanceof Piecewise f
                && f.isSmooth()
                && f.hasSmoothConjugate()
                && f.quadratic().isUniform()
                && f.centre().is(0);
    }

    /** Adds (q/2)‖x − centre‖², as a square about the origin, a linear cost and a constant. */
    private Form.Part plusSquare(Form.Part part, double q, double[] centre, double @Nullable [] shift) {
        var about = shift == null ? centre : Vectors.minus(centre, shift);
        constant += q / 2 * Vectors.dot(about, about);
        return part.with(Objects.requireNonNull(part.function().plusSquare(q)), Vectors.plus(part.cost(), -q, about));
    }

    /** Folds a second function of the same spectrum into a rank limit, or a floor into the entropy. */
    private Spectral withCompanion(Spectral own, int j) {
        var shape = own.shape();
        var companions = remaining.stream()
                .filter(term -> stretch(term, j) > 0 && term.function() instanceof Spectral)
                .sorted(Comparator.comparingInt(term -> -priority(term.function())))
                .toList();
        for (var term : companions) {
            var other = ((Spectral) term.function()).scaled(1, stretch(term, j));
            double level = term.offset()[0];
            if (Vectors.distance(term.offset(), Vectors.times(level, shape.identity())) > 0) {
                continue;
            }
            if (own.kernel() instanceof RankLimited limit && other.kernel() instanceof Piecewise && level == 0) {
                remaining.remove(term);
                return new Spectral(new RankLimited(other.kernel(), limit.rank()), shape);
            }
            if (own.kernel() instanceof Entropy entropy && other.isSemidefiniteCone()) {
                remaining.remove(term);
                double floor = Math.max(0, level / stretch(term, j));
                return new Spectral(new Entropy(entropy.size(), entropy.weight(), entropy.unit(), floor), shape);
            }
        }
        return own;
    }
}
