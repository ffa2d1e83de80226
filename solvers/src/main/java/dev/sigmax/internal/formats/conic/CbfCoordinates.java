package dev.sigmax.internal.formats.conic;

import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The sections of a CBF file that list coefficients. All go into one matrix, whose rows are the scalar constraints, the
 * triangles of the semidefinite constraints and last the objective.
 */
final class CbfCoordinates {
    /** The keywords that {@link #read} takes. */
    static final List<String> SECTIONS =
            List.of("OBJFCOORD", "OBJACOORD", "OBJBCOORD", "FCOORD", "ACOORD", "BCOORD", "HCOORD", "DCOORD");

    /** The column of a constant. */
    private static final int CONSTANT = -1;

    /** Reads one line's place and value, and gives a number that stands for the place. */
    @FunctionalInterface
    private interface Entry {
        long read();
    }

    private final CbfLines in;
    private final Triangles variables;
    private final Triangles constraints;
    private final int objective;
    private final Sparse.Builder entries;
    private final double[] constants;

    /** Scalars, and after them the triangles of symmetric matrices. */
    record Triangles(String noun, int scalars, List<Integer> orders, long[] starts) {
        Triangles(String noun, int scalars, List<Integer> orders) {
            this(noun, scalars, orders, ConicData.starts(scalars, orders));
        }

        long total() {
            return starts[orders.size()];
        }

        private int scalar(CbfLines in, int place) {
            return in.whole(place, "the " + noun, 0, scalars - 1);
        }

        /** The entry whose matrix is named at one place of the line, and whose row and column start at another. */
        private int entry(CbfLines in, int matrixPlace, int rowPlace) {
            int k = in.whole(matrixPlace, "the semidefinite " + noun, 0, orders.size() - 1);
            int i = in.whole(rowPlace, "the row", 0, orders.get(k) - 1);
            int j = in.whole(rowPlace + 1, "the column", 0, orders.get(k) - 1);
            return (int) starts[k] + Shape.symmetric(orders.get(k)).index(i, j);
        }
    }

    CbfCoordinates(CbfLines in, Triangles variables, Triangles constraints) {
        this.in = in;
        this.variables = variables;
        this.constraints = constraints;
        objective = (int) constraints.total();
        entries = new Sparse.Builder(objective + 1, (int) variables.total());
        constants = new double[objective + 1];
    }

    void read(String section) throws IOException {
        switch (section) {
            case "OBJBCOORD" -> {
                in.expect("value");
                constants[objective] = in.real(0);
            }
            case "OBJACOORD" -> list(() -> put(objective, variables.scalar(in, 0), in.real(1)), "variable", "value");
            case "OBJFCOORD" ->
                list(() -> put(objective, variables.entry(in, 0, 1), inner(1)), "variable", "row", "column", "value");
            case "ACOORD" ->
                list(
                        () -> put(constraints.scalar(in, 0), variables.scalar(in, 1), in.real(2)),
                        "constraint",
                        "variable",
                        "value");
            case "BCOORD" -> list(() -> put(constraints.scalar(in, 0), CONSTANT, in.real(1)), "constraint", "value");
            case "FCOORD" ->
                list(
                        () -> put(constraints.scalar(in, 0), variables.entry(in, 1, 2), inner(2)),
                        "constraint",
                        "variable",
                        "row",
                        "column",
                        "value");
            case "HCOORD" ->
                list(
                        () -> put(constraints.entry(in, 0, 2), variables.scalar(in, 1), in.real(4)),
                        "constraint",
                        "variable",
                        "row",
                        "column",
                        "value");
            default ->
                list(
                        () -> put(constraints.entry(in, 0, 1), CONSTANT, in.real(3)),
                        "constraint",
                        "row",
                        "column",
                        "value");
        }
    }

    /** The weight in ⟨F, X⟩ of an entry of X's triangle, which counts twice off the diagonal. */
    private double inner(int rowPlace) {
        return in.real(rowPlace + 2) * (in.real(rowPlace) == in.real(rowPlace + 1) ? 1 : 2);
    }

    private long put(int row, int column, double value) {
        if (column == CONSTANT) {
            constants[row] = value;
        } else {
            entries.add(row, column, value);
        }
        return row * variables.total() + column;
    }

    /** A count, and then as many entries, of which no two may have the same place. */
    private void list(Entry entry, String... fields) throws IOException {
        in.expect("count");
        int count = in.whole(0, "the count", 0, Limits.SIDE);
        var places = LongStream.builder();
        var lines = IntStream.builder();
        for (int k = 0; k < count; k++) {
            in.expect(fields);
            places.add(entry.read());
            lines.add(in.number());
        }
        var listed = places.build().toArray();
        var sorted = Arrays.stream(listed).sorted().toArray();
        for (int k = 1; k < count; k++) {
            long place = sorted[k];
            if (place == sorted[k - 1]) {
                var numbers = lines.build().toArray();
                var both = IntStream.range(0, count)
                        .filter(e -> listed[e] == place)
                        .map(e -> numbers[e])
                        .toArray();
                throw in.fault(
                        both[1],
                        "it repeats the entry on line " + both[0]
                                + ", which the format forbids, in either triangle: keep one, or write their sum");
            }
        }
    }

    /** Every constraint's row, and last the objective. */
    List<Row> rows() {
        return Row.all(entries.build(), constants);
    }
}
