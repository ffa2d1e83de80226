package dev.sigmax.internal.compile;

import dev.sigmax.internal.cones.SemidefiniteCone;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.ConicProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;

/**
 * Replaces the real embedding of a Hermitian variable by a free symmetric matrix. The embedding holds each variable in
 * two places, which {@link Dualization} would have to tie by n² equalities. But the mean of a semidefinite matrix and
 * its rotation by i is a semidefinite embedding, so each place may have a variable of its own, and their mean stands
 * for the old one.
 */
public final class FreeEmbedding implements ConicReduction {
    /** The two rows of a block that hold one variable, each alone. */
    private record Tie(int variable, int first, int second) {}

    private final ConicProgram original;

    /** For each variable, the new one that shares its work, or 0. */
    private final int[] twins;

    private final ConicProgram program;

    public FreeEmbedding(ConicProgram original) {
        this.original = original;
        var a = original.a();
        twins = new int[a.columns()];
        int count = a.columns();
        var firsts = new BitSet();
        var seconds = new BitSet();
        var emptyRows = new ArrayList<Integer>();
        var starts = original.starts();
        for (int k = 0; k < original.cones().size(); k++) {
            if (original.cones().get(k) instanceof SemidefiniteCone cone && cone.isFull() && cone.order() % 2 == 0) {
                var shape = Shape.symmetric(cone.order());
                var ties = ties(shape, starts[k]);
                for (var tie : ties) {
                    twins[tie.variable()] = count++;
                    firsts.set(tie.first());
                    seconds.set(tie.second());
                }
                for (int i = 0; !ties.isEmpty() && i < cone.order(); i += 2) {
                    emptyRows.add(starts[k] + shape.index(i, i + 1));
                }
            }
        }
        program = count == a.columns() ? original : freed(count, firsts, seconds, emptyRows);
    }

    /** The ties of the block that begins at a row, or none unless it embeds variables that have no twin yet. */
    private List<Tie> ties(Shape shape, int start) {
        var ties = new ArrayList<Tie>();
        var seen = new HashSet<Integer>();
        for (int i = 0; i < shape.rows(); i += 2) {
            int imaginaryDiagonal = start + shape.index(i, i + 1);
            if (length(imaginaryDiagonal) > 0 || original.b()[imaginaryDiagonal] != 0) {
                return List.of();
            }
            for (int j = i; j < shape.rows(); j += j == i ? 2 : 1) {
                int first = start + shape.index(i, j);
                int second = start + shape.index(i + 1, j ^ 1);
                int variable = sharedVariable(first, second, j % 2 == 0 ? 1 : -1);
                if (variable < 0 || twins[variable] > 0 || !seen.add(variable)) {
                    return List.of();
                }
                ties.add(new Tie(variable, first, second));
            }
        }
        return ties;
    }

    private int length(int row) {
        return original.a().rowStart(row + 1) - original.a().rowStart(row);
    }

    /** The only variable of the first row, if the second row is the first times the sign; else −1. */
    private int sharedVariable(int first, int second, double sign) {
        var a = original.a();
        if (length(first) != 1 || length(second) != 1 || original.b()[second] != sign * original.b()[first]) {
            return -1;
        }
        int k = a.rowStart(first);
        return a.get(second, a.column(k)) == sign * a.value(k) ? a.column(k) : -1;
    }

    private ConicProgram freed(int count, BitSet firsts, BitSet seconds, List<Integer> emptyRows) {
        var a = original.a();
        var entries = new Sparse.Builder(a.rows(), count + emptyRows.size());
        for (int k = 0; k < a.count(); k++) {
            int i = a.row(k);
            int j = a.column(k);
            double share = twins[j] == 0 || firsts.get(i) ? 0 : seconds.get(i) ? 1 : 0.5;
            entries.add(i, j, (1 - share) * a.value(k));
            entries.add(i, twins[j], share * a.value(k));
        }
        for (int k = 0; k < emptyRows.size(); k++) {
            entries.add(emptyRows.get(k), count + k, -1);
        }
        var c = Arrays.copyOf(original.c(), count + emptyRows.size());
        for (int j = 0; j < twins.length; j++) {
            if (twins[j] > 0) {
                c[j] /= 2;
                c[twins[j]] = c[j];
            }
        }
        return new ConicProgram(
                entries.build(), original.b(), c, original.constant(), original.compliance(), original.cones());
    }

    @Override
    public ConicProgram result() {
        return program;
    }

    @Override
    public ConicProgram.Point backward(ConicProgram.Point reduced) {
        var x = reduced.x();
        return new ConicProgram.Point(
                Vectors.of(twins.length, j -> twins[j] == 0 ? x[j] : (x[j] + x[twins[j]]) / 2), reduced.z());
    }
}
