package dev.sigmax.kernel.internal.source;

/** Writes values as Java source. */
public final class Literals {
    private Literals() {}

    /** A string literal that stands for exactly this text. */
    public static String string(String text) {
        var literal = new StringBuilder("\"");
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            if (c == '"' || c == '\\') {
                literal.append('\\').append(c);
            } else if (c < ' ') {
                literal.append(String.format("\\%03o", (int) c));
            } else {
                literal.append(c);
            }
        }
        return literal.append('"').toString();
    }
}
