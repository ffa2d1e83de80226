package dev.sigmax.kernel.internal.errors;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.kernel.internal.execution.Exit;
import dev.sigmax.kernel.internal.source.Failure;
import dev.sigmax.kernel.internal.source.Name;
import dev.sigmax.kernel.internal.source.Place;
import dev.sigmax.kernel.internal.source.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Words the compiler's errors and the code's exceptions in terms of the user's own lines. */
public final class Failures {
    private static final int ERRORS_SHOWN = 5;
    private static final int USER_FRAMES_SHOWN = 8;
    private static final int LIBRARY_FRAMES_SHOWN = 4;
    private static final int CAUSES_SHOWN = 4;
    private static final Pattern MISMATCH = Pattern.compile("class (REPL\\S+) cannot be cast to class (REPL\\S+)");
    private static final Pattern INTERNAL =
            Pattern.compile("^(dev\\.sigmax|jdk\\.|sun\\.|REPL\\.|java\\.lang\\.(reflect|invoke|Thread$)"
                    + "|java\\.util\\.concurrent\\.(FutureTask|ThreadPoolExecutor))");

    private Failures() {}

    /** The compiler's errors, each with a mark under its cause. */
    public static Failure compilation(List<Problem> problems, Hints hints) {
        var details = new ArrayList<String>();
        for (var problem : problems.subList(0, Math.min(problems.size(), ERRORS_SHOWN))) {
            if (!details.isEmpty()) {
                details.add(hints.explain(problem));
            }
            details.addAll(problem.start().marked(problem.length()));
        }
        return new Failure("CompileError", hints.explain(problems.get(0)), details);
    }

    /**
     * What some code threw.
     *
     * @param origins gives the user's place in each frame that has one
     * @param running the snippet that was running
     */
    public static Failure thrown(
            Throwable thrown, Function<StackTraceElement, Optional<Place>> origins, Place running) {
        if (thrown instanceof Exit exit) {
            return new Failure(Failure.EXIT, message(exit), running.quoted(), exit.status());
        }
        var frames = thrown.getStackTrace();
        var error = thrown;
        while (error.getCause() instanceof SigmaxException cause && !(error instanceof SigmaxException)) {
            error = cause;
        }
        boolean explained = error instanceof SigmaxException || error instanceof VirtualMachineError;
        var details = new ArrayList<String>();
        if (!explained) {
            Arrays.stream(frames)
                    .takeWhile(frame -> origins.apply(frame).isEmpty())
                    .filter(frame -> !INTERNAL.matcher(frame.getClassName()).find())
                    .limit(LIBRARY_FRAMES_SHOWN)
                    .forEach(frame -> details.add("  in " + frame.getClassName() + "." + frame.getMethodName()));
        }
        var places = Arrays.stream(frames)
                .flatMap(frame -> origins.apply(frame).stream())
                .toList();
        (places.isEmpty() ? List.of(running) : places)
                .stream().distinct().limit(USER_FRAMES_SHOWN).forEach(place -> details.addAll(place.quoted()));
        var cause = explained ? null : error.getCause();
        for (int k = 0; cause != null && k < CAUSES_SHOWN; k++) {
            details.add("Caused by " + name(cause) + ": " + message(cause));
            cause = cause.getCause();
        }
        return new Failure(name(error), message(error), details);
    }

    private static String name(Throwable error) {
        var type = error.getClass();
        return type.isAnonymousClass() ? type.getSuperclass().getSimpleName() : type.getSimpleName();
    }

    private static String message(Throwable error) {
        if (error instanceof StackOverflowError) {
            return "The calls are nested too deeply: look for a recursion that never ends.";
        }
        if (error instanceof OutOfMemoryError) {
            return "The memory is full (the heap's limit is "
                    + Words.bytes((double) Runtime.getRuntime().maxMemory())
                    + "): set variables that you no longer need to null, or raise SIGMAX_MEMORY.";
        }
        String message = Objects.requireNonNullElse(error.getMessage(), "");
        var cast = MISMATCH.matcher(message);
        if (error instanceof ClassCastException
                && cast.find()
                && Name.unwrapped(cast.group(1)).equals(Name.unwrapped(cast.group(2)))) {
            return "This " + Name.unwrapped(cast.group(1))
                    + " was made with an earlier definition of its type: run the cell that made it again.";
        }
        return Name.unwrapped(message);
    }
}
