package dev.sigmax.kernel.internal.compiler;

import dev.sigmax.kernel.internal.operators.Code;
import dev.sigmax.kernel.internal.source.Name;
import java.util.List;
import java.util.Set;

/** One import, declaration, statement or expression of a cell. Positions count from the start of its code. */
public sealed interface Snippet {
    Code code();

    /** The simple names in it, whatever they refer to. */
    Set<String> words();

    /** An import, whose target is what follows that word. */
    record Import(Code code, Set<String> words, String target) implements Snippet {}

    /**
     * A function or a type. Its code has no modifier of access, and no {@code static}.
     *
     * @param parameters the erased types of a function's parameters
     * @param stateful whether running it again could give other values to a type's static fields
     */
    record Definition(Code code, Set<String> words, Name name, List<String> parameters, boolean stateful)
            implements Snippet {
        /** "half(int)". */
        public String header() {
            return name.text() + "(" + String.join(", ", parameters) + ")";
        }
    }

    /** The declaration of one variable or several. */
    record Variables(Code code, Set<String> words, List<Declarator> declarators) implements Snippet {}

    /**
     * One of them. Its initializer lies from a start to an end, which are equal if it has none.
     *
     * @param type as it was written, or "var"
     */
    record Declarator(String name, String type, int start, int end) {}

    /** An expression. The value of one that assigns is not shown. */
    record Value(Code code, Set<String> words, int end, boolean assigns) implements Snippet {}

    /** Any other statement. */
    record Statement(Code code, Set<String> words) implements Snippet {}
}
