package dev.sigmax.internal.compile;

import dev.sigmax.internal.cones.Cone;
import dev.sigmax.internal.cones.SemidefiniteCone;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Squares;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.ConicProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Equilibrates a conic program, and keeps of each sparse semidefinite block only the rows in its pattern. */
public final class Balancing implements ConicReduction {
    /** With a larger share of its entries in use, a block's products are faster as dense ones. */
    private static final double SPARSE = 1.0 / 10;

    private final ConicProgram original;
    private final ConicProgram program;
    private final Equilibration scales;

    public Balancing(ConicProgram original) {
        this.original = original;
        var starts = original.starts();
        var used = original.usedRows();
        var rows = IntStream.builder();
        IntStream.range(0, starts[0]).forEach(rows);
        var cones = new ArrayList<Cone>();
        var rowTies = new Equilibration.Ties();
        rowTies.separate(original.linearRows());
        for (int k = 0; k < original.cones().size(); k++) {
            var cone = original.cones().get(k);
            int start = starts[k];
            var places = cone instanceof SemidefiniteCone block ? pattern(block, used.get(start, starts[k + 1])) : null;
            (places != null ? Arrays.stream(places) : IntStream.range(0, cone.size()))
                    .forEach(e -> rows.add(start + e));
            if (cone instanceof SemidefiniteCone block) {
                var kept = places != null ? new SemidefiniteCone(block.order(), places) : block;
                rowTies.congruent(kept.order(), kept.rows(), kept.columns());
                cone = kept;
            } else if (k > 0) {
                rowTies.together(cone.size());
            }
            cones.add(cone);
        }
        var kept = rows.build().toArray();
        var compact = kept.length == original.b().length ? original : original.withRows(kept, starts[0], cones);
        var columnTies = new Equilibration.Ties();
        columnTies.separate(original.c().length);
        var a = compact.a();
        var found = Equilibration.of(a, compact.b(), compact.c(), rowTies, columnTies);
        scales = found;
        var e = found.rows();
        program = new ConicProgram(
                a.withValues(k -> e[a.row(k)] * a.value(k) * found.columns()[a.column(k)]),
                Vectors.times(found.offset(), Vectors.times(e, compact.b())),
                Vectors.times(found.cost(), Vectors.times(found.columns(), compact.c())),
                found.offset() * found.cost() * original.constant(),
                Vectors.of(starts[0], i -> found.offset() / found.cost() * e[i] * e[i] * original.compliance()[i]),
                cones);
    }

    private static int @Nullable [] pattern(SemidefiniteCone cone, BitSet used) {
        var shape = Shape.symmetric(cone.order());
        IntStream.range(0, cone.order()).forEach(i -> used.set(shape.index(i, i)));
        return cone.order() > Squares.TINY && used.cardinality() <= SPARSE * shape.size()
                ? used.stream().toArray()
                : null;
    }

    @Override
    public ConicProgram result() {
        return program;
    }

    /** The result's objective over the original's. */
    public double objectiveScale() {
        return scales.offset() * scales.cost();
    }

    /** The multipliers of a semidefinite block must be given whole, and not only on its pattern. */
    @Override
    public ConicProgram.Point backward(ConicProgram.Point reduced) {
        var from = program.starts();
        var to = original.starts();
        var z = Vectors.times(1 / scales.cost(), reduced.z());
        for (int i = 0; i < from[0]; i++) {
            z[i] *= scales.rows()[i];
        }
        for (int k = 0; k < program.cones().size(); k++) {
            if (program.cones().get(k) instanceof SemidefiniteCone block && !block.isFull()) {
                int start = from[k];
                var roots = IntStream.range(0, block.size())
                        .filter(e -> block.rows()[e] == block.columns()[e])
                        .mapToDouble(e -> Math.sqrt(scales.rows()[start + e]))
                        .toArray();
                for (int i = 0, at = to[k]; i < roots.length; i++) {
                    for (int j = i; j < roots.length; j++) {
                        z[at++] *= roots[i] * roots[j];
                    }
                }
                continue;
            }
            for (int e = 0; e < to[k + 1] - to[k]; e++) {
                z[to[k] + e] *= scales.rows()[from[k] + e];
            }
        }
        return new ConicProgram.Point(
                Vectors.times(1 / scales.offset(), Vectors.times(scales.columns(), reduced.x())), z);
    }
}
