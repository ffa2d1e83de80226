package dev.sigmax.models;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.Vectors;

/** The spectrum of a table of correlations that may be asymmetric and have gaps. */
final class Spectra {
    private Spectra() {}

    /** The table as {@link CorrelationInput#tidied} reads it, which must not be empty. */
    static Matrix table(Matrix given, String name) {
        if (given.rows() == 0) {
            throw new SigmaxException(name + " is empty: it needs at least one variable.");
        }
        return CorrelationInput.tidied(given, name);
    }

    /** The symmetric part of a tidied table, with the identity's entries in its gaps, in new memory. */
    static Dense symmetricPart(Matrix g) {
        return Storage.dense(Matrix.of(g.rows(), g.rows(), (i, j) -> {
            double mean = (g.get(i, j) + g.get(j, i)) / 2;
            return !Double.isNaN(mean) ? mean : i == j ? 1 : 0;
        }));
    }

    /** The eigenvalues of the {@link #symmetricPart}, largest first. */
    static double[] of(Matrix g) {
        return Eigen.values(symmetricPart(g));
    }

    /** How far rounding alone may have moved one of these computed eigenvalues. */
    static double rounding(double[] values) {
        return 8 * Math.sqrt(values.length) * Math.ulp(Vectors.largest(values));
    }
}
