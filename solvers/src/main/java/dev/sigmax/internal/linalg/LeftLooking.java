package dev.sigmax.internal.linalg;

import java.util.Arrays;

/**
 * One numerical LDLᵀ factorization, by Ng and Peyton's left-looking supernodal method: each panel takes the updates of
 * the earlier panels that reach it, and is then factored. L replaces the matrix, with D on its diagonal.
 */
final class LeftLooking {
    /** From this many multiplications on, a block is worth its copy to native memory and a call to BLAS. */
    private static final int BLAS_WORK = 3000;

    /** With a side shorter than this, a product does too little with each copied entry. */
    private static final int BLAS_SIDE = 3;

    /** Chooses the pivot that is used in a column. */
    interface Pivoting {
        double pivot(int column, double computed, double original);
    }

    private final Panels panels;
    private final int[] first;
    private final int[] rowStart;
    private final int[] rows;
    private final double[] entries;

    /** The place of each row in the list of the panel at work. */
    private final int[] local;

    private final double[] line;
    private final double[] originalDiagonal = new double[Supernodes.MAX_WIDTH];

    LeftLooking(Panels panels, double[] entries) {
        this.panels = panels;
        this.entries = entries;
        first = panels.supernodes.first();
        rowStart = panels.supernodes.rowStart();
        rows = panels.supernodes.rows();
        local = new int[panels.supernodes.nodes().length];
        line = new double[panels.maxHeight];
    }

    void factor(Pivoting pivoting) {
        for (int s = 0; s + 1 < first.length; s++) {
            int height = rowStart[s + 1] - rowStart[s];
            for (int i = 0; i < height; i++) {
                local[rows[rowStart[s] + i]] = i;
            }
            for (int j = 0; j < first[s + 1] - first[s]; j++) {
                originalDiagonal[j] = entries[panels.start[s] + j * height + j];
            }
            for (int u = panels.updateStart[s]; u < panels.updateStart[s + 1]; u++) {
                int source = panels.source[u];
                if (first[source + 1] - first[source] == 1) {
                    updateByColumn(s, source, panels.sourceRow[u]);
                } else {
                    updateByPanel(s, source, panels.sourceRow[u]);
                }
            }
            factorPanel(s, pivoting);
        }
    }

    /** Subtracts d llᵀ, for the source's one column l from the row at {@code from} on. */
    private void updateByColumn(int target, int source, int from) {
        int end = rowStart[source + 1];
        int shift = panels.start[source] - rowStart[source];
        double pivot = entries[panels.start[source]];
        for (int a = from; a < end && rows[a] < first[target + 1]; a++) {
            int column = columnStart(target, rows[a]);
            double factor = pivot * entries[shift + a];
            for (int b = a; b < end; b++) {
                entries[column + local[rows[b]]] -= factor * entries[shift + b];
            }
        }
    }

    /** Subtracts L₂DL₁ᵀ, where L₂ is the source from the row at {@code from} on, and L₁ its rows in the target. */
    private void updateByPanel(int target, int source, int from) {
        int width = first[source + 1] - first[source];
        int height = rowStart[source + 1] - rowStart[source];
        int length = rowStart[source + 1] - from;
        int panel = panels.start[source];
        int top = panel + height - length;
        int shared = 1;
        while (shared < length && rows[from + shared] < first[target + 1]) {
            shared++;
        }
        if (!isWorthBlas(width, shared, length)) {
            for (int a = 0; a < shared; a++) {
                Arrays.fill(line, a, length, 0);
                for (int k = 0; k < width; k++) {
                    int column = top + k * height;
                    double factor = entries[panel + k * height + k] * entries[column + a];
                    for (int b = a; b < length; b++) {
                        line[b] += factor * entries[column + b];
                    }
                }
                subtractLine(target, from, a, length);
            }
            return;
        }
        try (var scratch = new Scratch()) {
            var lower = scratch.matrix(width, length);
            var scaled = scratch.matrix(width, shared);
            for (int k = 0; k < width; k++) {
                lower.setRun(k, 0, entries, top + k * height, length);
                double pivot = entries[panel + k * height + k];
                for (int a = 0; a < shared; a++) {
                    line[a] = pivot * entries[top + k * height + a];
                }
                scaled.setRow(k, line);
            }
            var product = Blas.transposeMultiply(1, scaled, lower, 0, scratch.matrix(shared, length));
            for (int a = 0; a < shared; a++) {
                product.getRow(a, line);
                subtractLine(target, from, a, length);
            }
        }
    }

    private void subtractLine(int target, int from, int a, int length) {
        int column = columnStart(target, rows[from + a]);
        for (int b = a; b < length; b++) {
            entries[column + local[rows[from + b]]] -= line[b];
        }
    }

    private void factorPanel(int s, Pivoting pivoting) {
        int width = first[s + 1] - first[s];
        int height = rowStart[s + 1] - rowStart[s];
        int panel = panels.start[s];
        int inJava = isWorthBlas(width, width / 2, height - width) ? width : height;
        for (int j = 0; j < width; j++) {
            int column = panel + j * height;
            for (int k = 0; k < j; k++) {
                int earlier = panel + k * height;
                double factor = entries[earlier + k] * entries[earlier + j];
                for (int i = j; i < inJava; i++) {
                    entries[column + i] -= factor * entries[earlier + i];
                }
            }
            entries[column + j] = pivoting.pivot(first[s] + j, entries[column + j], originalDiagonal[j]);
            divide(column + j + 1, column + inJava, entries[column + j]);
        }
        if (inJava < height) {
            solveBelowDiagonalBlock(panel, width, height);
        }
    }

    /** L₂ ← A₂ L₁⁻ᵀ D⁻¹, for the factored diagonal block L₁DL₁ᵀ. */
    private void solveBelowDiagonalBlock(int panel, int width, int height) {
        try (var scratch = new Scratch()) {
            var copy = scratch.matrix(width, height);
            for (int j = 0; j < width; j++) {
                copy.setRun(j, 0, entries, panel + j * height, height);
            }
            OpenBlas.solveUnitTransposed(copy.block(0, 0, width, width), copy.block(0, width, width, height - width));
            for (int j = 0; j < width; j++) {
                int column = panel + j * height;
                copy.getRun(j, width, entries, column + width, height - width);
                divide(column + width, column + height, entries[column + j]);
            }
        }
    }

    private void divide(int from, int to, double pivot) {
        double inverse = 1 / pivot;
        for (int k = from; k < to; k++) {
            entries[k] *= inverse;
        }
    }

    private int columnStart(int s, int column) {
        return panels.start[s] + (column - first[s]) * (rowStart[s + 1] - rowStart[s]);
    }

    private static boolean isWorthBlas(int inner, int shortSide, int longSide) {
        return Math.min(inner, shortSide) >= BLAS_SIDE && (long) inner * shortSide * longSide >= BLAS_WORK;
    }
}
