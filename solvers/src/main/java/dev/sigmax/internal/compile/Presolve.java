package dev.sigmax.internal.compile;

import dev.sigmax.base.Lazy;
import dev.sigmax.internal.cones.Orthant;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.ConicProgram;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Takes out of a conic program its fixed and unused variables, and the linear rows that are left empty. */
public final class Presolve implements ConicReduction {
    /** A row without variables holds if it misses by no more than this share of what was moved to its right side. */
    private static final double ROUNDING = 1e-14;

    private final ConicProgram original;
    private final Lazy<Sparse> byVariable;
    private final double[] x;
    private final BitSet fixed = new BitSet();

    /** The places in A of the entries that fixed a variable, in their order. */
    private final List<Integer> fixings = new ArrayList<>();

    private final int[] keptRows;
    private final int[] keptVariables;
    private final ConicProgram program;

    public Presolve(ConicProgram original) {
        this.original = original;
        var a = original.a();
        byVariable = new Lazy<>(a::transposed);
        x = new double[a.columns()];
        var b = original.b().clone();
        var sizes = Vectors.of(original.linearRows(), i -> Math.abs(b[i]));
        var counts = new int[original.linearRows()];
        var used = new BitSet();
        for (int k = 0; k < a.count(); k++) {
            used.set(a.column(k));
            if (a.row(k) < counts.length) {
                counts[a.row(k)]++;
            }
        }
        fixVariables(b, sizes, counts);
        keptVariables = IntStream.range(0, x.length)
                .filter(j -> !fixed.get(j) && (used.get(j) || original.c()[j] != 0))
                .toArray();
        var whole = keptVariables.length == x.length ? original : withoutFixed(b);

        keptRows = IntStream.range(0, b.length)
                .filter(i -> i >= counts.length || counts[i] > 0 || !holds(i, b[i], sizes[i]))
                .toArray();
        int compliant = (int) Arrays.stream(keptRows)
                .filter(i -> i < original.compliance().length)
                .count();
        var cones = new ArrayList<>(original.cones());
        cones.set(0, new Orthant(keptRows.length - compliant - (b.length - counts.length)));
        program = keptRows.length == b.length ? whole : whole.withRows(keptRows, compliant, cones);
    }

    /** Whether a linear row that has no variables left can go. */
    private boolean holds(int i, double b, double size) {
        return i < original.compliance().length
                ? original.isEquality(i) && Math.abs(b) <= ROUNDING * size
                : b >= -ROUNDING * size;
    }

    /** An equality with one variable fixes it, which may leave another equality with one. */
    private void fixVariables(double[] b, double[] sizes, int[] counts) {
        var a = original.a();
        var singletons = IntStream.range(0, counts.length)
                .filter(i -> counts[i] == 1 && original.isEquality(i))
                .boxed()
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (!singletons.isEmpty()) {
            int row = singletons.remove();
            if (counts[row] != 1) {
                continue;
            }
            int place = a.rowStart(row);
            while (fixed.get(a.column(place))) {
                place++;
            }
            int j = a.column(place);
            x[j] = b[row] / a.value(place);
            fixed.set(j);
            fixings.add(place);
            var column = byVariable.get();
            for (int k = column.rowStart(j); k < column.count() && column.row(k) == j; k++) {
                int i = column.column(k);
                b[i] -= column.value(k) * x[j];
                if (i < counts.length) {
                    sizes[i] += Math.abs(column.value(k) * x[j]);
                    if (--counts[i] == 1 && original.isEquality(i)) {
                        singletons.add(i);
                    }
                }
            }
        }
    }

    private ConicProgram withoutFixed(double[] b) {
        var a = original.a();
        var entries = new Sparse.Builder(a.rows(), keptVariables.length);
        var places = new int[x.length];
        IntStream.range(0, keptVariables.length).forEach(k -> places[keptVariables[k]] = k);
        for (int k = 0; k < a.count(); k++) {
            if (!fixed.get(a.column(k))) {
                entries.add(a.row(k), places[a.column(k)], a.value(k));
            }
        }
        return new ConicProgram(
                entries.build(),
                b,
                Vectors.of(keptVariables.length, k -> original.c()[keptVariables[k]]),
                original.constant() + Vectors.dot(original.c(), x),
                original.compliance(),
                original.cones());
    }

    @Override
    public ConicProgram result() {
        return program;
    }

    /** A row that fixed a variable takes the multiplier that balances that variable. Other dropped rows take none. */
    @Override
    public ConicProgram.Point backward(ConicProgram.Point reduced) {
        var whole = x.clone();
        IntStream.range(0, keptVariables.length).forEach(k -> whole[keptVariables[k]] = reduced.x()[k]);
        var z = new double[original.b().length];
        IntStream.range(0, keptRows.length).forEach(k -> z[keptRows[k]] = reduced.z()[k]);
        var a = original.a();
        for (int step = fixings.size() - 1; step >= 0; step--) {
            int place = fixings.get(step);
            int j = a.column(place);
            var column = byVariable.get();
            double sum = original.c()[j];
            for (int k = column.rowStart(j); k < column.count() && column.row(k) == j; k++) {
                sum += column.value(k) * z[column.column(k)];
            }
            z[a.row(place)] = -sum / a.value(place);
        }
        return new ConicProgram.Point(whole, z);
    }
}
