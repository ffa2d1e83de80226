package dev.sigmax.data;

import dev.sigmax.base.Internal;

/**
 * An expression in variables, as a constant {@link Matrix} on its left sees it.
 *
 * @param <T> the type of the results
 */
@Internal
public interface Operand<T> {
    /** left · this. */
    T multipliedBy(Matrix left);

    /** left + this. */
    T addedTo(Matrix left);

    /** left − this. */
    T takenFrom(Matrix left);
}
