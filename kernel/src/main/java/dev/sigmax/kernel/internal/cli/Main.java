package dev.sigmax.kernel.internal.cli;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.kernel.internal.eval.Failure;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line. A subcommand is a {@code Callable<Integer>} in this package, named in the list below. */
@Command(
        name = "sigmax",
        description = "Matrix optimization in notebooks and scripts.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        subcommands = {RunCommand.class})
public final class Main {
    private Main() {}

    /** Runs one command, and exits with 0, with 1 after an error, or with 2 after a wrong command line. */
    public static void main(String[] arguments) {
        System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8));
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8));
        var commandLine = new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((exception, command, parsed) -> report(exception));
        commandLine.getCommandSpec().version("Sigmax " + Main.class.getPackage().getImplementationVersion());
        System.exit(commandLine.execute(arguments));
    }

    private static int report(Exception exception) throws Exception {
        if (exception instanceof Failure failure) {
            System.err.println(failure.report());
        } else if (exception instanceof SigmaxException) {
            System.err.println("sigmax: " + exception.getMessage());
        } else {
            throw exception;
        }
        return 1;
    }
}
