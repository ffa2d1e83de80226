package dev.sigmax.models;

import dev.sigmax.base.Require;
import dev.sigmax.data.Checks;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.functions.Kernel;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.RankLimited;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.maps.Weights;
import java.util.function.IntFunction;

/**
 * Projections onto the matrices of rank at most r, in the Frobenius norm, each for one decomposition. Where the r-th
 * value ties with the next there are many nearest matrices, and one is returned.
 */
public final class RankProjections {
    private RankProjections() {}

    /** The nearest matrix of rank at most r: the r largest singular values stay. */
    public static Matrix projectRank(Matrix a, int rank) {
        return projectRank(a, rank, 0);
    }

    /** The minimizer of ½‖X − A‖²_F + ρ‖X‖∗ over rank at most r: the r largest singular values, each lowered by ρ. */
    public static Matrix projectRank(Matrix a, int rank, double rho) {
        var weight = Weights.of(Require.nonnegative("ρ", rho));
        return project(a, rank, Shape.general(a.rows(), a.columns()), n -> Piecewise.absolute(n, weight));
    }

    /** The nearest positive semidefinite matrix of rank at most r to a symmetric one. */
    public static Matrix projectSemidefiniteRank(Matrix a, int rank) {
        Checks.symmetric(Checks.finite(a, "The matrix"), "The matrix");
        return project(a, rank, Shape.symmetric(a.rows()), Piecewise::nonnegative);
    }

    private static Matrix project(Matrix a, int rank, Shape real, IntFunction<Kernel> kernel) {
        var shape = real.over(Storage.field(a));
        int order = Require.atLeast("The size of the matrix", Math.min(a.rows(), a.columns()), 1);
        var limit = new Spectral(new RankLimited(kernel.apply(order), Require.atLeast("The rank", rank, 0)), shape);
        var point = limit.proxPoint(Storage.flat(shape, Checks.finite(a, "The matrix")), 1);
        return Storage.matrix(shape, point).withLabels(a.rowLabels(), a.columnLabels());
    }
}
