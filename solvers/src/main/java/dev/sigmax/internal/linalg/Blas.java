package dev.sigmax.internal.linalg;

/** Matrix products, on the back end of their operands. A symmetric operand or result lives in its upper triangle. */
public final class Blas {
    private Blas() {}

    /** C ← α AB + β C. */
    public static Dense multiply(double alpha, Dense a, Dense b, double beta, Dense c) {
        return gemm(alpha, a, false, b, false, beta, c);
    }

    /** C ← α ABᵀ + β C. */
    public static Dense multiplyByTranspose(double alpha, Dense a, Dense b, double beta, Dense c) {
        return gemm(alpha, a, false, b, true, beta, c);
    }

    /** C ← α AᵀB + β C. */
    public static Dense transposeMultiply(double alpha, Dense a, Dense b, double beta, Dense c) {
        return gemm(alpha, a, true, b, false, beta, c);
    }

    /** AB, in new memory on the host. */
    public static Dense product(Dense a, Dense b) {
        return multiply(1, a, b, 0, Dense.zeros(a.rows(), b.columns()));
    }

    private static Dense gemm(double alpha, Dense a, boolean flipA, Dense b, boolean flipB, double beta, Dense c) {
        require((flipA ? a.rows() : a.columns()) == (flipB ? b.columns() : b.rows())
                && c.rows() == (flipA ? a.columns() : a.rows())
                && c.columns() == (flipB ? b.rows() : b.columns()));
        long start = begin();
        backend(a, b, c).gemm(alpha, a, flipA, b, flipB, beta, c);
        return end(start, c);
    }

    /** C ← α AAᵀ + β C, or with AᵀA if {@code transposed}. */
    public static Dense gram(double alpha, Dense a, boolean transposed, double beta, Dense c) {
        require(c.rows() == c.columns() && c.rows() == (transposed ? a.columns() : a.rows()));
        long start = begin();
        backend(a, c).syrk(alpha, a, transposed, beta, c);
        return end(start, c);
    }

    /** C ← α (AᵀB + BᵀA) + β C. */
    public static Dense symmetricProduct(double alpha, Dense a, Dense b, double beta, Dense c) {
        require(a.rows() == b.rows() && a.columns() == c.rows() && b.columns() == c.rows() && c.columns() == c.rows());
        long start = begin();
        backend(a, b, c).syr2k(alpha, a, b, beta, c);
        return end(start, c);
    }

    /** C ← AS, for a symmetric S. */
    public static Dense multiplyBySymmetric(Dense a, Dense s, Dense c) {
        require(a.columns() == s.rows() && c.rows() == a.rows() && c.columns() == s.columns());
        long start = begin();
        backend(a, s, c).symm(a, s, c);
        return end(start, c);
    }

    /** y ← Ax + β y, or with Aᵀ if {@code transposed}. Both vectors are single rows. */
    public static Dense multiplyVector(Dense a, boolean transposed, Dense x, double beta, Dense y) {
        require(x.columns() == (transposed ? a.rows() : a.columns())
                && y.columns() == (transposed ? a.columns() : a.rows()));
        long start = begin();
        backend(a, x, y).gemv(a, transposed, x, beta, y);
        return end(start, y);
    }

    /** Replaces each row r by the x with Ux = r, or with Uᵀx = r if {@code transposed}, for an upper triangular U. */
    public static Dense solveTriangular(Dense factor, boolean transposed, Dense rows) {
        require(factor.columns() == factor.rows() && rows.columns() == factor.rows());
        long start = begin();
        backend(factor, rows).solveTriangular(factor, transposed, rows);
        Work.book(Work.Kind.FACTORIZATION, start);
        return rows;
    }

    /** The inner product of two single rows. */
    public static double dot(Dense x, Dense y) {
        require(x.rows() == 1 && y.rows() == 1 && x.columns() == y.columns());
        long start = begin();
        double product = backend(x, y).dot(x, y);
        Work.book(Work.Kind.PRODUCT, start);
        return product;
    }

    /** Y ← Y + α X. */
    public static Dense addTo(double alpha, Dense x, Dense y) {
        require(x.rows() == y.rows() && x.columns() == y.columns());
        long start = begin();
        backend(x, y).axpy(alpha, x, y);
        return end(start, y);
    }

    /** The one back end of two operands. */
    static Backend backend(Dense a, Dense b) {
        require(a.backend() == b.backend());
        return a.backend();
    }

    static Backend backend(Dense a, Dense b, Dense c) {
        require(a.backend() == c.backend());
        return backend(a, b);
    }

    /** A mismatch would corrupt native memory, so operands are checked on every call. */
    static void require(boolean match) {
        if (!match) {
            throw new IllegalArgumentException("The operands of a matrix operation differ in shape or back end");
        }
    }

    /** The clock starts once the library has loaded, which is no part of a product. */
    private static long begin() {
        NativeLibrary.load();
        return System.nanoTime();
    }

    private static Dense end(long start, Dense result) {
        Work.book(Work.Kind.PRODUCT, start);
        return result;
    }
}
