package dev.sigmax.models;

import dev.sigmax.base.Internal;
import dev.sigmax.base.Require;
import dev.sigmax.base.Words;
import dev.sigmax.data.Checks;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.dsl.Dsl;
import dev.sigmax.dsl.Functions;
import dev.sigmax.dsl.Typesetting;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.solve.Model;
import dev.sigmax.view.Formula;
import java.util.ArrayList;
import java.util.List;

/** Minimize ½‖H∘(X − C)‖²_F over matrices of rank at most r. A missing entry has weight 0. The solution's value is "X". */
public final class NearestLowRank extends Model {
    private final EntryRules rules;
    private final int rank;
    private final double nuclearWeight;

    private NearestLowRank(EntryRules rules, int rank, double nuclearWeight) {
        this.rules = rules;
        this.rank = rank;
        this.nuclearWeight = nuclearWeight;
    }

    static NearestLowRank of(Matrix data, int rank) {
        return new NearestLowRank(
                EntryRules.none(Checks.finiteOrMissing(data, "C"), "C", false),
                Require.atLeast("The rank", rank, 1),
                0);
    }

    /** Weights each entry's change by H, which is aligned by label. */
    public NearestLowRank weights(Matrix weights) {
        return new NearestLowRank(rules.withWeights(weights), rank, nuclearWeight);
    }

    /** Keeps C's entries where the pattern is not zero. */
    public NearestLowRank fix(Matrix pattern) {
        return new NearestLowRank(rules.withFixed(pattern), rank, nuclearWeight);
    }

    /** Bounds every entry. */
    public NearestLowRank bounds(double lower, double upper) {
        return bounds(rules.filled(lower, "The lower bound"), rules.filled(upper, "The upper bound"));
    }

    /** Bounds each entry. An infinite or missing bound is none. */
    public NearestLowRank bounds(Matrix lower, Matrix upper) {
        return new NearestLowRank(rules.withBounds(lower, upper), rank, nuclearWeight);
    }

    /** Adds ρ‖X‖∗ to the objective. */
    public NearestLowRank nuclearPenalty(double rho) {
        return new NearestLowRank(rules, rank, Require.nonnegative("nuclearPenalty", rho));
    }

    @Internal
    @Override
    public Statement statement() {
        var c = rules.data();
        var x = EntryRules.variable(c, Storage.field(c));
        var sizes = Storage.bySize(c);
        var program = Dsl.minimize(rules.misfit(x, EntryRules.gaps(sizes) > 0)
                        .plus(Functions.nuclearNorm(x).times(nuclearWeight)))
                .subjectTo(Dsl.rank(x).le(rank));
        if (rules.constrains()) {
            program = program.subjectTo(x.between(
                    Matrix.of(c.rows(), c.columns(), rules::least), Matrix.of(c.rows(), c.columns(), rules::most)));
        }
        return program.statement().warning(EntryRules.unobserved(sizes.map(entry -> Double.isNaN(entry) ? 0 : 1)));
    }

    @Override
    public Formula formula() {
        var misfit = rules.objective();
        String rho = Words.number(nuclearWeight);
        var constraints =
                new ArrayList<>(List.of(new Formula("\\operatorname{rank}(X) \\le " + rank, "rank(X) ≤ " + rank, "")));
        constraints.addAll(rules.formulas());
        return Typesetting.problem(
                "minimize",
                nuclearWeight == 0
                        ? misfit
                        : new Formula(
                                misfit.latex() + " + " + rho + "\\|X\\|_*",
                                misfit.text() + " + " + rho + "‖X‖∗",
                                misfit.caption()),
                constraints);
    }
}
