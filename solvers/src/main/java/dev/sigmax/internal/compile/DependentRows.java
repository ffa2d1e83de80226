package dev.sigmax.internal.compile;

import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Lapack;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Entries;
import dev.sigmax.internal.maps.Weights;
import dev.sigmax.internal.problem.ConicProgram;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Drops the equalities that follow from the others, which a pivoted Cholesky factorization of their Gram matrix finds. */
public final class DependentRows implements ConicReduction {
    /** More equalities than this would cost more than the solve. The KKT system's regularization then bears the dependent ones. */
    private static final int MOST_ROWS = 500;

    /** A row is suspected when its squared distance from the span of the others is below this. */
    private static final double SUSPECT = 1e-12;

    /** It is dependent if a random point that meets the others meets it too, to this relative accuracy. */
    private static final double IMPLIED = 1e-12;

    private static final int REFINEMENTS = 3;

    private final ConicProgram original;
    private final BitSet dependent = new BitSet();
    private final int[] keptRows;
    private final ConicProgram program;
    private double @Nullable [] contradiction;

    public DependentRows(ConicProgram original) {
        this.original = original;
        var a = original.a();
        var rows = IntStream.range(0, original.compliance().length)
                .filter(i -> original.isEquality(i) && a.rowStart(i) < a.rowStart(i + 1))
                .toArray();
        if (rows.length >= 2 && rows.length <= MOST_ROWS) {
            search(rows);
        }
        keptRows = dependent.isEmpty()
                ? new int[0]
                : IntStream.range(0, original.b().length)
                        .filter(i -> !dependent.get(i))
                        .toArray();
        program = dependent.isEmpty()
                ? original
                : original.withRows(keptRows, original.compliance().length - dependent.cardinality(), original.cones());
    }

    @Override
    public ConicProgram result() {
        return program;
    }

    /** Multipliers of the result that add its equalities up to 0 = −1, if they seem to contradict each other. */
    public double @Nullable [] contradiction() {
        var z = contradiction;
        return z == null || dependent.isEmpty() ? z : Vectors.of(keptRows.length, k -> z[keptRows[k]]);
    }

    @Override
    public ConicProgram.Point backward(ConicProgram.Point reduced) {
        if (dependent.isEmpty()) {
            return reduced;
        }
        var z = new double[original.b().length];
        IntStream.range(0, keptRows.length).forEach(k -> z[keptRows[k]] = reduced.z()[k]);
        return new ConicProgram.Point(reduced.x(), z);
    }

    private void search(int[] rows) {
        var a = original.a();
        var equalities = original.withRows(rows, rows.length, List.of());
        var rowTies = new Equilibration.Ties();
        var columnTies = new Equilibration.Ties();
        rowTies.separate(rows.length);
        columnTies.separate(a.columns());
        var scales =
                Equilibration.of(equalities.a(), new double[rows.length], new double[a.columns()], rowTies, columnTies);
        var map = Entries.map(equalities.a()).scaled(Weights.ONE, Weights.of(scales.columns()));
        var units = Weights.of(map.rowSquares(Weights.ONE)).map(square -> 1 / Math.sqrt(square));
        var unit = map.scaled(units, Weights.ONE);
        try (var scratch = new Scratch()) {
            var gram = scratch.matrix(rows.length, rows.length).clear();
            unit.transposed().addGram(Weights.ONE, gram);
            var kept = Lapack.pivotedFactor(gram, SUSPECT);
            if (kept.length == rows.length) {
                return;
            }
            var b = units.times(equalities.b());
            double size = Vectors.largest(b) > 0 ? Vectors.largest(b) : 1;
            var x = Vectors.times(size, Vectors.random(a.columns(), 1));
            var factor = gram.block(0, 0, kept.length, kept.length);
            UnaryOperator<double[]> solve = miss -> {
                var row = scratch.row(Vectors.of(kept.length, k -> miss[kept[k]]));
                var solved = Blas.solveTriangular(factor, false, Blas.solveTriangular(factor, true, row))
                        .toArray();
                var w = new double[rows.length];
                IntStream.range(0, kept.length).forEach(k -> w[kept[k]] = solved[k]);
                return w;
            };
            for (int round = 0; round < REFINEMENTS; round++) {
                unit.addAdjoint(1, solve.apply(Vectors.minus(b, unit.apply(x))), x);
            }
            var miss = Vectors.minus(b, unit.apply(x));
            Arrays.stream(kept).forEach(k -> miss[k] = 0);
            IntStream.range(0, rows.length)
                    .filter(k -> Math.abs(miss[k]) <= IMPLIED * size)
                    .forEach(k -> dependent.set(rows[k]));
            Arrays.stream(kept).forEach(k -> dependent.clear(rows[k]));
            if (Vectors.largest(miss) > IMPLIED * size) {
                // The rows that are missed, less their expression in the kept ones, have no variables left.
                var y = Vectors.of(rows.length, k -> dependent.get(rows[k]) ? 0 : -miss[k]);
                for (int round = 0; round < REFINEMENTS; round++) {
                    Vectors.addTo(y, -1, solve.apply(unit.apply(unit.adjoint(y))));
                }
                var z = new double[original.b().length];
                IntStream.range(0, rows.length).forEach(k -> z[rows[k]] = units.at(k) * y[k] / Vectors.dot(miss, miss));
                contradiction = z;
            }
        }
    }
}
