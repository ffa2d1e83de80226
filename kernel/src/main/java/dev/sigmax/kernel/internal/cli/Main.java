package dev.sigmax.kernel.internal.cli;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.kernel.internal.eval.Evaluator;
import dev.sigmax.kernel.internal.jupyter.Kernel;
import dev.sigmax.kernel.internal.setup.Doctor;
import dev.sigmax.kernel.internal.setup.Installation;
import dev.sigmax.kernel.internal.setup.Lab;
import dev.sigmax.kernel.internal.setup.PythonEnvironment;
import dev.sigmax.kernel.internal.source.Failure;
import dev.sigmax.kernel.internal.source.Source;
import dev.sigmax.kernel.internal.terminal.Repl;
import dev.sigmax.kernel.internal.terminal.Terminal;
import dev.sigmax.view.Card;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line. A subcommand with options is a {@code Callable<Integer>} in this package, named in the list. */
@Command(
        name = "sigmax",
        description = "Matrix optimization in notebooks and scripts.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        subcommands = {RunCommand.class, SolveCommand.class, StudyCommand.class, InstallCommand.class})
public final class Main {
    private Main() {}

    /** Runs one command, and exits with 0, with 1 after an error, or with 2 after a wrong command line. */
    public static void main(String[] arguments) {
        System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8));
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8));
        if (ModuleLayer.boot().findModule("jdk.jshell").isEmpty()) {
            System.err.println("sigmax: the Java in " + System.getProperty("java.home")
                    + " has no JShell: install a full JDK, 17 or later, and point JAVA_HOME at it.");
            System.exit(1);
        }
        if (arguments.length == 2 && arguments[0].equals("kernel")) {
            // Jupyter starts this itself, and building the parser would only delay the first reply.
            serve(arguments[1]);
        }
        var commandLine = new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((exception, command, parsed) -> report(exception));
        commandLine.getCommandSpec().version("Sigmax " + Installation.version());
        commandLine
                .getCommandSpec()
                .subcommands()
                .forEach((name, command) -> command.setUnmatchedOptionsArePositionalParams(name.equals("lab")));
        System.exit(commandLine.execute(RunCommand.protectScriptArguments(arguments)));
    }

    @Command(description = "Opens the notebooks in JupyterLab, which is installed privately if there is none.")
    int lab(@Parameters(paramLabel = "ARGUMENT", description = "Goes to JupyterLab.") @Nullable List<String> arguments)
            throws IOException, InterruptedException {
        return Lab.start(arguments == null ? List.of() : arguments);
    }

    @Command(description = "Opens a prompt in the terminal.")
    int repl() throws IOException {
        try (var evaluator = new Evaluator(new Terminal())) {
            return new Repl(evaluator).run();
        }
    }

    @Command(description = "Says what Sigmax runs on: JDK, BLAS, threads, memory and Jupyter.")
    int doctor() throws IOException {
        var findings = Doctor.examine();
        System.out.println(findings);
        return findings.tone() == Card.Tone.BAD ? 1 : 0;
    }

    /** A checkout's launcher does this itself, and never hands it over. */
    @Command(description = "Runs the linters and the tests, in a checkout.")
    int test(@Option(names = "--slow", description = "Also those that take minutes.") boolean slow) {
        System.err.println(
                "sigmax: an archive holds no tests: run ./sigmax test" + (slow ? " --slow" : "") + " in a checkout.");
        return 1;
    }

    @Command(
            hidden = true,
            description = "Provides a private Python with the packages in some files, and prints its path.")
    void python(@Parameters(index = "0") String name, @Parameters(index = "1..*", arity = "1..*") List<String> files)
            throws IOException {
        System.out.println(new PythonEnvironment(name, files).provide());
    }

    private static void serve(String connectionFile) {
        try {
            new Kernel(Source.read(connectionFile)).serve();
        } catch (SigmaxException e) {
            System.err.println("sigmax: " + e.getMessage());
            System.exit(1);
        }
    }

    private static int report(Exception exception) throws Exception {
        if (exception instanceof Failure failure) {
            if (!failure.isExit()) {
                System.err.println(failure.report());
            }
            return failure.status();
        } else if (exception instanceof SigmaxException) {
            System.err.println("sigmax: " + exception.getMessage());
        } else if (exception instanceof IOException) {
            System.err.println("sigmax: a file or program could not be used (" + exception
                    + "): check that it is there and that you may use it.");
        } else {
            throw exception;
        }
        return 1;
    }
}
