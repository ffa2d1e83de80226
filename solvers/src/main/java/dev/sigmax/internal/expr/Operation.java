package dev.sigmax.internal.expr;

import dev.sigmax.data.ComplexMatrices;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Variable;
import java.util.List;

/** What a node of the expression graph does with its operands. It is plain data, and holds no compiled map. */
public sealed interface Operation permits Operation.Leaf, Operation.Constant, Linear, Atom {
    /** How it is written, given how its operands are. */
    Notation write(List<Notation> operands);

    /** What it is, without any number of the data. Stored keys and fingerprints are made of this, so it must not change. */
    String outline();

    /** The numbers, matrices and functions that it holds. */
    default List<Object> data() {
        return List.of();
    }

    /** The labels of its result. */
    default Axes axes(List<Node> operands) {
        return Axes.NONE;
    }

    /** A variable. */
    record Leaf(Variable variable) implements Operation {
        @Override
        public Notation write(List<Notation> operands) {
            return Notation.name(variable.name());
        }

        @Override
        public String outline() {
            return "variable " + variable.name();
        }

        @Override
        public Axes axes(List<Node> operands) {
            return new Axes(variable.rowLabels(), variable.columnLabels());
        }
    }

    /** A value that depends on no variable. */
    sealed interface Constant extends Operation {
        double entry(int i, int j);

        /** Its real part, which is part 0, or its imaginary part. */
        Constant part(int part);

        /** One entry of the flat form. */
        default double flat(Shape shape, int place) {
            int i = shape.row(place);
            int j = shape.column(place);
            return shape.weight(i, j) * part(shape.isImaginary(place) ? 1 : 0).entry(i, j);
        }

        /** The value as a flat vector of this layout, in a new array. */
        double[] flat(Shape shape);

        Sign sign();

        @Override
        default String outline() {
            return "constant";
        }
    }

    /** A matrix of data, which stays as sparse as it is. */
    record Data(Matrix value) implements Constant {
        @Override
        public double entry(int i, int j) {
            return value.get(i, j);
        }

        @Override
        public Constant part(int part) {
            return new Data(part == 0 ? ComplexMatrices.real(value) : ComplexMatrices.imaginary(value));
        }

        @Override
        public double[] flat(Shape shape) {
            return value.isSparse()
                    ? Layouts.combination(List.of(value), shape).apply(new double[] {1})
                    : Storage.flat(shape, value);
        }

        @Override
        public Sign sign() {
            return Sign.of(value);
        }

        @Override
        public Notation write(List<Notation> operands) {
            return Notation.data(value);
        }

        @Override
        public List<Object> data() {
            return List.of(value);
        }

        @Override
        public Axes axes(List<Node> operands) {
            return Axes.of(value);
        }
    }

    /** One number in every entry. */
    record Fill(double value) implements Constant {
        @Override
        public double entry(int i, int j) {
            return value;
        }

        @Override
        public Constant part(int part) {
            return part == 0 ? this : new Fill(0);
        }

        @Override
        public double[] flat(Shape shape) {
            return Vectors.times(value, Layouts.ones(shape));
        }

        @Override
        public Sign sign() {
            return Sign.of(value);
        }

        @Override
        public Notation write(List<Notation> operands) {
            return Notation.number(value);
        }

        @Override
        public List<Object> data() {
            return List.of(value);
        }
    }
}
