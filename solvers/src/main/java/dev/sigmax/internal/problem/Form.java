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
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one problem form: minimize Σ (⟨cⱼ, xⱼ⟩ + gⱼ(xⱼ)) + Σ hᵢ(Aᵢx − bᵢ) plus a constant, over parts xⱼ with functions
 * gⱼ of their own. Its dual has the same form.
 *
 * @param baseConstant the constant, less what the parts' proximities add to it
 */
public record Form(List<Part> parts, List<Term> terms, double baseConstant) {
    /** One variable's own function and linear cost. */
    public record Part(
            ConvexFunction function,
            double[] cost,
            IntFunction<String> entryName,
            @Nullable Proximity proximity) {
        public int size() {
            return cost.length;
        }

        public boolean isFree() {
            return Form.isZero(function);
        }

        public Part with(ConvexFunction other, double[] otherCost) {
            return new Part(other, otherCost, entryName, null);
        }
    }

    /**
     * A part as it was stated: plain(x) + ⟨cost, x⟩ + (curvature/2)‖x − centre‖². The methods take the square
     * multiplied out, which loses the digits of an optimum that is small beside ‖centre‖².
     */
    public record Proximity(ConvexFunction plain, double[] cost, double curvature, double[] centre) {
        /** The part with the square multiplied out. */
        public Part part(IntFunction<String> entryName) {
            return new Part(
                    Objects.requireNonNull(plain.plusSquare(curvature)),
                    Vectors.plus(cost, -curvature, centre),
                    entryName,
                    this);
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

    /** The objective's constant. */
    public double constant() {
        double constant = baseConstant;
        for (var part : parts) {
            var square = part.proximity();
            constant += square == null ? 0 : square.curvature() / 2 * Vectors.dot(square.centre(), square.centre());
        }
        return constant;
    }

    public int[] sizes() {
        var sizes = new int[parts.size()];
        Arrays.setAll(sizes, j -> parts.get(j).size());
        return sizes;
    }

    /** Where each part begins when they are laid end to end, and then their total size. */
    public int[] starts() {
        return AffineMap.starts(sizes());
    }

    /** The number of scalar variables. */
    public int dimension() {
        int sum = 0;
        for (var part : parts) {
            sum += part.size();
        }
        return sum;
    }

    /** The number of scalar multipliers. */
    public int rowCount() {
        int sum = 0;
        for (var term : terms) {
            sum += term.size();
        }
        return sum;
    }

    /** Every function, the parts' first. */
    public Stream<ConvexFunction> functions() {
        return Stream.concat(parts.stream().map(Part::function), terms.stream().map(Term::function));
    }

    public boolean isConvex() {
        boolean limited = false;
        for (var part : parts) {
            limited |= limitsRank(part.function());
        }
        for (var term : terms) {
            limited |= limitsRank(term.function());
        }
        return !limited;
    }

    /** The convex form that is left without the limits on rank. */
    public Form relaxation() {
        if (isConvex()) {
            return this;
        }
        return new Form(
                parts.stream()
                        .map(part -> part.with(withoutRank(part.function()), part.cost()))
                        .toList(),
                terms.stream()
                        .map(term -> term.withFunction(withoutRank(term.function())))
                        .toList(),
                constant());
    }

    private static ConvexFunction withoutRank(ConvexFunction function) {
        if (function instanceof Spectral f && f.kernel() instanceof RankLimited limit) {
            return isZero(limit.original()) ? Piecewise.zero(f.size()) : new Spectral(limit.original(), f.shape());
        }
        return function;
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
        var columns = Stream.<List<AffineMap.Coefficient>>generate(ArrayList::new)
                .limit(parts.size())
                .toList();
        var dualParts = new ArrayList<Part>();
        for (var term : terms) {
            for (var one : term.map().coefficients()) {
                columns.get(one.variable())
                        .add(new AffineMap.Coefficient(
                                dualParts.size(), Maps.times(-1, one.map().transposed())));
            }
            dualParts.add(new Part(term.function().conjugate(), term.offset(), term.rowName(), null));
        }
        var dualTerms = new ArrayList<Term>();
        for (int j = 0; j < parts.size(); j++) {
            var part = parts.get(j);
            dualTerms.add(new Term(
                    part.function().conjugate(),
                    new AffineMap(columns.get(j), part.cost()),
                    false,
                    "",
                    part.entryName()));
        }
        return new Form(dualParts, dualTerms, -constant());
    }

    /** −cⱼ − Aⱼᵀz for each part: the subgradients of the gⱼ that the multipliers z call for. */
    public double[][] reducedCosts(double[][] z) {
        var sums = parts.stream().map(part -> Vectors.times(-1, part.cost())).toArray(double[][]::new);
        for (int i = 0; i < z.length; i++) {
            terms.get(i).map().addAdjoint(-1, z[i], sums);
        }
        return sums;
    }

    /** The size of what must balance at xⱼ: the largest of each term's gradient, and of their sum beyond gⱼ's square. */
    public double gradientSize(int j, double[] x, double[][] z) {
        double size = Vectors.norm(Vectors.plus(
                reducedCosts(z)[j], -parts.get(j).function().magnitude().curvature(), x));
        for (int i = 0; i < z.length; i++) {
            for (var one : terms.get(i).map().coefficients()) {
                size = one.variable() == j
                        ? Math.max(size, Vectors.norm(one.map().adjoint(z[i])))
                        : size;
            }
        }
        return size;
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

    /** A zero for each variable. */
    public double[][] origin() {
        return parts.stream().map(part -> new double[part.size()]).toArray(double[][]::new);
    }

    /** A zero for each multiplier. */
    public double[][] zeroMultipliers() {
        return terms.stream().map(term -> new double[term.size()]).toArray(double[][]::new);
    }
}
