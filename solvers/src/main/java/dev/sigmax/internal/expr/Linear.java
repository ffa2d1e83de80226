package dev.sigmax.internal.expr;

import dev.sigmax.data.ComplexMatrices;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.DiagonalMap;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.SparseMap;
import dev.sigmax.internal.maps.Weights;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An operation that is a sum of linear maps, one for each operand. */
public sealed interface Linear extends Operation
        permits Selection,
                Linear.Sum,
                Linear.Multiple,
                Linear.EntrywiseProduct,
                Linear.LeftProduct,
                Linear.Combination,
                Linear.InnerProduct,
                Linear.Total,
                Linear.Laplacian,
                Linear.Blocks,
                Linear.Packing,
                Linear.ComplexPart,
                Linear.Given {
    /** The map from operand k, of the shape {@code from}, into the result. */
    LinearMap map(int k, Shape from, Shape to);

    /** The sign of that map's coefficients. */
    default Sign sign(int k) {
        return Sign.NONNEGATIVE;
    }

    /** a + b, or a − b. */
    record Sum(boolean subtracts) implements Linear {
        @Override
        public LinearMap map(int k, Shape from, Shape to) {
            return new DiagonalMap(to.size(), k == 1 && subtracts ? Weights.of(-1) : Weights.ONE);
        }

        @Override
        public Sign sign(int k) {
            return k == 1 && subtracts ? Sign.NONPOSITIVE : Sign.NONNEGATIVE;
        }

        @Override
        public Notation write(List<Notation> operands) {
            return subtracts
                    ? operands.get(0).minus(operands.get(1))
                    : operands.get(0).plus(operands.get(1));
        }

        @Override
        public String outline() {
            return subtracts ? "minus" : "plus";
        }

        @Override
        public Axes axes(List<Node> operands) {
            return operands.get(0).axes().or(operands.get(1).axes());
        }
    }

    /** A number times the operand. */
    record Multiple(double factor) implements Linear {
        @Override
        public LinearMap map(int k, Shape from, Shape to) {
            return new DiagonalMap(to.size(), Weights.of(factor));
        }

        @Override
        public Sign sign(int k) {
            return Sign.of(factor);
        }

        @Override
        public Notation write(List<Notation> operands) {
            return operands.get(0).times(factor);
        }

        @Override
        public String outline() {
            return "multiple";
        }

        @Override
        public List<Object> data() {
            return List.of(factor);
        }

        @Override
        public Axes axes(List<Node> operands) {
            return operands.get(0).axes();
        }
    }

    /** W ∘ X, for a real W. */
    record EntrywiseProduct(Matrix weights) implements Linear {
        @Override
        public LinearMap map(int k, Shape from, Shape to) {
            return new DiagonalMap(to.size(), Weights.of(Layouts.entries(to, weights)));
        }

        @Override
        public Sign sign(int k) {
            return Sign.of(weights);
        }

        @Override
        public Notation write(List<Notation> operands) {
            return Notation.data(weights).join("\\circ", "∘", operands.get(0).factor());
        }

        @Override
        public String outline() {
            return "entrywise product";
        }

        @Override
        public List<Object> data() {
            return List.of(weights);
        }

        @Override
        public Axes axes(List<Node> operands) {
            return operands.get(0).axes().or(Axes.of(weights));
        }
    }

    /** AX, for X in the general layout. */
    record LeftProduct(Matrix factor) implements Linear {
        @Override
        public LinearMap map(int k, Shape from, Shape to) {
            return Layouts.leftProduct(factor, from);
        }

        @Override
        public Sign sign(int k) {
            return Sign.of(factor);
        }

        @Override
        public Notation write(List<Notation> operands) {
            return Notation.data(factor).times(operands.get(0));
        }

        @Override
        public String outline() {
            return "product";
        }

        @Override
        public List<Object> data() {
            return List.of(factor);
        }

        @Override
        public Axes axes(List<Node> operands) {
            return new Axes(factor.rowLabels(), operands.get(0).axes().columns());
        }
    }

    /** Σ yₖ termsₖ. */
    record Combination(List<Matrix> terms) implements Linear {
        @Override
        public LinearMap map(int k, Shape from, Shape to) {
            var i = ComplexMatrices.complex(0, 1);
            return Layouts.combination(
                    from.isComplex()
                            ? terms.stream()
                                    .flatMap(term -> Stream.of(term, i.times(term.withLabels(List.of(), List.of()))))
                                    .toList()
                            : terms,
                    to);
        }

        @Override
        public Sign sign(int k) {
            return terms.stream().map(Sign::of).reduce(Sign.ZERO, Sign::plus);
        }

        @Override
        public Notation write(List<Notation> operands) {
            return terms.size() == 1
                    ? operands.get(0).times(Notation.data(terms.get(0)))
                    : operands.get(0).factor().inside("\\textstyle\\sum_k {#}_k A_k", "Σ #ₖAₖ");
        }

        @Override
        public String outline() {
            return "combination";
        }

        @Override
        public List<Object> data() {
            return List.copyOf(terms);
        }

        @Override
        public Axes axes(List<Node> operands) {
            return Axes.of(terms.get(0));
        }
    }

    /** ⟨C, X⟩ = Re tr(C*X). C is complex only if X is. */
    record InnerProduct(Matrix weights) implements Linear {
        @Override
        public LinearMap map(int k, Shape from, Shape to) {
            var plain = weights.withLabels(List.of(), List.of());
            return Layouts.combination(
                            List.of(
                                    from.symmetric()
                                            ? plain.plus(plain.adjoint()).times(0.5)
                                            : plain),
                            from)
                    .transposed();
        }

        @Override
        public Sign sign(int k) {
            return Sign.of(weights);
        }

        @Override
        public Notation write(List<Notation> operands) {
            return Notation.data(weights).join(",", ", ", operands.get(0)).inside("\\langle # \\rangle", "⟨#⟩");
        }

        @Override
        public String outline() {
            return "inner product";
        }

        @Override
        public List<Object> data() {
            return List.of(weights);
        }
    }

    /** The sum of all entries. */
    record Total() implements Linear {
        @Override
        public LinearMap map(int k, Shape from, Shape to) {
            var ones = Layouts.ones(from);
            var rows = new Sparse.Builder(to.size(), ones.length);
            for (int part = 0; part < to.size(); part++) {
                for (int j = 0; j < ones.length - part; j++) {
                    rows.add(part, j + part, ones[j]);
                }
            }
            return new SparseMap(rows.build());
        }

        @Override
        public Notation write(List<Notation> operands) {
            return operands.get(0).inside("\\operatorname{sum}(#)", "sum(#)");
        }

        @Override
        public String outline() {
            return "sum";
        }
    }

    /** Σ wₑ(eᵢ − eⱼ)(eᵢ − eⱼ)ᵀ over a graph's edges. */
    record Laplacian(Graph graph) implements Linear {
        @Override
        public LinearMap map(int k, Shape from, Shape to) {
            var entries = new Sparse.Builder(to.size(), graph.edgeCount());
            for (int e = 0; e < graph.edgeCount(); e++) {
                entries.add(to.index(graph.from(e), graph.from(e)), e, 1);
                entries.add(to.index(graph.to(e), graph.to(e)), e, 1);
                entries.add(to.index(graph.from(e), graph.to(e)), e, -Shape.ROOT_TWO);
            }
            return new SparseMap(entries.build());
        }

        @Override
        public Sign sign(int k) {
            return Sign.UNKNOWN;
        }

        @Override
        public Notation write(List<Notation> operands) {
            return operands.get(0).inside("L(#)", "L(#)");
        }

        @Override
        public String outline() {
            return "Laplacian";
        }

        @Override
        public List<Object> data() {
            return List.of(Vectors.of(graph.edgeCount(), graph::from), Vectors.of(graph.edgeCount(), graph::to));
        }

        @Override
        public Axes axes(List<Node> operands) {
            return new Axes(graph.names(), graph.names());
        }
    }

    /** A matrix of blocks in the general layout. Operand k has its corner at (tops[k], lefts[k]). */
    record Blocks(int[] tops, int[] lefts) implements Linear {
        @Override
        public LinearMap map(int k, Shape from, Shape to) {
            var places = to.places();
            return Layouts.gathering(to, from, (i, j) -> places.index(tops[k] + i, lefts[k] + j))
                    .transposed();
        }

        @Override
        public Notation write(List<Notation> operands) {
            var all = operands.get(0);
            for (int k = 1; k < operands.size(); k++) {
                all = lefts[k] == 0 ? all.join("\\\\ {}", "; ", operands.get(k)) : all.join("&", ", ", operands.get(k));
            }
            return all.inside("\\begin{pmatrix} # \\end{pmatrix}", "[#]");
        }

        @Override
        public String outline() {
            return "blocks";
        }
    }

    /** The same matrix in another layout: symmetric or general, real or complex. */
    record Packing() implements Linear {
        @Override
        public LinearMap map(int k, Shape from, Shape to) {
            return Layouts.conversion(from, to);
        }

        @Override
        public Notation write(List<Notation> operands) {
            return operands.get(0);
        }

        @Override
        public String outline() {
            return "layout";
        }

        @Override
        public Axes axes(List<Node> operands) {
            return operands.get(0).axes();
        }
    }

    /** What can be done with the two parts of each complex entry. */
    enum ComplexPart implements Linear {
        REAL("\\operatorname{Re}(#)", "real(#)"),
        /** Its operand has the general layout. */
        IMAGINARY("\\operatorname{Im}(#)", "imaginary(#)"),
        /** Its operand has the general layout. */
        CONJUGATE("\\overline{#}", "conj(#)"),
        /** i · X, for a real X in the general layout. */
        TIMES_I("i\\left(#\\right)", "i·(#)");

        private final String latex;
        private final String text;

        ComplexPart(String latex, String text) {
            this.latex = latex;
            this.text = text;
        }

        @Override
        public LinearMap map(int k, Shape from, Shape to) {
            return switch (this) {
                case REAL -> Layouts.conversion(from, to);
                case IMAGINARY ->
                    Maps.selection(
                            IntStream.range(0, to.size()).map(e -> 2 * e + 1).toArray(), from.size());
                case CONJUGATE ->
                    new DiagonalMap(to.size(), Weights.of(Vectors.of(to.size(), e -> e % 2 == 0 ? 1 : -1)));
                case TIMES_I -> IMAGINARY.map(k, /* from= */ to, /* to= */ from).transposed();
            };
        }

        @Override
        public Sign sign(int k) {
            return Sign.UNKNOWN;
        }

        @Override
        public Notation write(List<Notation> operands) {
            return operands.get(0).inside(latex, text);
        }

        @Override
        public String outline() {
            return text;
        }

        @Override
        public Axes axes(List<Node> operands) {
            return operands.get(0).axes();
        }
    }

    /** A map that a user or a ready-made model has built, written as a pattern with "#" for the operand. */
    record Given(LinearMap map, Notation pattern) implements Linear {
        @Override
        public LinearMap map(int k, Shape from, Shape to) {
            return map;
        }

        @Override
        public Sign sign(int k) {
            return Sign.UNKNOWN;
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
            return List.of(map);
        }
    }
}
