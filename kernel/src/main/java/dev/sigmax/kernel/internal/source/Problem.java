package dev.sigmax.kernel.internal.source;

/**
 * Something that the compiler objects to.
 *
 * @param code javac's name for it, such as "compiler.err.cant.resolve", or empty if the message is Sigmax's own
 * @param length how many characters it is about
 */
public record Problem(String code, String message, Place start, int length) {
    /** The code of every error of the parser. */
    public static final String SYNTAX = "syntax";

    /** The text that it is about. */
    public String text() {
        return start.source()
                .text()
                .substring(start.offset(), start.plus(length).offset());
    }

    /** Whether it is about a name that is not declared. */
    public boolean isUnknownName() {
        return code.startsWith("compiler.err.cant.resolve") || code.equals("compiler.err.doesnt.exist");
    }

    /** Whether the code could not be parsed. */
    public boolean isSyntax() {
        return code.equals(SYNTAX);
    }
}
