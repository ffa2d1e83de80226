package dev.sigmax.kernel.internal.operators;

import dev.sigmax.kernel.internal.operators.Operation.Form;
import dev.sigmax.kernel.internal.source.MappedText;
import dev.sigmax.kernel.internal.source.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which operators of some snippets are written as calls of {@link Arithmetic}. It starts from the guesses, and {@link
 * OperatorCheck} corrects it until the code compiles or nothing changes. Valid Java keeps its meaning, because every
 * call needs an operand on which Java has no such operator.
 */
public final class Rewriting {
    /** An operation, with the state of the decision about it. */
    static final class Site {
        final Operation operation;
        boolean isCall;

        /** Whether the types have shown that the operator is Java's own. */
        boolean settled;

        Site(Operation operation) {
            this.operation = operation;
            isCall = operation.guessed();
        }
    }

    /** At one position, calls end before others begin, and the outer of two begins first. */
    private record Edit(int from, int to, int order, String text, int anchor) {}

    private static final String OWNER = Arithmetic.class.getName() + ".";

    /** The sites by the places of their first and last characters, which generated text keeps. */
    private final Map<List<Place>, Site> sites = new HashMap<>();

    /** Appends a part of a snippet, with the operators in it written as things stand. */
    public void write(Code code, int from, int to, MappedText out) {
        var edits = new ArrayList<Edit>();
        for (var operation : code.operations()) {
            var span = operation.span();
            var key = List.of(code.origin().plus(span.start()), code.origin().plus(span.end() - 1L));
            boolean inside = span.start() >= from && span.end() <= to && span.start() < span.end();
            if (inside && sites.computeIfAbsent(key, unused -> new Site(operation)).isCall) {
                edits.addAll(edits(operation, code.text()));
            }
        }
        edits.sort(Comparator.comparingInt(Edit::from).thenComparingInt(Edit::order));
        int at = from;
        for (var edit : edits) {
            out.copy(code.text().substring(at, edit.from()), code.origin().plus(at));
            out.insert(edit.text(), code.origin().plus(edit.anchor()));
            // Line breaks stay, so that stack traces count the user's lines.
            for (int k = edit.from(); k < edit.to(); k++) {
                out.copy(
                        code.text().charAt(k) == '\n' ? "\n" : "", code.origin().plus(k));
            }
            at = edit.to();
        }
        out.copy(code.text().substring(at, to), code.origin().plus(at));
    }

    @Nullable
    Site at(Place first, Place last) {
        return sites.get(List.of(first, last));
    }

    private static List<Edit> edits(Operation operation, String text) {
        int start = operation.span().start();
        int end = operation.span().end();
        var first = operation.operands().get(0);
        var last = operation.operands().get(operation.operands().size() - 1);
        String call = OWNER + operation.call() + "(";
        var close = new Edit(last.end(), end, last.end() == end ? Integer.MIN_VALUE : 0, ")", end - 1);
        if (operation.form() == Form.ASSIGNMENT) {
            String target = text.substring(first.start(), first.end()).replaceAll("//.*|\\R", " ");
            return List.of(new Edit(first.end(), last.start(), 0, " = " + call + target + ", ", first.end()), close);
        }
        var open = new Edit(start, first.start(), start - end, call, start);
        return operation.form() == Form.PREFIX
                ? List.of(open, close)
                : List.of(open, new Edit(first.end(), last.start(), 0, ", ", first.end()), close);
    }
}
