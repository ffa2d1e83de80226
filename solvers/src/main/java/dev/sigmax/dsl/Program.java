package dev.sigmax.dsl;

import dev.sigmax.base.Internal;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.problem.Problem;
import dev.sigmax.internal.problem.Repairs;
import dev.sigmax.internal.problem.Statement;
import dev.sigmax.internal.problem.Term;
import dev.sigmax.internal.problem.Unknown;
import dev.sigmax.solve.Model;
import dev.sigmax.view.Formula;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A model written in the modelling language: an objective, and the constraints so far. */
public final class Program extends Model {
    /** Starts the names of variables that the compiler adds. A user's name cannot start with it. */
    static final String HIDDEN = "\0";

    private static final AtomicLong HIDDEN_COUNT = new AtomicLong();
    private static final int CONSTRAINTS_SHOWN = 8;

    private final Convex objective;
    private final boolean maximize;
    private final List<Constraint> constraints;
    private final List<Unknown> unknowns;

    Program(Convex objective, boolean maximize, List<Constraint> constraints) {
        this.objective = objective;
        this.maximize = maximize;
        this.constraints = constraints;
        var byName = new LinkedHashMap<String, Unknown>();
        Stream.of(
                        objective.atoms.stream().map(Atom::argument),
                        Stream.of(objective.linear),
                        constraints.stream().flatMap(c -> c.pieces.stream()).map(Constraint.Piece::argument))
                .flatMap(expressions -> expressions)
                .flatMap(expression -> expression.maps.keySet().stream())
                .forEach(unknown -> byName.merge(unknown.name(), unknown, Program::same));
        unknowns = List.copyOf(byName.values());
    }

    private static Unknown same(Unknown first, Unknown second) {
        if (!first.equals(second)) {
            throw new SigmaxException("Two different variables are named \"" + first.name() + "\", " + first.shape()
                    + " and " + second.shape() + ": give each its own name, or use one of them throughout.");
        }
        return first;
    }

    static Unknown hidden(Shape shape) {
        return new Unknown(HIDDEN + HIDDEN_COUNT.incrementAndGet(), shape, List.of(), List.of());
    }

    /** This model with more constraints. */
    public Program subjectTo(Constraint... more) {
        return subjectTo(List.of(more));
    }

    /** This model with a list of more constraints. */
    public Program subjectTo(List<Constraint> more) {
        return new Program(
                objective,
                maximize,
                Stream.concat(constraints.stream(), more.stream()).toList());
    }

    @Internal
    @Override
    public Statement statement() {
        if (unknowns.isEmpty()) {
            throw new SigmaxException("The model has no variable: declare one with vector, symmetric or rectangular.");
        }
        var minimized = maximize ? objective.times(-1) : objective;
        var terms = new ArrayList<Term>();
        for (var atom : minimized.atoms) {
            if (atom.factor() > 0) {
                terms.add(term(atom.weighted(), atom.argument(), false, atom.notation()));
            }
        }
        var duals = new ArrayList<Statement.Dual>();
        for (var constraint : constraints) {
            duals.add(new Statement.Dual(constraint, terms.size(), constraint.multiplier));
            constraint.pieces.forEach(
                    piece -> terms.add(term(piece.indicator(), piece.argument(), true, constraint.notation)));
        }
        var cost = maps(minimized.linear).stream()
                .map(map -> map.adjoint(new double[] {1}))
                .toArray(double[][]::new);
        var problem = new Problem(unknowns, cost, -minimized.linear.offset()[0], terms, Repairs.NONE);
        return new Statement(problem, maximize ? -1 : 1, this::values, duals, List.of());
    }

    private List<LinearMap> maps(Affine expression) {
        return unknowns.stream()
                .map(unknown -> expression.maps.getOrDefault(
                        unknown,
                        Maps.zero(expression.shape.size(), unknown.shape().size())))
                .toList();
    }

    private Term term(ConvexFunction function, Affine argument, boolean constraint, Notation notation) {
        var shape = argument.shape;
        boolean byEntry = function instanceof Piecewise && shape.size() > 1;
        return new Term(
                function,
                maps(argument),
                argument.offset(),
                constraint,
                row -> !byEntry
                        ? notation.text()
                        : shape.columns() == 1
                                ? "row " + row + " of " + notation
                                : "entry (" + shape.row(row) + ", " + shape.column(row) + ") of " + notation);
    }

    private Map<String, Matrix> values(double[][] x) {
        var values = new LinkedHashMap<String, Matrix>();
        for (int j = 0; j < x.length; j++) {
            var unknown = unknowns.get(j);
            if (!unknown.name().startsWith(HIDDEN)) {
                values.put(
                        unknown.name(),
                        Storage.matrix(unknown.shape().matrix(x[j]))
                                .withLabels(unknown.rowLabels(), unknown.columnLabels()));
            }
        }
        return values;
    }

    @Override
    public Formula formula() {
        var shown = constraints.stream()
                .limit(CONSTRAINTS_SHOWN)
                .map(constraint -> constraint.notation)
                .toList();
        String sizes = unknowns.stream()
                .filter(unknown -> !unknown.name().startsWith(HIDDEN))
                .map(unknown -> unknown.name() + ": " + (unknown.shape().symmetric() ? "symmetric " : "")
                        + (unknown.shape().columns() == 1
                                ? Words.count(unknown.shape().rows(), "entry")
                                : unknown.shape()))
                .collect(Collectors.joining("; "));
        String caption = sizes
                + (constraints.size() > shown.size()
                        ? "; " + Words.count(constraints.size(), "constraint") + " in all"
                        : "");
        return Typesetting.problem(
                maximize ? "maximize" : "minimize",
                new Formula(objective.notation.latex(), objective.notation.text(), caption),
                shown.stream()
                        .map(one -> new Formula(one.latex(), one.text(), ""))
                        .toList());
    }
}
