package dev.sigmax.internal.methods.interior;

import dev.sigmax.internal.cones.Pair;
import dev.sigmax.internal.cones.SchurComplement;
import dev.sigmax.internal.cones.SemidefinitePair;
import dev.sigmax.internal.linalg.SparseLdl;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.ConicProgram;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Factors the sparse quasi-definite matrix [M Aᵀ; A −W⁻¹] in a fill-reducing order. The semidefinite blocks' rows are
 * eliminated beforehand, and leave their Schur complements in M.
 */
final class AugmentedSystem extends KktSystem {
    /** Added to every pivot, so that any order is stable enough for refinement (Vanderbei; Goulart and Chen). */
    static final double REGULARIZATION = 1e-9;

    /** While rounding outweighs it, the regularization grows by this factor, up to that size. */
    private static final double GROWTH = 10;

    private static final double MOST_REGULARIZATION = 5e-6;

    /** A pivot that still has the wrong sign is replaced by this multiple of the regularization. */
    private static final double REPLACEMENT = 200;

    private final Layout layout;
    private final double[] values;
    private double regularization = REGULARIZATION;
    private @Nullable SparseLdl factor;

    /**
     * The matrix's pattern. The variables come first, then each row outside the blocks, each cone's followed by its extra pivots.
     *
     * @param firsts the place of each cone's first row; that of the rows with a compliance is the number of variables
     * @param constants the values of the first triplets, which never change
     */
    record Layout(
            Map<Integer, SchurComplement> blocks,
            int[] firsts,
            int[] signs,
            double[] constants,
            int triplets,
            SparseLdl.Analysis analysis) {
        static Layout of(ConicProgram program, Map<Integer, SchurComplement> blocks) {
            var starts = program.starts();
            int n = program.c().length;
            var signs = IntStream.builder();
            IntStream.range(0, n + starts[0]).forEach(i -> signs.add(i < n ? 1 : -1));
            var firsts = new int[starts.length];
            firsts[0] = n + starts[0];
            for (int k = 0; k < starts.length - 1; k++) {
                var cone = program.cones().get(k);
                int kept = blocks.containsKey(k) ? 0 : cone.size();
                IntStream.range(0, kept).forEach(i -> signs.add(-1));
                Arrays.stream(cone.extraPivots()).forEach(signs);
                firsts[k + 1] = firsts[k] + kept + cone.extraPivots().length;
            }
            var pivots = signs.build().toArray();
            var rows = IntStream.builder();
            var columns = IntStream.builder();
            var constants = DoubleStream.builder();
            Pair.Entries pattern = (i, j, unused) -> {
                rows.add(i);
                columns.add(j);
            };
            var a = program.a();
            for (int e = 0, k = 0; e < a.count(); e++) {
                while (a.row(e) >= starts[k + 1]) {
                    k++;
                }
                if (!blocks.containsKey(k)) {
                    pattern.add(a.column(e), firsts[k] + a.row(e) - starts[k], 0);
                    constants.add(a.value(e));
                }
            }
            for (int i = 0; i < pivots.length; i++) {
                pattern.add(i, i, 0);
                constants.add(pivots[i] * REGULARIZATION);
            }
            IntStream.range(n, firsts[0]).forEach(i -> pattern.add(i, i, 0));
            for (int k = 0; k < starts.length - 1; k++) {
                int first = firsts[k];
                var block = blocks.get(k);
                if (block == null) {
                    ((Pair.Explicit) program.cones().get(k).centre())
                            .compliance((i, j, unused) -> pattern.add(first + i, first + j, 0));
                    continue;
                }
                var variables = block.variables();
                for (int u = 0; u < variables.length; u++) {
                    for (int v = u; v < variables.length; v++) {
                        pattern.add(Math.min(variables[u], variables[v]), Math.max(variables[u], variables[v]), 0);
                    }
                }
            }
            var tripletRows = rows.build().toArray();
            return new Layout(
                    blocks,
                    firsts,
                    pivots,
                    constants.build().toArray(),
                    tripletRows.length,
                    SparseLdl.analyze(
                            pivots.length, tripletRows, columns.build().toArray()));
        }
    }

    AugmentedSystem(ConicProgram program, Layout layout) {
        super(program);
        this.layout = layout;
        values = Arrays.copyOf(layout.constants(), layout.triplets());
    }

    @Override
    void factor() {
        var next = new int[] {layout.constants().length};
        for (double h : compliance) {
            values[next[0]++] = -h;
        }
        for (int k = 0; k < pairs.size(); k++) {
            var block = layout.blocks().get(k);
            if (block == null) {
                ((Pair.Explicit) pairs.get(k)).compliance((i, j, value) -> values[next[0]++] = value);
            } else {
                block.form((SemidefinitePair) pairs.get(k), (first, line) -> {
                    System.arraycopy(line, first, values, next[0], line.length - first);
                    next[0] += line.length - first;
                });
            }
        }
        while (factorRegularized().isUnstable() && GROWTH * regularization < MOST_REGULARIZATION) {
            regularization *= GROWTH;
        }
    }

    /** The last of the constant triplets are the diagonal's. */
    private SparseLdl factorRegularized() {
        var signs = layout.signs();
        for (int i = 0; i < signs.length; i++) {
            values[layout.constants().length - signs.length + i] = signs[i] * regularization;
        }
        close();
        factor = layout.analysis().factor(values, signs, regularization / 2, REPLACEMENT * regularization);
        return factor;
    }

    @Override
    Step substitute(double[] p, double[] q, double[] g) {
        var firsts = layout.firsts();
        var rightSide = Arrays.copyOf(p, layout.signs().length);
        System.arraycopy(q, 0, rightSide, p.length, compliance.length);
        var ofBlocks = new double[q.length];
        for (int k = 0; k < pairs.size(); k++) {
            if (pairs.get(k) instanceof Pair.Explicit pair) {
                System.arraycopy(
                        Vectors.minus(part(q, k), pair.unweigh(part(g, k))),
                        0,
                        rightSide,
                        firsts[k],
                        starts[k + 1] - starts[k]);
            } else {
                setPart(ofBlocks, k, Vectors.minus(pairs.get(k).weigh(part(q, k)), part(g, k)));
            }
        }
        boolean anyBlocks = !layout.blocks().isEmpty();
        if (anyBlocks) {
            System.arraycopy(Vectors.plus(p, 1, rows.transposeTimes(ofBlocks)), 0, rightSide, 0, p.length);
        }
        var solved = Objects.requireNonNull(factor).solve(rightSide);
        var dx = Arrays.copyOf(solved, p.length);
        var ds = anyBlocks ? Vectors.minus(q, rows.times(dx)) : new double[q.length];
        var dz = new double[q.length];
        Arrays.fill(ds, 0, compliance.length, 0);
        System.arraycopy(solved, p.length, dz, 0, compliance.length);
        for (int k = 0; k < pairs.size(); k++) {
            if (pairs.get(k) instanceof Pair.Explicit pair) {
                System.arraycopy(solved, firsts[k], dz, starts[k], starts[k + 1] - starts[k]);
                setPart(ds, k, pair.unweigh(Vectors.minus(part(g, k), part(dz, k))));
            } else {
                setPart(dz, k, Vectors.minus(part(g, k), pairs.get(k).weigh(part(ds, k))));
            }
        }
        return new Step(dx, ds, dz);
    }

    @Override
    public void close() {
        if (factor != null) {
            factor.close();
            factor = null;
        }
    }
}
