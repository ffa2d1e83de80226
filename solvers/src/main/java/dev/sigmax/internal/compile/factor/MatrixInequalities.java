package dev.sigmax.internal.compile.factor;

import dev.sigmax.data.Storage;
import dev.sigmax.internal.compile.Linearizer;
import dev.sigmax.internal.expr.Linear;
import dev.sigmax.internal.expr.Node;
import dev.sigmax.internal.expr.Operation;
import dev.sigmax.internal.expr.Relation;
import dev.sigmax.internal.expr.Selection;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.SparseMap;
import dev.sigmax.internal.problem.AffineMap;
import dev.sigmax.internal.problem.Term;
import dev.sigmax.internal.problem.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Reads minimize cᵀx subject to F₀ + Σ xₖFₖ ⪰ 0 as its dual, minimize ⟨F₀, X⟩ subject to ⟨Fₖ, X⟩ = cₖ and X ⪰ 0, whose
 * multipliers are x. It lists the nonzeros of the Fₖ, and writes no block out.
 */
final class MatrixInequalities {
    /** The tag of F₀. The entries of the variables follow it. */
    private static final int CONSTANT = 0;

    /** A multiple of a node, which is added to a block or, entry by entry, to its diagonal. */
    private record Summand(Node node, double factor, boolean onDiagonal) {}

    /** Sees a coefficient in the real part of an entry, which is part 0, or in its imaginary part. */
    private interface Visitor {
        void visit(int tag, int row, int column, int part, double weight);
    }

    private final Budget budget;
    private final Coefficients found;
    private final Map<Object, Integer> firstTags = new HashMap<>();

    private MatrixInequalities(Budget budget) {
        this.budget = budget;
        found = new Coefficients(budget);
    }

    /** One block for each constraint; none if the model is of another kind. */
    static List<Block> blocks(Statement statement) {
        var blocks = new ArrayList<Block>();
        var keys = new HashMap<String, Integer>();
        for (var relation : statement.relations()) {
            var shape = relation.argument().shape();
            boolean diagonal = relation.range() == Relation.Cone.NONNEGATIVE && !shape.symmetric();
            if (!(diagonal || relation.range() == Relation.Cone.SEMIDEFINITE)
                    || !relation.argument().convexity().isAffine()) {
                return List.of();
            }
            int corner = blocks.isEmpty() ? 0 : blocks.get(blocks.size() - 1).end();
            blocks.add(new Block(Term.uniqueKey(relation.key(), keys), shape, corner, diagonal));
        }
        return statement.minimized().convexity().isAffine() && !blocks.stream().allMatch(Block::diagonal)
                ? blocks
                : List.of();
    }

    static Stacking read(Statement statement, List<Variable> variables, List<Block> blocks, Budget budget) {
        budget.require(variables.stream()
                .mapToDouble(variable -> (double) variable.shape().dimension())
                .sum());
        var reader = new MatrixInequalities(budget);
        var starts = AffineMap.starts(IntStream.concat(
                        IntStream.of(1),
                        variables.stream().mapToInt(variable -> variable.shape().size()))
                .toArray());
        for (int j = 0; j < variables.size(); j++) {
            reader.firstTags.put(variables.get(j), starts[j + 1]);
        }
        for (int b = 0; b < blocks.size(); b++) {
            reader.add(statement.relations().get(b).argument(), blocks.get(b));
        }
        var pattern = reader.found.pattern(blocks.get(blocks.size() - 1).end());
        var maps = reader.found.matrices(pattern, starts);
        var objective = Linearizer.expand(statement.minimized());
        var terms = new ArrayList<Term>();
        for (int j = 0; j < variables.size(); j++) {
            var variable = variables.get(j);
            int size = variable.shape().size();
            var cost = objective.maps().get(variable);
            var map = AffineMap.of(
                    0, new SparseMap(maps[j + 1]), cost == null ? new double[size] : cost.adjoint(new double[] {1}));
            terms.add(new Term(Piecewise.box(size, 0, 0), map, true, variable.name(), variable::entry));
        }
        double constant = objective.constant() == null ? 0 : objective.constant()[0];
        return new Stacking(pattern, maps[CONSTANT].transposeTimes(new double[] {1}), -constant, terms, true);
    }

    private void add(Node argument, Block block) {
        var pending = new ArrayDeque<>(List.of(new Summand(argument, 1, block.diagonal())));
        for (long visited = 0; !pending.isEmpty(); visited++) {
            budget.require(visited / 2.0);
            var summand = pending.pop();
            var operation = summand.node().operation();
            var operands = summand.node().operands();
            double factor = summand.factor();
            boolean onDiagonal = summand.onDiagonal();
            if (operation instanceof Linear.Sum sum) {
                pending.push(new Summand(operands.get(0), factor, onDiagonal));
                pending.push(new Summand(operands.get(1), sum.subtracts() ? -factor : factor, onDiagonal));
            } else if (operation instanceof Linear.Multiple multiple) {
                pending.push(new Summand(operands.get(0), factor * multiple.factor(), onDiagonal));
            } else if (operation instanceof Linear.Packing) {
                pending.push(new Summand(operands.get(0), factor, onDiagonal));
            } else if (operation == Selection.Structured.DIAGONAL && !onDiagonal) {
                pending.push(new Summand(operands.get(0), factor, true));
            } else {
                var parts = List.of(block.into(found, 0), block.into(found, 1));
                list(summand.node(), (tag, i, j, part, weight) -> {
                    int flat = i * summand.node().shape().columns() + j;
                    parts.get(part).visit(tag, onDiagonal ? flat : i, onDiagonal ? flat : j, factor * weight);
                });
            }
        }
    }

    /** Visits the coefficients in every entry of a node, in both triangles. */
    private void list(Node node, Visitor visitor) {
        var shape = node.shape();
        if (node.operation() instanceof Operation.Data data) {
            var parts = Storage.parts(data.value());
            for (int part = 0; part < parts.size(); part++) {
                var entries = Storage.sparse(parts.get(part));
                budget.require(entries.count());
                for (int k = 0; k < entries.count(); k++) {
                    visitor.visit(CONSTANT, entries.row(k), entries.column(k), part, entries.value(k));
                }
            }
        } else if (node.operation() instanceof Linear linear) {
            for (int k = 0; k < node.operands().size(); k++) {
                var operand = node.operands().get(k);
                budget.require((double) operand.shape().dimension());
                list(budget.entries(linear.map(k, operand.shape(), shape)), operand, shape, visitor);
            }
        } else if (!(node.operation() instanceof Operation.Fill fill && fill.value() == 0)) {
            budget.require((double) shape.dimension());
            list(Sparse.diagonal(Vectors.filled(shape.size(), 1)), node, shape, visitor);
        }
    }

    /** The same for a map of a small operand. */
    private void list(Sparse map, Node operand, Shape shape, Visitor visitor) {
        var expansion = Linearizer.expand(operand);
        expansion
                .maps()
                .forEach((variable, inner) -> list(
                        map.times(budget.entries(inner)),
                        Objects.requireNonNull(firstTags.get(variable)),
                        shape,
                        visitor));
        var constant = expansion.constant();
        if (constant != null) {
            var column = new Sparse.Builder(constant.length, 1);
            IntStream.range(0, constant.length).forEach(k -> column.add(k, 0, constant[k]));
            list(map.times(column.build()), CONSTANT, shape, visitor);
        }
    }

    private static void list(Sparse flat, int firstTag, Shape shape, Visitor visitor) {
        for (int k = 0; k < flat.count(); k++) {
            int i = shape.row(flat.row(k));
            int j = shape.column(flat.row(k));
            double weight = flat.value(k) / shape.weight(i, j);
            int part = shape.isImaginary(flat.row(k)) ? 1 : 0;
            visitor.visit(firstTag + flat.column(k), i, j, part, weight);
            if (shape.symmetric() && i != j) {
                visitor.visit(
                        firstTag + flat.column(k), /* row= */ j, /* column= */ i, part, part == 0 ? weight : -weight);
            }
        }
    }
}
