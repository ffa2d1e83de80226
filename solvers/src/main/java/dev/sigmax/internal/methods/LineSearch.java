package dev.sigmax.internal.methods;

/**
 * The constants of Armijo's rule.
 *
 * @param sufficient the share of the predicted decrease that a step must give
 * @param backtrack the most that a rejected step is multiplied by
 */
public record LineSearch(double sufficient, double backtrack) {
    public static final LineSearch USUAL = new LineSearch(1e-4, 0.5);
}
