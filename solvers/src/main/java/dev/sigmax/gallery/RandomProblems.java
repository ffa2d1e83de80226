package dev.sigmax.gallery;

import dev.sigmax.base.Require;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.problem.Footprint;
import dev.sigmax.models.Models;
import dev.sigmax.models.NormApproximation;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Chen's random data: independent entries, uniform on [0, 1). A seed gives the same numbers on every machine. */
public final class RandomProblems {
    private RandomProblems() {}

    /** Matrices of one shape, filled one after another and row by row, so a longer list begins with a shorter one. */
    public static List<Matrix> randomMatrices(int count, int rows, int columns, long seed) {
        Require.atLeast("The number of matrices", count, 1);
        Require.atLeast("The number of rows", rows, 1);
        Require.atLeast("The number of columns", columns, 1);
        Footprint.requireData((double) count * rows * columns);
        var random = new SplittableRandom(seed);
        var matrices = new ArrayList<Matrix>();
        for (int k = 0; k < count; k++) {
            matrices.add(Matrix.of(rows, columns, (i, j) -> random.nextDouble()));
        }
        return List.copyOf(matrices);
    }

    /**
     * The problem of Chen's Tables 5.1 and 6.1, and with {@code .convexCombination()} that of Table 5.2. A0 is the first of
     * {@code randomMatrices(terms + 1, rows, columns, seed)}, and the terms are the others.
     */
    public static NormApproximation randomNormApproximation(int terms, int rows, int columns, long seed) {
        Require.atLeast("The number of terms", terms, 1);
        Footprint.requireData((terms + 1.0) * rows * columns);
        var matrices = randomMatrices(terms + 1, rows, columns, seed);
        return Models.normApproximation(matrices.get(0), matrices.subList(1, terms + 1));
    }
}
