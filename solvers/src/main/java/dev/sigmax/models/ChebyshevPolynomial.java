package dev.sigmax.models;

import dev.sigmax.base.Require;
import dev.sigmax.data.Checks;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.MatrixShapes;
import dev.sigmax.data.Storage;
import dev.sigmax.dsl.Typesetting;
import dev.sigmax.internal.expr.DataError;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.Lapack;
import dev.sigmax.solve.Model;
import dev.sigmax.view.Formula;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The monic polynomial p of a given degree that minimizes ‖p(A)‖₂. Powers of A are hopelessly ill-conditioned, so the
 * problem is stated in {@link Arnoldi}'s basis. The roots are the eigenvalues of H with its last column amended. Of a
 * complex A, the coefficients are complex too.
 */
final class ChebyshevPolynomial extends Model {
    private static final String ADVICE =
            "Polynomials of this degree in this matrix are that sensitive to rounding: lower the degree.";

    private final Matrix matrix;
    private final int degree;
    private final Field field;
    private final List<Matrix> basis;
    private final Dense recurrence;

    /** The next basis matrix, or zero after a breakdown. */
    private final Matrix target;

    private final double scale;
    private final DataError error;

    ChebyshevPolynomial(Matrix matrix, int degree) {
        this.matrix = Checks.finite(Checks.square(matrix, "A"), "A");
        this.degree = Require.atLeast("The degree", degree, 1);
        field = Storage.field(matrix);
        var arnoldi = Arnoldi.of(matrix, degree);
        var all = arnoldi.basis();
        basis = all.subList(0, all.size() - 1);
        target = all.get(basis.size());
        recurrence = arnoldi.recurrence();
        error = new DataError(arnoldi.error(), ADVICE);
        scale = Require.that(
                arnoldi.scale() > 0 && arnoldi.scale() < Double.POSITIVE_INFINITY,
                "The size of p(A)",
                arnoldi.scale(),
                "within the range of doubles: scale A, or lower the degree");
    }

    @Override
    public Statement statement() {
        return NormApproximation.of(target, basis, field)
                .statement()
                .times(scale)
                .withError(error)
                .presenting(this::polynomial);
    }

    private Map<String, Matrix> polynomial(Map<String, Matrix> values) {
        var y = Objects.requireNonNull(values.get("y"));
        int t = basis.size();
        var sum = target.minus(MatrixShapes.combination(y, basis)).times(scale);
        int last = field.width() * (t - 1);
        var companion = recurrence.block(0, 0, t, field.width() * t).copy();
        Blas.addTo(recurrence.get(t, last), Storage.dense(field, y), companion.block(0, last, t, field.width()));
        var roots = Lapack.generalEigenvalues(field, companion);
        var result = new LinkedHashMap<String, Matrix>();
        result.put("P", sum.withLabels(matrix.rowLabels(), matrix.columnLabels()));
        // Past the minimal polynomial any further roots will do, so the ones found are repeated.
        result.put(
                "roots",
                Matrix.of(
                                degree,
                                2,
                                (i, part) -> roots[part][i < t ? i : i % t]
                                        * (i < t || part == 0 || matrix.isComplex() ? 1 : 0))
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
