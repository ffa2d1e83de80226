package dev.sigmax.kernel.internal.editor;

import java.util.List;

/** What may replace the text from a start up to the cursor. */
public record Completions(int start, List<Match> matches) {
    /** A replacement, and its kind in Jupyter's words: "function", "class", "instance", "path" or "magic". */
    public record Match(String text, String kind) {}
}
