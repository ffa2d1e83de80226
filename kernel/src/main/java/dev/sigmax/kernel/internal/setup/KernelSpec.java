package dev.sigmax.kernel.internal.setup;

import dev.sigmax.base.AtomicFiles;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.kernel.internal.help.Resources;
import dev.sigmax.kernel.internal.output.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files that tell Jupyter how to start the kernel. */
public final class KernelSpec {
    private KernelSpec() {}

    /** Jupyter's data folder for this user. */
    public static Path userData() {
        return Installation.variable("JUPYTER_DATA_DIR").orElseGet(() -> {
            var home = Installation.home();
            if (System.getProperty("os.name").startsWith("Mac")) {
                return home.resolve("Library/Jupyter");
            }
            return Installation.variable(Installation.isWindows() ? "APPDATA" : "XDG_DATA_HOME")
                    .orElse(home.resolve(".local/share"))
                    .resolve("jupyter");
        });
    }

    /** Jupyter's data folder under a prefix. */
    public static Path prefixData(Path prefix) {
        return prefix.resolve("share/jupyter");
    }

    /** Jupyter's data folder in the active Python environment. */
    public static Path environmentData() {
        return prefixData(Programs.find("python3", "python")
                .flatMap(python -> Programs.output(python, "-c", "import sys; print(sys.prefix)"))
                .map(Path::of)
                .orElseThrow(() -> new SigmaxException(
                        "There is no Python on the PATH: activate its environment, or use --prefix.")));
    }

    /** Registers the kernel in one of Jupyter's data folders, and gives the kernel's own folder. */
    public static Path install(Path data) {
        var folder = folder(data);
        var spec = Json.of(
                "argv", List.of(Installation.launcher().toString(), "kernel", "{connection_file}"),
                "display_name", "Sigmax (Java)",
                "language", "java",
                "interrupt_mode", "message",
                // Jupyter may be started where the PATH leads to no Java. It expands variables here, so $ is doubled.
                "env", Json.of("SIGMAX_JDK", System.getProperty("java.home").replace("$", "$$")));
        AtomicFiles.write(folder.resolve("logo-svg.svg"), Resources.text("/dev/sigmax/kernel/logo.svg"));
        AtomicFiles.write(folder.resolve("kernel.json"), spec + "\n");
        return folder;
    }

    static boolean isInstalled(Path data) {
        return Files.exists(folder(data).resolve("kernel.json"));
    }

    private static Path folder(Path data) {
        return data.toAbsolutePath().resolve("kernels/sigmax");
    }
}
