package dev.sigmax.internal.expr;

import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.DiagonalMap;
import dev.sigmax.internal.maps.LinearMap;
import java.util.List;

/** A linear operation that only moves entries: each entry of the result is one of the operand's, or zero. */
public sealed interface Selection extends Linear {
    /** The operand's flat place that gives entry (i, j), or −1 for a zero. The shape is that of its {@link Shape#places}. */
    int source(Shape from, int i, int j);

    @Override
    default LinearMap map(int k, Shape from, Shape to) {
        var places = from.places();
        return Layouts.gathering(from, to, (i, j) -> source(places, i, j));
    }

    /** Xᵀ. */
    record Transpose() implements Selection {
        @Override
        public int source(Shape from, int i, int j) {
            return from.index(j, i);
        }

        @Override
        public LinearMap map(int k, Shape from, Shape to) {
            boolean same = (from.symmetric() && !from.isComplex()) || from.rows() == 1 || from.columns() == 1;
            return same ? DiagonalMap.identity(to.size()) : Selection.super.map(k, from, to);
        }

        @Override
        public Notation write(List<Notation> operands) {
            return operands.get(0).factor().inside("{#}^{\\mathsf T}", "#ᵀ");
        }

        @Override
        public String outline() {
            return "transpose";
        }

        @Override
        public Axes axes(List<Node> operands) {
            var axes = operands.get(0).axes();
            return new Axes(/* rows= */ axes.columns(), /* columns= */ axes.rows());
        }
    }

    /** A block of rows and columns, ends excluded. {@code ofVector} says that it is written with one index. */
    record Slice(int fromRow, int toRow, int fromColumn, int toColumn, boolean ofVector) implements Selection {
        @Override
        public int source(Shape from, int i, int j) {
            return from.index(fromRow + i, fromColumn + j);
        }

        @Override
        public Notation write(List<Notation> operands) {
            String range = outline();
            return operands.get(0)
                    .factor()
                    .inside("{#}_{" + range + "}", ofVector ? "#[" + range + "]" : "#(" + range + ")");
        }

        @Override
        public String outline() {
            if (toRow == fromRow + 1 && toColumn == fromColumn + 1) {
                return ofVector ? Integer.toString(fromRow + fromColumn) : fromRow + ", " + fromColumn;
            }
            return fromRow + ":" + toRow + ", " + fromColumn + ":" + toColumn;
        }

        @Override
        public Axes axes(List<Node> operands) {
            var whole = operands.get(0).axes();
            return new Axes(
                    whole.rows().isEmpty() ? List.of() : whole.rows().subList(fromRow, toRow),
                    whole.columns().isEmpty() ? List.of() : whole.columns().subList(fromColumn, toColumn));
        }
    }

    /** The same matrix with its rows and columns in the order of other labels. An empty order leaves a side as it is. */
    record Reordering(int[] rows, int[] columns, Axes labels) implements Selection {
        @Override
        public int source(Shape from, int i, int j) {
            return from.index(rows.length == 0 ? i : rows[i], columns.length == 0 ? j : columns[j]);
        }

        @Override
        public Notation write(List<Notation> operands) {
            return operands.get(0);
        }

        @Override
        public String outline() {
            return "reordering";
        }

        @Override
        public List<Object> data() {
            return List.of(Vectors.of(rows.length, k -> rows[k]), Vectors.of(columns.length, k -> columns[k]));
        }

        @Override
        public Axes axes(List<Node> operands) {
            return labels;
        }
    }

    /** The entries that a pattern marks, row by row, as a vector. */
    record Marked(Sparse pattern) implements Selection {
        @Override
        public int source(Shape from, int i, int j) {
            return from.index(pattern.row(i), pattern.column(i));
        }

        @Override
        public Notation write(List<Notation> operands) {
            return operands.get(0).factor().inside("{#}_{\\Omega}", "#[Ω]");
        }

        @Override
        public String outline() {
            return "entries";
        }

        @Override
        public List<Object> data() {
            return List.of(Vectors.of(pattern.count(), pattern::row), Vectors.of(pattern.count(), pattern::column));
        }
    }

    /** One number in every entry. */
    record Broadcast() implements Selection {
        @Override
        public int source(Shape from, int i, int j) {
            return 0;
        }

        @Override
        public Notation write(List<Notation> operands) {
            return operands.get(0);
        }

        @Override
        public String outline() {
            return "broadcast";
        }
    }

    /** The entries at some flat places, which fill a matrix of this many columns row by row. */
    record Gathered(int[] places, int columns, Notation pattern, Axes labels) implements Selection {
        @Override
        public int source(Shape from, int i, int j) {
            return places[i * columns + j];
        }

        @Override
        public Notation write(List<Notation> operands) {
            return operands.get(0).inside(pattern.latex(), pattern.text());
        }

        @Override
        public String outline() {
            return pattern.text();
        }

        @Override
        public List<Object> data() {
            return List.of(Vectors.of(places.length, k -> places[k]));
        }

        @Override
        public Axes axes(List<Node> operands) {
            return labels;
        }
    }

    /** The diagonal of a square matrix, as a vector. */
    record Diagonal() implements Selection {
        @Override
        public int source(Shape from, int i, int j) {
            return from.index(i, i);
        }

        @Override
        public Notation write(List<Notation> operands) {
            return operands.get(0).inside("\\operatorname{diag}(#)", "diag(#)");
        }

        @Override
        public String outline() {
            return "diagonal";
        }

        @Override
        public Axes axes(List<Node> operands) {
            return new Axes(operands.get(0).axes().rows(), List.of());
        }
    }

    /** A matrix that a vector fills by a rule, under the name that it is written with. */
    enum Structured implements Selection {
        DIAGONAL("Diag"),
        HANKEL("Hankel"),
        TOEPLITZ("Toeplitz");

        private final String word;

        Structured(String word) {
            this.word = word;
        }

        @Override
        public int source(Shape from, int i, int j) {
            return switch (this) {
                case DIAGONAL -> i == j ? i : -1;
                case HANKEL -> i + j;
                case TOEPLITZ -> Math.abs(i - j);
            };
        }

        @Override
        public Notation write(List<Notation> operands) {
            return operands.get(0).inside("\\operatorname{" + word + "}(#)", word + "(#)");
        }

        @Override
        public String outline() {
            return word;
        }

        @Override
        public Axes axes(List<Node> operands) {
            var labels = operands.get(0).axes().rows();
            return this == DIAGONAL ? new Axes(labels, labels) : Axes.NONE;
        }
    }
}
