package dev.sigmax.internal.expr;

import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.linalg.Shape;
import java.util.List;
import java.util.function.Function;

/**
 * A convex function with a prox, of one affine operand. The compiler keeps it whole.
 *
 * @param pattern how it is written, with "#" for the operand
 * @param function makes the function for an operand of a given shape
 * @param data what tells it from another function that is written alike
 */
public record Atom(Kind kind, Notation pattern, Function<Shape, ConvexFunction> function, List<Object> data)
        implements Operation {
    /** What the modelling rules need to know of a function. */
    public enum Kind {
        NORM,
        /** Half the square of a norm. */
        SQUARE,
        /** Positively homogeneous, but no norm. */
        SUBLINEAR,
        OTHER
    }

    Sign sign() {
        return kind == Kind.NORM || kind == Kind.SQUARE ? Sign.NONNEGATIVE : Sign.UNKNOWN;
    }

    @Override
    public Notation write(List<Notation> operands) {
        return operands.get(0).inside(pattern.latex(), pattern.text());
    }

    @Override
    public String outline() {
        return pattern.text();
    }
}
