package dev.sigmax.dsl;

import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.expr.Axes;
import dev.sigmax.internal.expr.Node;
import dev.sigmax.internal.expr.Selection;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Lines up what meets an expression with the expression's labels, by the rule of {@link Labels#order}. */
final class Alignment {
    private Alignment() {}

    /** A node's labels. In a symmetric one, those of either side stand for both. */
    private static Axes axes(Node node) {
        var axes = node.axes();
        var labels = Labels.either(axes.rows(), axes.columns());
        return node.shape().symmetric() && node.shape().rows() > 1 ? new Axes(labels, labels) : axes;
    }

    /** A constant in the order of a node's labels. */
    static Matrix constant(Matrix given, Node node, String name) {
        var axes = axes(node);
        return Labels.align(
                node.shape().symmetric() ? Labels.columnsLikeRows(given) : given, axes.rows(), axes.columns(), name);
    }

    /** The matrix of a quadratic form with both sides in the order of a vector's labels, and then without labels. */
    static Matrix quadratic(Matrix given, Node vector, String name) {
        var square = Labels.columnsLikeRows(given);
        var own = Labels.either(square.rowLabels(), square.columnLabels());
        var wanted = vector.axes().rows();
        return Labels.align(
                        square.rows() == square.columns() ? square.withLabels(own, own) : square, wanted, wanted, name)
                .withLabels(List.of(), List.of());
    }

    /** A node in the order of another's labels. */
    static Node like(Node node, Node reference) {
        var axes = axes(reference);
        return reordered(node, axes.rows(), axes.columns());
    }

    /** A node in the order of these labels. A side stays as it is where its list is empty. */
    static Node reordered(Node node, List<String> rows, List<String> columns) {
        var own = axes(node);
        if (agree(own.rows(), rows) && agree(own.columns(), columns)) {
            return node;
        }
        String name = "The expression " + node;
        var rowOrder = Labels.order(own.rows(), rows, name, "row");
        var columnOrder = Labels.order(own.columns(), columns, name, "column");
        if (rowOrder.length == 0 && columnOrder.length == 0) {
            return node;
        }
        var operand = Arrays.equals(rowOrder, columnOrder) ? node : node.general();
        var labels =
                new Axes(rowOrder.length == 0 ? own.rows() : rows, columnOrder.length == 0 ? own.columns() : columns);
        return operand.apply(new Selection.Reordering(rowOrder, columnOrder, labels), operand.shape());
    }

    private static boolean agree(List<String> own, List<String> wanted) {
        return own.isEmpty() || wanted.isEmpty() || own.equals(wanted);
    }

    /** A square node with its columns in the order of its rows, if both sides have the same labels. */
    static Node columnsLikeRows(Node node) {
        var axes = node.axes();
        return agree(axes.columns(), axes.rows()) || !Set.copyOf(axes.rows()).equals(Set.copyOf(axes.columns()))
                ? node
                : reordered(node, List.of(), axes.rows());
    }
}
