package dev.sigmax.internal.compile;

import dev.sigmax.internal.functions.HalfSquaredMax;
import dev.sigmax.internal.functions.Kernel;
import dev.sigmax.internal.functions.LargestSum;
import dev.sigmax.internal.functions.NegativeLog;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Power;
import dev.sigmax.internal.functions.ScalarSum;
import dev.sigmax.internal.linalg.RealEmbedding;
import dev.sigmax.internal.linalg.Shape;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The semidefinite forms of the functions of one matrix's eigenvalues or singular values. A complex matrix enters as its real embedding, and so do the new variables. */
record SpectralForms(ConicBuilder builder, RealEmbedding matrix, IntFunction<Row> flat) {
    SpectralForms(ConicBuilder builder, Shape shape, IntFunction<Row> flat) {
        this(builder, new RealEmbedding(shape), flat);
    }

    private boolean symmetric() {
        return matrix.shape().symmetric();
    }

    private ConicBuilder.Cells symmetricVariable(int order) {
        return builder.symmetricVariable(order, matrix.shape().field());
    }
    /** A row whose least value under the added constraints is the kernel at the spectrum. */
    Row value(Kernel kernel) {
        if (kernel instanceof HalfSquaredMax max) {
            builder.square(value(new LargestSum(max.size(), 1, true, 1)), max.weight());
            return Row.ZERO;
        }
        if (kernel instanceof LargestSum sum) {
            return largestSum(sum).times(sum.weight());
        }
        var f = (Piecewise) kernel;
        if (Double.isFinite(f.upper().at(0))) {
            atMost(1, Row.of(f.upper().at(0)));
        }
        if (symmetric() && Double.isFinite(f.lower().at(0))) {
            atMost(-1, Row.of(-f.lower().at(0)));
        }
        return f.absolute().is(0) ? Row.ZERO : nuclearNorm().times(f.absolute().at(0));
    }

    /** Whether a sum over the eigenvalues has a semidefinite form, as −log det and the trace of the inverse do. */
    static boolean exists(ScalarSum sum) {
        return sum.f() instanceof NegativeLog || sum.f().equals(new Power(-1, false));
    }

    /**
     * s f(Y/s). The determinant is the largest product of the diagonal D of a triangular L with [Y L; Lᵀ D] ⪰ 0, and s² tr Y⁻¹
     * is the least tr T with [Y sI; sI T] ⪰ 0.
     */
    Row perspective(ScalarSum sum, Row s) {
        int n = matrix.rows();
        var extra = symmetricVariable(n);
        if (sum.f() instanceof NegativeLog) {
            builder.semidefinite(
                    2 * n,
                    (i, j) -> j < n
                            ? entry(i, j)
                            : i >= n
                                    ? diagonal(i, j, extra.at(i - n, i - n))
                                    : i >= j - n ? extra.at(i, j - n) : Row.ZERO);
            return new ScalarForms(builder, s).value(sum, i -> extra.at(matrix.copies() * i, matrix.copies() * i));
        }
        builder.semidefinite(
                2 * n, (i, j) -> j < n ? entry(i, j) : i >= n ? extra.at(i - n, j - n) : diagonal(i, j - n, s));
        return trace(n, extra).times(sum.weight().at(0) / sum.stretch().at(0));
    }

    private Row entry(int i, int j) {
        return flat.apply(matrix.place(i, j)).times(matrix.factor(i, j));
    }

    /** Entry (i, j), with i ≤ j, of [0 Y; Yᵀ 0], whose eigenvalues are the singular values and their negatives. */
    private Row dilation(int i, int j) {
        return i < matrix.rows() && j >= matrix.rows() ? entry(i, j - matrix.rows()) : Row.ZERO;
    }

    private static Row diagonal(int i, int j, Row value) {
        return i == j ? value : Row.ZERO;
    }

    /** The trace of the matrix that these cells are the embedding of. */
    private Row trace(int order, ConicBuilder.Cells cells) {
        return Row.sum(IntStream.iterate(0, i -> i < order, i -> i + matrix.copies())
                .mapToObj(i -> cells.at(i, i))
                .toList());
    }

    /** Every eigenvalue times the sign, or every singular value, is at most the bound. */
    private void atMost(double sign, Row bound) {
        if (symmetric()) {
            builder.semidefinite(
                    matrix.rows(), (i, j) -> entry(i, j).times(-sign).plus(diagonal(i, j, bound)));
        } else if (Math.min(matrix.rows(), matrix.columns()) == matrix.copies()) {
            builder.secondOrder(
                    bound,
                    IntStream.range(0, matrix.shape().size()).mapToObj(flat).toList());
        } else {
            builder.semidefinite(
                    matrix.rows() + matrix.columns(), (i, j) -> dilation(i, j).plus(diagonal(i, j, bound)));
        }
    }

    /** The sum of the k largest eigenvalues is the least kt + tr U with U ⪰ 0 and U + tI ⪰ Y. */
    private Row largestSum(LargestSum f) {
        var level = builder.variable();
        if (f.k() == 1) {
            atMost(1, level);
            if (f.absolute() && symmetric()) {
                atMost(-1, level);
            }
            return level;
        }
        int order = f.absolute() ? matrix.rows() + matrix.columns() : matrix.rows();
        var excess = symmetricVariable(order);
        builder.semidefinite(order, excess);
        builder.semidefinite(
                order,
                (i, j) ->
                        excess.at(i, j).plus(diagonal(i, j, level)).minus(f.absolute() ? dilation(i, j) : entry(i, j)));
        return level.times(f.k()).plus(trace(order, excess));
    }

    /** The least tr(2P − Y) with P ⪰ 0 and P ⪰ Y; of a general matrix, the least (tr U + tr V)/2 with [U Y; Yᵀ V] ⪰ 0. */
    private Row nuclearNorm() {
        int m = matrix.rows();
        var upper = symmetricVariable(m);
        if (symmetric()) {
            builder.semidefinite(m, upper);
            builder.semidefinite(m, (i, j) -> upper.at(i, j).minus(entry(i, j)));
            return trace(m, upper).times(2).minus(trace(m, this::entry));
        }
        var lower = symmetricVariable(matrix.columns());
        ConicBuilder.Cells whole = (i, j) -> j < m ? upper.at(i, j) : i >= m ? lower.at(i - m, j - m) : entry(i, j - m);
        builder.semidefinite(m + matrix.columns(), whole);
        return trace(m + matrix.columns(), whole).times(0.5);
    }
}
