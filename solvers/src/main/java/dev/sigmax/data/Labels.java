package dev.sigmax.data;

import dev.sigmax.base.Internal;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import java.util.HashMap;
import java.util.List;

/** Looks up and aligns the labels of rows and columns. */
@Internal
public final class Labels {
    private Labels() {}

    /** The label at an index, or the index itself where there are no labels. */
    public static String name(List<String> labels, int index) {
        return labels.isEmpty() ? Integer.toString(index) : labels.get(index);
    }

    /** A cell as messages name it: "(Bonds, Oil)" or "(2, 0)". */
    public static String cell(Matrix a, int i, int j) {
        return "(" + name(a.rowLabels(), i) + ", " + name(a.columnLabels(), j) + ")";
    }

    /** The place of a label, which must occur once. {@code side} is "row", "column" or another noun. */
    public static int indexOf(List<String> labels, String label, String side) {
        int index = labels.indexOf(label);
        if (index < 0) {
            throw new SigmaxException("No " + side + " is labelled \"" + label + "\": "
                    + (labels.isEmpty() ? "add labels with withLabels" : "the labels are " + Words.list(labels)) + ".");
        }
        if (labels.lastIndexOf(label) != index) {
            throw new SigmaxException("More than one " + side + " is labelled \"" + label + "\": use its index.");
        }
        return index;
    }

    /**
     * Puts a matrix's rows and columns in the order of a reference of the same shape, on each side where both have
     * labels. {@code what} names the matrix in an error.
     */
    public static Matrix align(Matrix a, Matrix reference, String what) {
        var rows = order(a.rowLabels(), reference.rowLabels(), what, "row");
        var columns = order(a.columnLabels(), reference.columnLabels(), what, "column");
        if (rows.length == 0 && columns.length == 0) {
            return a;
        }
        return Matrix.of(
                        a.rows(),
                        a.columns(),
                        (i, j) -> a.get(rows.length == 0 ? i : rows[i], columns.length == 0 ? j : columns[j]))
                .withLabels(
                        rows.length == 0 ? a.rowLabels() : reference.rowLabels(),
                        columns.length == 0 ? a.columnLabels() : reference.columnLabels());
    }

    /** For each wanted label, its place among the given ones; empty if nothing needs to move. */
    private static int[] order(List<String> given, List<String> wanted, String what, String side) {
        if (given.isEmpty() || wanted.isEmpty() || given.equals(wanted)) {
            return new int[0];
        }
        var places = new HashMap<String, Integer>();
        for (int k = 0; k < given.size(); k++) {
            places.put(given.get(k), k);
        }
        var order = new int[wanted.size()];
        for (int k = 0; k < order.length; k++) {
            Integer place = places.remove(wanted.get(k));
            if (place == null) {
                throw new SigmaxException(what + " has no " + side + " of its own for \"" + wanted.get(k)
                        + "\": give it matching labels, or drop them with withLabels(List.of(), List.of()).");
            }
            order[k] = place;
        }
        return order;
    }

    static List<String> checked(List<String> labels, int size, String side) {
        if (!labels.isEmpty() && labels.size() != size) {
            throw new SigmaxException("There are " + Words.count(labels.size(), "label") + " for "
                    + Words.count(size, side) + ": give one for each, or an empty list.");
        }
        return List.copyOf(labels);
    }
}
