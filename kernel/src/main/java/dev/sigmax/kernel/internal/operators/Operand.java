package dev.sigmax.kernel.internal.operators;

import java.util.Map;

/** What an operand is, as far as operators care. Of two, the later one decides what their result is. */
public enum Operand {
    /** A number, a string or anything else that Java's own operators deal with. */
    PLAIN,
    /** A {@code Matrix} or a {@code Vec}, whose entries are numbers. */
    DATA,
    /** An expression in a model's variables. */
    EXPRESSION;

    private static final Map<String, Operand> TYPES = Map.of(
            "dev.sigmax.data.Matrix",
            DATA,
            "dev.sigmax.study.Vec",
            DATA,
            Arithmetic.MatrixRow.class.getCanonicalName(),
            DATA,
            "dev.sigmax.dsl.Expression",
            EXPRESSION,
            "dev.sigmax.dsl.Affine",
            EXPRESSION,
            "dev.sigmax.dsl.Convex",
            EXPRESSION,
            "dev.sigmax.dsl.Rank",
            EXPRESSION,
            Arithmetic.AffineRow.class.getCanonicalName(),
            EXPRESSION);

    /** What a value of a type is, given the type's full name. */
    public static Operand ofType(String name) {
        return TYPES.getOrDefault(name, PLAIN);
    }

    /** The same for a name as the user wrote it, which may be that of a type of their own. */
    static Operand ofWrittenType(String name) {
        return TYPES.entrySet().stream()
                .filter(type -> type.getKey().endsWith("." + name))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(PLAIN);
    }

    Operand with(Operand other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
