package dev.sigmax.internal.problem;

/**
 * A point with multipliers, in the coordinates of a problem or of a form.
 *
 * @param x one vector for each variable
 * @param z one multiplier for each term
 * @param dualPoint the multipliers to take a bound from, which differ from z only across a duality gap
 */
public record Candidate(double[][] x, double[][] z, double[][] dualPoint) {
    public Candidate(double[][] x, double[][] z) {
        this(x, z, z);
    }
}
