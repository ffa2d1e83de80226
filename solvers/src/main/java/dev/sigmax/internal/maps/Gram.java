package dev.sigmax.internal.maps;

import dev.sigmax.internal.linalg.Backend;
import dev.sigmax.internal.linalg.Cholesky;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Krylov;
import dev.sigmax.internal.linalg.LinearOperator;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The matrix Σ Mᵢᵀ Diag(wᵢ) Mᵢ + shift · I of several maps on one space, and the cheapest way to solve with it. A solver
 * that is given a workspace keeps its factor there. One that is given none works on host arrays.
 */
public record Gram(int size, List<LinearMap> maps, List<Weights> weights, double shift) implements LinearOperator {
    /** The largest Gram matrix that is factored: 290 MB, and about a second. */
    private static final int LARGEST_FACTORED = 6000;

    /** Woodbury's identity loses digits where the diagonal is less than this share of the whole. */
    private static final double LEAST_DIAGONAL_SHARE = 1e-9;

    /** The power method approaches the largest eigenvalue from below, and ends within a few percent of it. */
    private static final double POWER_MARGIN = 1.05;

    /** Conjugate gradients that stand in for a factorization go nearly to rounding, but not without end. */
    private static final double ITERATIVE_ACCURACY = 1e-12;

    private static final int MOST_STEPS = 500;

    /** Σ MᵢᵀMᵢ. */
    public static Gram of(int size, List<LinearMap> maps) {
        return new Gram(size, maps, Collections.nCopies(maps.size(), Weights.ONE), 0);
    }

    @Override
    public void apply(Flat x, Flat target) {
        target.set(shift, x);
        for (int i = 0; i < maps.size(); i++) {
            try (var scratch = x.scratch()) {
                maps.get(i).addAdjoint(1, weights.get(i).times(maps.get(i).apply(x, scratch), scratch), target);
            }
        }
    }

    /** An upper bound on the largest eigenvalue, by the power method with a margin. */
    public double eigenvalueBound(Backend backend) {
        return POWER_MARGIN * Krylov.largestEigenvalue(this, size, backend);
    }

    public double[] diagonal() {
        var sum = Vectors.filled(size, shift);
        for (int i = 0; i < maps.size(); i++) {
            Vectors.addTo(sum, 1, maps.get(i).gramDiagonal(weights.get(i)));
        }
        return sum;
    }

    /** A solver by structure if there is any, else by Cholesky if the size allows, else by conjugate gradients. */
    public UnaryOperator<double[]> solver() {
        var direct = directSolver();
        return direct != null ? direct : iterativeSolver(ITERATIVE_ACCURACY);
    }

    /** A solver by structure or by Cholesky, if either is affordable. */
    public @Nullable LinearOperator directSolver(Workspace space) {
        var byBlocks = BlockDiagonal.solver(this);
        var structured = byBlocks != null ? byBlocks : structuredSolver(LARGEST_FACTORED, space);
        return structured != null ? structured : size <= LARGEST_FACTORED ? choleskySolver(space) : null;
    }

    public @Nullable UnaryOperator<double[]> directSolver() {
        var solver = directSolver(Workspace.COLLECTED);
        return solver == null ? null : solver::apply;
    }

    public LinearOperator choleskySolver(Workspace space) {
        var matrix = space.matrix(size, size).clear();
        DiagonalMap.identity(size).addGram(Weights.of(shift), matrix);
        for (int i = 0; i < maps.size(); i++) {
            maps.get(i).addGram(weights.get(i), matrix);
        }
        return new Cholesky(matrix)::solve;
    }

    public UnaryOperator<double[]> choleskySolver() {
        return choleskySolver(Workspace.COLLECTED)::apply;
    }

    /** Conjugate gradients with the diagonal as preconditioner, to a relative residual. It keeps nothing. */
    public LinearOperator conjugateGradients(double accuracy) {
        var preconditioner = LinearOperator.inverseDiagonal(diagonal());
        return (rightSide, x) -> new Krylov(accuracy * rightSide.norm(), MOST_STEPS, () -> false)
                .conjugateGradients(this, preconditioner, rightSide, x);
    }

    public UnaryOperator<double[]> iterativeSolver(double accuracy) {
        return conjugateGradients(accuracy)::apply;
    }

    public @Nullable UnaryOperator<double[]> structuredSolver(int mostRows) {
        var solver = structuredSolver(mostRows, Workspace.COLLECTED);
        return solver == null ? null : solver::apply;
    }

    /**
     * A solver for sparse maps whose Gram matrix is D + CᵀC, where the rows with one entry make the diagonal D and the
     * others, C, are few. On a graph C has a row for each node, so the edges' system is solved through the nodes:
     * (D + CᵀC)⁻¹ = D⁻¹ − D⁻¹Cᵀ(I + CD⁻¹Cᵀ)⁻¹CD⁻¹. Null if there is no such structure within {@code mostRows}.
     */
    public @Nullable LinearOperator structuredSolver(int mostRows, Workspace space) {
        var diagonal = Vectors.filled(size, shift);
        int limit = Math.min(mostRows, size - 1);
        var coupling = new Sparse.Builder(size, limit);
        int count = 0;
        for (int i = 0; i < maps.size(); i++) {
            if (maps.get(i) instanceof DiagonalMap) {
                Vectors.addTo(diagonal, 1, maps.get(i).gramDiagonal(weights.get(i)));
                continue;
            }
            var sparse = maps.get(i).sparse();
            if (sparse == null) {
                return null;
            }
            for (int start = 0; start < sparse.count(); start = sparse.rowEnd(start)) {
                int end = sparse.rowEnd(start);
                double weight = weights.get(i).at(sparse.row(start));
                if (end == start + 1) {
                    diagonal[sparse.column(start)] += weight * sparse.value(start) * sparse.value(start);
                } else if (weight > 0) {
                    if (count == limit) {
                        return null;
                    }
                    for (int k = start; k < end; k++) {
                        coupling.add(sparse.column(k), count, Math.sqrt(weight) * sparse.value(k));
                    }
                    count++;
                }
            }
        }
        return count == 0
                ? LinearOperator.inverseDiagonal(diagonal)
                : woodbury(diagonal, coupling.build(), count, space);
    }

    /** {@code transposed} holds Cᵀ in its first {@code count} columns. */
    private @Nullable LinearOperator woodbury(double[] diagonal, Sparse transposed, int count, Workspace space) {
        var whole = diagonal();
        for (int j = 0; j < size; j++) {
            if (diagonal[j] < LEAST_DIAGONAL_SHARE * whole[j]) {
                return null;
            }
        }
        var inverse = Vectors.of(size, j -> diagonal[j] > 0 ? 1 / diagonal[j] : 0);
        var inner = space.matrix(count, count).clear();
        DiagonalMap.identity(count).addGram(Weights.ONE, inner);
        new SparseMap(transposed).addGram(Weights.of(inverse), inner);
        var factor = new Cholesky(inner);
        return (rightSide, x) -> {
            try (var scratch = x.scratch()) {
                var padded = scratch.zeros(transposed.columns())
                        .addTransposeProduct(1, transposed, x.setProduct(inverse, rightSide));
                var small = scratch.range(padded, 0, count);
                factor.solve(small, small);
                x.set(rightSide).addProduct(-1, transposed, padded.clear().addRange(0, small, 0, count));
                x.setProduct(inverse, x);
            }
        };
    }
}
