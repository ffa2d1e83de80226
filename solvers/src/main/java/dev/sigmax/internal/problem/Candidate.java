package dev.sigmax.internal.problem;

/**
 * What a method offers the scorer, in the coordinates of a {@link Form}.
 *
 * @param x one vector for each part
 * @param z one multiplier for each term
 * @param dualPoint the multipliers to take a bound from, which differ from z only across a duality gap
 */
public record Candidate(double[][] x, double[][] z, double[][] dualPoint) {
    public Candidate(double[][] x, double[][] z) {
        this(x, z, z);
    }
}
