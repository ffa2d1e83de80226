package dev.sigmax.internal.run;

import dev.sigmax.base.Words;
import dev.sigmax.internal.compile.factor.Block;
import dev.sigmax.internal.compile.factor.Factoring;
import dev.sigmax.internal.compile.factor.Unsuited;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.methods.lowrank.BurerMonteiro;
import dev.sigmax.internal.problem.Footprint;
import org.jspecify.annotations.Nullable;

/**
 * When the automatic choice takes the factored method. That is settled before the model is compiled, since a large
 * model cannot be.
 *
 * @param denseFlops about what a method that decomposes the matrix would need; infinite if none fits in memory
 */
public record FactoredChoice(Factoring factoring, double denseFlops) {
    /** Below this order every method takes milliseconds. */
    private static final int LEAST_ORDER = 100;

    /** With other constraints than spheres it needs more steps, and wins only from this order on. */
    private static final int LEAST_COMPLETION = 600;

    /** The data are sparse while they have fewer coefficients than this share of the matrix's entries. */
    private static final double SPARSE = 1.0 / 8;

    /** A whole solve by decompositions, over the cube of the order. */
    private static final double DENSE_FLOPS = 300;

    /** A whole factored solve takes as long as this many flops, for each entry that is read and each column. */
    private static final double FACTORED_FLOPS = 1e5;

    private static final int ALWAYS_CHEAP_RANK = 48;

    /** The choice, or null if another method is likely to win. */
    public static @Nullable FactoredChoice of(Statement statement) {
        Factoring factoring;
        try {
            factoring = Factoring.of(statement, order -> order < LEAST_ORDER ? 0 : SPARSE * order * order);
        } catch (Unsuited reason) {
            return null;
        }
        var blocks =
                factoring.blocks().stream().filter(block -> !block.diagonal()).toList();
        int largest = blocks.stream()
                .mapToInt(block -> block.end() - block.corner())
                .max()
                .orElse(0);
        boolean fits = blocks.stream().map(Block::shape).allMatch(Footprint::fits);
        boolean wins = factoring.problem().others().isEmpty()
                ? largest >= LEAST_ORDER
                : largest >= LEAST_COMPLETION
                        && blocks.stream().noneMatch(block -> block.shape().symmetric());
        return wins || !fits
                ? new FactoredChoice(factoring, fits ? DENSE_FLOPS * Math.pow(largest, 3) : Double.POSITIVE_INFINITY)
                : null;
    }

    /** The method, which gives way at the rank where decompositions would be cheaper. */
    public BurerMonteiro algorithm() {
        var problem = factoring.problem();
        double rank = denseFlops / (FACTORED_FLOPS * problem.pattern().size());
        return new BurerMonteiro(problem, (int) Math.max(ALWAYS_CHEAP_RANK, rank));
    }

    public String reason() {
        return "the model reads only "
                + Words.count(factoring.problem().pattern().size(), "entry")
                + " of its matrix, whose rank is likely to be low";
    }
}
