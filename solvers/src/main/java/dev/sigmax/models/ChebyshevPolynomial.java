package dev.sigmax.models;

import dev.sigmax.base.Require;
import dev.sigmax.data.Checks;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.dsl.Typesetting;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.Lapack;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Footprint;
import dev.sigmax.solve.Model;
import dev.sigmax.view.Formula;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The monic polynomial p of a given degree that minimizes ‖p(A)‖₂. Powers of A are hopelessly ill-conditioned, so the
 * problem is stated in the basis that Arnoldi's process makes of them, orthonormal in the Frobenius inner product:
 * A Qₖ = Σ Hⱼₖ Qⱼ. The roots are the eigenvalues of H with its last column amended.
 */
final class ChebyshevPolynomial extends Model {
    /** A new direction this much shorter than the product it came from is rounding: the minimal polynomial is reached. */
    private static final double BREAKDOWN = 1e-13;

    private final Matrix matrix;
    private final int degree;
    private final List<Matrix> basis = new ArrayList<>();
    private final double[][] recurrence;

    /** The next basis matrix, or zero after a breakdown. */
    private final Matrix target;

    /** ‖q(A)‖_F for the monic q whose q(A) is a multiple of the target. */
    private final double scale;

    ChebyshevPolynomial(Matrix matrix, int degree) {
        this.matrix = Checks.finite(Checks.square(matrix, "A"), "A");
        this.degree = Require.atLeast("The degree", degree, 1);
        int n = matrix.rows();
        int most = Math.min(degree, n);
        Footprint.requireData((most + 1.0) * n * n);
        recurrence = new double[most + 1][most];
        var a = Storage.dense(matrix);
        var next = Storage.dense(Matrix.identity(n).times(1 / Math.sqrt(n)));
        double product = Math.sqrt(n);
        boolean exhausted = false;
        for (int k = 0; k < most && !exhausted; k++) {
            basis.add(Storage.matrix(next));
            next = Blas.product(a, next);
            double before = Vectors.norm(next.toArray());
            // One pass of Gram and Schmidt loses all orthogonality by degree 100.
            orthogonalize(next, k);
            orthogonalize(next, k);
            double length = Vectors.norm(next.toArray());
            exhausted = length <= BREAKDOWN * before || k + 1 == n;
            recurrence[k + 1][k] = exhausted ? 0 : length;
            next.load(Vectors.times(exhausted ? 0 : 1 / length, next.toArray()));
            product *= exhausted ? 1 : length;
        }
        target = Storage.matrix(next);
        scale = Require.that(
                product > 0 && product < Double.POSITIVE_INFINITY,
                "The size of p(A)",
                product,
                "within the range of doubles: scale A, or lower the degree");
    }

    private void orthogonalize(Dense next, int k) {
        var row = next.reshape(1, next.rows() * next.columns());
        var product = Dense.zeros(1, 1);
        for (int j = 0; j <= k; j++) {
            var q = Storage.dense(basis.get(j)).reshape(1, row.columns());
            double coefficient = Blas.multiplyVector(q, false, row, 0, product).get(0, 0);
            Blas.addTo(-coefficient, q, row);
            recurrence[j][k] += coefficient;
        }
    }

    @Override
    public Statement statement() {
        return NormApproximation.of(target, basis).statement().times(scale).presenting(this::polynomial);
    }

    private Map<String, Matrix> polynomial(Map<String, Matrix> values) {
        var y = Objects.requireNonNull(values.get("y"));
        int t = basis.size();
        var sum = Blas.addTo(scale, Storage.dense(target), Dense.zeros(matrix.rows(), matrix.rows()));
        for (int k = 0; k < t; k++) {
            Blas.addTo(-scale * y.get(k, 0), Storage.dense(basis.get(k)), sum);
        }
        var companion =
                Matrix.of(t, t, (i, j) -> recurrence[i][j] + (j == t - 1 ? recurrence[t][t - 1] * y.get(i, 0) : 0));
        var roots = Lapack.generalEigenvalues(Field.REAL, Storage.dense(companion));
        var result = new LinkedHashMap<String, Matrix>();
        result.put("P", Storage.matrix(sum).withLabels(matrix.rowLabels(), matrix.columnLabels()));
        // Past the minimal polynomial any further roots will do, so the ones found are repeated.
        result.put(
                "roots",
                Matrix.of(degree, 2, (i, part) -> roots[part][i < t ? i : i % t] * (i < t || part == 0 ? 1 : 0))
                        .withLabels(List.of(), List.of("real", "imaginary")));
        result.put("scale", Matrix.column(scale));
        return result;
    }

    @Override
    public Formula formula() {
        return Typesetting.problem(
                "minimize",
                new Formula("\\|p(A)\\|_2", "‖p(A)‖₂", "A is " + Storage.shape(matrix)),
                List.of(new Formula("p \\text{ monic of degree } " + degree, "p monic of degree " + degree, "")));
    }
}
