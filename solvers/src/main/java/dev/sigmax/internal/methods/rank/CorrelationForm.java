package dev.sigmax.internal.methods.rank;

import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.RankLimited;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.methods.Report;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A form that amounts to min ½ Σ wᵢⱼ(Xᵢⱼ − Gᵢⱼ)² over X ⪰ 0 with a fixed diagonal, perhaps of limited rank, however its
 * squares and equations are grouped, ordered or scaled. The baselines of Gao's thesis solve this problem and no other.
 *
 * @param weights w, flat
 * @param target G, flat
 * @param equations for each diagonal entry, the row that fixes it
 */
record CorrelationForm(
        Form form,
        Shape shape,
        int rank,
        double[] weights,
        double[] target,
        double[] diagonal,
        List<Equation> equations) {
    static final String NEEDED = "it needs a nearest correlation problem without fixed entries or bounds";

    /** A row of a term that says coefficient · Xᵢᵢ = value. */
    record Equation(int term, int row, double coefficient, double value) {
        double entry() {
            return value / coefficient;
        }
    }

    /** Null unless each row of each term is a square in one entry, or an equation for one entry of the diagonal. */
    static @Nullable CorrelationForm of(Form form) {
        if (form.parts().size() != 1
                || !(form.parts().get(0).function() instanceof Spectral own)
                || own.shape().isComplex()
                || own.floor() != 0
                || own.magnitude().slope() > 0) {
            return null;
        }
        var shape = own.shape();
        var weights = Vectors.filled(shape.size(), own.magnitude().curvature());
        var weightedTarget = Vectors.times(-1, form.parts().get(0).cost());
        var equations = new Equation[shape.rows()];
        for (int t = 0; t < form.terms().size(); t++) {
            var term = form.terms().get(t);
            var entries = term.involvesOnly(0) ? term.map().soleMap().sparse() : null;
            if (!(term.function() instanceof Piecewise f) || !f.absolute().is(0) || entries == null) {
                return null;
            }
            for (int k = 0; k < entries.count(); k++) {
                int row = entries.row(k);
                int place = entries.column(k);
                double coefficient = entries.value(k);
                if (entries.rowEnd(k) > k + 1) {
                    return null;
                }
                weights[place] += f.quadratic().at(row) * coefficient * coefficient;
                weightedTarget[place] += f.quadratic().at(row)
                        * coefficient
                        * (term.offset()[row] + f.centre().at(row));
                double lower = f.lower().at(row);
                double upper = f.upper().at(row);
                if (lower > Double.NEGATIVE_INFINITY || upper < Double.POSITIVE_INFINITY) {
                    int i = shape.row(place);
                    var equation = new Equation(t, row, coefficient, term.offset()[row] + lower);
                    if (lower != upper
                            || place != shape.index(i, i)
                            || (equations[i] != null && equations[i].entry() != equation.entry())) {
                        return null;
                    }
                    equations[i] = equation;
                }
            }
        }
        if (Arrays.stream(equations).anyMatch(Objects::isNull)) {
            return null;
        }
        var diagonal = Vectors.of(shape.rows(), i -> equations[i].entry());
        var target = Vectors.of(weights.length, k -> weights[k] > 0 ? weightedTarget[k] / weights[k] : 0);
        for (int i = 0; i < shape.rows(); i++) {
            target[shape.index(i, i)] = diagonal[i];
        }
        int rank = own.kernel() instanceof RankLimited limit ? limit.rank() : shape.rows();
        return new CorrelationForm(form, shape, rank, weights, target, diagonal, List.of(equations));
    }

    /** Modified PCA: the leading eigenpairs of G as a factor, with its rows scaled to the diagonal. */
    double[][] principalFactor() {
        try (var scratch = new Scratch()) {
            var eigen = new Eigen(shape.unpack(target, scratch.matrix(shape.rows(), shape.rows())), scratch);
            int r = Math.min(rank, shape.rows());
            var vectors = eigen.leading(r);
            var factor = new double[shape.rows()][];
            Arrays.setAll(
                    factor,
                    i -> onSphere(
                            i, Vectors.of(r, a -> vectors.get(a, i) * Math.sqrt(Math.max(0, eigen.values()[a])))));
            return factor;
        }
    }

    /** A row of the factor at the length that its diagonal entry asks for. A zero row has no direction, so it gets one. */
    double[] onSphere(int i, double[] row) {
        var direction = Vectors.norm(row) > 0 ? row : Vectors.random(row.length, i);
        return Vectors.times(Math.sqrt(diagonal[i]) / Vectors.norm(direction), direction);
    }

    /** YYᵀ, flat. */
    double[] square(double[][] factor) {
        try (var scratch = new Scratch()) {
            var y = scratch.matrix(factor.length, factor[0].length).load(Vectors.join(factor));
            return shape.pack(Blas.gram(1, y, false, 0, scratch.matrix(shape.rows(), shape.rows())));
        }
    }

    Report report(double[] x, String phase, double residual) {
        var error = Vectors.minus(x, target);
        double objective = Vectors.dot(error, Vectors.times(weights, error)) / 2;
        return new Report(() -> candidate(x), phase, objective, 0, residual, 0, 0, 0);
    }

    /** X, with the diagonal's multipliers λ that make it most nearly stationary: (∇θ + Diag λ)X = 0. */
    private Candidate candidate(double[] x) {
        var point = new double[][] {x};
        var z = form.terms().stream()
                .map(term -> ((Piecewise) term.function())
                        .gradient(term.argument(point))
                        .point())
                .toArray(double[][]::new);
        double q = form.parts().get(0).function().magnitude().curvature();
        var gradient = Vectors.mix(q, x, -1, form.reducedCosts(z)[0]);
        for (int i = 0; i < shape.rows(); i++) {
            double product = 0;
            for (int j = 0; j < shape.rows(); j++) {
                product += gradient[shape.index(i, j)] * x[shape.index(i, j)] / (i == j ? 1 : 2);
            }
            var equation = equations.get(i);
            z[equation.term()][equation.row()] -= product / diagonal[i] / equation.coefficient();
        }
        return new Candidate(point, z);
    }
}
