package dev.sigmax.internal.problem;

import dev.sigmax.data.Labels;
import dev.sigmax.internal.linalg.Shape;
import java.util.List;

/** A variable of a problem. Its labels may be empty. */
public record Unknown(String name, Shape shape, List<String> rowLabels, List<String> columnLabels) {
    /** A flat entry as messages name it: "y[3]" or "X(Bonds, Oil)". */
    public String entry(int index) {
        String row = Labels.name(rowLabels, shape.row(index));
        return shape.columns() == 1
                ? name + "[" + row + "]"
                : name + "(" + row + ", " + Labels.name(columnLabels, shape.column(index)) + ")";
    }
}
