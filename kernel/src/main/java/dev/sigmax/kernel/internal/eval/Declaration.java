package dev.sigmax.kernel.internal.eval;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A snippet that looks like {@code type name = initializer}. Only the compiler can confirm that it is one.
 *
 * @param inferred whether the type is {@code var}
 * @param rest the text after the equals sign, preceded by as many line breaks as came before it
 */
record Declaration(String name, boolean inferred, String rest) {
    private static final String NAME = "\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*+";
    private static final Pattern HEAD = Pattern.compile("(?:final\\s+)?(" + NAME
            + "[\\p{javaJavaIdentifierPart}\\s.,<>?\\[\\]]*?)(?<=[\\s>\\]])(" + NAME + ")[\\s\\[\\]]*+=(?!=)");

    static Optional<Declaration> of(String code) {
        var head = HEAD.matcher(code);
        if (!head.lookingAt()) {
            return Optional.empty();
        }
        String rest = head.group().replaceAll("[^\\n]", "") + code.substring(head.end());
        return Optional.of(new Declaration(head.group(2), head.group(1).strip().equals("var"), rest));
    }

    /** The declaration of a variable of this name and type, with the same initializer on the same lines. */
    String as(String type, String variable) {
        return type + " " + variable + " =" + rest;
    }

    /** The assignment of the initializer to the variable, which has this type. */
    String assignment(String type) {
        return name + " =" + (rest.stripLeading().startsWith("{") ? " new " + type : "") + rest;
    }
}
