package dev.sigmax.parts;

import dev.sigmax.data.Matrix;
import java.io.Serializable;
import java.util.function.UnaryOperator;

/** Preconditions conjugate gradients. It is serializable only so that a study can notice when its code changes. */
@FunctionalInterface
public interface Preconditioner extends Serializable {
    /** A positive semidefinite matrix A that is known by its products. It is valid only while it is being solved with. */
    interface LinearSystem {
        /** The order of A. */
        int size();

        /** Av, for a column v. */
        Matrix apply(Matrix v);

        /** The diagonal of A as a column; for a Newton matrix, the estimate of Chen's (4.47). */
        Matrix diagonal();

        /** What the method's own preconditioner makes of a column. */
        Matrix usual(Matrix r);
    }

    /**
     * A symmetric positive definite map that is near A⁻¹, from columns to columns. ADM asks once, and SNDPPA once for each
     * Newton step.
     */
    UnaryOperator<Matrix> of(LinearSystem system);
}
