package dev.sigmax.internal.expr;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Traversal;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Variable;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One immutable node of the expression graph. It knows its shape, sign, curvature and labels. Making one costs no more
 * than reading its own data, however large the graph beneath it is, and several nodes may share an operand.
 */
public final class Node {
    /** A formula of more nodes than this is not written out. That also bounds the depth of the printer's recursion. */
    private static final int MOST_WRITTEN = 200;

    /** The multiplier of a polynomial hash: an odd number with well-mixed bits. */
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    private final Operation operation;
    private final Shape shape;
    private final List<Node> operands;
    private final Axes axes;
    private final Sign sign;
    private final Convexity convexity;
    private final int writtenSize;
    private final long outline;
    private final @Nullable Supplier<Notation> spelling;

    /** A node whose operands the caller has checked. */
    public Node(Operation operation, Shape shape, List<Node> operands) {
        this(operation, shape, operands, null, null);
    }

    private Node(
            Operation operation,
            Shape shape,
            List<Node> operands,
            @Nullable Supplier<Notation> spelling,
            @Nullable Node original) {
        this.operation = operation;
        this.shape = shape;
        this.operands = operands;
        this.spelling = spelling;
        var labels = operation.axes(operands);
        axes = labels.rows().isEmpty() && labels.columns().isEmpty() ? Axes.NONE : labels;
        var sum = Sign.ZERO;
        var curvature = Convexity.CONSTANT;
        int size = 1;
        long hash = (operation.outline().hashCode() * MIXER + shape.rows()) * MIXER + shape.columns();
        for (int k = 0; k < operands.size(); k++) {
            var operand = operands.get(k);
            // The coefficients are read only where their signs can matter.
            boolean matters = operand.sign != Sign.UNKNOWN || !operand.convexity.isAffine();
            var coefficients = operation instanceof Atom atom
                    ? atom.slopes().get(k)
                    : matters && operation instanceof Linear linear ? linear.sign(k) : Sign.UNKNOWN;
            sum = sum.plus(operand.sign.times(coefficients));
            curvature = curvature.plus(operand.convexity.times(coefficients));
            size = Math.min(MOST_WRITTEN + 1, size + operand.writtenSize);
            hash = Long.rotateLeft(hash * MIXER, Integer.SIZE) + operand.outline;
        }
        if (shape.isComplex() && !curvature.isAffine()) {
            throw new SigmaxException(
                    operation.write(operands.stream().map(Node::notation).toList())
                            + " is not affine, so it cannot meet complex numbers, which have no order: take real(Z) or abs(Z) of the complex side.");
        }
        writtenSize = original == null ? size : original.writtenSize;
        outline = original == null ? hash : original.outline;
        if (operation instanceof Operation.Leaf) {
            sign = Sign.UNKNOWN;
            convexity = Convexity.AFFINE;
        } else if (operation instanceof Atom atom) {
            sign = atom.sign();
            convexity = atom.convexity().plus(curvature);
        } else {
            sign = operation instanceof Operation.Constant constant ? constant.sign() : sum;
            convexity = curvature;
        }
    }

    /** The node of a variable. */
    public static Node of(Variable variable) {
        return new Node(new Operation.Leaf(variable), variable.shape(), List.of());
    }

    /** An operation on this node alone. */
    public Node apply(Operation next, Shape result) {
        return new Node(next, result, List.of(this));
    }

    /** The same node, written as its user typed it rather than as it is computed. */
    public Node spelled(Supplier<Notation> written) {
        return new Node(operation, shape, operands, written, null);
    }

    /** The same node in the place of another, whose formula and outline it takes, so that stored keys still match. */
    public Node standingFor(Node original) {
        return new Node(operation, shape, operands, original::notation, original);
    }

    public Operation operation() {
        return operation;
    }

    public Shape shape() {
        return shape;
    }

    public List<Node> operands() {
        return operands;
    }

    public Axes axes() {
        return axes;
    }

    public Sign sign() {
        return sign;
    }

    public Convexity convexity() {
        return convexity;
    }

    /** A hash of the formula without the numbers of its data, which recognizes it in a model with other data. */
    public long outline() {
        return outline;
    }

    /** The same matrix, with all entries listed. */
    public Node general() {
        return shape.symmetric() ? apply(new Linear.Packing(), shape.general()) : this;
    }

    /** The same matrix among these numbers, which include its own. Only an affine expression can be complex. */
    public Node over(Field field) {
        return shape.field() == field ? this : apply(new Linear.Packing(), shape.over(field));
    }

    /** How it is written. */
    public Notation notation() {
        if (writtenSize > MOST_WRITTEN) {
            return Notation.ELLIPSIS;
        }
        return spelling != null
                ? spelling.get()
                : operation.write(operands.stream().map(Node::notation).toList());
    }

    /** Every node that some roots reach, once, and after its operands. */
    public static List<Node> reachedFrom(List<Node> roots) {
        return Traversal.postOrder(roots, Node::operands);
    }

    /** The variables and atoms that this node is an affine map of. */
    public List<Node> outermost() {
        return Traversal.postOrder(List.of(this), node -> node.operation instanceof Atom ? List.of() : node.operands)
                .stream()
                .filter(node -> node.operation instanceof Atom || node.operation instanceof Operation.Leaf)
                .toList();
    }

    /** The flat value, given those of the variables. A node that is used twice is evaluated once. */
    public double[] value(Function<Variable, double[]> point) {
        var values = new IdentityHashMap<Node, double[]>();
        for (var node : reachedFrom(List.of(this))) {
            values.put(node, node.value(node.operands.stream().map(values::get).toList(), point));
        }
        return Objects.requireNonNull(values.get(this));
    }

    /** The value as a matrix with this node's labels. */
    public Matrix matrix(Function<Variable, double[]> point) {
        return Storage.matrix(shape, value(point)).withLabels(axes.rows(), axes.columns());
    }

    private double[] value(List<double[]> arguments, Function<Variable, double[]> point) {
        if (operation instanceof Operation.Leaf leaf) {
            return point.apply(leaf.variable());
        }
        if (operation instanceof Operation.Constant constant) {
            return constant.flat(shape);
        }
        if (operation instanceof Atom atom) {
            return atom.value(arguments);
        }
        var sum = new double[shape.size()];
        for (int k = 0; k < operands.size(); k++) {
            if (Vectors.largest(arguments.get(k)) != 0) {
                Vectors.addTo(
                        sum,
                        1,
                        ((Linear) operation)
                                .map(k, operands.get(k).shape, shape)
                                .apply(arguments.get(k)));
            }
        }
        return sum;
    }

    /** All that defines some expressions, for a fingerprint: a line of text for each node, followed by its data. */
    public static List<Object> contents(List<Node> roots) {
        var contents = new ArrayList<>();
        var places = new IdentityHashMap<Node, Integer>();
        for (var node : reachedFrom(roots)) {
            places.put(node, places.size());
            contents.add(node.operation.outline() + " " + node.shape + (node.shape.symmetric() ? " symmetric " : " ")
                    + node.operands.stream().map(places::get).toList());
            contents.addAll(node.operation.data());
        }
        contents.add(roots.stream().map(places::get).toList().toString());
        return contents;
    }

    @Override
    public String toString() {
        return notation().text();
    }
}
