package dev.sigmax.models;

import dev.sigmax.base.Require;
import dev.sigmax.data.Checks;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.MatrixShapes;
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
 * A Qₖ = Σ Hⱼₖ Qⱼ. The roots are the eigenvalues of H with its last column amended. Of a complex A, the
 * coefficients are complex too.
 */
final class ChebyshevPolynomial extends Model {
    /** A new direction this much shorter than the product it came from is rounding: the minimal polynomial is reached. */
    private static final double BREAKDOWN = 1e-13;

    private final Matrix matrix;
    private final int degree;
    private final Field field;
    private final List<Matrix> basis = new ArrayList<>();
    /** H, in the field's layout. */
    private final Dense recurrence;

    /** The next basis matrix, or zero after a breakdown. */
    private final Matrix target;

    /** ‖q(A)‖_F for the monic q whose q(A) is a multiple of the target. */
    private final double scale;

    ChebyshevPolynomial(Matrix matrix, int degree) {
        this.matrix = Checks.finite(Checks.square(matrix, "A"), "A");
        this.degree = Require.atLeast("The degree", degree, 1);
        int n = matrix.rows();
        int most = Math.min(degree, n);
        field = Storage.field(matrix);
        // A complex basis is held once for BLAS, and once by its parts.
        Footprint.requireData((most + 1.0) * n * n * field.flops());
        recurrence = Dense.zeros(most + 1, field.width() * most);
        var a = Storage.dense(field, matrix);
        var next = Storage.dense(field, Matrix.identity(n).times(1 / Math.sqrt(n)));
        var rows = new ArrayList<Dense>();
        double product = Math.sqrt(n);
        boolean exhausted = false;
        for (int k = 0; k < most && !exhausted; k++) {
            basis.add(Storage.matrix(field, next));
            rows.add(asRow(next));
            next = field.product(a, next);
            double before = Vectors.norm(next.toArray());
            // One pass of Gram and Schmidt loses all orthogonality by degree 100.
            orthogonalize(asRow(next), rows);
            orthogonalize(asRow(next), rows);
            double length = Vectors.norm(next.toArray());
            exhausted = length <= BREAKDOWN * before || k + 1 == n;
            recurrence.set(k + 1, field.width() * k, exhausted ? 0 : length);
            next.load(Vectors.times(exhausted ? 0 : 1 / length, next.toArray()));
            product *= exhausted ? 1 : length;
        }
        target = Storage.matrix(field, next);
        scale = Require.that(
                product > 0 && product < Double.POSITIVE_INFINITY,
                "The size of p(A)",
                product,
                "within the range of doubles: scale A, or lower the degree");
    }

    private static Dense asRow(Dense a) {
        return a.reshape(1, a.rows() * a.columns());
    }

    private void orthogonalize(Dense next, List<Dense> rows) {
        int width = field.width();
        var coefficient = Dense.zeros(1, width);
        for (int j = 0; j < rows.size(); j++) {
            if (field == Field.REAL) {
                coefficient.set(0, 0, Blas.dot(rows.get(j), next));
                Blas.addTo(-coefficient.get(0, 0), rows.get(j), next);
            } else {
                field.multiply(-1, field.multiplyByAdjoint(1, next, rows.get(j), 0, coefficient), rows.get(j), 1, next);
            }
            Blas.addTo(1, coefficient, recurrence.block(j, width * (rows.size() - 1), 1, width));
        }
    }

    @Override
    public Statement statement() {
        return NormApproximation.of(target, basis, field)
                .statement()
                .times(scale)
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
