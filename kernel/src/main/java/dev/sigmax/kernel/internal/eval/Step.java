package dev.sigmax.kernel.internal.eval;

import org.jspecify.annotations.Nullable;

/**
 * The outcome of a snippet or a magic.
 *
 * @param value what it gave, declared or assigned
 * @param expression whether it is an expression, and not a declaration, statement or assignment
 * @param bare whether it was written without a semicolon
 */
record Step(@Nullable Object value, boolean expression, boolean bare) {
    static final Step NONE = new Step(null, false, false);

    /** The value, if it is an expression's. */
    @Nullable
    Object shown() {
        return expression ? value : null;
    }

    /** Whether the value is one of Sigmax's own: a solution, a matrix, a chart. */
    boolean isOwn() {
        return value != null && value.getClass().getName().startsWith("dev.sigmax.");
    }
}
