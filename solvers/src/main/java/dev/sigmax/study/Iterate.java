package dev.sigmax.study;

/**
 * Where a method of your own stands. It begins at zero, or at the warm start.
 *
 * @param x the variables, as long as {@link SaddleProblem#cost}
 * @param z the multipliers, as long as {@link SaddleProblem#offset}
 */
public record Iterate(Vec x, Vec z) {}
