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
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Factored;
import dev.sigmax.solve.Model;
import dev.sigmax.solve.Values;
import dev.sigmax.view.Formula;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Minimize ‖X‖∗ with the observed entries met. NaN marks the others, and so does absence from a sparse matrix. The
 * solution has "X", and its factors "left" and "right".
 */
public final class MatrixCompletion extends Model {
    /** A one for each observed entry, sparse, with the data's labels. */
    private final Matrix pattern;

    /** Their values, row by row. */
    private final Matrix known;

    private final double noise;

    private MatrixCompletion(Matrix pattern, Matrix known, double noise) {
        this.pattern = pattern;
        this.known = known;
        this.noise = noise;
    }

    static MatrixCompletion of(Matrix given) {
        var observed = Checks.finiteOrMissing(given, "The observed matrix");
        var marks = new Sparse.Builder(observed.rows(), observed.columns());
        SparseEntries.Visitor mark = (i, j, value) -> marks.add(i, j, Double.isNaN(value) ? 0 : 1);
        var sizes = Storage.bySize(observed);
        if (observed.isSparse()) {
            SparseEntries.forEach(sizes, mark);
        } else {
            for (int i = 0; i < observed.rows(); i++) {
                for (int j = 0; j < observed.columns(); j++) {
                    mark.visit(i, j, sizes.get(i, j));
                }
            }
        }
        var pattern = marks.build();
        if (pattern.count() == 0) {
            throw new SigmaxException("Every entry of the observed matrix is missing: at least one must be a number.");
        }
        return new MatrixCompletion(
                Storage.matrix(pattern).withLabels(observed.rowLabels(), observed.columnLabels()),
                Storage.byParts(
                        observed,
                        part -> Matrix.column(
                                Vectors.of(pattern.count(), k -> part.get(pattern.row(k), pattern.column(k))))),
                0);
    }

    static MatrixCompletion of(int m, int n, int[] rows, int[] columns, double[] values) {
        var observed = Matrix.sparse(m, n, rows, columns, values);
        var counts = Storage.sparse(Matrix.sparse(m, n, rows, columns, Vectors.filled(values.length, 1)));
        for (int k = 0; k < counts.count(); k++) {
            if (counts.value(k) > 1) {
                throw new SigmaxException("The entry (" + counts.row(k) + ", " + counts.column(k) + ") is listed "
                        + (int) counts.value(k) + " times: list each observed entry once.");
            }
        }
        return of(observed);
    }

    /** Lets the observed entries be missed by delta in all, in the Frobenius norm. */
    public MatrixCompletion noise(double delta) {
        return new MatrixCompletion(pattern, known, Require.nonnegative("The noise", delta));
    }

    @Internal
    @Override
    public Statement statement() {
        var x = EntryRules.variable(pattern, Storage.field(known));
        var seen = x.entries(pattern);
        return Dsl.minimize(Functions.nuclearNorm(x))
                .subjectTo(noise > 0 ? Functions.l2Norm(seen.minus(known)).le(noise) : seen.eq(known))
                .statement()
                .presenting(this::withFactors)
                .warning(EntryRules.unobserved(pattern));
    }

    private Map<String, Matrix> withFactors(Map<String, Matrix> values) {
        if (values.containsKey("left")) {
            return values;
        }
        var x = Values.named("The solution", values, "X");
        var field = Storage.field(x);
        var factors = Factored.of(Shape.general(x.rows(), x.columns()).over(field), Storage.dense(field, x));
        var all = new LinkedHashMap<>(values);
        all.put("left", factors.left().withLabels(pattern.rowLabels(), List.of()));
        all.put("right", factors.right().withLabels(pattern.columnLabels(), List.of()));
        return all;
    }

    @Override
    public Formula formula() {
        String delta = Words.number(noise);
        return Typesetting.problem(
                "minimize",
                new Formula(
                        "\\|X\\|_*",
                        "‖X‖∗",
                        "M is " + Storage.shape(pattern) + ", with " + Words.count(known.rows(), "observed entry")),
                List.of(
                        noise > 0
                                ? new Formula("\\|(X - M)_\\Omega\\|_F \\le " + delta, "‖(X − M)[Ω]‖F ≤ " + delta, "")
                                : new Formula("X_\\Omega = M_\\Omega", "X[Ω] = M[Ω]", "")));
    }
}
