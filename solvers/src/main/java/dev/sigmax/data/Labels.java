package dev.sigmax.data;

import dev.sigmax.base.Internal;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Watcher;
import dev.sigmax.base.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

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

    /** The places of several labels, in time linear in all labels. */
    public static int[] indicesOf(List<String> labels, List<String> wanted, String side) {
        var places = new HashMap<String, Integer>();
        for (int k = 0; k < labels.size(); k++) {
            places.merge(labels.get(k), k, (first, second) -> -1);
        }
        return wanted.stream()
                .mapToInt(label -> {
                    int place = places.getOrDefault(label, -1);
                    return place >= 0 ? place : indexOf(labels, label, side);
                })
                .toArray();
    }

    /** The first of two sides' labels, or the second if the first has none. */
    public static List<String> either(List<String> first, List<String> second) {
        return first.isEmpty() ? second : first;
    }

    /**
     * Puts a matrix's rows and columns in the order of a reference, on each side where both have labels. They must then
     * be the same labels, unless the side has only one. {@code what} names the matrix in an error.
     */
    public static Matrix align(Matrix a, Matrix reference, String what) {
        return permuted(
                a,
                exactOrder(a.rowLabels(), reference.rowLabels(), what, "row"),
                exactOrder(a.columnLabels(), reference.columnLabels(), what, "column"));
    }

    /** Puts a matrix's rows in the order of these labels, by the rule of {@link #order}. */
    public static Matrix alignRows(Matrix a, List<String> labels, String what) {
        return align(a, labels, List.of(), what);
    }

    /** Puts a matrix's rows and columns in the order of these labels, by the rule of {@link #order}. */
    public static Matrix align(Matrix a, List<String> rows, List<String> columns, String what) {
        return permuted(a, order(a.rowLabels(), rows, what, "row"), order(a.columnLabels(), columns, what, "column"));
    }

    /** A matrix with its columns in the order of its rows, if both sides have the same labels. */
    public static Matrix columnsLikeRows(Matrix a) {
        return a.rowLabels().equals(a.columnLabels())
                        || !Set.copyOf(a.rowLabels()).equals(Set.copyOf(a.columnLabels()))
                ? a
                : align(
                        a,
                        a.withLabels(a.rowLabels(), a.rows() == a.columns() ? a.rowLabels() : List.of()),
                        "The matrix");
    }

    private static Matrix permuted(Matrix a, int[] rows, int[] columns) {
        return rows.length == 0 && columns.length == 0
                ? a
                : Selection.of(
                        a,
                        rows.length == 0 ? Selection.all(a.rows()) : rows,
                        columns.length == 0 ? Selection.all(a.columns()) : columns);
    }

    /**
     * For each wanted label, its place among the given ones; empty if nothing needs to move. Labels that only partly
     * agree are an error. Those with nothing in common name different things, and go by position with a warning.
     */
    public static int[] order(List<String> given, List<String> wanted, String what, String side) {
        if (given.size() > 1
                && !wanted.isEmpty()
                && !given.equals(wanted)
                && strays(given, wanted).size() == given.size()) {
            if (given.size() == wanted.size()) {
                Watcher.CURRENT
                        .get()
                        .warn(what + " has " + side + "s such as " + quoted(given.subList(0, 1)) + " where "
                                + quoted(wanted.subList(0, 1))
                                + " is expected, and no label in common, so they are taken by position.");
            }
            return new int[0];
        }
        return exactOrder(given, wanted, what, side);
    }

    private static int[] exactOrder(List<String> given, List<String> wanted, String what, String side) {
        // The label of a vector's only column is its caption, and nothing could be out of order there.
        if (given.isEmpty() || wanted.isEmpty() || given.equals(wanted) || Math.max(given.size(), wanted.size()) == 1) {
            return new int[0];
        }
        var extra = strays(given, wanted);
        var lacking = strays(wanted, given);
        if (!extra.isEmpty() || !lacking.isEmpty()) {
            throw new SigmaxException(what + " does not have the " + side + " labels that it meets: it "
                    + (lacking.isEmpty() ? "" : "lacks " + quoted(lacking))
                    + (lacking.isEmpty() || extra.isEmpty() ? "" : ", and ")
                    + (extra.isEmpty() ? "" : "has " + quoted(extra) + " besides")
                    + ". Select the shared ones, or drop the labels with withLabels(List.of(), List.of()).");
        }
        var places = new HashMap<String, Integer>();
        for (int k = 0; k < given.size(); k++) {
            if (places.put(given.get(k), k) != null) {
                throw repeated(given.get(k), what, side);
            }
        }
        var order = new int[wanted.size()];
        for (int k = 0; k < order.length; k++) {
            String label = wanted.get(k);
            var place = places.remove(places.containsKey(label) ? label : EdgeLabels.reversed(label));
            if (place == null) {
                throw repeated(label, what, side);
            }
            order[k] = place;
        }
        if (!places.isEmpty()) {
            throw repeated(places.keySet().iterator().next(), what, side);
        }
        return order;
    }

    private static SigmaxException repeated(String label, String what, String side) {
        return new SigmaxException(what + " cannot be aligned, since more than one " + side + " is labelled \"" + label
                + "\": make the labels distinct, or drop them with withLabels(List.of(), List.of()).");
    }

    /** The labels that the others lack. An edge is the same from either end. */
    private static List<String> strays(List<String> labels, List<String> others) {
        var known = new HashSet<>(others);
        return labels.stream()
                .filter(label -> !known.contains(label) && !known.contains(EdgeLabels.reversed(label)))
                .toList();
    }

    private static String quoted(List<String> labels) {
        return Words.list(labels.stream().map(label -> '"' + label + '"').toList());
    }

    static List<String> checked(List<String> labels, int size, String side) {
        if (!labels.isEmpty() && labels.size() != size) {
            throw new SigmaxException("There are " + Words.count(labels.size(), "label") + " for "
                    + Words.count(size, side) + ": give one for each, or an empty list.");
        }
        return List.copyOf(labels);
    }
}
