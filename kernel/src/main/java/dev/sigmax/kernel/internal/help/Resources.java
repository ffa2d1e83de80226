package dev.sigmax.kernel.internal.help;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The texts that come inside Sigmax's jars. */
public final class Resources {
    private Resources() {}

    /** The imports that every notebook and script starts with, each as it would follow the word {@code import}. */
    public static List<String> imports() {
        return Stream.of("/dev/sigmax/preload.txt", "/dev/sigmax/kernel/preload.txt")
                .flatMap(Resources::lines)
                .toList();
    }

    /** A resource's lines, without comments and blank ones. */
    public static Stream<String> lines(String resource) {
        return text(resource).lines().map(String::strip).filter(line -> !line.isEmpty() && !line.startsWith("#"));
    }

    /** One resource, in UTF-8. */
    public static String text(String resource) {
        try (var in = Objects.requireNonNull(Resources.class.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
