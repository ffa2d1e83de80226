package dev.sigmax.kernel.internal.cli;

import dev.sigmax.kernel.internal.eval.Evaluator;
import dev.sigmax.kernel.internal.eval.Source;
import dev.sigmax.kernel.internal.terminal.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code sigmax run}. */
@Command(name = "run", description = "Runs a script, without Jupyter.")
final class RunCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "FILE", description = "A script, or - for standard input.")
    String file = "-";

    @Parameters(index = "1..*", paramLabel = "ARGUMENT", description = "What the script finds in args.")
    List<String> arguments = new ArrayList<>();

    @Override
    public Integer call() {
        var script = Source.read(file);
        try (var evaluator = new Evaluator(new Terminal())) {
            evaluator.setArguments(arguments);
            evaluator.executeScript(script);
        }
        return 0;
    }
}
