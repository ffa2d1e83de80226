package dev.sigmax.models;

import dev.sigmax.base.Internal;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Watcher;
import dev.sigmax.base.Words;
import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.Vectors;

/** The spectrum of a table of correlations that may be asymmetric and have gaps. */
@Internal
public final class Spectra {
    /** The square of a larger entry would overflow. */
    private static final double LARGEST = 1e150;

    private Spectra() {}

    /** The table as {@link CorrelationInput#tidied} reads it, which must not be empty. */
    public static Matrix table(Matrix given, String name) {
        if (given.rows() == 0) {
            throw new SigmaxException(name + " is empty: it needs at least one variable.");
        }
        var table = CorrelationInput.tidied(given, name, Watcher.CURRENT.get()::warn);
        for (int i = 0; i < table.rows(); i++) {
            for (int j = 0; j < table.rows(); j++) {
                if (Math.abs(table.get(i, j)) > LARGEST) {
                    throw new SigmaxException(name + " has " + Words.number(table.get(i, j)) + " at "
                            + Labels.cell(table, i, j)
                            + ", which is too large to compute with: if it marks a missing entry, use NaN.");
                }
            }
        }
        return table;
    }

    /** The symmetric part of a tidied table, with the identity's entries in its gaps, in new memory. */
    public static Dense symmetricPart(Matrix g) {
        return Storage.dense(Matrix.of(g.rows(), g.rows(), (i, j) -> {
            double mean = (g.get(i, j) + g.get(j, i)) / 2;
            return !Double.isNaN(mean) ? mean : i == j ? 1 : 0;
        }));
    }

    /** The eigenvalues of the {@link #symmetricPart}, largest first. */
    public static double[] of(Matrix g) {
        return Eigen.values(symmetricPart(g));
    }

    /** How far rounding alone may have moved one of these computed eigenvalues. */
    public static double rounding(double[] values) {
        return 8 * Math.sqrt(values.length) * Math.ulp(Vectors.largest(values));
    }
}
