package dev.sigmax.base;

import java.util.Map;
import java.util.stream.Collectors;

/** Makes a user's text stay text inside other languages. */
@Internal
public final class Escape {
    /** A notebook typesets what lies between dollar signs or after a backslash, unless an element separates them. */
    private static final Map<String, String> HTML = Map.of(
            "&",
            "&amp;",
            "<",
            "&lt;",
            ">",
            "&gt;",
            "\"",
            "&quot;",
            "'",
            "&#39;",
            "$",
            "<span>$</span>",
            "\\",
            "<span>\\</span>");

    private Escape() {}

    /** Text for the content of an HTML element. */
    public static String html(String text) {
        return text.codePoints()
                .mapToObj(Character::toString)
                .map(c -> HTML.getOrDefault(c, c))
                .collect(Collectors.joining());
    }

    /** Text for Markdown, on one line. */
    public static String markdown(String text) {
        return oneLine(text).replaceAll("[\\\\`*_\\[\\]<>|&$~#]", "\\\\$0");
    }

    private static String oneLine(String text) {
        return text.replaceAll("\\R", " ");
    }
}
