package dev.sigmax.internal.methods;

import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.linalg.LinearOperator;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.parts.Preconditioner;
import java.util.function.Supplier;

/** Shows a linear system to a user's preconditioner, and checks what that returns. */
public record OwnPreconditioner(
        int size, LinearOperator operator, Supplier<double[]> diagonalEntries, Supplier<LinearOperator> builtIn)
        implements Preconditioner.LinearSystem {

    /** The user's map for this system, as conjugate gradients call it. */
    public LinearOperator from(Preconditioner preconditioner) {
        var map = preconditioner.of(this);
        return LinearOperator.onHost(residual -> {
            var image = entries("the preconditioner's result", map.apply(Matrix.column(residual)));
            if (!(Vectors.dot(image, residual) > 0)) {
                throw new ArithmeticException("the preconditioner is not positive definite: it gave ⟨r, Pr⟩ = "
                        + Words.number(Vectors.dot(image, residual), 3));
            }
            return image;
        });
    }

    @Override
    public Matrix apply(Matrix v) {
        return Matrix.column(operator.apply(entries("the argument of apply", v)));
    }

    @Override
    public Matrix diagonal() {
        return Matrix.column(diagonalEntries.get());
    }

    @Override
    public Matrix usual(Matrix r) {
        return Matrix.column(builtIn.get().apply(entries("the argument of usual", r)));
    }

    private double[] entries(String role, Matrix column) {
        if (column.rows() != size || column.columns() != 1) {
            throw new ArithmeticException(
                    role + " is " + Storage.shape(column) + ", but must be " + Words.shape(size, 1));
        }
        return Vectors.of(size, column::get);
    }
}
