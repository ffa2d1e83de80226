package dev.sigmax.internal.linalg;

/**
 * The numbers that a matrix holds, with the operations that differ between them. A complex m × n matrix lies in a {@link
 * Dense} of m × 2n doubles, each real part followed by its imaginary part, as BLAS wants it. Whatever only adds, scales
 * or picks rows therefore needs no field. A* is the adjoint, which of a real matrix is the transpose. A symmetric or
 * Hermitian operand or result lives in its upper triangle.
 */
public enum Field {
    REAL(1),
    COMPLEX(2);

    private final int width;

    Field(int width) {
        this.width = width;
    }

    /** The doubles in one number. */
    public int width() {
        return width;
    }

    /** The real multiplications in a product of two numbers. */
    public int flops() {
        return width * width;
    }

    /** The number of columns of a matrix of these numbers. */
    public int columns(Dense a) {
        return a.columns() / width;
    }

    /** A matrix with arbitrary contents. */
    public Dense matrix(int rows, int columns, Workspace owner) {
        return owner.matrix(rows, Math.multiplyExact(width, columns));
    }

    /** Real weights, each repeated for both parts of a complex number. */
    public double[] spread(double[] weights) {
        return this == REAL ? weights : Vectors.of(2 * weights.length, k -> weights[k / 2]);
    }

    /** A view of the real parts of the diagonal, as one column. */
    public Dense diagonal(Dense a) {
        return new Dense(a.memory(), a.place(0, 0), Math.min(a.rows(), columns(a)), 1, a.stride() + width);
    }

    /** The real matrix of the entries' squared moduli. */
    public Dense squares(Dense a, Workspace owner) {
        var result = owner.matrix(a.rows(), columns(a));
        if (this == REAL) {
            return result.loadProduct(a, a);
        }
        var parts = a.toArray();
        return result.load(Vectors.of(
                parts.length / 2, k -> parts[2 * k] * parts[2 * k] + parts[2 * k + 1] * parts[2 * k + 1]));
    }

    /** Writes A* into a target that does not overlap it, and returns that. */
    public Dense adjoint(Dense a, Dense target) {
        if (this == REAL) {
            return target.loadTransposed(a);
        }
        Blas.require(a.rows() == columns(target) && columns(a) == target.rows());
        Blas.backend(a, target).complex().adjoint(a, target);
        return target;
    }

    /** The adjoint of a host's matrix, in new memory. */
    public Dense adjoint(Dense a) {
        return adjoint(a, matrix(/* rows= */ columns(a), /* columns= */ a.rows(), Workspace.COLLECTED));
    }

    /** Fills the lower triangle from the upper, so that A* = A, and returns the matrix. */
    public Dense mirrorUpper(Dense a) {
        if (this == REAL) {
            return a.mirrorUpper();
        }
        requireSquare(a);
        a.backend().complex().mirrorUpper(a);
        return a;
    }

    /** C ← α AB + β C. */
    public Dense multiply(double alpha, Dense a, Dense b, double beta, Dense c) {
        return this == REAL ? Blas.multiply(alpha, a, b, beta, c) : gemm(alpha, a, false, b, false, beta, c);
    }

    /** C ← α AB* + β C. */
    public Dense multiplyByAdjoint(double alpha, Dense a, Dense b, double beta, Dense c) {
        return this == REAL ? Blas.multiplyByTranspose(alpha, a, b, beta, c) : gemm(alpha, a, false, b, true, beta, c);
    }

    /** C ← α A*B + β C. */
    public Dense adjointMultiply(double alpha, Dense a, Dense b, double beta, Dense c) {
        return this == REAL ? Blas.transposeMultiply(alpha, a, b, beta, c) : gemm(alpha, a, true, b, false, beta, c);
    }

    /** AB, in new memory on the host. */
    public Dense product(Dense a, Dense b) {
        return multiply(1, a, b, 0, Dense.zeros(a.rows(), b.columns()));
    }

    private Dense gemm(double alpha, Dense a, boolean flipA, Dense b, boolean flipB, double beta, Dense c) {
        Blas.require((flipA ? a.rows() : columns(a)) == (flipB ? columns(b) : b.rows())
                && c.rows() == (flipA ? columns(a) : a.rows())
                && columns(c) == (flipB ? b.rows() : columns(b)));
        Blas.backend(a, b, c).complex().gemm(alpha, a, flipA, b, flipB, beta, c);
        return c;
    }

    /** C ← α AA* + β C, or with A*A if {@code adjointFirst}. */
    public Dense gram(double alpha, Dense a, boolean adjointFirst, double beta, Dense c) {
        if (this == REAL) {
            return Blas.gram(alpha, a, adjointFirst, beta, c);
        }
        Blas.require(c.rows() == columns(c) && c.rows() == (adjointFirst ? columns(a) : a.rows()));
        Blas.backend(a, c).complex().herk(alpha, a, adjointFirst, beta, c);
        return c;
    }

    /** C ← α (A*B + B*A) + β C. */
    public Dense symmetricProduct(double alpha, Dense a, Dense b, double beta, Dense c) {
        if (this == REAL) {
            return Blas.symmetricProduct(alpha, a, b, beta, c);
        }
        requireSquare(c);
        Blas.require(a.rows() == b.rows() && a.columns() == c.columns() && b.columns() == c.columns());
        Blas.backend(a, b, c).complex().her2k(alpha, a, b, beta, c);
        return c;
    }

    /** C ← AS, for S* = S. */
    public Dense multiplyBySymmetric(Dense a, Dense s, Dense c) {
        if (this == REAL) {
            return Blas.multiplyBySymmetric(a, s, c);
        }
        requireSquare(s);
        Blas.require(a.columns() == s.columns() && c.rows() == a.rows() && c.columns() == s.columns());
        Blas.backend(a, s, c).complex().hemm(a, s, c);
        return c;
    }

    /** Replaces A by its Cholesky factor U, with A = U*U. Returns whether the matrix was positive definite. */
    public boolean factor(Dense a) {
        if (this == REAL) {
            return Lapack.factor(a);
        }
        requireSquare(a);
        Work.count(Work.Kind.FACTORIZATION);
        return a.backend().complex().cholesky(a);
    }

    /** A back end's decompositions of matrices of these numbers. */
    Decompositions decompositions(Backend backend) {
        return this == REAL ? backend : backend.complex();
    }

    void requireSquare(Dense a) {
        Blas.require(a.columns() == width * a.rows());
    }
}
