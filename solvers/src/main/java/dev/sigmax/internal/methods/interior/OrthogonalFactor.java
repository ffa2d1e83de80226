package dev.sigmax.internal.methods.interior;

import dev.sigmax.internal.cones.SemidefiniteCone;
import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Cholesky;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.ConicProgram;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A second Cholesky factorization for normal equations that have grown too ill-conditioned. With W = RᵀR, G = RA and a
 * rough factor U of GᵀG, it forms Q = GU⁻¹, whose columns are nearly orthonormal (Fukaya and others' shifted
 * CholeskyQR). The multipliers then come from Q, and lose only half as many digits as they do through WAΔx.
 */
final class OrthogonalFactor implements AutoCloseable {
    /** It is used only where Q has at most this many entries, 200 MB, and costs at most this many flops, about a second. */
    private static final double MOST_ENTRIES = 2.5e7;

    private static final double MOST_FLOPS = 3e10;

    private final Scratch memory = new Scratch();
    private final KktSystem system;
    private final Dense q;
    private final Cholesky gram;
    private final int[] sizes;

    /** Whether it can be afforded for a program, which must have no equalities. */
    static boolean suits(ConicProgram program) {
        double n = program.c().length;
        double rows = program.compliance().length;
        double flops = 0;
        for (var cone : program.cones()) {
            double order = cone instanceof SemidefiniteCone block ? block.order() : 0;
            rows += order > 0 ? order * order : cone.size();
            flops += 4 * n * order * order * order;
        }
        return n > 0
                && rows * n <= MOST_ENTRIES
                && flops + 2 * rows * n * n <= MOST_FLOPS
                && IntStream.range(0, program.compliance().length).noneMatch(program::isEquality);
    }

    OrthogonalFactor(KktSystem system, Sparse byVariable, Dense factor) {
        this.system = system;
        int n = byVariable.rows();
        sizes = Arrays.stream(roots(new double[byVariable.columns()]))
                .mapToInt(part -> part.length)
                .toArray();
        q = memory.matrix(Arrays.stream(sizes).sum(), n);
        try (var scratch = new Scratch()) {
            var transposed = scratch.matrix(n, q.rows());
            for (int j = 0; j < n; j++) {
                var column = new double[byVariable.columns()];
                for (int k = byVariable.rowStart(j); k < byVariable.count() && byVariable.row(k) == j; k++) {
                    column[byVariable.column(k)] = byVariable.value(k);
                }
                transposed.setRow(j, Vectors.join(roots(column)));
            }
            Blas.solveTriangular(factor, true, q.loadTransposed(transposed));
        }
        gram = new Cholesky(Blas.gram(1, q, true, 0, memory.matrix(n, n)));
    }

    /** Rv: the squares' part, and then each cone's. */
    private double[][] roots(double[] v) {
        var parts = new double[system.pairs.size() + 1][];
        Arrays.setAll(
                parts, k -> k == 0 ? overRoots(v) : system.pairs.get(k - 1).root(system.part(v, k - 1)));
        return parts;
    }

    private double[] overRoots(double[] v) {
        return Vectors.of(system.compliance.length, i -> v[i] / Math.sqrt(system.compliance[i]));
    }

    /** (QᵀQ)⁻¹y. For y = U⁻ᵀp, the solution of GᵀGΔx = p is U⁻¹ times that. */
    double[] solve(double[] y) {
        return gram.solve(y);
    }

    /** RᵀQw, which is WAΔx for Δx = U⁻¹w. */
    double[] multipliers(double[] w) {
        try (var scratch = new Scratch()) {
            var parts = Vectors.cut(
                    Blas.multiplyVector(q, false, scratch.row(w), 0, scratch.matrix(1, q.rows()))
                            .toArray(),
                    sizes);
            Arrays.setAll(
                    parts,
                    k -> k == 0 ? overRoots(parts[0]) : system.pairs.get(k - 1).rootAdjoint(parts[k]));
            return Vectors.join(parts);
        }
    }

    @Override
    public void close() {
        memory.close();
    }
}
