package dev.sigmax.internal.formats.stream;

import com.glaforge.i18n.io.CharsetToolkit;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Watcher;
import dev.sigmax.base.Words;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of a text file, in any common encoding and with any line end. */
public final class Lines implements AutoCloseable {
    /** What Excel writes in Western Europe and the Americas. */
    private static final Charset DEFAULT_ENCODING = Charset.forName("windows-1252");

    /** The encoding is told from this much of a file. Text after it that does not fit is an error, never misread. */
    private static final int SAMPLE_BYTES = 1 << 26;

    /** The library does not look at the last bytes of its sample. */
    private static final int UNREAD_TAIL = 8;

    private static final int BUFFER = 1 << 16;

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

    public Lines(Source source) throws IOException {
        this.source = source;
        var encoding = source.options().encoding() != null ? source.options().encoding() : guessEncoding(source);
        if (!encoding.equals(StandardCharsets.UTF_8) && !encoding.equals(StandardCharsets.US_ASCII)) {
            source.account().add(encoding.equals(DEFAULT_ENCODING) ? "Windows-1252" : encoding.name());
        }
        reader = new InputStreamReader(source.open(), encoding.newDecoder());
    }

    /** By the byte-order mark; else UTF-8 if the bytes are valid as that, and else the default. */
    private static Charset guessEncoding(Source source) throws IOException {
        var sample = new byte[(int) Math.min(source.length(), SAMPLE_BYTES) + UNREAD_TAIL];
        try (var in = source.open()) {
            in.readNBytes(sample, 0, sample.length);
        }
        return new CharsetToolkit(sample, DEFAULT_ENCODING).guessEncoding();
    }

    private static SigmaxException binary(Source source) {
        return source.fault(
                "it holds binary data, UTF-32, or UTF-16 without a byte-order mark: check its extension, or give "
                        + Source.option("encoding(\"UTF-16LE\")") + ", format(\"npy\") or the like");
    }

    /** The next line without its end, or null after the last. */
    @Nullable
    public String next() throws IOException {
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
    public int number() {
        return number;
    }

    /** A fault in the line last returned. */
    public SigmaxException fault(String problem) {
        return source.fault("line " + number, problem);
    }

    /** A word of the last line as a number in a program's notation, Fortran's included. */
    public double real(String word) {
        var value = Numerals.parse(word, '.');
        if (value == null || word.indexOf(',') >= 0) {
            throw fault(Numerals.whyNot(word));
        }
        return value;
    }

    /** A word of the last line as a whole number within bounds. {@code what} names it in an error. */
    public long whole(String word, String what, long least, long most) {
        double value = real(word);
        if (value != Math.rint(value) || value < least || value > most) {
            throw fault(what + " is " + Source.quote(word) + ", but must be a whole number from " + least + " to "
                    + most + ": correct the file");
        }
        return (long) value;
    }

    /** The words of a line, between white space and any of the given marks. */
    public static List<String> words(String text, String marks) {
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
