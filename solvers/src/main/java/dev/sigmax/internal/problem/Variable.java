package dev.sigmax.internal.problem;

import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.linalg.Shape;
import java.util.List;

/** A variable of a problem, which its name identifies. Its labels may be empty. */
public record Variable(String name, Shape shape, List<String> rowLabels, List<String> columnLabels) {
    /** Starts the names of the variables that the compiler adds. A user's name cannot start with it. */
    public static final String AUXILIARY = "\0";

    /** Whether the compiler added it. */
    public boolean isAuxiliary() {
        return name.startsWith(AUXILIARY);
    }

    /** A flat entry as messages name it: "y[3]" or "X(Bonds, Oil)". */
    public String entry(int index) {
        if (isAuxiliary()) {
            return "an auxiliary variable";
        }
        String row = Labels.name(rowLabels, shape.row(index));
        String entry = shape.columns() == 1
                ? name + "[" + row + "]"
                : name + "(" + row + ", " + Labels.name(columnLabels, shape.column(index)) + ")";
        return !shape.isComplex() ? entry : (shape.isImaginary(index) ? "imaginary(" : "real(") + entry + ")";
    }

    /** A flat value as a matrix under this variable's labels. */
    public Matrix matrix(double[] flat) {
        return Storage.matrix(shape, flat).withLabels(rowLabels, columnLabels);
    }
}
