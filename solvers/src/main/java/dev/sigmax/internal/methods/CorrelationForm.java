package dev.sigmax.internal.methods;

import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.RankLimited;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Gram;
import dev.sigmax.internal.maps.Weights;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A form recognized as min ½ Σ wᵢⱼ(Xᵢⱼ − Gᵢⱼ)² over X ⪰ 0 with a fixed diagonal, perhaps of limited rank. The baselines
 * of Gao's thesis solve this problem and no other.
 *
 * @param weights w, flat
 * @param target G, flat
 */
record CorrelationForm(Form form, Shape shape, int rank, double[] weights, double[] target, double[] diagonal) {
    static final String NEEDED = "it needs a nearest correlation problem without fixed entries or bounds";

    /** Null if the form is of another kind. */
    static @Nullable CorrelationForm of(Form form) {
        if (form.parts().size() != 1
                || form.terms().isEmpty()
                || form.terms().size() > 2
                || !form.terms().stream().allMatch(term -> term.involvesOnly(0))
                || !(form.parts().get(0).function() instanceof Spectral own)
                || own.floor() != 0
                || own.magnitude().slope() > 0) {
            return null;
        }
        var shape = own.shape();
        var fixed = form.terms().get(0);
        if (!(fixed.function() instanceof Piecewise f && f.isEquality())
                || fixed.size() != shape.rows()
                || !Arrays.equals(fixed.map().soleMap().gramDiagonal(Weights.ONE), shape.identity())) {
            return null;
        }
        var weights = Vectors.filled(shape.size(), own.magnitude().curvature());
        var pull = Vectors.times(-1, form.parts().get(0).cost());
        if (form.terms().size() == 2) {
            var term = form.terms().get(1);
            var map = term.map().soleMap();
            if (!(term.function() instanceof Piecewise squares && squares.isSmooth() && map.sparse() != null)
                    || Gram.of(shape.size(), List.of(map)).structuredSolver(0) == null) {
                return null;
            }
            Vectors.addTo(weights, 1, map.gramDiagonal(squares.quadratic()));
            Vectors.addTo(
                    pull,
                    -1,
                    map.adjoint(
                            squares.gradient(Vectors.times(-1, term.offset())).point()));
        }
        var target = Vectors.of(pull.length, k -> weights[k] > 0 ? pull[k] / weights[k] : 0);
        for (int i = 0; i < shape.rows(); i++) {
            target[shape.index(i, i)] = fixed.offset()[i];
        }
        return new CorrelationForm(
                form,
                shape,
                own.kernel() instanceof RankLimited limit ? limit.rank() : shape.rows(),
                weights,
                target,
                fixed.offset());
    }

    /** Modified PCA: the leading eigenpairs of G as a factor, with its rows scaled to the diagonal. */
    double[][] principalFactor() {
        var eigen = new Eigen(shape.matrix(target));
        int r = Math.min(rank, shape.rows());
        var vectors = eigen.leading(r);
        var factor = new double[shape.rows()][];
        Arrays.setAll(
                factor,
                i -> onSphere(i, Vectors.of(r, a -> vectors.get(a, i) * Math.sqrt(Math.max(0, eigen.values()[a])))));
        return factor;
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

    /** A report on X, with the diagonal's multipliers that make it most nearly stationary: (∇θ + Diag z)X = 0. */
    Report report(double[] x, String phase, double residual) {
        Supplier<Candidate> candidate = () -> {
            var z = form.zeroMultipliers();
            if (z.length == 2) {
                var term = form.terms().get(1);
                z[1] = term.function()
                        .gradient(term.argument(new double[][] {x}))
                        .point();
            }
            double q = form.parts().get(0).function().magnitude().curvature();
            var gradient = shape.matrix(Vectors.mix(q, x, -1, form.reducedCosts(z)[0]));
            var matrix = shape.matrix(x);
            Arrays.setAll(
                    z[0],
                    i -> -Vectors.dot(
                                    gradient.rowBlock(i, 1).toArray(),
                                    matrix.rowBlock(i, 1).toArray())
                            / diagonal[i]);
            return new Candidate(new double[][] {x}, z);
        };
        var error = Vectors.minus(x, target);
        return new Report(
                candidate, phase, Vectors.dot(error, Vectors.times(weights, error)) / 2, 0, residual, 0, 0, 0);
    }
}
