package dev.sigmax.internal.compile;

import dev.sigmax.internal.cones.Cone;
import dev.sigmax.internal.cones.Orthant;
import dev.sigmax.internal.cones.SecondOrderCone;
import dev.sigmax.internal.cones.SemidefiniteCone;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.RealEmbedding;
import dev.sigmax.internal.linalg.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Collects the rows of a conic program, as functions of symbols: first the functions' arguments, then new variables. */
final class ConicBuilder {
    /** Entry (i, j) of a matrix, where i ≤ j if it is symmetric. */
    interface Cells {
        Row at(int i, int j);
    }

    private final List<Row> compliant = new ArrayList<>();
    private final DoubleStream.Builder compliance = DoubleStream.builder();
    private final List<Row> nonnegative = new ArrayList<>();
    private final List<Row> curved = new ArrayList<>();
    private final List<Cone> cones = new ArrayList<>();
    private int symbols;

    ConicBuilder(int arguments) {
        symbols = arguments;
    }

    int symbols() {
        return symbols;
    }

    Row variable() {
        return Row.symbol(symbols++);
    }

    /** A new symmetric matrix of variables, of this order. Over the complex numbers it is the embedding of a Hermitian one. */
    Cells symmetricVariable(int order, Field field) {
        var shape = Shape.symmetric(order / field.width()).over(field);
        var embedding = new RealEmbedding(shape);
        int first = symbols;
        symbols = Math.addExact(symbols, shape.size());
        return (i, j) -> Row.symbol(first + embedding.place(i, j)).times(Math.signum(embedding.factor(i, j)));
    }

    void equality(Row row) {
        compliant.add(row);
        compliance.add(0);
    }

    /** Adds (curvature/2) · row² to the objective. */
    void square(Row row, double curvature) {
        compliant.add(row);
        compliance.add(1 / curvature);
    }

    void nonnegative(Row row) {
        nonnegative.add(row);
    }

    void cone(Cone cone, List<Row> rows) {
        cones.add(cone);
        curved.addAll(rows);
    }

    /** The length of the rows is at most the bound. */
    void secondOrder(Row bound, List<Row> rows) {
        cone(
                new SecondOrderCone(rows.size() + 1),
                Stream.concat(Stream.of(bound), rows.stream()).toList());
    }

    void semidefinite(int order, Cells cells) {
        cones.add(new SemidefiniteCone(order, null));
        for (int i = 0; i < order; i++) {
            for (int j = i; j < order; j++) {
                curved.add(i == j ? cells.at(i, j) : cells.at(i, j).times(Shape.ROOT_TWO));
            }
        }
    }

    /** All rows, in the program's order. */
    List<Row> rows() {
        var rows = new ArrayList<>(compliant);
        rows.addAll(nonnegative);
        rows.addAll(curved);
        return rows;
    }

    double[] compliance() {
        return compliance.build().toArray();
    }

    List<Cone> cones() {
        return Stream.concat(Stream.of(new Orthant(nonnegative.size())), cones.stream())
                .toList();
    }
}
