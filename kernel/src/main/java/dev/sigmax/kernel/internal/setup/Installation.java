package dev.sigmax.kernel.internal.setup;

import dev.sigmax.base.SigmaxException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/** Where this copy of Sigmax is, as its launcher has said. */
public final class Installation {
    private Installation() {}

    /** The version of Sigmax. */
    public static String version() {
        return Objects.requireNonNullElse(Installation.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /** The script that the user starts: a checkout's, or an unpacked archive's. */
    public static Path launcher() {
        String launcher = System.getProperty("sigmax.launcher");
        if (launcher == null) {
            throw new SigmaxException("Sigmax does not know where it is: start it with its launcher, sigmax.");
        }
        return Path.of(launcher).toAbsolutePath().normalize();
    }

    /** The checkout or unpacked archive, which holds {@code notebooks} and {@code binder}. */
    public static Path root() {
        return Objects.requireNonNull(launcher().getParent());
    }

    /** The user's own folder for the prompt's history and an archive's private Jupyter. */
    public static Path userFolder() {
        return variable(isWindows() ? "LOCALAPPDATA" : "XDG_CACHE_HOME")
                .orElse(home().resolve(".cache"))
                .resolve("sigmax");
    }

    /** Whether this is Windows. */
    public static boolean isWindows() {
        return System.getProperty("os.name").startsWith("Windows");
    }

    /** The home folder, as Jupyter finds it. Java's own idea of it ignores the variable HOME. */
    static Path home() {
        return variable("HOME").orElse(Path.of(System.getProperty("user.home")));
    }

    /** The path in an environment variable. */
    static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
    }
}
