package dev.sigmax.solve;

/**
 * What a solve cost, certificate included. The counts do not depend on the machine.
 *
 * @param decompositions eigenvalue and singular value decompositions
 * @param factorizations Cholesky factorizations
 * @param mapProducts products with one block of the linear map, or with its adjoint
 * @param krylovSteps steps of CG and BiCGStab
 * @param productSeconds the time in BLAS products
 */
public record Effort(
        long decompositions,
        long factorizations,
        long mapProducts,
        long newtonSteps,
        long krylovSteps,
        double decompositionSeconds,
        double factorizationSeconds,
        double productSeconds) {
    /** The time in BLAS and LAPACK. */
    public double nativeSeconds() {
        return decompositionSeconds + factorizationSeconds + productSeconds;
    }
}
