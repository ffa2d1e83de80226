package dev.sigmax.kernel.internal.render;

/** Text in a language that a notebook renders. */
public record Markup(String mimeType, String source) {
    @Override
    public String toString() {
        return source;
    }
}
