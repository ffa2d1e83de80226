package dev.sigmax.models;

import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;
import dev.sigmax.solve.Model;
import java.util.List;

/** The ready-made models. Each is immutable, and is written in the modelling language. */
public final class Models {
    private Models() {}

    /** Minimizes ‖A0 − Σ yₖ termsₖ‖₂. The solution's value is "y", which is real even for complex matrices. */
    public static NormApproximation normApproximation(Matrix target, List<Matrix> terms) {
        return NormApproximation.of(target, terms);
    }

    /** The symmetric Markov chain on a graph that mixes fastest. The solution has "P", and "weights" by edge. */
    public static Model fastestMixingChain(Graph graph) {
        return new GraphWeights(graph, true);
    }

    /** The symmetric weights, of any sign, that average fastest on a graph. The solution has "W", and "weights" by edge. */
    public static Model fastestAveraging(Graph graph) {
        return new GraphWeights(graph, false);
    }

    /**
     * The monic polynomial p that minimizes ‖p(A)‖₂. The solution has "P", which is p(A); "roots", with the columns real
     * and imaginary; and "scale", the objective's ratio to that in the orthonormal basis, which Chen tabulates.
     */
    public static Model chebyshevPolynomial(Matrix a, int degree) {
        return new ChebyshevPolynomial(a, degree);
    }

    /**
     * The correlation matrix nearest to G. An entry given on one side only counts for both, and one missing on both has
     * weight 0. The solution's value is "X".
     */
    public static NearestCorrelation nearestCorrelation(Matrix g) {
        return NearestCorrelation.of(g);
    }

    /**
     * Repairs a covariance matrix through its correlations, keeping the variances. Options and the objective refer to the
     * correlations. The solution has the covariance "X", and "correlation".
     */
    public static NearestCorrelation nearestCovariance(Matrix covariance) {
        return NearestCorrelation.ofCovariance(covariance);
    }

    /** The matrix of rank at most r nearest to C. The solution's value is "X". */
    public static NearestLowRank nearestLowRank(Matrix c, int rank) {
        return NearestLowRank.of(c, rank);
    }

    /** Fills the missing (NaN) entries so that the nuclear norm is least. The solution's value is "X". */
    public static MatrixCompletion completeMatrix(Matrix observed) {
        return MatrixCompletion.of(observed);
    }

    /**
     * The same for an m × n matrix of which a list of entries was observed. The solution has the factors "left" and
     * "right", and "X", which is left · rightᵀ.
     */
    public static MatrixCompletion completeMatrix(int m, int n, int[] rows, int[] columns, double[] values) {
        return MatrixCompletion.of(m, n, rows, columns, values);
    }

    /**
     * The semidefinite relaxation of the heaviest cut, for symmetric weights W of any sign. The solution has "factor", the
     * R in X = RRᵀ; "cut", a rounded vector of ±1; and "cut weight".
     */
    public static Model maxCutRelaxation(Matrix weights) {
        return new MaxCutRelaxation(weights);
    }

    /**
     * SDPA's primal: minimizes cᵀx subject to Σ xₖFₖ − F₀ ⪰ 0. The matrices F₀ to Fₘ are block diagonal, and a negative
     * size marks a diagonal block. The solution's value is "x".
     */
    public static Model semidefiniteProgram(Matrix c, int[] blockSizes, List<Matrix> f) {
        return new SemidefiniteProgram(c, blockSizes, f);
    }
}
