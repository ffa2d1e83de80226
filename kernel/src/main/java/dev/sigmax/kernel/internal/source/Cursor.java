package dev.sigmax.kernel.internal.source;

import java.util.Optional;
import java.util.regex.Pattern;
import jdk.jshell.SourceCodeAnalysis;

/** Walks through a source, one snippet or magic at a time. */
public final class Cursor {
    /**
     * A snippet.
     *
     * @param code its text, with the semicolon that it may have lacked
     * @param end the offset just after it
     * @param bare whether it was written without a semicolon
     */
    public record Piece(String code, int end, SourceCodeAnalysis.Completeness completeness, boolean bare) {}

    /** JDK 17 cannot find the end of a snippet with {@code case x -> throw e}, so it is shown {@code case x -> e}. */
    private static final Pattern THROWING_CASE = Pattern.compile("(->\\s*)throw\\b");

    private final Source source;
    private final String text;
    private int offset;

    public Cursor(Source source) {
        this.source = source;
        text = source.text();
        offset = text.startsWith("\uFEFF") ? 1 : 0;
        moveTo(text.startsWith("#!", offset) ? place().lineEnd() : offset);
    }

    public Place place() {
        return source.at(offset);
    }

    public boolean atEnd() {
        return offset == text.length();
    }

    public boolean atMagic() {
        return text.startsWith("%", offset);
    }

    /** Goes to the first code at or after an offset. */
    public void moveTo(int target) {
        offset = skipBlank(target);
    }

    /** The snippet that begins here. */
    public Piece snippet(SourceCodeAnalysis analysis) {
        return snippet(analysis, beforeNextMagic(analysis));
    }

    /** The first lines of a snippet that does not parse, if they lack only a semicolon and a new statement follows. */
    public Optional<Piece> shorter(SourceCodeAnalysis analysis, Piece whole) {
        for (int end = place().lineEnd();
                skipBlank(end) < whole.end();
                end = source.at(end + 1).lineEnd()) {
            char next = text.charAt(skipBlank(end));
            if (Character.isJavaIdentifierPart(next) || next == '"') {
                var piece = snippet(analysis, end);
                if (piece.bare() && piece.completeness().isComplete()) {
                    return Optional.of(piece);
                }
            }
        }
        return Optional.empty();
    }

    private Piece snippet(SourceCodeAnalysis analysis, int limit) {
        String input = text.substring(offset, limit);
        var info = analyze(analysis, input);
        if (!info.completeness().isComplete() || info.remaining().length() >= input.length()) {
            return new Piece(input, limit, info.completeness(), true);
        }
        int end = limit - info.remaining().length();
        boolean lacking = info.completeness() == SourceCodeAnalysis.Completeness.COMPLETE_WITH_SEMI;
        String written = text.substring(offset, end);
        String code = THROWING_CASE.matcher(written).find() ? written + (lacking ? "\n;" : "") : info.source();
        return new Piece(
                code, end, info.completeness(), lacking || !code.stripTrailing().endsWith(";"));
    }

    private static SourceCodeAnalysis.CompletionInfo analyze(SourceCodeAnalysis analysis, String input) {
        return analysis.analyzeCompletion(THROWING_CASE.matcher(input).replaceAll("$1     "));
    }

    /** A line that starts with % and a letter ends a complete snippet before it, even one without a semicolon. */
    private int beforeNextMagic(SourceCodeAnalysis analysis) {
        for (int at = text.indexOf("\n%", offset); at >= 0; at = text.indexOf("\n%", at + 1)) {
            if (at + 2 < text.length()
                    && Character.isLetter(text.charAt(at + 2))
                    && analyze(analysis, text.substring(offset, at))
                            .completeness()
                            .isComplete()) {
                return at;
            }
        }
        return text.length();
    }

    private int skipBlank(int from) {
        int at = from;
        while (at < text.length()) {
            if (Character.isWhitespace(text.charAt(at)) || text.charAt(at) == ';') {
                at++;
            } else if (text.startsWith("//", at)) {
                at = source.at(at).lineEnd();
            } else if (text.startsWith("/*", at) && text.indexOf("*/", at + 2) >= 0) {
                at = text.indexOf("*/", at + 2) + 2;
            } else {
                break;
            }
        }
        return at;
    }
}
