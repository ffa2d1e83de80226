package dev.sigmax.internal.problem;

import java.util.Map;
import java.util.function.Function;

/**
 * What a ready-made model knows about feasible points. It only proposes: the scorer checks the result. Flat values are
 * keyed by the name of their variable or constraint.
 */
public interface Repairs {
    Repairs NONE = new Repairs() {};

    /** New values for some variables, which are near the given ones and more likely to be feasible. */
    default Map<String, double[]> primal(Function<String, double[]> point) {
        return Map.of();
    }

    /** A point that is likely to lie well inside the cones, and to meet the other constraints; empty if none is known. */
    default Map<String, double[]> interior() {
        return Map.of();
    }

    /** What to add to the multipliers of some named constraints, given the variables' reduced costs −c − Aᵀz. */
    default Map<String, double[]> dual(Function<String, double[]> reducedCost) {
        return Map.of();
    }

    /** A value above the optimum whose distance from it is what users want, as a spectral gap is; else infinity. */
    default double ceiling() {
        return Double.POSITIVE_INFINITY;
    }
}
