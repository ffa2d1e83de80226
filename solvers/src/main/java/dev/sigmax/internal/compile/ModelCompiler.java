package dev.sigmax.internal.compile;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.expr.Atom;
import dev.sigmax.internal.expr.Body;
import dev.sigmax.internal.expr.Node;
import dev.sigmax.internal.expr.Operation;
import dev.sigmax.internal.expr.Relation;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Epigraph;
import dev.sigmax.internal.functions.Hinge;
import dev.sigmax.internal.functions.LargestSum;
import dev.sigmax.internal.functions.Perspective;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Power;
import dev.sigmax.internal.functions.PowerIndicator;
import dev.sigmax.internal.functions.ScalarSum;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.DiagonalMap;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.Weights;
import dev.sigmax.internal.problem.AffineMap;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Problem;
import dev.sigmax.internal.problem.Term;
import dev.sigmax.internal.problem.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Compiles the expression graph of a model into a problem, once. A function with a prox stays whole where it enters the
 * objective or bounds a constraint. Any other gets a variable that stands for it, and that its epigraph bounds.
 */
public final class ModelCompiler {
    private final Linearizer linearizer;
    private final List<Variable> variables;
    private final Map<String, Integer> places = new HashMap<>();
    private final Map<String, Integer> keysInUse = new HashMap<>();
    private final List<Term> terms = new ArrayList<>();
    private final List<Problem.Definition> definitions = new ArrayList<>();

    private final IdentityHashMap<Node, AffineMap> standIns = new IdentityHashMap<>();
    private final Set<Node> confined = Collections.newSetFromMap(new IdentityHashMap<>());

    /** A function with a prox, under a positive weight, and its compiled operand. */
    private record Summand(Node node, Body.Kind kind, ConvexFunction function, double weight, AffineMap operand) {
        ConvexFunction weighted() {
            return weight == 1 ? function : function.scaled(weight, 1);
        }
    }

    /** A convex scalar expression, as its functions with a prox and an affine rest. */
    private record Split(List<Summand> summands, AffineMap rest) {}

    private ModelCompiler(Statement statement) {
        linearizer = new Linearizer(statement.roots());
        variables = new ArrayList<>(Statement.variables(linearizer.nodes()));
        if (variables.isEmpty()) {
            throw new SigmaxException("The model has no variable: declare one with vector, symmetric or rectangular.");
        }
        variables.forEach(variable -> places.put(variable.name(), places.size()));
    }

    public static Compiled compile(Statement statement) {
        var compiler = new ModelCompiler(statement);
        compiler.replaceInnerAtoms();
        var objective = compiler.split(statement.minimized(), 1, body -> true);
        for (var summand : objective.summands()) {
            compiler.add(summand.weighted(), summand.operand(), summand.node());
        }
        var duals = statement.relations().stream().map(compiler::constraint).toList();
        var linear = objective.rest();
        var cost = compiler.variables.stream()
                .map(variable -> new double[variable.shape().size()])
                .toArray(double[][]::new);
        linear.addAdjoint(1, new double[] {1}, cost);
        var problem = new Problem(
                List.copyOf(compiler.variables), cost, -linear.offset()[0], compiler.terms, compiler.definitions);
        return new Compiled(statement, problem, duals);
    }

    /** Gives each atom within another its variable, the innermost first, so that no recursion follows the nesting. */
    private void replaceInnerAtoms() {
        linearizer.nodes().stream()
                .filter(node -> node.operation() instanceof Atom)
                .flatMap(node -> node.operands().stream())
                .forEach(operand -> atoms(operand).keySet().forEach(this::standIn));
    }

    /** The atoms that an expression is an affine map of, with their maps. */
    private Map<Node, LinearMap> atoms(Node expression) {
        var atoms = new LinkedHashMap<Node, LinearMap>();
        if (!(expression.operation() instanceof Operation.Constant)) {
            linearizer.of(expression).maps().forEach((leaf, map) -> {
                if (leaf instanceof Node node) {
                    atoms.put(node, map);
                }
            });
        }
        return atoms;
    }

    /** An expression in which a variable stands for each atom, except for those that are left out. */
    private AffineMap affine(Node expression, Predicate<Node> leftOut) {
        var expansion = linearizer.of(expression);
        var coefficients = new ArrayList<AffineMap.Coefficient>();
        expansion.maps().forEach((leaf, map) -> {
            if (leaf instanceof Variable variable) {
                coefficients.add(new AffineMap.Coefficient(Objects.requireNonNull(places.get(variable.name())), map));
            } else if (leaf instanceof Node node && !leftOut.test(node)) {
                coefficients.add(new AffineMap.Coefficient(
                        standIn(node).soleVariable(), Maps.times(atom(node).outerSign(), map)));
            }
        });
        var constant = expansion.constant();
        return new AffineMap(
                List.copyOf(coefficients),
                constant == null ? new double[expression.shape().size()] : Vectors.times(-1, constant));
    }

    private static Atom atom(Node node) {
        return (Atom) node.operation();
    }

    /** The arguments of an atom's body. */
    private List<AffineMap> arguments(Node node) {
        return node.operands().stream()
                .map(operand ->
                        affine(operand, unused -> false).times(atom(node).innerSign()))
                .toList();
    }

    /** The variable that bounds an atom's body from above. The rules of composition make that bound tight where it matters. */
    private AffineMap standIn(Node node) {
        var known = standIns.get(node);
        if (known != null) {
            return known;
        }
        var body = atom(node).body();
        var arguments = arguments(node);
        var sizes = arguments.stream().mapToInt(AffineMap::size).toArray();
        var variable = auxiliary(
                node.shape(),
                x -> body.value(List.of(Vectors.cut(x, sizes))),
                arguments.size() == 1 ? arguments.get(0) : AffineMap.stacked(arguments));
        standIns.put(node, variable);
        body.bound(variable, arguments, new Body.Sink() {
            @Override
            public void require(ConvexFunction set, AffineMap map) {
                terms.add(new Term(
                        set,
                        map,
                        true,
                        uniqueKey("bound " + Long.toHexString(node.outline())),
                        row -> node.toString()));
            }

            @Override
            public AffineMap auxiliary(ConvexFunction f, AffineMap map) {
                return ModelCompiler.this.auxiliary(f, map);
            }
        });
        return variable;
    }

    /** Splits sign · expression. An atom with a prox stays whole if {@code whole} allows that. */
    private Split split(Node expression, double sign, Predicate<Body> whole) {
        var summands = new ArrayList<Summand>();
        var taken = new HashSet<Node>();
        atoms(expression).forEach((node, map) -> {
            var body = atom(node).body();
            var weights = map.adjoint(new double[] {sign * atom(node).outerSign()});
            boolean hasProx = body instanceof Body.Whole || body instanceof Body.EachEntry;
            var used = IntStream.range(0, weights.length)
                    .filter(i -> weights[i] > 0)
                    .toArray();
            if (body instanceof Body.Modulus modulus && used.length == weights.length) {
                taken.add(node);
                summands.add(new Summand(
                        node,
                        Body.Kind.NORM,
                        modulus.sum(weights),
                        1,
                        arguments(node).get(0)));
            }
            if (!hasProx || (used.length > 0 && !whole.test(body))) {
                return;
            }
            taken.add(node);
            var operand = arguments(node).get(0);
            if (used.length < weights.length) {
                confine(node, operand);
            }
            if (used.length > 0 && body instanceof Body.Whole f) {
                summands.add(new Summand(node, f.kind(), f.function().get(), weights[0], operand));
            } else if (used.length > 0 && body instanceof Body.EachEntry each) {
                var positive = Vectors.of(used.length, k -> weights[used[k]]);
                summands.add(new Summand(
                        node,
                        Body.Kind.OTHER,
                        sign > 0
                                ? each.sum(positive)
                                : new ScalarSum(used.length, each.f(), Weights.of(positive), Weights.ONE),
                        1,
                        used.length == weights.length
                                ? operand
                                : operand.through(Maps.selection(used, weights.length))));
            }
        });
        return new Split(summands, affine(expression, taken::contains));
    }

    /** Of a function whose weight is zero the domain stays, as it does in the limit. */
    private void confine(Node node, AffineMap operand) {
        var function = atom(node).body() instanceof Body.EachEntry each
                ? new ScalarSum(operand.size(), each.f())
                : ((Body.Whole) atom(node).body()).function().get();
        if (!Form.isZero(function.domain()) && confined.add(node)) {
            add(function.domain(), operand, node);
        }
    }

    private void add(ConvexFunction function, AffineMap map, Node atom) {
        terms.add(new Term(
                function,
                map,
                false,
                uniqueKey("function " + Long.toHexString(atom.outline())),
                rowNames(function, atom.operands().get(0).shape(), atom)));
    }

    private int add(ConvexFunction indicator, AffineMap map, Relation relation) {
        terms.add(new Term(
                indicator,
                map,
                true,
                uniqueKey(relation.key()),
                rowNames(indicator, relation.argument().shape(), relation)));
        return terms.size() - 1;
    }

    private String uniqueKey(String key) {
        return Term.uniqueKey(key, keysInUse);
    }

    private static IntFunction<String> rowNames(ConvexFunction function, Shape shape, Object whole) {
        if (!(function instanceof Piecewise)
                || (shape.rows() == 1 && shape.columns() == 1)
                || shape.size() != function.size()) {
            return row -> whole.toString();
        }
        return row ->
                (!shape.isComplex() ? "" : shape.isImaginary(row) ? "the imaginary part of " : "the real part of ")
                        + (shape.columns() == 1
                                ? "row " + shape.row(row)
                                : "entry (" + shape.row(row) + ", " + shape.column(row) + ")")
                        + " of " + whole;
    }

    /** A new number that stands for f(map). */
    private AffineMap auxiliary(ConvexFunction f, AffineMap map) {
        return auxiliary(Shape.vector(1), x -> new double[] {f.measure(x).value()}, map);
    }

    /** A new variable that stands for a function of a map, as the identity on that variable. */
    private AffineMap auxiliary(Shape shape, UnaryOperator<double[]> rule, AffineMap map) {
        definitions.add(new Problem.Definition(variables.size(), rule, map));
        variables.add(new Variable(Variable.AUXILIARY + definitions.size(), shape, List.of(), List.of()));
        return AffineMap.of(variables.size() - 1, DiagonalMap.identity(shape.size()), new double[shape.size()]);
    }

    private static AffineMap minus(AffineMap map, List<AffineMap> auxiliaries) {
        var coefficients = new ArrayList<>(map.coefficients());
        auxiliaries.forEach(
                one -> coefficients.add(new AffineMap.Coefficient(one.soleVariable(), Maps.times(-1, one.soleMap()))));
        return new AffineMap(coefficients, map.offset());
    }

    private Compiled.Dual constraint(Relation relation) {
        var shape = relation.argument().shape();
        var split = shape.size() == 1
                ? split(relation.argument(), -1, ModelCompiler::hasOwnCone)
                : new Split(List.of(), affine(relation.argument(), unused -> false));
        var map = split.rest();
        if (relation.range() instanceof Relation.Box box) {
            return entrywise(
                    Indicators.boxes(box, shape).stream()
                            .map(f -> add(f, map, relation))
                            .toList(),
                    shape,
                    1);
        }
        if (relation.range() instanceof Relation.RankAtMost limit) {
            return entrywise(List.of(rank(Indicators.rank(limit.rank(), shape), map, relation)), shape, 1);
        }
        if (relation.range() instanceof Relation.PowerCone power) {
            return entrywise(List.of(add(new PowerIndicator(power.alpha()), map, relation)), shape, -1);
        }
        var summands = split.summands();
        if (summands.size() == 1) {
            return sublevel(summands.get(0), map, relation);
        }
        var shares = new ArrayList<AffineMap>();
        for (var summand : summands) {
            shares.add(auxiliary(summand.weighted(), summand.operand()));
            sublevel(summand, shares.get(shares.size() - 1), relation);
        }
        var cone = (Relation.Cone) relation.range();
        return entrywise(
                List.of(add(Indicators.cone(cone, shape), minus(map, shares), relation)),
                shape,
                cone == Relation.Cone.ZERO ? 1 : -1);
    }

    /** Whether a bound on the function is better stated as one cone than as linear inequalities. */
    private static boolean hasOwnCone(Body body) {
        return body instanceof Body.Whole whole
                ? !(whole.kind() == Body.Kind.SUBLINEAR
                        && whole.function().get() instanceof LargestSum sum
                        && sum.k() == 1)
                : !(((Body.EachEntry) body).f() instanceof Hinge);
    }

    private static Compiled.Dual entrywise(List<Integer> terms, Shape shape, double sign) {
        return new Compiled.Dual(terms, z -> Storage.matrix(shape, Vectors.of(z.length, k -> sign * z[k] + 0.0)));
    }

    /** A matrix that is not a plain variable gets one that equals it, since the limit must be a variable's own function. */
    private int rank(ConvexFunction limit, AffineMap map, Relation relation) {
        if (map.soleVariable() >= 0
                && map.soleMap() instanceof DiagonalMap diagonal
                && diagonal.weights().is(1)
                && Vectors.largest(map.offset()) == 0) {
            return add(limit, map, relation);
        }
        var copy = auxiliary(relation.argument().shape(), x -> x, map);
        add(limit, copy, relation);
        return add(Piecewise.box(map.size(), 0, 0), minus(map, List.of(copy)), relation);
    }

    /** summand ≤ bound. No norm is expanded: each keeps its own ball or epigraph cone. */
    private Compiled.Dual sublevel(Summand summand, AffineMap bound, Relation relation) {
        double level = -bound.offset()[0];
        boolean square = summand.kind() == Body.Kind.SQUARE;
        var norm = square ? ((Body.Whole) atom(summand.node()).body()).root() : summand.function();
        if (bound.coefficients().isEmpty() && level >= 0 && (square || summand.kind() == Body.Kind.NORM)) {
            double radius = square ? Math.sqrt(2 * level / summand.weight()) : level / summand.weight();
            double slope = summand.weight() * (square ? radius : 1);
            return new Compiled.Dual(List.of(add(Indicators.ball(norm, radius), summand.operand(), relation)), z -> {
                double dualNorm = norm.measureConjugate(z).gauge();
                return Matrix.column(dualNorm == 0 ? 0 : dualNorm / slope);
            });
        }
        var one = AffineMap.constant(new double[] {1});
        var function = summand.weighted();
        var operand = summand.operand();
        if (square) {
            operand = auxiliary(norm, summand.operand());
            add(new Epigraph(norm), AffineMap.stacked(List.of(operand, summand.operand())), relation);
            function = new ScalarSum(1, Power.SQUARE).scaled(summand.weight() / 2, 1);
        }
        int term = square || summand.kind() == Body.Kind.OTHER
                ? add(new Perspective(function), AffineMap.stacked(List.of(bound, one, operand)), relation)
                : add(new Epigraph(function), AffineMap.stacked(List.of(bound, operand)), relation);
        return new Compiled.Dual(List.of(term), z -> Matrix.column(-z[0]));
    }
}
