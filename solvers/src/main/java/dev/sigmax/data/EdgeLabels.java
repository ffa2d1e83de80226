package dev.sigmax.data;

import dev.sigmax.base.Internal;
import java.util.List;

/** The label of an edge: the names of its two ends around a dash, as in "mill – quay". */
@Internal
public final class EdgeLabels {
    private static final String DASH = " – ";

    private EdgeLabels() {}

    public static String of(String source, String target) {
        return source + DASH + target;
    }

    /** The two ends that a label names, or an empty list if it is not that of an edge. */
    public static List<String> ends(String label) {
        int at = label.indexOf(DASH);
        return at > 0 && at == label.lastIndexOf(DASH) && at + DASH.length() < label.length()
                ? List.of(label.substring(0, at), label.substring(at + DASH.length()))
                : List.of();
    }

    /** The label of the same edge from its other end. Any other label stays as it is. */
    static String reversed(String label) {
        var ends = ends(label);
        return ends.isEmpty() ? label : of(ends.get(1), ends.get(0));
    }

    /** Whether a matrix has one row for each of some edges. */
    public static boolean areOn(Matrix a) {
        return !a.rowLabels().isEmpty()
                && a.rowLabels().stream().noneMatch(label -> ends(label).isEmpty());
    }
}
