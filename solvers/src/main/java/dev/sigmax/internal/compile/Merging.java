package dev.sigmax.internal.compile;

import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.BlockMap;
import dev.sigmax.internal.maps.DenseMap;
import dev.sigmax.internal.maps.Entries;
import dev.sigmax.internal.maps.Weights;
import dev.sigmax.internal.problem.AffineMap;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Problem;
import dev.sigmax.internal.problem.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Brings a problem into the one {@link Form}. Each variable gets its own function. Variables whose own functions are
 * entrywise are joined into one part, and entrywise terms of one kind are stacked into one, so a model that was built
 * entry by entry costs the methods no more than one written with matrices.
 */
public final class Merging implements Reduction<Form> {
    /** A dense term with more rows than this keeps its own map, since BLAS is faster on it. */
    private static final int FEW_ROWS = 32;

    private final Problem problem;
    private final List<OwnFunction> own = new ArrayList<>();

    /** The problem's terms that no variable claimed, and then the variables' residual terms. */
    private final List<Term> loose = new ArrayList<>();

    private final List<Integer> unclaimed = new ArrayList<>();

    /** The variables of each part, and the loose terms of each of the form's terms. */
    private final List<List<Integer>> partMembers;

    private final List<List<Integer>> termMembers;
    private final int[] partOf;
    private final int[] startInPart;
    private final Form form;

    public Merging(Problem problem) {
        this.problem = problem;
        int count = problem.variables().size();
        var alone = Stream.<List<Integer>>generate(ArrayList::new).limit(count).toList();
        for (int t = 0; t < problem.terms().size(); t++) {
            int j = problem.terms().get(t).map().soleVariable();
            (j < 0 ? unclaimed : alone.get(j)).add(t);
        }
        for (int j = 0; j < count; j++) {
            own.add(new OwnFunction(problem, j, alone.get(j)));
            unclaimed.addAll(own.get(j).unclaimed());
        }
        Collections.sort(unclaimed);
        unclaimed.forEach(t -> loose.add(problem.terms().get(t)));
        own.forEach(one -> loose.addAll(one.residualTerms()));
        partMembers = groups(count, j -> own.get(j).part().function() instanceof Piecewise f ? f.isZero() : j);
        partOf = new int[count];
        startInPart = new int[count];
        var parts = IntStream.range(0, partMembers.size())
                .mapToObj(this::joinedPart)
                .toList();
        termMembers = groups(loose.size(), this::kind);
        var terms =
                termMembers.stream().map(members -> stackedTerm(members, parts)).toList();
        form = new Form(
                parts,
                terms,
                problem.constant()
                        + own.stream().mapToDouble(OwnFunction::constant).sum());
    }

    private static List<List<Integer>> groups(int count, IntFunction<Object> key) {
        var groups = new LinkedHashMap<Object, List<Integer>>();
        for (int k = 0; k < count; k++) {
            groups.computeIfAbsent(key.apply(k), unused -> new ArrayList<>()).add(k);
        }
        return List.copyOf(groups.values());
    }

    private Form.Part joinedPart(int p) {
        var members = partMembers.get(p).stream().map(j -> own.get(j).part()).toList();
        var starts = AffineMap.starts(members.stream().mapToInt(Form.Part::size).toArray());
        for (int k = 0; k < members.size(); k++) {
            partOf[partMembers.get(p).get(k)] = p;
            startInPart[partMembers.get(p).get(k)] = starts[k];
        }
        return members.size() == 1
                ? members.get(0)
                : new Form.Part(
                        joined(members.stream().map(Form.Part::function).toList()),
                        Vectors.join(members.stream().map(Form.Part::cost).toArray(double[][]::new)),
                        joinedNames(
                                starts,
                                members.stream().map(Form.Part::entryName).toList()),
                        null);
    }

    /** Loose terms with equal kinds are stacked. One that must stay alone has its own index as its kind. */
    private Object kind(int k) {
        var term = loose.get(k);
        if (!(term.function() instanceof Piecewise f)
                || !term.map().coefficients().stream()
                        .allMatch(one -> one.map() instanceof DenseMap
                                ? term.size() <= FEW_ROWS
                                : Entries.areStored(one.map()))) {
            return k;
        }
        int j = term.map().soleVariable();
        return List.of(
                f.isEquality(),
                f.isNonnegativity(),
                f.isIndicator(),
                f.isSmooth(),
                term.constraint(),
                j < 0 ? -1 : partOf[j]);
    }

    private Term stackedTerm(List<Integer> members, List<Form.Part> parts) {
        var terms = members.stream().map(loose::get).toList();
        var starts = AffineMap.starts(terms.stream().mapToInt(Term::size).toArray());
        var blocks = new TreeMap<Integer, List<BlockMap.Block>>();
        var offsets = new double[terms.size()][];
        for (int k = 0; k < terms.size(); k++) {
            offsets[k] = terms.get(k).offset();
            for (var one : terms.get(k).map().coefficients()) {
                blocks.computeIfAbsent(partOf[one.variable()], unused -> new ArrayList<>())
                        .add(new BlockMap.Block(starts[k], startInPart[one.variable()], one.map()));
                var shift = own.get(one.variable()).shift();
                offsets[k] = shift == null
                        ? offsets[k]
                        : Vectors.minus(offsets[k], one.map().apply(shift));
            }
        }
        var coefficients = new ArrayList<AffineMap.Coefficient>();
        blocks.forEach((p, list) -> coefficients.add(new AffineMap.Coefficient(
                p, BlockMap.of(starts[terms.size()], parts.get(p).size(), list))));
        var first = terms.get(0);
        return terms.size() == 1
                ? first.withMap(new AffineMap(coefficients, offsets[0]))
                : new Term(
                        joined(terms.stream().map(Term::function).toList()),
                        new AffineMap(coefficients, Vectors.join(offsets)),
                        first.constraint(),
                        "",
                        joinedNames(starts, terms.stream().map(Term::rowName).toList()));
    }

    private static Piecewise joined(List<ConvexFunction> functions) {
        Function<Function<Piecewise, Weights>, Weights> join = field -> Weights.of(Vectors.join(functions.stream()
                .map(f -> field.apply((Piecewise) f).toArray(f.size()))
                .toArray(double[][]::new)));
        return new Piecewise(
                functions.stream().mapToInt(ConvexFunction::size).sum(),
                join.apply(Piecewise::quadratic),
                join.apply(Piecewise::centre),
                join.apply(Piecewise::absolute),
                join.apply(Piecewise::kink),
                join.apply(Piecewise::lower),
                join.apply(Piecewise::upper));
    }

    private static IntFunction<String> joinedNames(int[] starts, List<IntFunction<String>> names) {
        return index -> {
            int found = Arrays.binarySearch(starts, index);
            int k = found >= 0 ? found : -found - 2;
            return names.get(k).apply(index - starts[k]);
        };
    }

    public Problem problem() {
        return problem;
    }

    @Override
    public Form result() {
        return form;
    }

    /** Bounds on a single entry that contradict each other, in words. */
    public @Nullable String contradiction() {
        return own.stream()
                .map(OwnFunction::contradiction)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** One vector for each variable, from one for each part. No shift is applied. */
    public double[][] byVariable(double[][] byPart) {
        var pieces = new double[own.size()][];
        Arrays.setAll(
                pieces,
                j -> partMembers.get(partOf[j]).size() == 1
                        ? byPart[partOf[j]]
                        : Arrays.copyOfRange(
                                byPart[partOf[j]],
                                startInPart[j],
                                startInPart[j] + own.get(j).part().size()));
        return pieces;
    }

    private double[][] shifted(double[][] x, double sign) {
        var result = new double[x.length][];
        Arrays.setAll(result, j -> {
            var shift = own.get(j).shift();
            return shift == null ? x[j] : Vectors.plus(x[j], sign, shift);
        });
        return result;
    }

    private static double[][] joined(List<List<Integer>> groups, IntFunction<double[]> member) {
        return groups.stream()
                .map(group -> group.size() == 1
                        ? member.apply(group.get(0))
                        : Vectors.join(group.stream().map(member::apply).toArray(double[][]::new)))
                .toArray(double[][]::new);
    }

    /** The problem's variables at a point of the form. */
    public double[][] backwardPoint(double[][] x) {
        return shifted(byVariable(x), 1);
    }

    /** The point of the form for values of the problem's variables. */
    public double[][] forwardPoint(double[][] x) {
        var shifted = shifted(x, -1);
        return joined(partMembers, j -> shifted[j]);
    }

    /** Only the multipliers that {@link #backwardCoupling} gives are read. */
    @Override
    public Candidate forward(Candidate original) {
        var z = new ArrayList<double[]>();
        unclaimed.forEach(t -> z.add(original.z()[t]));
        for (int j = 0; j < own.size(); j++) {
            z.addAll(own.get(j).residualMultipliers(original.x()[j], original.z()));
        }
        return new Candidate(forwardPoint(original.x()), joined(termMembers, z::get));
    }

    /** Like {@link #backward}, but with an empty multiplier for each term of an own function, which the others imply. */
    public Candidate backwardCoupling(Candidate reduced) {
        var x = backwardPoint(reduced.x());
        var ofLoose = new double[loose.size()][];
        for (int i = 0; i < termMembers.size(); i++) {
            var members = termMembers.get(i);
            var pieces = Vectors.cut(
                    reduced.z()[i],
                    members.stream().mapToInt(k -> loose.get(k).size()).toArray());
            for (int k = 0; k < pieces.length; k++) {
                ofLoose[members.get(k)] = pieces[k];
            }
        }
        var z = new double[problem.terms().size()][0];
        int next = 0;
        for (int t : unclaimed) {
            z[t] = ofLoose[next++];
        }
        for (int j = 0; j < own.size(); j++) {
            if (!own.get(j).residualSources().isEmpty()) {
                var adjoint = new double[x[j].length];
                for (var term : own.get(j).residualTerms()) {
                    term.map().soleMap().addAdjoint(1, ofLoose[next++], adjoint);
                }
                own.get(j).shareResidual(x[j], adjoint, z);
            }
        }
        return new Candidate(x, z);
    }

    @Override
    public Candidate backward(Candidate reduced) {
        var result = backwardCoupling(reduced);
        var subgradients = byVariable(form.reducedCosts(reduced.z()));
        for (int j = 0; j < own.size(); j++) {
            own.get(j).shareOwn(result.x()[j], subgradients[j], result.z());
        }
        return result;
    }
}
