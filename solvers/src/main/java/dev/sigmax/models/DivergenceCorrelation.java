package dev.sigmax.models;

import dev.sigmax.base.Internal;
import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Checks;
import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.dsl.Dsl;
import dev.sigmax.dsl.Functions;
import dev.sigmax.dsl.Typesetting;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.solve.Model;
import dev.sigmax.view.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Minimize tr(X log X − X log X₀ − X + X₀) over correlation matrices: Wang and Tang's problem (BR). The divergence is
 * finite only within the range of X₀ = VΛVᵀ, so for a singular reference the variable is the smaller Y in X = VYVᵀ.
 */
public final class DivergenceCorrelation extends Model {
    /** An eigenvalue below this share of the largest is a zero that rounding has moved. */
    private static final double NEGLIGIBLE = 1e-12;

    /** A diagonal this near to 1 is rescaled to be exact. One further off belongs to an unfinished solve, and stays. */
    private static final double NEARLY_ONE = 1e-4;

    private final Reference reference;
    private final Matrix zeros;
    private final double floor;

    /** X₀ with its positive eigenvalues, and their vectors as the columns of a basis. */
    private record Reference(Matrix given, Matrix basis, double[] values, List<String> warnings) {
        boolean isSingular() {
            return values.length < given.rows();
        }

        /** log X₀ + I, in the coordinates of the variable. */
        Matrix gradient() {
            var slopes = Vectors.of(values.length, a -> Math.log(values[a]) + 1);
            int r = slopes.length;
            return isSingular()
                    ? Matrix.of(r, r, (a, b) -> a == b ? slopes[a] : 0)
                    : Storage.matrix(
                            Eigen.addOuterProducts(Storage.dense(basis.transpose()), slopes, 0, Dense.zeros(r, r))
                                    .mirrorUpper());
        }
    }

    private DivergenceCorrelation(Reference reference, Matrix zeros, double floor) {
        this.reference = reference;
        this.zeros = zeros;
        this.floor = floor;
    }

    static DivergenceCorrelation of(Matrix given) {
        var g = Checks.symmetric(
                Checks.finite(Spectra.table(given, "The reference"), "The reference"), "The reference");
        int n = g.rows();
        var eigen = new Eigen(Spectra.symmetricPart(g));
        double negligible = NEGLIGIBLE * Vectors.largest(eigen.values());
        var values = Arrays.stream(eigen.values())
                .filter(value -> value > negligible)
                .toArray();
        var rows = eigen.leading(Math.max(1, values.length));
        var basis = Matrix.of(n, values.length, (i, a) -> rows.get(a, i));
        for (int i = 0; i < n; i++) {
            if (Vectors.norm(basis.slice(i, i + 1, 0, values.length).toArray()) <= NEGLIGIBLE) {
                throw new SigmaxException(
                        "The reference gives " + (g.rowLabels().isEmpty() ? "variable " : "")
                                + Labels.name(g.rowLabels(), i)
                                + " no positive variance, so no correlation matrix lies in its range: leave that variable out.");
            }
        }
        long negative = Arrays.stream(eigen.values())
                .filter(value -> value < -negligible)
                .count();
        var warnings = new ArrayList<String>();
        if (negative > 0) {
            warnings.add("The reference has " + Words.count(negative, "negative eigenvalue") + ", down to "
                    + Words.number(eigen.values()[n - 1], 3) + ": its semidefinite part was used.");
        }
        if (values.length < n) {
            warnings.add(
                    "The reference has rank " + values.length + " of " + n + ", and the answer lies in its range.");
        }
        return new DivergenceCorrelation(
                new Reference(g, basis, values, warnings),
                Matrix.sparse(n, n, new int[0], new int[0], new double[0]),
                0);
    }

    /** Makes the correlations 0 where the pattern, which is aligned by label, is not zero. Its diagonal is ignored. */
    public DivergenceCorrelation zeros(Matrix pattern) {
        var g = reference.given();
        Checks.sameShape(Checks.finite(pattern, "The pattern"), "The pattern", g, "the reference");
        var marks = Labels.align(pattern, g, "The pattern");
        return new DivergenceCorrelation(
                reference,
                Matrix.of(
                        g.rows(),
                        g.rows(),
                        (i, j) -> i < j && (zeros.get(i, j) != 0 || marks.get(i, j) != 0 || marks.get(j, i) != 0)
                                ? 1
                                : 0),
                floor);
    }

    /** Keeps every eigenvalue within the reference's range at or above a floor. */
    public DivergenceCorrelation minEigenvalue(double least) {
        return new DivergenceCorrelation(
                reference, zeros, Math.max(floor, Require.nonnegative("minEigenvalue", least)));
    }

    private boolean hasZeros() {
        return Storage.sparse(zeros).count() > 0;
    }

    @Internal
    @Override
    public Statement statement() {
        int r = reference.values().length;
        var basis = reference.basis();
        var y = Dsl.symmetric("X", r);
        var x = reference.isSingular() ? Dsl.product(basis, Dsl.product(y, basis.transpose())) : y;
        var program = Dsl.minimize(Functions.negativeVonNeumannEntropy(y)
                        .minus(Dsl.inner(reference.gradient(), y))
                        .plus(Vectors.sum(reference.values())))
                .subjectTo(Dsl.diag(x).eq(1));
        if (hasZeros()) {
            program = program.subjectTo(x.entries(zeros).eq(0));
        }
        if (floor > 0) {
            program = program.subjectTo(y.minus(Matrix.identity(r).times(floor)).psd());
        }
        return program.statement().presenting(this::results).warning(reference.warnings());
    }

    private Map<String, Matrix> results(Map<String, Matrix> values) {
        var y = Objects.requireNonNull(values.get("X"));
        var x = reference.isSingular()
                ? reference.basis().times(y).times(reference.basis().transpose())
                : y;
        int n = x.rows();
        // floor · I + D(X − floor · I)D has a unit diagonal, and keeps the floor, the zeros and the rank.
        double kept = reference.isSingular() ? 0 : floor;
        boolean finished = IntStream.range(0, n).allMatch(i -> Math.abs(x.get(i, i) - 1) <= NEARLY_ONE * (1 - kept));
        var d = Vectors.of(n, i -> finished && kept < 1 ? Math.sqrt((1 - kept) / (x.get(i, i) - kept)) : 1);
        var labels = reference.given().rowLabels();
        return Map.of(
                "X",
                Matrix.of(n, n, (i, j) -> finished && i == j ? 1 : (x.get(i, j) + x.get(j, i)) / 2 * (d[i] * d[j]))
                        .withLabels(labels, labels));
    }

    @Override
    public Formula formula() {
        String least = floor > 0 ? Words.number(floor) + " I" : "0";
        String where = reference.isSingular() && floor > 0 ? " on the range of X₀" : "";
        var constraints = new ArrayList<>(List.of(new Formula(
                "\\operatorname{diag}(X) = 1, \\ X \\succeq " + least
                        + (where.isEmpty() ? "" : "\\text{ on the range of } X_0"),
                "diag(X) = 1, X ⪰ " + least + where,
                "")));
        if (hasZeros()) {
            constraints.add(new Formula("X_{ij} = 0 \\text{ on the pattern}", "Xᵢⱼ = 0 on the pattern", ""));
        }
        return Typesetting.problem(
                "minimize",
                new Formula(
                        "\\operatorname{tr}(X \\log X - X \\log X_0 - X + X_0)",
                        "tr(X log X − X log X₀ − X + X₀)",
                        "X₀ is " + Storage.shape(reference.given()) + ", of rank " + reference.values().length),
                constraints);
    }
}
