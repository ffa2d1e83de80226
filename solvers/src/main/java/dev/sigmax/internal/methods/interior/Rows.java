package dev.sigmax.internal.methods.interior;

import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Work;
import java.util.stream.IntStream;

/** The matrix A, with its heavy rows in one dense panel for BLAS, and the others sparse. */
final class Rows {
    /** A row is heavy if it has more than this share of the columns, and more than a few. */
    private static final double HEAVY_SHARE = 0.25;

    private static final int FEW = 12;

    private final Sparse light;
    private final int[] heavy;
    private final Dense panel;

    Rows(Sparse a) {
        var found = IntStream.builder();
        var rest = new Sparse.Builder(a.rows(), a.columns());
        for (int start = 0; start < a.count(); ) {
            int end = a.rowEnd(start);
            if (isHeavy(end - start, a.columns())) {
                found.add(a.row(start));
                start = end;
            }
            for (; start < end; start++) {
                rest.add(a.row(start), a.column(start), a.value(start));
            }
        }
        light = rest.build();
        heavy = found.build().toArray();
        panel = Dense.zeros(heavy.length, a.columns());
        for (int r = 0; r < heavy.length; r++) {
            var row = new double[a.columns()];
            for (int k = a.rowStart(heavy[r]); k < a.count() && a.row(k) == heavy[r]; k++) {
                row[a.column(k)] = a.value(k);
            }
            panel.setRow(r, row);
        }
    }

    static boolean isHeavy(double entries, int columns) {
        return entries > Math.max(FEW, HEAVY_SHARE * columns);
    }

    /** The rows that are not heavy. */
    Sparse light() {
        return light;
    }

    /** The indices of the heavy rows, ascending. */
    int[] heavy() {
        return heavy;
    }

    Dense panel() {
        return panel;
    }

    double[] times(double[] x) {
        Work.count(Work.Kind.MAP_PRODUCT);
        var image = light.times(x);
        if (heavy.length > 0) {
            var rest = product(false, x, heavy.length);
            for (int r = 0; r < heavy.length; r++) {
                image[heavy[r]] = rest[r];
            }
        }
        return image;
    }

    double[] transposeTimes(double[] z) {
        Work.count(Work.Kind.MAP_PRODUCT);
        var image = light.transposeTimes(z);
        return heavy.length == 0
                ? image
                : Vectors.addTo(image, 1, product(true, Vectors.of(heavy.length, r -> z[heavy[r]]), image.length));
    }

    private double[] product(boolean transposed, double[] v, int size) {
        try (var scratch = new Scratch()) {
            return Blas.multiplyVector(panel, transposed, scratch.row(v), 0, scratch.matrix(1, size))
                    .toArray();
        }
    }
}
