package dev.sigmax.internal.formats.graph;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.internal.formats.stream.Lines;
import dev.sigmax.internal.formats.stream.Source;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tokens of a text file, by a pattern whose group "skip" matches white space and comments. */
final class Tokens {
    private final Source source;
    private final String text;
    private final Matcher matcher;
    private String next = "";
    private int start;
    private int end;

    Tokens(Source source, Pattern token) throws IOException {
        this.source = source;
        var all = new StringBuilder();
        try (var lines = new Lines(source)) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                all.append(line).append('\n');
            }
        }
        text = all.toString();
        matcher = token.matcher(text);
        take();
    }

    /** The next token, or the empty text at the end of the file. */
    String peek() {
        return next;
    }

    String take() {
        String taken = next;
        next = "";
        while (next.isEmpty() && end < text.length()) {
            start = end;
            if (!matcher.region(start, text.length()).lookingAt()) {
                throw fault("it does not parse at " + Source.quote(text.substring(start, text.indexOf('\n', start)))
                        + ": correct it there");
            }
            end = matcher.end();
            next = matcher.start("skip") < 0 ? matcher.group() : "";
        }
        return taken;
    }

    /** Takes the next token if it is this one, in any case. */
    boolean takeIf(String token) {
        boolean found = next.equalsIgnoreCase(token);
        if (found) {
            take();
        }
        return found;
    }

    /** Takes the text from the next token, a "<", up to the ">" that closes it, and returns what lies between. */
    String takeMarkup() {
        int from = end;
        for (int depth = 1; depth > 0; end++) {
            if (end == text.length()) {
                throw unclosed("<");
            }
            depth += text.charAt(end) == '<' ? 1 : text.charAt(end) == '>' ? -1 : 0;
        }
        String markup = text.substring(from, end - 1);
        take();
        return markup;
    }

    /** Takes the token that closes a list if it is next. The end of the file is a fault. */
    boolean closes(String open, String close) {
        if (next.isEmpty()) {
            throw unclosed(open);
        }
        return takeIf(close);
    }

    private SigmaxException unclosed(String open) {
        return source.fault("a " + open + " is never closed, so it was cut short: copy or save it again");
    }

    SigmaxException unexpected(String wanted) {
        return fault("it does not parse, since " + (next.isEmpty() ? "it ends" : Source.quote(next) + " stands")
                + " where " + wanted + " belongs: correct it there");
    }

    SigmaxException fault(String problem) {
        return source.fault(
                "line " + (1 + text.chars().limit(start).filter(c -> c == '\n').count()), problem);
    }
}
