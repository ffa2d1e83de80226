package dev.sigmax.kernel.internal.cli;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import dev.sigmax.base.Watcher;
import dev.sigmax.io.Io;
import dev.sigmax.solve.Method;
import dev.sigmax.solve.Methods;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sigmax solve}. */
@Command(name = "solve", description = "Solves the problem in a file, and exits with 0 only on a proved verdict.")
final class SolveCommand implements Callable<Integer> {
    private static final Set<Status> PROVED = Set.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);

    /** The exit code of a solve without a verdict. An error has 1, and a wrong command line 2. */
    private static final int UNPROVED = 3;

    @Parameters(index = "0", paramLabel = "FILE", description = "A .dat-s, .cbf or SeDuMi .mat file, gzipped or not.")
    String file = "";

    @Option(names = "--method", paramLabel = "NAME", description = "A method's call, such as interiorPoint or adm.")
    String name = "automatic";

    @Option(names = "--tolerance", paramLabel = "T", description = "The relative accuracy. The default is 1e-6.")
    @Nullable
    Double tolerance;

    @Option(names = "--time-limit", paramLabel = "S", description = "The most seconds for the solve.")
    @Nullable
    Double timeLimit;

    @Option(names = "--output", paramLabel = "FILE.solution", description = "Saves the solution, for readSolution.")
    @Nullable
    String output;

    private volatile boolean interrupted;

    @Override
    public Integer call() throws ReflectiveOperationException {
        var method = named(name);
        method = tolerance == null ? method : method.tolerance(tolerance);
        method = timeLimit == null ? method : method.timeLimit(timeLimit);
        if (output != null && !output.toLowerCase(Locale.ROOT).matches("(?s).*\\.solution(\\.gz)?")) {
            throw new SigmaxException("--output is \"" + output + "\": end the name in .solution.");
        }
        watch();
        var solution = Io.readProblem(file).solve(method);
        System.out.println(solution);
        if (output != null) {
            Io.write(solution, output);
        }
        if (solution.status() == Status.INTERRUPTED) {
            return StudyCommand.INTERRUPTED;
        }
        return PROVED.contains(solution.status()) ? 0 : UNPROVED;
    }

    /** Lets Ctrl-C end the solve with its best point, and prints warnings. */
    private void watch() {
        Signals.register("INT", () -> interrupted = true);
        Watcher.CURRENT.set(new Watcher() {
            @Override
            public boolean stopRequested() {
                return interrupted;
            }

            @Override
            public void warn(String message) {
                System.err.println("sigmax: warning: " + message);
            }
        });
    }

    /** The method that a call of {@link Methods} gives, whose name may come in any case and with hyphens. */
    private static Method named(String name) throws ReflectiveOperationException {
        var calls = Arrays.stream(Methods.class.getMethods())
                .filter(call -> Modifier.isStatic(call.getModifiers())
                        && call.getParameterCount() == 0
                        && Method.class.isAssignableFrom(call.getReturnType()))
                .sorted(Comparator.comparing(call -> call.getName()))
                .toList();
        for (var call : calls) {
            if (call.getName().equalsIgnoreCase(name.replaceAll("[-_ ()]", ""))) {
                return (Method) call.invoke(null);
            }
        }
        throw new SigmaxException("--method is \"" + name + "\": choose from "
                + calls.stream().map(call -> call.getName()).collect(Collectors.joining(", ")) + ".");
    }
}
