package dev.sigmax.kernel.internal.output;

import dev.sigmax.base.Words;
import java.io.BufferedWriter;
import java.io.FileWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The text that a cell prints beyond what a browser can bear. It goes to a file, and its end is kept to be shown. */
final class Overflow {
    private static final int TAIL_LENGTH = 2000;

    /** An endless loop must not fill the disk. */
    private static final long FILE_LENGTH = 200_000_000;

    private final StringBuilder tail = new StringBuilder();
    private @Nullable Path file;
    private @Nullable Writer writer;
    private long length;
    private long lines;

    Overflow() {
        try {
            file = Files.createTempFile("sigmax-output-", ".txt");
            // Unlike a channel, this stream survives the interruption of the thread that writes to it.
            writer = new BufferedWriter(new FileWriter(file.toFile(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            file = null;
        }
    }

    String opening() {
        return "\n[This is more output than a browser can show. "
                + (file == null
                        ? "The rest is dropped"
                        : "The rest, up to " + Words.bytes((double) FILE_LENGTH) + ", goes to " + file)
                + ", and its end follows when the cell does.]\n";
    }

    void add(String text) {
        length += text.length();
        lines += text.chars().filter(c -> c == '\n').count();
        tail.append(text, Math.max(0, text.length() - TAIL_LENGTH), text.length());
        if (tail.length() > 8 * TAIL_LENGTH) {
            tail.delete(0, tail.length() - TAIL_LENGTH);
        }
        try {
            if (writer != null && length <= FILE_LENGTH) {
                writer.write(text);
            }
        } catch (IOException full) {
            closeFile();
        }
    }

    /** Ends the file, and gives the last lines. */
    String closing() {
        closeFile();
        String end = tail.substring(Math.max(0, tail.length() - TAIL_LENGTH));
        int cut = length > end.length() ? end.indexOf('\n') + 1 : 0;
        String shown = cut < end.length() ? end.substring(cut) : end;
        long hidden = lines - shown.chars().filter(c -> c == '\n').count();
        return (length > shown.length() ? "[" + Words.count(Math.max(1, hidden), "line") + " not shown]\n" : "")
                + shown;
    }

    private void closeFile() {
        try {
            if (writer != null) {
                writer.close();
            }
        } catch (IOException full) {
            tail.append("\n[The disk is full, so the file is incomplete.]\n");
        }
        writer = null;
    }
}
