package dev.sigmax.internal.linalg;

import static dev.sigmax.internal.linalg.Cblas.*;

import java.nio.DoubleBuffer;

/** The host's back end. Products and factorizations run on OpenBLAS, and entrywise work in Java loops. */
class OpenBlas implements Backend {
    static final OpenBlas HOST = new OpenBlas();

    /** A transposition reads this many rows at a time, which stay in the first-level cache. */
    private static final int TILE = 32;

    /** Zeros are written in runs that stay in the first-level cache too. */
    private static final double[] ZEROS = new double[2048];

    @Override
    public Flat vector(int size, Workspace owner) {
        return new HeapFlat(size, owner);
    }

    @Override
    public Memory allocate(long doubles) {
        return new HostMemory(this, BlockPool.current().take(doubles));
    }

    @Override
    public Dense resident(Dense constant) {
        return constant;
    }

    @Override
    public ComplexRoutines complex() {
        return HostComplex.ROUTINES;
    }

    @Override
    public void trim() {
        BlockPool.current().trim();
    }

    @Override
    public void scale(double factor, Flat a, Flat target) {
        if (factor == 1) {
            // A copy shares the array until one of the two is changed.
            if (!a.equals(target)) {
                target.upload(a.toArray());
            }
        } else {
            var source = heap(a).read();
            var result = heap(target).overwrite();
            for (int i = 0; i < result.length; i++) {
                result[i] = factor * source[i];
            }
        }
    }

    @Override
    public void combine(double alpha, Flat a, double beta, Flat b, Flat target) {
        if (heap(a).isBlank()) {
            scale(beta, b, target);
            return;
        }
        var first = heap(a).read();
        var second = heap(b).read();
        var result = heap(target).overwrite();
        for (int i = 0; i < result.length; i++) {
            result[i] = alpha * first[i] + beta * second[i];
        }
    }

    @Override
    public void multiplyEntries(Flat a, Flat b, Flat target) {
        multiplyEntries(heap(a).read(), b, target);
    }

    @Override
    public void multiplyEntries(double[] constant, Flat b, Flat target) {
        var second = heap(b).read();
        var result = heap(target).overwrite();
        for (int i = 0; i < result.length; i++) {
            result[i] = constant[i] * second[i];
        }
    }

    @Override
    public void clear(Flat target) {
        heap(target).setZero();
    }

    @Override
    public void addRange(Flat source, int from, Flat target, int at, int length) {
        var entries = heap(source).read();
        boolean blank = heap(target).isBlank();
        var result = heap(target).update();
        if (blank) {
            System.arraycopy(entries, from, result, at, length);
        } else {
            for (int k = 0; k < length; k++) {
                result[at + k] += entries[from + k];
            }
        }
    }

    @Override
    public double dot(Flat a, Flat b) {
        return Vectors.dot(heap(a).read(), heap(b).read());
    }

    @Override
    public double distance(Flat a, Flat b) {
        return Vectors.distance(heap(a).read(), heap(b).read());
    }

    @Override
    public void addProduct(double factor, Sparse a, boolean transposed, Flat x, Flat target) {
        a.addProduct(factor, transposed, heap(x).read(), heap(target).update());
    }

    @Override
    public void unpack(Shape shape, Flat source, Dense target) {
        shape.unpack(heap(source).read(), target);
    }

    @Override
    public void pack(Shape shape, Dense source, Flat target) {
        shape.pack(source, heap(target).overwrite());
    }

    @Override
    public void copy(Dense source, Dense target) {
        var from = (HostMemory) source.memory();
        var to = (HostMemory) target.memory();
        if (source.isContiguous() && target.isContiguous()) {
            to.copy(target.place(0, 0), from, source.place(0, 0), source.entries());
        } else {
            for (int i = 0; i < source.rows() && source.columns() > 0; i++) {
                to.copy(target.place(i, 0), from, source.place(i, 0), source.columns());
            }
        }
    }

    @Override
    public void transpose(Dense source, Dense target) {
        for (int top = 0; top < source.rows() && source.columns() > 0; top += TILE) {
            int height = Math.min(TILE, source.rows() - top);
            HostLapack.transpose(source.rowBlock(top, height), target.block(0, top, target.rows(), height));
        }
    }

    @Override
    public void clear(Dense target) {
        for (int i = 0; i < target.rows(); i++) {
            for (long j = 0; j < target.columns(); j += ZEROS.length) {
                target.setRun(i, (int) j, ZEROS, 0, (int) Math.min(ZEROS.length, target.columns() - j));
            }
        }
    }

    @Override
    public void mirrorUpper(Dense a) {
        int n = a.rows();
        for (int top = 0; top < n; top += TILE) {
            int end = Math.min(n, top + TILE);
            for (int i = top; i < end; i++) {
                for (int j = top; j < i; j++) {
                    a.set(i, j, a.get(j, i));
                }
            }
            transpose(a.block(top, end, end - top, n - end), a.block(end, top, n - end, end - top));
        }
    }

    @Override
    public void multiplyEntries(Dense a, Dense b, Dense target) {
        var first = new double[a.columns()];
        var second = new double[a.columns()];
        for (int i = 0; i < a.rows(); i++) {
            a.getRow(i, first);
            b.getRow(i, second);
            for (int j = 0; j < first.length; j++) {
                first[j] *= second[j];
            }
            target.setRow(i, first);
        }
    }

    @Override
    public void gatherRows(Dense source, int[] rows, double[] factors, Dense target) {
        var line = new double[source.columns()];
        for (int k = 0; k < rows.length; k++) {
            source.getRow(rows[k], line);
            double factor = factors[k];
            for (int j = 0; j < line.length; j++) {
                line[j] *= factor;
            }
            target.setRow(k, line);
        }
    }

    @Override
    public void axpy(double alpha, Dense x, Dense y) {
        if (x.isContiguous() && y.isContiguous() && x.entries() <= Integer.MAX_VALUE) {
            cblas_daxpy((int) x.entries(), alpha, at(x), 1, at(y), 1);
        } else {
            for (int i = 0; i < x.rows(); i++) {
                axpy(alpha, x.rowBlock(i, 1), y.rowBlock(i, 1));
            }
        }
    }

    @Override
    public double dot(Dense x, Dense y) {
        return cblas_ddot(x.columns(), at(x), 1, at(y), 1);
    }

    @Override
    public void gemv(Dense a, boolean transposed, Dense x, double beta, Dense y) {
        // BLAS leaves y as it is when the sum is empty, whatever β.
        if (x.columns() == 0) {
            gemm(1, x, false, a, !transposed, beta, y);
        } else {
            cblas_dgemv(
                    CblasRowMajor,
                    flag(transposed),
                    a.rows(),
                    a.columns(),
                    1,
                    at(a),
                    a.stride(),
                    at(x),
                    1,
                    beta,
                    at(y),
                    1);
        }
    }

    @Override
    public void gemm(double alpha, Dense a, boolean transposeA, Dense b, boolean transposeB, double beta, Dense c) {
        int inner = transposeA ? a.rows() : a.columns();
        cblas_dgemm(
                CblasRowMajor,
                flag(transposeA),
                flag(transposeB),
                c.rows(),
                c.columns(),
                inner,
                alpha,
                at(a),
                a.stride(),
                at(b),
                b.stride(),
                beta,
                at(c),
                c.stride());
    }

    @Override
    public void syrk(double alpha, Dense a, boolean transposed, double beta, Dense c) {
        int inner = transposed ? a.rows() : a.columns();
        cblas_dsyrk(
                CblasRowMajor,
                CblasUpper,
                flag(transposed),
                c.rows(),
                inner,
                alpha,
                at(a),
                a.stride(),
                beta,
                at(c),
                c.stride());
    }

    @Override
    public void syr2k(double alpha, Dense a, Dense b, double beta, Dense c) {
        cblas_dsyr2k(
                CblasRowMajor,
                CblasUpper,
                CblasTrans,
                c.rows(),
                a.rows(),
                alpha,
                at(a),
                a.stride(),
                at(b),
                b.stride(),
                beta,
                at(c),
                c.stride());
    }

    @Override
    public void symm(Dense a, Dense s, Dense c) {
        cblas_dsymm(
                CblasRowMajor,
                CblasRight,
                CblasUpper,
                c.rows(),
                c.columns(),
                1,
                at(s),
                s.stride(),
                at(a),
                a.stride(),
                0,
                at(c),
                c.stride());
    }

    @Override
    public SampledProducts sampledProducts(Dense q, int[] rows, int[] columns, Workspace owner) {
        return new HostSampledProducts(q, rows, columns);
    }

    @Override
    public boolean cholesky(Dense a) {
        return HostLapack.factor(a);
    }

    @Override
    public void solveTriangular(Dense factor, boolean transposed, Dense rows) {
        int n = factor.rows();
        if (rows.rows() == 1) {
            cblas_dtrsv(
                    CblasRowMajor,
                    CblasUpper,
                    flag(transposed),
                    CblasNonUnit,
                    n,
                    at(factor),
                    factor.stride(),
                    at(rows),
                    1);
        } else {
            cblas_dtrsm(
                    CblasRowMajor,
                    CblasRight,
                    CblasUpper,
                    flag(!transposed),
                    CblasNonUnit,
                    rows.rows(),
                    n,
                    1,
                    at(factor),
                    factor.stride(),
                    at(rows),
                    rows.stride());
        }
    }

    /** B ← U⁻ᵀB, for an upper triangular U whose diagonal is taken to be 1. */
    static void solveUnitTransposed(Dense u, Dense b) {
        cblas_dtrsm(
                CblasRowMajor,
                CblasLeft,
                CblasUpper,
                CblasTrans,
                CblasUnit,
                b.rows(),
                b.columns(),
                1,
                at(u),
                u.stride(),
                at(b),
                b.stride());
    }

    @Override
    public void invert(Dense factor) {
        HostLapack.invert(factor);
    }

    @Override
    public double[] eigenvalues(Dense a) {
        return HostEigenpairs.values(a);
    }

    @Override
    public Eigenpairs eigenpairs(Dense a, Workspace owner) {
        return new HostEigenpairs(a, owner);
    }

    @Override
    public double[] singularValues(Dense a) {
        return HostLapack.singular(a, false, a, a);
    }

    @Override
    public double[] singularTriples(Dense a, Dense u, Dense v) {
        return HostLapack.singular(a, true, u, v);
    }

    /** The address of a matrix's first entry, for a native call. */
    static DoubleBuffer at(Dense a) {
        NativeLibrary.load();
        return ((HostMemory) a.memory()).address(a.place(0, 0));
    }

    static HeapFlat heap(Flat vector) {
        return (HeapFlat) vector;
    }

    private static int flag(boolean transposed) {
        return transposed ? CblasTrans : CblasNoTrans;
    }
}
