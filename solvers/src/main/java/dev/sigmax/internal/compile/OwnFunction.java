package dev.sigmax.internal.compile;

import dev.sigmax.internal.functions.Entropy;
import dev.sigmax.internal.functions.Kernel;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.RankLimited;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.DiagonalMap;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Problem;
import dev.sigmax.internal.problem.Term;
import dev.sigmax.internal.problem.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One variable's own function, gathered from the terms that involve that variable alone: its main matrix function or
 * norm with what can be folded into it, or else its entrywise terms. The variable may be shifted on the way, so that
 * X − εI ⪰ 0 becomes a plain cone.
 */
final class OwnFunction {
    private final List<Term> terms;
    private final Variable variable;
    private final List<Integer> unclaimed;
    private final List<Integer> squares = new ArrayList<>();
    private final List<Integer> entrywiseTerms;
    private final Entrywise entrywise;
    private final int main;
    private int companion = -1;
    private double @Nullable [] shift;
    private Form.Part part;
    private List<Term> residualTerms = List.of();
    private double sharedCurvature;
    private double constant;

    /** Takes what it can of the terms at the places {@code alone}, which involve variable j and no other. */
    OwnFunction(Problem problem, int j, List<Integer> alone) {
        terms = problem.terms();
        variable = problem.variables().get(j);
        unclaimed = new ArrayList<>(alone);
        main = alone.stream()
                .filter(t -> stretch(t) > 0 && priority(t) > 0)
                .max(Comparator.comparingInt(this::priority))
                .orElse(-1);
        part = new Form.Part(Piecewise.zero(variable.shape().size()), problem.cost()[j], variable::entry, null);
        if (main >= 0) {
            claimMain();
        }
        entrywiseTerms = claim(t -> Entrywise.accepts(terms.get(t)));
        entrywise = new Entrywise(
                entrywiseTerms.stream().map(terms::get).toList(), variable, main < 0 && !entrywiseTerms.isEmpty());
        if (main >= 0) {
            // The dual bound sees a rank limit only through curvature in the variable's own function.
            sharedCurvature = Form.limitsRank(part.function()) ? entrywise.sharedCurvature() : 0;
            if (sharedCurvature > 0) {
                addSquare(sharedCurvature, entrywise.sharedCentre());
            }
            residualTerms = entrywise.terms(j, sharedCurvature);
        } else if (!entrywiseTerms.isEmpty()) {
            part = part.with(entrywise.function(), part.cost());
        }
        constant += entrywise.constant() + (shift == null ? 0 : Vectors.dot(problem.cost()[j], shift));
    }

    /** The function and cost of the shifted variable. */
    Form.Part part() {
        return part;
    }

    /** The variable less its part, or null for zero. */
    double @Nullable [] shift() {
        return shift;
    }

    /** The places of the terms that it left alone. */
    List<Integer> unclaimed() {
        return unclaimed;
    }

    /** Beside a main function, the entrywise terms merged into at most three, of the unshifted variable. */
    List<Term> residualTerms() {
        return residualTerms;
    }

    /** The places of the problem's terms that those stand for. */
    List<Integer> residualSources() {
        return main >= 0 ? entrywiseTerms : List.of();
    }

    double constant() {
        return constant;
    }

    @Nullable
    String contradiction() {
        return entrywise.contradiction();
    }

    private List<Integer> claim(Predicate<Integer> test) {
        var split = unclaimed.stream().collect(Collectors.partitioningBy(test));
        unclaimed.clear();
        unclaimed.addAll(split.getOrDefault(false, List.of()));
        return split.getOrDefault(true, List.of());
    }

    /** The α of a term f(αx − b), or else 0. */
    private double stretch(int t) {
        return terms.get(t).map().soleMap() instanceof DiagonalMap map
                        && map.weights().isUniform()
                ? map.weights().at(0)
                : 0;
    }

    private int priority(int t) {
        var function = terms.get(t).function();
        if (function instanceof Spectral spectral) {
            return spectral.kernel() instanceof RankLimited
                    ? 5
                    : spectral.kernel() instanceof Entropy ? 4 : spectral.isSemidefiniteCone() ? 3 : 2;
        }
        return function instanceof Piecewise ? 0 : 1;
    }

    private void claimMain() {
        claim(t -> t == main);
        var own = terms.get(main).function().scaled(1, stretch(main));
        if (Vectors.largest(terms.get(main).offset()) > 0) {
            shift = Vectors.times(1 / stretch(main), terms.get(main).offset());
        } else if (own instanceof Spectral spectral) {
            own = withCompanion(spectral);
        }
        part = part.with(own, part.cost());
        if (own.plusSquare(1) != null) {
            squares.addAll(claim(t -> stretch(t) != 0
                    && terms.get(t).function() instanceof Piecewise f
                    && f.isSmooth()
                    && f.hasSmoothConjugate()
                    && f.quadratic().isUniform()
                    && f.centre().is(0)));
            squares.forEach(t -> addSquare(
                    curvature(t) * stretch(t) * stretch(t),
                    Vectors.times(1 / stretch(t), terms.get(t).offset())));
        }
    }

    private double curvature(int t) {
        return ((Piecewise) terms.get(t).function()).quadratic().at(0);
    }

    /** Adds (q/2)‖x − centre‖². Two squares add up to one about their weighted mean, and a constant. */
    private void addSquare(double q, double[] centre) {
        var about = shift == null ? centre : Vectors.minus(centre, shift);
        var old = part.proximity();
        if (old == null) {
            part = new Form.Proximity(part.function(), part.cost(), q, about).part(variable::entry);
            return;
        }
        double total = old.curvature() + q;
        constant += old.curvature() * q / total / 2 * Math.pow(Vectors.distance(about, old.centre()), 2);
        var mean = Vectors.mix(old.curvature() / total, old.centre(), q / total, about);
        part = new Form.Proximity(old.plain(), old.cost(), total, mean).part(variable::entry);
    }

    /** Folds a second function of the same spectrum into a rank limit, or a floor into the entropy. */
    private Spectral withCompanion(Spectral own) {
        var shape = own.shape();
        var candidates = unclaimed.stream()
                .filter(t -> stretch(t) > 0
                        && terms.get(t).function() instanceof Spectral other
                        && other.shape().equals(shape))
                .sorted(Comparator.comparingInt(t -> -priority(t)))
                .toList();
        for (int t : candidates) {
            var other = ((Spectral) terms.get(t).function()).scaled(1, stretch(t));
            double level = terms.get(t).offset()[0];
            Kernel folded = null;
            if (own.kernel() instanceof RankLimited limit && other.kernel() instanceof Piecewise && level == 0) {
                folded = new RankLimited(other.kernel(), limit.rank());
            } else if (own.kernel() instanceof Entropy entropy && other.isSemidefiniteCone()) {
                folded = new Entropy(entropy.size(), entropy.weight(), entropy.unit(), Math.max(0, level / stretch(t)));
            }
            if (folded != null
                    && Vectors.distance(terms.get(t).offset(), Vectors.times(level, shape.identity())) == 0) {
                companion = t;
                claim(one -> one == t);
                return new Spectral(folded, shape);
            }
        }
        return own;
    }

    /** Writes the multipliers of the entrywise terms beside a main function, from the residual terms' Σ Mᵀz. */
    void shareResidual(double[] x, double[] adjoint, double[][] z) {
        share(
                sharedCurvature > 0
                        ? Vectors.plus(adjoint, sharedCurvature, Vectors.minus(x, entrywise.sharedCentre()))
                        : adjoint,
                z);
    }

    /** The residual terms' multipliers, from those of the problem's terms: the inverse of {@link #shareResidual}. */
    List<double[]> residualMultipliers(double[] x, double[][] z) {
        if (residualTerms.isEmpty()) {
            return List.of();
        }
        var sum = sharedCurvature > 0
                ? Vectors.mix(sharedCurvature, entrywise.sharedCentre(), -sharedCurvature, x)
                : new double[x.length];
        entrywiseTerms.forEach(t -> terms.get(t).map().soleMap().addAdjoint(1, z[t], sum));
        return residualTerms.stream()
                .map(term -> term.map().soleMap().apply(sum))
                .toList();
    }

    private void share(double[] subgradient, double[][] z) {
        var shares = entrywise.multipliers(subgradient);
        for (int k = 0; k < shares.length; k++) {
            z[entrywiseTerms.get(k)] = shares[k];
        }
    }

    /** Writes the multipliers of the terms in the own function, from its subgradient at the variable's value x. */
    void shareOwn(double[] x, double[] subgradient, double[][] z) {
        if (main < 0) {
            share(subgradient, z);
            return;
        }
        for (int t : squares) {
            z[t] = Vectors.mix(
                    curvature(t) * stretch(t), x, -curvature(t), terms.get(t).offset());
        }
        var square = part.proximity();
        var rest = square == null
                ? subgradient
                : Vectors.plus(subgradient, -square.curvature(), shift == null ? x : Vectors.minus(x, shift));
        if (companion >= 0) {
            var share = companionShare(rest);
            z[companion] = Vectors.times(1 / stretch(companion), share);
            rest = Vectors.minus(rest, share);
        }
        z[main] = Vectors.times(1 / stretch(main), rest);
    }

    /** A floor takes what lies below the entropy's slope there. Beside a rank limit, a companion takes all that it can. */
    private double[] companionShare(double[] subgradient) {
        var square = part.proximity();
        var own = (Spectral) (square == null ? part.function() : square.plain());
        if (own.kernel() instanceof Entropy entropy) {
            double slope = entropy.weight() * (Math.log(entropy.floor() / entropy.unit()) + 1);
            return own.transform(subgradient, values -> Vectors.of(values.length, i -> Math.min(0, values[i] - slope)));
        }
        return terms.get(companion)
                .function()
                .scaled(1, stretch(companion))
                .conjugate()
                .domain()
                .proxPoint(subgradient, 1);
    }
}
