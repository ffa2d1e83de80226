package dev.sigmax.internal.problem;

import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Kernel;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.RankLimited;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * The one problem form: minimize constant + Σ (⟨cⱼ, xⱼ⟩ + gⱼ(xⱼ)) + Σ hᵢ(Aᵢx − bᵢ), over parts xⱼ with functions gⱼ of
 * their own. Its dual has the same form.
 */
public record Form(List<Part> parts, List<Term> terms, double constant) {
    /** One variable's own function and linear cost. */
    public record Part(ConvexFunction function, double[] cost, IntFunction<String> entryName) {
        public int size() {
            return cost.length;
        }

        public boolean isFree() {
            return Form.isZero(function);
        }

        public Part with(ConvexFunction other, double[] otherCost) {
            return new Part(other, otherCost, entryName);
        }
    }

    public static boolean isZero(ConvexFunction function) {
        return function instanceof Piecewise piecewise && piecewise.isZero();
    }

    public static boolean isSeparable(ConvexFunction function) {
        return function instanceof Kernel kernel && kernel.isSeparable();
    }

    /** Whether a function holds a limit on the rank. */
    public static boolean limitsRank(ConvexFunction function) {
        return function instanceof Spectral spectral && spectral.kernel() instanceof RankLimited;
    }

    public int[] sizes() {
        return parts.stream().mapToInt(Part::size).toArray();
    }

    /** The number of scalar variables. */
    public int dimension() {
        return Arrays.stream(sizes()).sum();
    }

    /** The number of scalar multipliers. */
    public int rowCount() {
        return terms.stream().mapToInt(Term::size).sum();
    }

    /** Every function, the parts' first. */
    public Stream<ConvexFunction> functions() {
        return Stream.concat(parts.stream().map(Part::function), terms.stream().map(Term::function));
    }

    public boolean isConvex() {
        return functions().noneMatch(Form::limitsRank);
    }

    /** The convex form that is left without the limits on rank. */
    public Form relaxation() {
        var relaxed = parts.stream().map(part -> {
            if (part.function() instanceof Spectral f && f.kernel() instanceof RankLimited limit) {
                return part.with(
                        isZero(limit.original()) ? Piecewise.zero(f.size()) : new Spectral(limit.original(), f.shape()),
                        part.cost());
            }
            return part;
        });
        return new Form(relaxed.toList(), terms, constant);
    }

    /** Whether every variable's own function is strongly convex, so that the dual is smooth. */
    public boolean hasSmoothDual() {
        return parts.stream().allMatch(part -> part.function().hasSmoothConjugate());
    }

    /** Whether methods do better on the dual: it is smaller or smoother, and has no equation for a free variable. */
    public boolean prefersDual() {
        return !terms.isEmpty()
                && parts.stream().noneMatch(Part::isFree)
                && rowCount() < (hasSmoothDual() ? 2L : 1L) * dimension();
    }

    /**
     * Minimize Σ (⟨bᵢ, zᵢ⟩ + hᵢ*(zᵢ)) + Σ gⱼ*(−Aⱼᵀz − cⱼ) − constant, whose value is minus this form's, and whose
     * multipliers are the xⱼ.
     */
    public Form dual() {
        var dualParts = terms.stream()
                .map(term -> new Part(term.function().conjugate(), term.offset(), term.rowName()))
                .toList();
        var dualTerms = new ArrayList<Term>();
        for (int j = 0; j < parts.size(); j++) {
            int column = j;
            var part = parts.get(j);
            var maps = terms.stream()
                    .map(term -> Maps.times(-1, term.maps().get(column).transposed()))
                    .toList();
            dualTerms.add(new Term(part.function().conjugate(), maps, part.cost(), false, part.entryName()));
        }
        return new Form(dualParts, dualTerms, -constant);
    }

    /** −cⱼ − Aⱼᵀz: the subgradient of gⱼ that the multipliers z call for. */
    public double[] reducedCost(int j, double[][] z) {
        var sum = Vectors.times(-1, parts.get(j).cost());
        for (int i = 0; i < z.length; i++) {
            Vectors.addTo(sum, -1, terms.get(i).maps().get(j).adjoint(z[i]));
        }
        return sum;
    }

    /** The size of what must balance at xⱼ: the largest of each term's pull, and of their sum beyond gⱼ's square. */
    public double force(int j, double[] x, double[][] z) {
        double force = Vectors.norm(Vectors.plus(
                reducedCost(j, z), -parts.get(j).function().magnitude().curvature(), x));
        for (int i = 0; i < z.length; i++) {
            force = Math.max(force, Vectors.norm(terms.get(i).maps().get(j).adjoint(z[i])));
        }
        return force;
    }

    /** The question whether this form is feasible: every function replaced by the indicator of its domain. */
    public Form domains() {
        return new Form(
                parts.stream()
                        .map(part -> part.with(part.function().domain(), new double[part.size()]))
                        .toList(),
                terms.stream()
                        .map(term -> term.withFunction(term.function().domain()))
                        .toList(),
                0);
    }

    /** A zero for each multiplier. */
    public double[][] zeroMultipliers() {
        return terms.stream().map(term -> new double[term.size()]).toArray(double[][]::new);
    }
}
