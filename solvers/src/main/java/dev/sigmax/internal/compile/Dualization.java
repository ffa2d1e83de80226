package dev.sigmax.internal.compile;

import dev.sigmax.internal.cones.NonsymmetricCone;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.ConicProgram;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The dual of a conic program over symmetric cones, written as a conic program. Where a cone's row holds one variable
 * alone, as in X ⪰ 0, that variable's equation gives the row's multiplier in terms of the others. So a program in
 * standard form becomes one with a variable for each of its equalities.
 */
public final class Dualization implements ConicReduction {
    private final ConicProgram original;

    /** For each variable, the place in A of the entry that holds it alone, or −1. */
    private final int[] pivots;

    /** The multipliers are shift + basis · w, where w are the dual's variables. */
    private final double[] shift;

    private final Sparse basis;
    private final int[] unpivoted;
    private final int squares;
    private final ConicProgram program;

    /** The number of variables that the dual would have, or the largest int if the program has a cone that is not symmetric. */
    public static int variableCount(ConicProgram program) {
        return program.cones().stream().anyMatch(NonsymmetricCone.class::isInstance)
                ? Integer.MAX_VALUE
                : program.b().length
                        - (int) Arrays.stream(pivots(program))
                                .filter(k -> k >= 0)
                                .count();
    }

    private static int[] pivots(ConicProgram program) {
        var a = program.a();
        var pivots = new int[a.columns()];
        Arrays.fill(pivots, -1);
        for (int k = a.rowStart(program.compliance().length); k < a.count(); k = a.rowEnd(k)) {
            if (a.rowEnd(k) == k + 1) {
                pivots[a.column(k)] = k;
            }
        }
        return pivots;
    }

    public Dualization(ConicProgram original) {
        this.original = original;
        var a = original.a();
        var h = original.compliance();
        pivots = pivots(original);
        shift = new double[a.rows()];
        var eliminated = new BitSet();
        for (int j = 0; j < pivots.length; j++) {
            if (pivots[j] >= 0) {
                eliminated.set(a.row(pivots[j]));
                shift[a.row(pivots[j])] = -original.c()[j] / a.value(pivots[j]);
            }
        }
        var variableOf = new int[a.rows()];
        var entries = new Sparse.Builder(a.rows(), a.rows() - eliminated.cardinality());
        for (int i = 0, next = 0; i < a.rows(); i++) {
            if (!eliminated.get(i)) {
                variableOf[i] = next;
                entries.add(i, next++, 1);
            }
        }
        unpivoted = IntStream.range(0, pivots.length).filter(j -> pivots[j] < 0).toArray();
        var soft = IntStream.range(0, h.length).filter(i -> h[i] > 0).toArray();
        squares = soft.length;
        int first = unpivoted.length + squares;
        var rows = new Sparse.Builder(first + a.rows() - h.length, a.rows() - eliminated.cardinality());
        for (int k = 0; k < a.count(); k++) {
            int pivot = pivots[a.column(k)];
            if (pivot < 0) {
                rows.add(Arrays.binarySearch(unpivoted, a.column(k)), variableOf[a.row(k)], a.value(k));
            } else if (pivot != k) {
                entries.add(a.row(pivot), variableOf[a.row(k)], -a.value(k) / a.value(pivot));
            }
        }
        basis = entries.build();
        for (int k = 0; k < squares; k++) {
            rows.add(unpivoted.length + k, variableOf[soft[k]], 1);
        }
        for (int k = basis.rowStart(h.length); k < basis.count(); k++) {
            rows.add(first + basis.row(k) - h.length, basis.column(k), -basis.value(k));
        }
        program = new ConicProgram(
                rows.build(),
                Vectors.join(
                        Vectors.of(unpivoted.length, k -> -original.c()[unpivoted[k]]),
                        new double[squares],
                        Arrays.copyOfRange(shift, h.length, shift.length)),
                basis.transposeTimes(original.b()),
                Vectors.dot(original.b(), shift) - original.constant(),
                Vectors.join(new double[unpivoted.length], Vectors.of(squares, k -> 1 / h[soft[k]])),
                original.cones());
    }

    /** Its optimum is minus the original's. */
    @Override
    public ConicProgram result() {
        return program;
    }

    /** The dual's multipliers are the original's slacks, and the negatives of its other variables. */
    @Override
    public ConicProgram.Point backward(ConicProgram.Point reduced) {
        var a = original.a();
        int toDual = unpivoted.length + squares - original.compliance().length;
        var x = Vectors.of(
                pivots.length,
                j -> pivots[j] < 0
                        ? -reduced.z()[Arrays.binarySearch(unpivoted, j)]
                        : (original.b()[a.row(pivots[j])] - reduced.z()[a.row(pivots[j]) + toDual])
                                / a.value(pivots[j]));
        return new ConicProgram.Point(x, Vectors.addTo(basis.times(reduced.x()), 1, shift));
    }
}
