package dev.sigmax.kernel.internal.setup;

import dev.sigmax.base.SigmaxException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jline.utils.Signals;

/** Finds or provides JupyterLab, and starts it with the kernel registered. */
public final class Lab {
    private static final String WIDGETS = "labextensions/@jupyter-widgets/jupyterlab-manager";

    private Lab() {}

    /** Runs JupyterLab to its end, and gives its exit status. */
    public static int start(List<String> arguments) throws IOException, InterruptedException {
        var found = onPath();
        var command = new ArrayList<>(
                found.isPresent() ? found.get() : inPython(environment().provide()));
        var data = KernelSpec.userData();
        KernelSpec.install(data);
        if (arguments.stream().noneMatch(given -> given.matches("--(\\w+\\.)?(ip|sock)(=.*)?"))) {
            command.add("--ip=127.0.0.1");
        }
        if (arguments.stream().noneMatch(Lab::namesFolder)) {
            // The notebooks link to the docs, which JupyterLab can open only if they lie under its root.
            command.add("--notebook-dir=" + Installation.root());
            command.add("--FileContentsManager.preferred_dir=notebooks");
        }
        if (System.getProperty("user.name").equals("root") && !arguments.contains("--allow-root")) {
            command.add("--allow-root");
        }
        command.addAll(arguments);
        var builder = new ProcessBuilder(command).inheritIO();
        // This kernel comes before another copy's that an environment may hold.
        builder.environment()
                .merge("JUPYTER_PATH", data.toAbsolutePath().toString(), (old, own) -> own + File.pathSeparator + old);
        if (found.isPresent()) {
            widgetsFor(found.get())
                    .ifPresent(folder -> builder.environment()
                            .merge("JUPYTER_PATH", folder.toString(), (old, own) -> old + File.pathSeparator + own));
        }
        var lab = builder.start();
        if (Boolean.getBoolean("sigmax.terminal")) {
            // Ctrl-C reaches JupyterLab too, which asks before it stops.
            Signals.register("INT", () -> {});
        }
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            lab.destroy();
            lab.onExit().completeOnTimeout(lab, 10, TimeUnit.SECONDS).join();
        }));
        return lab.waitFor();
    }

    /** The folder of a private copy of the widgets' extension, if the user's own JupyterLab lacks it. */
    private static Optional<Path> widgetsFor(List<String> lab) throws IOException {
        var prefix = Path.of(lab.get(0)).toRealPath().resolveSibling("..");
        if (Stream.of(prefix.resolve("share/jupyter"), KernelSpec.userData())
                .anyMatch(data -> Files.isDirectory(data.resolve(WIDGETS)))) {
            return Optional.empty();
        }
        var environment =
                new PythonEnvironment("widgets", List.of("binder/environment.yml")).only("jupyterlab_widgets");
        try {
            environment.provide();
            return Optional.of(environment.jupyterData());
        } catch (SigmaxException e) {
            System.err.println(
                    "Warning: there will be no sliders until jupyterlab_widgets is installed beside JupyterLab.");
            return Optional.empty();
        }
    }

    /** The command of a JupyterLab that is there already. */
    static Optional<List<String>> existing() throws IOException {
        var found = onPath();
        return found.isPresent() ? found : environment().python().map(Lab::inPython);
    }

    /** Version managers leave launchers on the PATH that lead nowhere, so the one found is tried. */
    private static Optional<List<String>> onPath() {
        return Programs.find("jupyter-lab")
                .filter(program -> Programs.output(program, "--version").isPresent())
                .map(program -> List.of(program.toString()));
    }

    private static List<String> inPython(Path python) {
        return List.of(python.toString(), "-m", "jupyterlab");
    }

    private static PythonEnvironment environment() throws IOException {
        return new PythonEnvironment("jupyter", List.of("binder/environment.yml"));
    }

    private static boolean namesFolder(String argument) {
        return argument.matches("--(notebook-dir|\\w+\\.(root_dir|notebook_dir))(=.*)?")
                || (!argument.startsWith("-") && new File(argument).exists());
    }
}
