package dev.sigmax.kernel.internal.cli;

import dev.sigmax.base.AtomicFiles;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.kernel.internal.eval.Evaluator;
import dev.sigmax.kernel.internal.execution.Frontend;
import dev.sigmax.kernel.internal.ipynb.CellListener;
import dev.sigmax.kernel.internal.ipynb.NotebookRun;
import dev.sigmax.kernel.internal.ipynb.Recorder;
import dev.sigmax.kernel.internal.source.Failure;
import dev.sigmax.kernel.internal.source.Source;
import dev.sigmax.kernel.internal.terminal.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sigmax run}. */
@Command(name = "run", description = "Runs a script or a notebook, without Jupyter.")
final class RunCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "FILE", description = "A script, a notebook, or - for standard input.")
    String file = "-";

    @Parameters(index = "1..*", paramLabel = "ARGUMENT", description = "What a script finds in args.")
    List<String> arguments = new ArrayList<>();

    @Option(
            names = "--output",
            paramLabel = "OUT.ipynb",
            description = "Where a notebook goes with its outputs. Without this, they are printed.")
    @Nullable
    Path output;

    @Option(
            names = "--param",
            paramLabel = "NAME=VALUE",
            description = "Sets a variable of the notebook's cell tagged \"parameters\".")
    Map<String, String> parameters = new LinkedHashMap<>();

    /** The arguments with "--" after a script's name, so that all that follow are the script's own. */
    static String[] protectScriptArguments(String[] given) {
        var arguments = new ArrayList<>(List.of(given));
        if (given.length > 2
                && given[0].equals("run")
                && (given[1].equals("-") || !given[1].startsWith("-"))
                && !isNotebook(given[1])
                && !given[2].equals("--")) {
            arguments.add(2, "--");
        }
        return arguments.toArray(String[]::new);
    }

    /** An evaluator that Ctrl-C interrupts, so that a solve returns its best point. */
    static Evaluator interruptible(Frontend frontend) {
        var evaluator = new Evaluator(frontend);
        Signals.register("INT", evaluator::interrupt);
        return evaluator;
    }

    @Override
    public Integer call() throws IOException {
        var source = Source.read(file);
        if (isNotebook(file)) {
            runNotebook(new NotebookRun(source, parameters));
            return 0;
        }
        if (output != null || !parameters.isEmpty()) {
            throw new SigmaxException(
                    "--output and --param are for notebooks: give a script its arguments after its name.");
        }
        try (var evaluator = interruptible(new Terminal())) {
            if (source.text().contains("args") || source.text().contains("%load")) {
                evaluator.setArguments(arguments);
            }
            evaluator.executeScript(source);
        }
        return 0;
    }

    private void runNotebook(NotebookRun notebook) throws IOException {
        if (!arguments.isEmpty()) {
            throw new SigmaxException(
                    "A notebook takes no argument such as " + arguments.get(0) + ": use --param NAME=VALUE.");
        }
        var target = output;
        if (target == null) {
            try (var evaluator = interruptible(new Terminal())) {
                notebook.run(evaluator, new CellListener() {});
            }
            return;
        }
        if (Files.isDirectory(target) || (Files.exists(target) && Files.isSameFile(target, Path.of(file)))) {
            throw new SigmaxException("--output names "
                    + (Files.isDirectory(target) ? "a folder" : "the notebook itself") + ": name another file.");
        }
        try (var recorder = new Recorder(new Terminal());
                var evaluator = interruptible(recorder)) {
            notebook.run(evaluator, recorder);
        } catch (Failure failure) {
            AtomicFiles.write(target, notebook.text());
            throw failure;
        }
        AtomicFiles.write(target, notebook.text());
    }

    private static boolean isNotebook(String name) {
        return name.endsWith(".ipynb");
    }
}
