package dev.sigmax.internal.study;

import dev.sigmax.internal.linalg.NativeLibrary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;

/** What a run was made on. */
public final class Machine {
    private Machine() {}

    public static String version() {
        return Objects.requireNonNullElse(Machine.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /** A value for each of {@link Row#MACHINE}. */
    static Map<String, String> describe() {
        NativeLibrary.load();
        return Map.of(
                "sigmax", version(),
                "java", System.getProperty("java.vm.name") + " " + System.getProperty("java.version"),
                "system", System.getProperty("os.name") + " " + System.getProperty("os.arch"),
                "processor", processor(),
                "blas", NativeLibrary.build(),
                "threads", Integer.toString(NativeLibrary.threads()));
    }

    private static String processor() {
        String otherwise =
                Objects.requireNonNullElse(System.getenv("PROCESSOR_IDENTIFIER"), System.getProperty("os.arch"));
        try (var lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse(otherwise);
        } catch (IOException | UncheckedIOException notLinux) {
            return otherwise;
        }
    }
}
