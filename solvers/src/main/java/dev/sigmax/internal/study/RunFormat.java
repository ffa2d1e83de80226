package dev.sigmax.internal.study;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.internal.fingerprint.Fingerprint;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/**
 * A run as text: a line with the format's version and a checksum, and then one Java property to a line. The keys are
 * the columns of {@code results.csv}. Format 2 puts "measure." before those of the user, so that none can collide with
 * a column that a later version adds.
 */
final class RunFormat {
    /** A run, and the format in which it was stored. */
    record Stored(int format, Row run) {}

    private static final int VERSION = 2;
    private static final String MARK = "# Sigmax study run, format ";
    private static final Pattern HEADER = Pattern.compile(MARK + "(\\d{1,9}),(?: checksum (\\p{XDigit}{24})|.*)");
    private static final String MEASURE = "measure.";

    private RunFormat() {}

    static String write(Row run) {
        var properties = new Properties();
        run.cells().forEach((name, text) -> properties.setProperty(Row.isReserved(name) ? name : MEASURE + name, text));
        var text = new StringWriter();
        try {
            properties.store(text, null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String body = text.toString()
                .lines()
                .filter(line -> !line.startsWith("#"))
                .sorted()
                .collect(Collectors.joining("\n", "", "\n"));
        return MARK + VERSION + ", checksum " + Fingerprint.hash(body) + "\n" + body;
    }

    /** Reads a run line by line. It is null if the text is damaged. */
    static @Nullable Stored read(Reader text, String origin) {
        var lines = new BufferedReader(text).lines().iterator();
        var header = HEADER.matcher(lines.hasNext() ? lines.next() : "");
        if (!header.matches()) {
            return null;
        }
        int format = Integer.parseInt(header.group(1));
        if (format > VERSION) {
            throw new SigmaxException(
                    origin + " was written by a newer Sigmax: use that version, or run the study in another folder.");
        }
        var digest = DigestUtils.getSha256Digest();
        var properties = new Properties();
        try {
            while (lines.hasNext()) {
                String line = lines.next() + "\n";
                digest.update(line.getBytes(StandardCharsets.UTF_8));
                properties.load(new StringReader(line));
            }
        } catch (IOException | IllegalArgumentException malformed) {
            return null;
        }
        if (header.group(2) == null
                || !HexFormat.of().formatHex(digest.digest()).startsWith(header.group(2))) {
            return null;
        }
        var cells = new HashMap<String, String>();
        for (String key : properties.stringPropertyNames()) {
            boolean measure = format > 1 && key.startsWith(MEASURE);
            cells.put(measure ? key.substring(MEASURE.length()) : key, properties.getProperty(key));
        }
        return new Stored(format, new Row(cells));
    }
}
