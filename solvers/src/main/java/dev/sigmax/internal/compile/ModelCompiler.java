package dev.sigmax.internal.compile;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.expr.Atom;
import dev.sigmax.internal.expr.Node;
import dev.sigmax.internal.expr.Relation;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Epigraph;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.PowerIndicator;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.DiagonalMap;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.problem.AffineMap;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Problem;
import dev.sigmax.internal.problem.Term;
import dev.sigmax.internal.problem.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Compiles the expression graph of a model into a problem, once. Each function stays whole, with its own prox. */
public final class ModelCompiler {
    private final Linearizer linearizer;
    private final List<Variable> variables;
    private final Map<String, Integer> places = new HashMap<>();
    private final Map<String, Integer> keysInUse = new HashMap<>();
    private final List<Term> terms = new ArrayList<>();
    private final List<Problem.Definition> definitions = new ArrayList<>();

    /** An atom with its weight, which is positive, and its compiled operand. */
    private record Summand(Node node, Atom.Kind kind, ConvexFunction function, double weight, AffineMap operand) {
        ConvexFunction weighted() {
            return weight == 1 ? function : function.scaled(weight, 1);
        }
    }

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
        for (var summand : compiler.summands(statement.minimized(), 1)) {
            compiler.add(summand.weighted(), summand.operand(), summand.node());
        }
        var duals = statement.relations().stream().map(compiler::constraint).toList();
        var linear = compiler.affinePart(statement.minimized());
        var cost = compiler.variables.stream()
                .map(variable -> new double[variable.shape().size()])
                .toArray(double[][]::new);
        linear.addAdjoint(1, new double[] {1}, cost);
        var problem = new Problem(
                List.copyOf(compiler.variables), cost, -linear.offset()[0], compiler.terms, compiler.definitions);
        return new Compiled(statement, problem, duals);
    }

    /** An expression without its atoms. */
    private AffineMap affinePart(Node node) {
        var expansion = linearizer.of(node);
        var coefficients = new ArrayList<AffineMap.Coefficient>();
        expansion.maps().forEach((leaf, map) -> {
            if (leaf instanceof Variable variable) {
                coefficients.add(new AffineMap.Coefficient(Objects.requireNonNull(places.get(variable.name())), map));
            }
        });
        var constant = expansion.constant();
        return new AffineMap(
                coefficients, constant == null ? new double[node.shape().size()] : Vectors.times(-1, constant));
    }

    /** The atoms of sign · expression. Of one whose weight is zero, the domain stays, as it does in the limit. */
    private List<Summand> summands(Node expression, double sign) {
        var summands = new ArrayList<Summand>();
        linearizer.of(expression).maps().forEach((leaf, map) -> {
            if (leaf instanceof Node node && node.operation() instanceof Atom atom) {
                var operand = node.operands().get(0);
                var function = atom.function().apply(operand.shape());
                double weight = sign * map.apply(new double[] {1})[0];
                if (weight > 0) {
                    summands.add(new Summand(node, atom.kind(), function, weight, affinePart(operand)));
                } else if (!Form.isZero(function.domain())) {
                    add(function.domain(), affinePart(operand), node);
                }
            }
        });
        return summands;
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

    /** Terms that are written alike are told apart by their order among themselves. */
    private String uniqueKey(String key) {
        int count = keysInUse.merge(key, 1, Integer::sum);
        return count == 1 ? key : key + " #" + count;
    }

    private static IntFunction<String> rowNames(ConvexFunction function, Shape shape, Object whole) {
        if (!(function instanceof Piecewise) || shape.size() == 1) {
            return row -> whole.toString();
        }
        return row ->
                (shape.columns() == 1 ? "row " + row : "entry (" + shape.row(row) + ", " + shape.column(row) + ")")
                        + " of " + whole;
    }

    /** A new variable that stands for f(map), or for the map itself, as the identity on that variable. */
    private AffineMap auxiliary(Shape shape, @Nullable ConvexFunction f, AffineMap map) {
        definitions.add(new Problem.Definition(variables.size(), f, map));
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
        var map = affinePart(relation.argument());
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
        var summands = summands(relation.argument(), -1);
        if (summands.size() == 1) {
            return sublevel(summands.get(0), map, relation);
        }
        var shares = new ArrayList<AffineMap>();
        for (var summand : summands) {
            shares.add(auxiliary(Shape.vector(1), summand.weighted(), summand.operand()));
            sublevel(summand, shares.get(shares.size() - 1), relation);
        }
        var cone = (Relation.Cone) relation.range();
        return entrywise(
                List.of(add(Indicators.cone(cone, shape), minus(map, shares), relation)),
                shape,
                cone == Relation.Cone.ZERO ? 1 : -1);
    }

    private static Compiled.Dual entrywise(List<Integer> terms, Shape shape, double sign) {
        return new Compiled.Dual(
                terms, z -> Storage.matrix(shape.matrix(Vectors.of(z.length, k -> sign * z[k] + 0.0))));
    }

    /** A matrix that is not a plain variable gets one that equals it, since the limit must be a variable's own function. */
    private int rank(ConvexFunction limit, AffineMap map, Relation relation) {
        if (map.soleVariable() >= 0
                && map.soleMap() instanceof DiagonalMap diagonal
                && diagonal.weights().is(1)
                && Vectors.largest(map.offset()) == 0) {
            return add(limit, map, relation);
        }
        var copy = auxiliary(relation.argument().shape(), null, map);
        add(limit, copy, relation);
        return add(Piecewise.box(map.size(), 0, 0), minus(map, List.of(copy)), relation);
    }

    /** summand ≤ bound. No norm is expanded: each keeps its own ball or epigraph cone. */
    private Compiled.Dual sublevel(Summand summand, AffineMap bound, Relation relation) {
        double level = -bound.offset()[0];
        boolean square = summand.kind() == Atom.Kind.SQUARE;
        var norm = square ? Indicators.root(summand.function()) : summand.function();
        if (bound.coefficients().isEmpty() && level >= 0 && (square || summand.kind() == Atom.Kind.NORM)) {
            double radius = square ? Math.sqrt(2 * level / summand.weight()) : level / summand.weight();
            double slope = summand.weight() * (square ? radius : 1);
            return new Compiled.Dual(List.of(add(Indicators.ball(norm, radius), summand.operand(), relation)), z -> {
                double dualNorm = norm.measureConjugate(z).gauge();
                return Matrix.column(dualNorm == 0 ? 0 : dualNorm / slope);
            });
        }
        var cone = new Epigraph(square ? norm : summand.weighted());
        return new Compiled.Dual(
                List.of(add(cone, AffineMap.stacked(List.of(bound, summand.operand())), relation)),
                z -> Matrix.column(-z[0]));
    }
}
