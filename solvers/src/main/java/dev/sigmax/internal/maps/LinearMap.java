package dev.sigmax.internal.maps;

import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A linear map M between flat vectors that knows its adjoint, and whatever structure makes it cheap. */
public interface LinearMap {
    /** Random probes behind an estimate of row or column norms. Scaling needs them only roughly. */
    int PROBES = 12;

    /** A column of the map: {@code factor} times a single row of native memory. */
    record Column(Dense entries, double factor) {}

    int rows();

    int columns();

    /** Mx, in a new array. */
    double[] apply(double[] x);

    /** Mᵀz, in a new array. */
    double[] adjoint(double[] z);

    /** Adds factor · Mᵀz to the target. A sparse map touches only the entries that it reaches. */
    default void addAdjoint(double factor, double[] z, double[] target) {
        Vectors.addTo(target, factor, adjoint(z));
    }

    /** The cost of one product, in the flops that a matrix product would do in that time. */
    double cost();

    /** The map's entries, if it is sparse. */
    default @Nullable Sparse sparse() {
        return null;
    }

    /** Mᵀ. */
    default LinearMap transposed() {
        return new TransposedMap(this);
    }

    /** Diag(rowScale) M Diag(columnScale). */
    default LinearMap scaled(Weights rowScale, Weights columnScale) {
        return new ScaledMap(rowScale, this, columnScale);
    }

    /** Column j. It may be a view of the map's own memory, or be borrowed from the scratch. */
    default Column column(int j, Scratch scratch) {
        var unit = new double[columns()];
        unit[j] = 1;
        return new Column(scratch.row(apply(unit)), 1);
    }

    /** The diagonal of Mᵀ Diag(weights) M, for weights that are not negative. */
    default double[] gramDiagonal(Weights weights) {
        var roots = weights.map(Math::sqrt);
        var diagonal = new double[columns()];
        boolean exact = rows() <= PROBES;
        for (int probe = 0; probe < Math.min(rows(), PROBES); probe++) {
            int row = probe;
            var random = new SplittableRandom(probe);
            var signs = Vectors.of(rows(), i -> exact ? (i == row ? 1 : 0) : random.nextGaussian());
            var image = adjoint(roots.times(signs));
            Vectors.addTo(diagonal, exact ? 1 : 1.0 / PROBES, Vectors.times(image, image));
        }
        return diagonal;
    }

    /** The diagonal of M Diag(weights) Mᵀ: with weights of 1, the rows' squared norms. */
    default double[] rowSquares(Weights weights) {
        return transposed().gramDiagonal(weights);
    }

    /** Adds Mᵀ Diag(weights) M to the upper triangle of the target. The weights are not negative. */
    default void addGram(Weights weights, Dense target) {
        Maps.addColumns(x -> adjoint(weights.times(apply(x))), target);
    }

    /** The cost of {@link #addGram}. */
    default double gramCost() {
        return 2.0 * columns() * cost();
    }
}
