package dev.sigmax.kernel.internal.eval;

/** A position in a source. */
record Place(Source source, int offset) {
    /** The start of the line that lies this many lines further down. */
    Place down(int lines) {
        int at = offset;
        for (int k = 0; k < lines; k++) {
            int end = source.text().indexOf('\n', at);
            at = end < 0 ? at : end + 1;
        }
        return source.at(at);
    }

    Place plus(long characters) {
        return source.at(offset + (int) characters);
    }

    /** "model.jsh, line 3". */
    String label() {
        long line =
                1 + source.text().chars().limit(offset).filter(c -> c == '\n').count();
        return source.name() + ", line " + line;
    }

    int lineStart() {
        return source.text().lastIndexOf('\n', offset - 1) + 1;
    }

    int lineEnd() {
        int end = source.text().indexOf('\n', offset);
        return end < 0 ? source.text().length() : end;
    }

    String line() {
        return source.text().substring(lineStart(), lineEnd());
    }
}
