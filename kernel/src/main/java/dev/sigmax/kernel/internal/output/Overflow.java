package dev.sigmax.kernel.internal.output;

import dev.sigmax.base.Words;

/** The text that a cell prints beyond what a browser can bear. Only its end is kept, to be shown. */
final class Overflow {
    static final String OPENING =
            "\n[This is more output than a browser can show. Its end follows when the cell does. To keep all of it, write it to a file.]\n";

    private static final int TAIL_LENGTH = 2000;

    private final StringBuilder tail = new StringBuilder();
    private long length;
    private long lines;

    void add(String text) {
        length += text.length();
        lines += text.chars().filter(c -> c == '\n').count();
        tail.append(text, Math.max(0, text.length() - TAIL_LENGTH), text.length());
        if (tail.length() > 8 * TAIL_LENGTH) {
            tail.delete(0, tail.length() - TAIL_LENGTH);
        }
    }

    /** The last lines. */
    String closing() {
        String end = tail.substring(Math.max(0, tail.length() - TAIL_LENGTH));
        int cut = length > end.length() ? end.indexOf('\n') + 1 : 0;
        String shown = cut < end.length() ? end.substring(cut) : end;
        long hidden = lines - shown.chars().filter(c -> c == '\n').count();
        return (length > shown.length() ? "[" + Words.count(Math.max(1, hidden), "line") + " not shown]\n" : "")
                + shown;
    }
}
