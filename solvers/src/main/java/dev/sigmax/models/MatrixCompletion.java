package dev.sigmax.models;

import dev.sigmax.base.Internal;
import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Checks;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.SparseEntries;
import dev.sigmax.data.Storage;
import dev.sigmax.dsl.Dsl;
import dev.sigmax.dsl.Functions;
import dev.sigmax.dsl.Typesetting;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.solve.Model;
import dev.sigmax.view.Formula;
import java.util.Arrays;
import java.util.List;

/** Minimize ‖X‖∗ with the observed entries met. NaN marks the others, and so does absence from a sparse matrix. The solution's value is "X". */
public final class MatrixCompletion extends Model {
    private final Matrix observed;
    private final Matrix pattern;
    private final double noise;

    private MatrixCompletion(Matrix observed, Matrix pattern, double noise) {
        this.observed = observed;
        this.pattern = pattern;
        this.noise = noise;
    }

    static MatrixCompletion of(Matrix given) {
        var observed = SparseEntries.withGaps(Checks.finiteOrMissing(given, "The observed matrix"));
        if (EntryRules.gaps(observed) == (long) observed.rows() * observed.columns()) {
            throw new SigmaxException("Every entry of the observed matrix is missing: at least one must be a number.");
        }
        return new MatrixCompletion(observed, observed.map(entry -> Double.isNaN(entry) ? 0 : 1), 0);
    }

    /** Lets the observed entries be missed by delta in all, in the Frobenius norm. */
    public MatrixCompletion noise(double delta) {
        return new MatrixCompletion(observed, pattern, Require.nonnegative("The noise", delta));
    }

    @Internal
    @Override
    public Statement statement() {
        var x = Dsl.rectangular("X", observed.rows(), observed.columns())
                .withLabels(observed.rowLabels(), observed.columnLabels());
        var known = Matrix.column(Arrays.stream(Storage.dense(observed).toArray())
                .filter(entry -> !Double.isNaN(entry))
                .toArray());
        var seen = x.entries(pattern);
        return Dsl.minimize(Functions.nuclearNorm(x))
                .subjectTo(noise > 0 ? Functions.l2Norm(seen.minus(known)).le(noise) : seen.eq(known))
                .statement()
                .warning(EntryRules.unobserved(observed));
    }

    @Override
    public Formula formula() {
        long count = (long) observed.rows() * observed.columns() - EntryRules.gaps(observed);
        String delta = Words.number(noise);
        return Typesetting.problem(
                "minimize",
                new Formula(
                        "\\|X\\|_*",
                        "‖X‖∗",
                        "M is " + Storage.shape(observed) + ", with " + Words.count(count, "observed entry")),
                List.of(
                        noise > 0
                                ? new Formula("\\|(X - M)_\\Omega\\|_F \\le " + delta, "‖(X − M)[Ω]‖F ≤ " + delta, "")
                                : new Formula("X_\\Omega = M_\\Omega", "X[Ω] = M[Ω]", "")));
    }
}
