package dev.sigmax.study;

import dev.sigmax.base.SigmaxException;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Properties;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A run as text: a line with the format's version and a checksum, and then Java properties. */
final class RunFormat {
    private static final String MARK = "# Sigmax study run, format ";
    private static final String VERSION = "1";

    private RunFormat() {}

    static String write(StudyRun run) {
        var properties = new Properties();
        run.cells().forEach(properties::setProperty);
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
        return header(body) + "\n" + body;
    }

    private static String header(String body) {
        return MARK + VERSION + ", checksum " + Fingerprint.hash(body);
    }

    /** The run, or null if the text is damaged. */
    static @Nullable StudyRun read(String text, String origin) {
        var parts = text.replace("\r\n", "\n").split("\n", 2);
        if (parts[0].matches(MARK + "\\d+,.*") && !parts[0].startsWith(MARK + VERSION + ",")) {
            throw new SigmaxException(
                    origin + " was written by a newer Sigmax: use that version, or run the study in another folder.");
        }
        if (parts.length < 2 || !parts[0].equals(header(parts[1]))) {
            return null;
        }
        var properties = new Properties();
        try {
            properties.load(new StringReader(parts[1]));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        var cells = new HashMap<String, String>();
        properties.stringPropertyNames().forEach(name -> cells.put(name, properties.getProperty(name)));
        return new StudyRun(cells);
    }
}
