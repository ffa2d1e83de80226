package dev.sigmax.internal.expr;

import dev.sigmax.data.Matrix;
import java.util.List;

/** The labels of an expression's rows and columns. A side without labels has an empty list. */
public record Axes(List<String> rows, List<String> columns) {
    public static final Axes NONE = new Axes(List.of(), List.of());

    static Axes of(Matrix a) {
        return new Axes(a.rowLabels(), a.columnLabels());
    }

    /** These labels, and the other's on a side that has none. */
    Axes or(Axes other) {
        return new Axes(rows.isEmpty() ? other.rows : rows, columns.isEmpty() ? other.columns : columns);
    }
}
