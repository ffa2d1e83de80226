package dev.sigmax.internal.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;

/** The files that a run read. As text, each has a line with the hash of its content and its path. */
final class InputFiles {
    private static final String UNREADABLE = "unreadable";

    private final Set<Path> files = ConcurrentHashMap.newKeySet();

    void add(Path file) {
        files.add(file);
    }

    /** Whether each of the listed files still has its content. */
    static boolean areUnchanged(String listing) {
        return listing.lines()
                .map(line -> line.split(" ", 2))
                .allMatch(parts -> parts.length == 2 && parts[0].equals(hash(Path.of(parts[1]))));
    }

    private static String hash(Path file) {
        try (var in = Files.newInputStream(file)) {
            return DigestUtils.sha256Hex(in);
        } catch (IOException absent) {
            return UNREADABLE;
        }
    }

    @Override
    public String toString() {
        return files.stream().sorted().map(file -> hash(file) + " " + file).collect(Collectors.joining("\n"));
    }
}
