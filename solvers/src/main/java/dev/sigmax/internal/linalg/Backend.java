package dev.sigmax.internal.linalg;

/**
 * Where a solve's vectors and matrices lie, and what computes with them. Callers go through {@link Flat}, {@link Dense},
 * {@link Blas} and the factorizations, which check that operands match in shape and belong to one back end.
 *
 * <p>A {@link Sparse}, and an array or matrix that is called constant, is host data that never changes. A back end with
 * memory of its own may therefore copy it once, and keep the copy until {@link #trim}. A symmetric matrix lives in its
 * upper triangle. In a vector operation the target may be one of the operands.
 */
public interface Backend extends Decompositions {
    /** OpenBLAS on the processor, with vectors on the heap and matrices in native memory. */
    static Backend host() {
        return OpenBlas.HOST;
    }

    /** A vector of zeros. */
    Flat vector(int size, Workspace owner);

    /** Room for a matrix, with arbitrary contents. */
    Memory allocate(long doubles);

    /** A constant matrix where this back end can compute with it. */
    Dense resident(Dense constant);

    /** Frees what was kept for reuse. A solve calls it when it ends. */
    void trim();

    /** target ← factor · a. */
    void scale(double factor, Flat a, Flat target);

    /** target ← α a + β b. */
    void combine(double alpha, Flat a, double beta, Flat b, Flat target);

    /** target ← a ∘ b. */
    void multiplyEntries(Flat a, Flat b, Flat target);

    /** target ← constant ∘ b. */
    void multiplyEntries(double[] constant, Flat b, Flat target);

    /** target ← 0. */
    void clear(Flat target);

    /** Adds {@code length} entries of the source, from {@code from} on, to those of the target from {@code at} on. */
    void addRange(Flat source, int from, Flat target, int at, int length);

    double dot(Flat a, Flat b);

    double distance(Flat a, Flat b);

    /** target ← target + factor · Ax, or with Aᵀ if {@code transposed}. The target is not x. */
    void addProduct(double factor, Sparse a, boolean transposed, Flat x, Flat target);

    /** Lays a flat vector out as the matrix of its shape. */
    void unpack(Shape shape, Flat source, Dense target);

    /** The inverse of {@link #unpack}. */
    void pack(Shape shape, Dense source, Flat target);

    void copy(Dense source, Dense target);

    /** Writes the source's transpose into a target that does not overlap it. */
    void transpose(Dense source, Dense target);

    /** target ← 0. */
    void clear(Dense target);

    /** Copies the upper triangle onto the lower. */
    void mirrorUpper(Dense target);

    /** target ← A ∘ B. The target may be an operand. */
    void multiplyEntries(Dense a, Dense b, Dense target);

    /** Row k of the target becomes {@code factors[k]} times row {@code rows[k]} of the source. */
    void gatherRows(Dense source, int[] rows, double[] factors, Dense target);

    /** Y ← Y + α X. */
    void axpy(double alpha, Dense x, Dense y);

    /** The inner product of two single rows. */
    double dot(Dense x, Dense y);

    /** y ← Ax + β y, or with Aᵀ, for single rows x and y. */
    void gemv(Dense a, boolean transposed, Dense x, double beta, Dense y);

    /** C ← α AB + β C, with either factor transposed. */
    void gemm(double alpha, Dense a, boolean transposeA, Dense b, boolean transposeB, double beta, Dense c);

    /** C ← α AAᵀ + β C, or with AᵀA. */
    void syrk(double alpha, Dense a, boolean transposed, double beta, Dense c);

    /** C ← α (AᵀB + BᵀA) + β C. */
    void syr2k(double alpha, Dense a, Dense b, double beta, Dense c);

    /** C ← AS, for a symmetric S. */
    void symm(Dense a, Dense s, Dense c);

    /** Prepares products of Q with symmetric matrices whose entries lie at constant places, in one triangle. */
    SampledProducts sampledProducts(Dense q, int[] rows, int[] columns, Workspace owner);

    /** Replaces A by the U with A = UᵀU, and leaves the lower triangle alone. False if A is not positive definite. */
    boolean cholesky(Dense a);

    /** Replaces each row r by the x with Ux = r, or with Uᵀx = r. */
    void solveTriangular(Dense factor, boolean transposed, Dense rows);

    /** Replaces U by (UᵀU)⁻¹. */
    void invert(Dense factor);

    /** Its routines for complex matrices. */
    ComplexRoutines complex();

    /** An eigendecomposition, whose vectors a back end may put off computing until they are asked for. */
    interface Eigenpairs {
        /** Largest first. */
        double[] values();

        /** The eigenvectors as rows, of which at least those before {@code top} and from {@code bottom} on are valid. */
        Dense vectors(int top, int bottom);
    }

    /** Products of a fixed Q with sparse symmetric matrices, each given by its entries at the fixed places. */
    interface SampledProducts {
        /** target ← QD. */
        void multiply(Flat entries, Dense target);

        /** The entries of QᵀY + YᵀQ at the places. */
        void sample(Dense y, Flat target);
    }
}
