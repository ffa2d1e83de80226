package dev.sigmax.kernel.internal.workspace;

import dev.sigmax.kernel.internal.compiler.StaticType;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a snippet or a magic.
 *
 * @param value what it gave, declared or assigned
 * @param type that of the value, if it is known
 * @param expression whether it is an expression, and not a declaration, statement or assignment
 * @param bare whether it was written without a semicolon
 */
public record Step(@Nullable Object value, @Nullable StaticType type, boolean expression, boolean bare) {
    public static final Step NONE = new Step(null, null, false, false);

    /** The value, if it is an expression's. */
    public @Nullable Object shown() {
        return expression ? value : null;
    }

    /** Whether the value is one of Sigmax's own: a solution, a matrix, a chart. */
    public boolean isOwn() {
        return value != null && value.getClass().getName().startsWith("dev.sigmax.");
    }
}
