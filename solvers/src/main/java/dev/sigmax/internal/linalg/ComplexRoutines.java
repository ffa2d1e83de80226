package dev.sigmax.internal.linalg;

/** A back end's routines for complex matrices. Callers go through {@link Field}, which gives the layout and checks the operands. */
public interface ComplexRoutines extends Decompositions {
    /** Writes the source's adjoint into a target that does not overlap it. */
    void adjoint(Dense source, Dense target);

    /** Copies the conjugate of the upper triangle onto the lower. */
    void mirrorUpper(Dense target);

    /** C ← α AB + β C, with the adjoint of either factor. */
    void gemm(double alpha, Dense a, boolean adjointOfA, Dense b, boolean adjointOfB, double beta, Dense c);

    /** C ← α AA* + β C, or with A*A. */
    void herk(double alpha, Dense a, boolean adjointFirst, double beta, Dense c);

    /** C ← α (A*B + B*A) + β C. */
    void her2k(double alpha, Dense a, Dense b, double beta, Dense c);

    /** C ← AS, for a Hermitian S. */
    void hemm(Dense a, Dense s, Dense c);

    /** Replaces A by the U with A = U*U. False if A is not positive definite. */
    boolean cholesky(Dense a);
}
