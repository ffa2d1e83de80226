package dev.sigmax.kernel.internal.source;

import java.util.List;

/** A position in a source. */
public record Place(Source source, int offset) {
    private static final int LINE_WIDTH = 160;

    /** A place further on. It may lie before the start, where generated text stands in front of the user's. */
    public Place plus(long characters) {
        return new Place(
                source, (int) Math.min(offset + characters, source.text().length()));
    }

    /** "model.jsh, line 3". */
    public String label() {
        long line =
                1 + source.text().chars().limit(offset).filter(c -> c == '\n').count();
        return source.name() + ", line " + line;
    }

    public int lineStart() {
        return source.text().lastIndexOf('\n', offset - 1) + 1;
    }

    public int lineEnd() {
        int end = source.text().indexOf('\n', offset);
        return end < 0 ? source.text().length() : end;
    }

    public String line() {
        return source.text().substring(lineStart(), lineEnd());
    }

    /** The label and the line, as an error's details show them. */
    public List<String> quoted() {
        String line = line().strip();
        return List.of(
                "  at " + label(), "    " + (line.length() > LINE_WIDTH ? line.substring(0, LINE_WIDTH) + " …" : line));
    }

    /** The same, with a mark under this many characters. */
    public List<String> marked(int length) {
        String line = line().replace('\t', ' ').stripTrailing();
        int column = Math.min(line.length(), offset - lineStart());
        int from = Math.max(0, column - LINE_WIDTH / 2);
        int to = Math.min(line.length(), from + LINE_WIDTH);
        return List.of(
                "  at " + label(),
                "    " + line.substring(from, to),
                "    " + " ".repeat(line.codePointCount(from, column))
                        + "^".repeat(Math.max(1, Math.min(length, to - column))));
    }
}
