package dev.sigmax.internal.linalg;

/** A back end's spectral decompositions, of real or of complex matrices. Callers go through {@link Eigen} and {@link Svd}. */
public interface Decompositions {
    /** The eigenvalues of a symmetric or Hermitian matrix, largest first. Destroys the matrix. */
    double[] eigenvalues(Dense a);

    /** Decomposes such a matrix as Q* Diag(values) Q, and takes over its memory. */
    Backend.Eigenpairs eigenpairs(Dense a, Workspace owner);

    /** The singular values of a matrix that is not tall, largest first. Destroys the matrix. */
    double[] singularValues(Dense a);

    /** The same with the thin decomposition A = U Diag(values) V. */
    double[] singularTriples(Dense a, Dense u, Dense v);
}
