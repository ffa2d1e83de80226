package dev.sigmax.internal.methods.rank;

import dev.sigmax.internal.compile.Scaling;
import dev.sigmax.internal.functions.Kernel;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.RankLimited;
import dev.sigmax.internal.functions.Regularized;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Krylov;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.maps.Gram;
import dev.sigmax.internal.maps.Weights;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A form with a rank limit on one variable, prepared for majorization: the squares in that variable are set apart as the
 * smooth part θ, whose curvature is at most one number. Entrywise weights are first evened out by Gao's diagonal
 * congruence Z = D^½ X D^½ (4.21), which keeps both semidefiniteness and rank.
 */
final class RankForm {
    /** A row without weights counts as having this share of the largest, so that the congruence stays invertible. */
    private static final double LEAST_ROW_WEIGHT = 1e-3;

    /** The power method approaches the largest curvature from below, and each percent of margin slows the steps. */
    private static final double POWER_MARGIN = 1.02;

    /** Where θ is flat, the subproblems get this share of the curvature that the data's units suggest. */
    private static final double PROXIMAL_SHARE = 0.01;

    /** The unconstrained minimizer is only a start, so CG stops at this accuracy or after the steps below. */
    private static final double START_ACCURACY = 1e-6;

    private static final int START_STEPS = 30;

    /** Two values are tied if they differ by less than this share of the largest. */
    private static final double TIE = 1e-6;

    private final Form form;
    private final int variable;
    private final Shape shape;
    private final int rank;
    private final Weights units;
    private final Kernel convexKernel;
    private final double ownCurvature;
    private final double curvature;
    private final double[] diagonal;

    /** The places of the terms that stay in each subproblem. */
    private final int[] kept;

    /** Where the iterates are decomposed. */
    private final Workspace space;

    RankForm(Form original, Workspace space) {
        this.space = space;
        variable = IntStream.range(0, original.parts().size())
                .filter(j -> Form.limitsRank(original.parts().get(j).function()))
                .findFirst()
                .orElseThrow();
        var own = (Spectral) original.parts().get(variable).function();
        var limit = (RankLimited) own.kernel();
        shape = own.shape();
        rank = limit.rank();
        var kernel = limit.original();
        convexKernel = kernel instanceof Regularized regularized
                ? regularized.original()
                : kernel instanceof Piecewise piecewise ? withoutSquares(piecewise) : kernel;
        ownCurvature = kernel.magnitude().curvature();
        var diagonal = Vectors.filled(shape.size(), ownCurvature);
        original.terms().stream()
                .filter(this::isWeighted)
                .forEach(term -> Vectors.addTo(
                        diagonal, 1, term.map().soleMap().gramDiagonal(((Piecewise) term.function()).quadratic())));
        units = isSemidefinite() || Form.isZero(convexKernel) ? congruence(diagonal) : Weights.ONE;
        form = original;
        kept = IntStream.range(0, form.terms().size())
                .filter(i -> !isWeighted(form.terms().get(i))
                        || !Form.isZero(rest(form.terms().get(i)).function()))
                .toArray();
        curvature = majorant(diagonal);
        this.diagonal = units.times(units).times(diagonal);
    }

    private static Piecewise withoutSquares(Piecewise f) {
        return new Piecewise(f.size(), Weights.ZERO, Weights.ZERO, f.absolute(), f.kink(), f.lower(), f.upper());
    }

    private boolean isWeighted(Term term) {
        return term.involvesOnly(variable)
                && term.function() instanceof Piecewise f
                && !f.quadratic().is(0);
    }

    private Term rest(Term term) {
        return isWeighted(term) ? term.withFunction(withoutSquares((Piecewise) term.function())) : term;
    }

    boolean isSemidefinite() {
        return convexKernel instanceof Piecewise cone && cone.isNonnegativity();
    }

    /** X = units ∘ Z, with units = 1/√(dᵢdⱼ) and dᵢ the largest weight in row i, as in Gao's (4.23). A general matrix's columns have their own. */
    private Weights congruence(double[] squaredWeights) {
        if (Weights.of(squaredWeights).isUniform()) {
            return Weights.ONE;
        }
        int first = shape.symmetric() ? 0 : shape.rows();
        var d = Vectors.filled(first + shape.columns(), LEAST_ROW_WEIGHT * Math.sqrt(Vectors.largest(squaredWeights)));
        for (int k = 0; k < squaredWeights.length; k++) {
            for (int i : new int[] {shape.row(k), first + shape.column(k)}) {
                d[i] = Math.max(d[i], Math.sqrt(squaredWeights[k]));
            }
        }
        return Weights.of(Vectors.of(
                squaredWeights.length, k -> 1 / Math.sqrt(d[shape.row(k)] * d[first + shape.column(k)])));
    }

    /** The largest curvature of θ in Z. Without any, a small one keeps the subproblems strongly convex. */
    private double majorant(double[] diagonal) {
        var weighted = form.terms().stream().filter(this::isWeighted).toList();
        var gram = new Gram(
                shape.size(),
                weighted.stream().map(term -> term.map().soleMap()).toList(),
                weighted.stream()
                        .map(term -> ((Piecewise) term.function()).quadratic())
                        .toList(),
                ownCurvature);
        double bound = gram.structuredSolver(0) != null
                ? Vectors.largest(units.times(units).times(diagonal))
                : POWER_MARGIN * Krylov.largestEigenvalue(z -> units.times(gram.apply(units.times(z))), shape.size());
        if (bound > 0) {
            return bound;
        }
        var scaling = Scaling.of(form);
        return PROXIMAL_SHARE
                * scaling.dual()
                / scaling.primal()
                / Math.pow(scaling.columns().get(variable).at(0), 2);
    }

    int variable() {
        return variable;
    }

    int rank() {
        return rank;
    }

    Shape shape() {
        return shape;
    }

    double curvature() {
        return curvature;
    }

    /** The mean curvature of θ, which uneven weights put far below the largest. */
    double typicalCurvature() {
        return Math.max(Vectors.sum(diagonal) / diagonal.length, Vectors.largest(diagonal) > 0 ? 0 : curvature);
    }

    /** About the minimizer of θ with no constraint: the data themselves, with zero where their weight is zero. */
    double[] unconstrained() {
        var atZero = gradient(new double[shape.size()]);
        return new Krylov(
                        START_ACCURACY * Vectors.norm(atZero),
                        Vectors.largest(diagonal) > 0 ? START_STEPS : 0,
                        () -> false)
                .conjugateGradients(
                        z -> Vectors.minus(gradient(z), atZero), Krylov.dividingBy(diagonal), Vectors.times(-1, atZero))
                .x();
    }

    /** The norm of a gradient in Z, in the units of the original variable. */
    double gradientSize(double[] gradient) {
        return Vectors.norm(units.map(unit -> 1 / unit).times(gradient));
    }

    /** What the scorer measures stationarity against, at a subproblem's solution. */
    double gradientSize(Candidate solved) {
        var original = toOriginal(solved);
        return form.gradientSize(variable, original.x()[variable], original.z());
    }

    /** The gradient in Z of θ and the linear cost. */
    double[] gradient(double[] z) {
        var x = units.times(z);
        var sum = Vectors.plus(form.parts().get(variable).cost(), ownCurvature, x);
        for (var term : form.terms()) {
            if (isWeighted(term)) {
                Vectors.addTo(sum, 1, term.map().soleMap().adjoint(squaresGradient(term, x)));
            }
        }
        return units.times(sum);
    }

    private double[] squaresGradient(Term term, double[] x) {
        var f = (Piecewise) term.function();
        var argument = Vectors.minus(term.map().soleMap().apply(x), term.offset());
        return Vectors.of(
                argument.length,
                r -> f.quadratic().at(r) * (argument[r] - f.centre().at(r)));
    }

    /** The objective without the rank limit, at a point with Z in the variable's place and these spectral values. */
    double objective(double[][] point, double[] spectrum) {
        var x = toOriginal(point);
        double value = form.constant()
                + ownCurvature / 2 * Vectors.dot(x[variable], x[variable])
                + convexKernel.measure(spectrum).value();
        for (int j = 0; j < x.length; j++) {
            var part = form.parts().get(j);
            value += Vectors.dot(part.cost(), x[j])
                    + (j == variable ? 0 : part.function().measure(x[j]).value());
        }
        for (var term : form.terms()) {
            value += term.constraint()
                    ? 0
                    : term.function().measure(term.argument(x)).value();
        }
        return value;
    }

    /** The convex form: minimize ⟨linear, Z⟩ + (curvature/2)‖Z‖² + penalty · ‖Z‖∗, and all that is not θ. */
    Form subproblem(double[] linear, double bound, double penalty) {
        var kernel = convexKernel;
        var cost = linear;
        if (isSemidefinite()) {
            cost = Vectors.plus(linear, penalty, shape.identity());
        } else {
            var f = (Piecewise) convexKernel;
            kernel = new Piecewise(
                    f.size(),
                    f.quadratic(),
                    f.centre(),
                    f.absolute().map(w -> w + penalty),
                    f.kink(),
                    f.lower(),
                    f.upper());
        }
        var parts = new ArrayList<>(form.parts());
        parts.set(variable, parts.get(variable).with(new Spectral(kernel.plusSquare(bound), shape), cost));
        return new Form(
                parts,
                Arrays.stream(kept)
                        .mapToObj(i -> inZ(rest(form.terms().get(i))))
                        .toList(),
                0);
    }

    private Term inZ(Term term) {
        return term.withMap(term.map()
                .withMaps(one -> one.variable() == variable ? one.map().scaled(Weights.ONE, units) : one.map()));
    }

    private double[][] toOriginal(double[][] point) {
        var x = point.clone();
        x[variable] = units.times(point[variable]);
        return x;
    }

    /** A subproblem's solution as a candidate for the original form. */
    Candidate toOriginal(Candidate solved) {
        var x = toOriginal(solved.x());
        var z = form.zeroMultipliers();
        for (int k = 0; k < kept.length; k++) {
            z[kept[k]] = solved.z()[k];
        }
        Arrays.setAll(
                z,
                i -> isWeighted(form.terms().get(i))
                        ? Vectors.plus(z[i], 1, squaresGradient(form.terms().get(i), x[variable]))
                        : z[i]);
        return new Candidate(x, z);
    }

    /** Z for the variable's value in a candidate of the original form. */
    double[] fromOriginal(Candidate candidate) {
        return units.map(unit -> 1 / unit).times(candidate.x()[variable]);
    }

    /**
     * The spectrum of Z, largest first in absolute value, and a subgradient W of the sum of its r largest values.
     *
     * @param excess the sum of the other values: zero exactly if the rank is within its limit
     */
    record Leading(double[] spectrum, double[] subgradient, double excess) {
        /** Whether a positive value is shared across the limit, so that W is one of many. */
        boolean isTied(int rank) {
            return rank < spectrum.length
                    && spectrum[rank] > TIE * spectrum[0]
                    && spectrum[rank - 1] - spectrum[rank] <= TIE * spectrum[0];
        }
    }

    Leading leading(double[] z) {
        var found = new double[1][];
        // The lift rebuilds Σ sign(λ) qqᵀ over the r largest values from one decomposition.
        UnaryOperator<double[]> signs = values -> {
            found[0] = values;
            var largest = new RankLimited(Piecewise.zero(values.length), rank)
                    .prox(values, 1)
                    .slope();
            return Vectors.of(values.length, i -> largest[i] * (values[i] < 0 && !isSemidefinite() ? -1 : 1));
        };
        double[] subgradient;
        try (var scratch = space.nested()) {
            subgradient = new Spectral(convexKernel, shape)
                    .transform(scratch.vector(z), signs)
                    .toArray();
        }
        var sizes = Arrays.stream(found[0])
                .map(value -> -Math.abs(value))
                .sorted()
                .map(Math::abs)
                .toArray();
        return new Leading(sizes, subgradient, Arrays.stream(sizes).skip(rank).sum());
    }
}
