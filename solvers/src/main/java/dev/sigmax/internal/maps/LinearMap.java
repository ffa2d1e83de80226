package dev.sigmax.internal.maps;

import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import java.util.List;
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

    /** target ← target + factor · Mx. The target is not x. */
    void addImage(double factor, Flat x, Flat target);

    /** target ← target + factor · Mᵀz. The target is not z. */
    void addAdjoint(double factor, Flat z, Flat target);

    /** Mx, in a workspace. */
    default Flat apply(Flat x, Workspace space) {
        var image = space.zeros(rows());
        addImage(1, x, image);
        return image;
    }

    /** Mᵀz, in a workspace. */
    default Flat adjoint(Flat z, Workspace space) {
        var image = space.zeros(columns());
        addAdjoint(1, z, image);
        return image;
    }

    /** Mx on the host, in a new array. */
    default double[] apply(double[] x) {
        try (var scratch = new Scratch()) {
            return Vectors.distinct(apply(scratch.vector(x), scratch).toArray(), x);
        }
    }

    /** Mᵀz on the host, in a new array. */
    default double[] adjoint(double[] z) {
        try (var scratch = new Scratch()) {
            return Vectors.distinct(adjoint(scratch.vector(z), scratch).toArray(), z);
        }
    }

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
    default Column column(int j, Workspace scratch) {
        var unit = new double[columns()];
        unit[j] = 1;
        return new Column(scratch.row(apply(scratch.vector(unit), scratch)), 1);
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
        Maps.addColumns(new Gram(columns(), List.of(this), List.of(weights), 0), target);
    }

    /** The cost of {@link #addGram}. */
    default double gramCost() {
        return 2.0 * columns() * cost();
    }
}
