package dev.sigmax.kernel.internal.operators;

import java.util.List;

/**
 * An operator in a snippet that may have to become a call. Positions count from the snippet's start.
 *
 * @param call the method of {@link Arithmetic} that it would call
 * @param symbol the operator as it is written
 * @param operands one or two
 * @param guessed whether the text alone suggests that an operand is of one of Sigmax's types
 */
public record Operation(Form form, String call, String symbol, Span span, List<Span> operands, boolean guessed) {
    /** How an operator is written. */
    enum Form {
        PREFIX,
        INFIX,
        INDEX,
        ASSIGNMENT
    }

    /** The characters from a start up to an end. */
    record Span(int start, int end) {}

    boolean isEquality() {
        return call.equals("eq");
    }
}
