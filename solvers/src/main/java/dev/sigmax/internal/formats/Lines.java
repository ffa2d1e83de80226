package dev.sigmax.internal.formats;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Watcher;
import dev.sigmax.base.Words;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of a text file, in any common encoding and with any line end. */
final class Lines implements AutoCloseable {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final int BUFFER = 1 << 16;
    private static final int SAMPLE_BYTES = 512;
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char DOS_END_OF_FILE = 0x1A;

    private final Source source;
    private final Reader reader;
    private final char[] buffer = new char[BUFFER];
    private final StringBuilder line = new StringBuilder();
    private int at;
    private int end;
    private int number;
    private boolean afterReturn;

    Lines(Source source) throws IOException {
        this.source = source;
        var charset = source.hints().encoding() != null ? source.hints().encoding() : guessEncoding(source);
        if (!charset.equals(StandardCharsets.UTF_8)) {
            source.account().add(charset.equals(WINDOWS) ? "Windows-1252" : charset.name());
        }
        reader = new InputStreamReader(source.open(), charset.newDecoder());
    }

    private static Charset guessEncoding(Source source) throws IOException {
        var head = source.head(SAMPLE_BYTES);
        String start = new String(head, StandardCharsets.ISO_8859_1);
        if (start.startsWith("ÿþ\0\0") || start.startsWith("\0\0þÿ")) {
            return Charset.forName("UTF-32");
        }
        if (start.startsWith("ÿþ") || start.startsWith("þÿ")) {
            return StandardCharsets.UTF_16;
        }
        // Without a mark, UTF-16 shows in the zero that every ASCII character has as its high byte.
        var zeros = new int[2];
        for (int k = 0; k < head.length; k++) {
            zeros[k % 2] += head[k] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > head.length / 4) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        if (zeros[0] + zeros[1] > 0) {
            throw binary(source);
        }
        try (var text = new InputStreamReader(source.open(), StandardCharsets.UTF_8.newDecoder())) {
            text.transferTo(Writer.nullWriter());
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException e) {
            if (start.startsWith("ï»¿")) {
                throw e;
            }
            return WINDOWS;
        }
    }

    private static SigmaxException binary(Source source) {
        return source.fault("it holds binary data where text was expected: check its extension, or give "
                + Source.option("format(\"npy\")") + " or the like");
    }

    /** The next line without its end, or null after the last. */
    @Nullable
    String next() throws IOException {
        line.setLength(0);
        while (at < end || fill()) {
            if (afterReturn && buffer[at] == '\n') {
                at++;
            }
            afterReturn = false;
            int start = at;
            while (at < end && buffer[at] != '\n' && buffer[at] != '\r') {
                if (buffer[at++] == 0) {
                    throw binary(source);
                }
            }
            line.append(buffer, start, at - start);
            if (line.length() > Limits.LINE) {
                throw source.fault(
                        "line " + (number + 1),
                        "it is longer than the limit of " + Words.count(Limits.LINE, "character")
                                + ": write one row to a line");
            }
            if (at < end) {
                afterReturn = buffer[at++] == '\r';
                return finish();
            }
        }
        if (!line.isEmpty() && line.charAt(line.length() - 1) == DOS_END_OF_FILE) {
            line.setLength(line.length() - 1);
        }
        return line.isEmpty() ? null : finish();
    }

    private String finish() {
        number++;
        int start = 0;
        while (start < line.length() && line.charAt(start) == BYTE_ORDER_MARK) {
            start++;
        }
        return line.substring(start);
    }

    private boolean fill() throws IOException {
        if (Watcher.CURRENT.get().stopRequested()) {
            throw source.fault("the reading was interrupted");
        }
        at = 0;
        end = reader.read(buffer);
        return end > 0;
    }

    /** The number of the line last returned, from 1. */
    int number() {
        return number;
    }

    /** A fault in the line last returned. */
    SigmaxException fault(String problem) {
        return source.fault("line " + number, problem);
    }

    /** A word of the last line as a number in a program's notation, Fortran's included. */
    double real(String word) {
        var value = Numerals.parse(word, '.');
        if (value == null || word.indexOf(',') >= 0) {
            throw fault(Numerals.whyNot(word));
        }
        return value;
    }

    /** A word of the last line as a whole number within bounds. {@code what} names it in an error. */
    long whole(String word, String what, long least, long most) {
        double value = real(word);
        if (value != Math.rint(value) || value < least || value > most) {
            throw fault(what + " is " + Source.quote(word) + ", but must be a whole number from " + least + " to "
                    + most + ": correct the file");
        }
        return (long) value;
    }

    /** The words of a line, between white space and any of the given marks. */
    static List<String> words(String text, String marks) {
        var words = new ArrayList<String>();
        int start = 0;
        for (int k = 0; k <= text.length(); k++) {
            if (k == text.length() || Numerals.isSpace(text.charAt(k)) || marks.indexOf(text.charAt(k)) >= 0) {
                if (k > start) {
                    words.add(text.substring(start, k));
                }
                start = k + 1;
            }
        }
        return words;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
