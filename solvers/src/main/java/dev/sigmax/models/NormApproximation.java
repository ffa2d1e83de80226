package dev.sigmax.models;

import dev.sigmax.base.Internal;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Checks;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.dsl.Affine;
import dev.sigmax.dsl.ComplexExpressions;
import dev.sigmax.dsl.Constraint;
import dev.sigmax.dsl.Dsl;
import dev.sigmax.dsl.Functions;
import dev.sigmax.dsl.Program;
import dev.sigmax.dsl.Typesetting;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.solve.Model;
import dev.sigmax.view.Formula;
import java.util.List;
import java.util.stream.Stream;

/** Minimize ‖A₀ − Σ yₖAₖ‖₂ over y, perhaps with linear constraints. The solution's value is "y". */
public final class NormApproximation extends Model {
    private final Affine y;
    private final Program program;
    private final String sizes;
    private final List<Formula> constraints;

    private NormApproximation(Affine y, Program program, String sizes, List<Formula> constraints) {
        this.y = y;
        this.program = program;
        this.sizes = sizes;
        this.constraints = constraints;
    }

    static NormApproximation of(Matrix target, List<Matrix> terms) {
        return of(target, terms, Field.REAL);
    }

    /** The same with coefficients of either field. */
    static NormApproximation of(Matrix target, List<Matrix> terms, Field field) {
        Checks.finite(target, "A0");
        if (terms.isEmpty()) {
            throw new SigmaxException("The list of terms is empty: give at least one matrix to approximate A0 with.");
        }
        for (int k = 0; k < terms.size(); k++) {
            Checks.sameShape(terms.get(k), "terms[" + k + "]", target, "A0");
        }
        var y = field == Field.REAL
                ? Dsl.vector("y", terms.size())
                : ComplexExpressions.complexVector("y", terms.size());
        return new NormApproximation(
                y,
                Dsl.minimize(Functions.spectralNorm(Dsl.combination(y, terms).minus(target))),
                Words.count(terms.size(), "term") + " of " + Storage.shape(target),
                List.of());
    }

    /** Requires y ≥ 0 and Σ yₖ = 1. */
    public NormApproximation convexCombination() {
        return with(
                new Formula("y \\ge 0, \\ \\textstyle\\sum_k y_k = 1", "y ≥ 0, Σ yₖ = 1", ""),
                y.ge(0),
                Dsl.sum(y).eq(1));
    }

    /** Requires By = b. */
    public NormApproximation equalities(Matrix matrix, Matrix rightSide) {
        return with(new Formula("By = b", "By = b", ""), rows(matrix, rightSide).eq(rightSide));
    }

    /** Requires By ≥ b. */
    public NormApproximation inequalities(Matrix matrix, Matrix rightSide) {
        return with(
                new Formula("By \\ge b", "By ≥ b", ""), rows(matrix, rightSide).ge(rightSide));
    }

    private Affine rows(Matrix matrix, Matrix rightSide) {
        if (matrix.columns() != y.rows() || rightSide.rows() != matrix.rows() || rightSide.columns() != 1) {
            throw new SigmaxException("B is " + Storage.shape(matrix) + " and b is " + Storage.shape(rightSide)
                    + ", for " + Words.count(y.rows(), "term")
                    + ": B needs one column for each term, and b one row for each of B's.");
        }
        Checks.finite(rightSide, "b");
        return Dsl.product(Checks.finite(matrix, "B"), y);
    }

    private NormApproximation with(Formula written, Constraint... more) {
        return new NormApproximation(
                y,
                program.subjectTo(more),
                sizes,
                Stream.concat(constraints.stream(), Stream.of(written)).toList());
    }

    @Internal
    @Override
    public Statement statement() {
        return program.statement();
    }

    @Override
    public Formula formula() {
        return Typesetting.problem(
                "minimize",
                new Formula("\\left\\|A_0 - \\textstyle\\sum_k y_k A_k\\right\\|_2", "‖A₀ − Σ yₖAₖ‖₂", sizes),
                constraints);
    }
}
