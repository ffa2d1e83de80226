package dev.sigmax.internal.compile.factor;

import dev.sigmax.base.Traversal;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.compile.ModelCompiler;
import dev.sigmax.internal.expr.Atom;
import dev.sigmax.internal.expr.Body;
import dev.sigmax.internal.expr.Convexity;
import dev.sigmax.internal.expr.Linear;
import dev.sigmax.internal.expr.Node;
import dev.sigmax.internal.expr.Notation;
import dev.sigmax.internal.expr.Operation;
import dev.sigmax.internal.expr.Relation;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.SparseMap;
import dev.sigmax.internal.problem.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Reads a model whose variables are semidefinite matrices, or matrices under a nuclear norm. Its affine parts are written
 * over the vector of the entries that they use, and the compiler does the rest.
 */
final class MatrixVariables {
    private MatrixVariables() {}

    /** One block for each variable; none if some variable is of another kind. */
    static List<Block> blocks(Statement statement, List<Node> nodes) {
        var factorable = new HashSet<Variable>();
        Stream.concat(
                        statement.relations().stream()
                                .filter(MatrixVariables::isSemidefiniteVariable)
                                .map(relation -> withoutZero(relation.argument())),
                        nodes.stream()
                                .filter(MatrixVariables::isNuclearNorm)
                                .map(node -> node.operands().get(0)))
                .forEach(leaf -> factorable.add(((Operation.Leaf) leaf.operation()).variable()));
        var blocks = new ArrayList<Block>();
        for (var variable : Statement.variables(nodes)) {
            if (!factorable.contains(variable)) {
                return List.of();
            }
            int corner = blocks.isEmpty() ? 0 : blocks.get(blocks.size() - 1).end();
            blocks.add(new Block(variable.name(), variable.shape(), corner, false));
        }
        return blocks;
    }

    private static boolean isSemidefiniteVariable(Relation relation) {
        return relation.range() == Relation.Cone.SEMIDEFINITE
                && withoutZero(relation.argument()).operation() instanceof Operation.Leaf;
    }

    /** X, of the X − 0 that X ⪰ 0 is written as. */
    private static Node withoutZero(Node node) {
        return node.operation() instanceof Linear.Sum
                        && node.operands().get(1).operation() instanceof Operation.Fill fill
                        && fill.value() == 0
                ? node.operands().get(0)
                : node;
    }

    private static boolean isNuclearNorm(Node node) {
        return node.operation() instanceof Atom atom
                && node.operands().get(0).operation() instanceof Operation.Leaf
                && atom.body() instanceof Body.Whole whole
                && whole.kind() == Body.Kind.NORM
                && whole.function().get() instanceof Spectral norm
                && !norm.shape().symmetric()
                && norm.kernel() instanceof Piecewise sum
                && sum.absolute().is(1);
    }

    static Stacking read(Statement statement, List<Block> blocks, Budget budget) {
        var relations = statement.relations().stream()
                .filter(relation -> !isSemidefiniteVariable(relation))
                .toList();
        var roots = new Statement(statement.minimized(), relations, 1).roots();
        // The rules of composition let only a lower value of a norm help, so its bound by a trace is tight.
        var nodes = Traversal.postOrder(roots, node -> isAffine(node) ? List.of() : node.operands());
        var affine = nodes.stream()
                .filter(node -> isAffine(node) && node.convexity() != Convexity.CONSTANT)
                .toList();
        var byName = new LinkedHashMap<String, Block>();
        blocks.forEach(block -> byName.put(block.key(), block));
        var used = new UsedEntries(affine, byName, budget);
        var pattern = used.coefficients().pattern(blocks.get(blocks.size() - 1).end());
        var maps = used.coefficients().matrices(pattern, used.starts());
        var entries = Node.of(new Variable("entries", Shape.vector(pattern.size()), List.of(), List.of()));
        var rewritten = new IdentityHashMap<Node, Node>();
        for (int k = 0; k < maps.length; k++) {
            var node = affine.get(k);
            var constant = Arrays.copyOfRange(used.constants(), used.starts()[k], used.starts()[k + 1]);
            var linear = entries.apply(new Linear.Given(new SparseMap(maps[k]), Notation.name("A")), node.shape());
            rewritten.put(node, plus(linear, constant).standingFor(node));
        }
        nodes.stream().filter(node -> !isAffine(node)).forEach(node -> rewritten.put(node, rebuilt(node, rewritten)));
        var problem = ModelCompiler.compile(new Statement(
                        image(statement.minimized(), rewritten),
                        relations.stream()
                                .map(one -> new Relation(
                                        image(one.argument(), rewritten), one.range(), one.spelling(), one.name()))
                                .toList(),
                        1))
                .problem();
        if (problem.variables().size() > 1 || !problem.asStated().isConvex()) {
            throw new Unsuited("it takes no rank limit, and no function within another");
        }
        return new Stacking(pattern, problem.cost()[0], problem.constant(), problem.terms(), false);
    }

    /** Whether a node is affine in the one semidefinite matrix. */
    private static boolean isAffine(Node node) {
        return node.convexity().isAffine() || isNuclearNorm(node);
    }

    private static Node plus(Node linear, double[] constant) {
        var shape = linear.shape();
        if (Vectors.largest(constant) == 0) {
            return linear;
        }
        var data = new Node(new Operation.Data(Storage.matrix(shape, constant)), shape, List.of());
        return new Node(new Linear.Sum(false), shape, List.of(linear, data));
    }

    private static Node rebuilt(Node node, Map<Node, Node> rewritten) {
        var operands =
                node.operands().stream().map(one -> image(one, rewritten)).toList();
        return new Node(node.operation(), node.shape(), operands).standingFor(node);
    }

    private static Node image(Node node, Map<Node, Node> rewritten) {
        return rewritten.getOrDefault(node, node);
    }
}
