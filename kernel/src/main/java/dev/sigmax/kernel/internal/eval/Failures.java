package dev.sigmax.kernel.internal.eval;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import jdk.jshell.Diag;
import jdk.jshell.Snippet;

/** Words the compiler's errors and the code's exceptions in terms of the user's own lines. */
final class Failures {
    private static final int ERRORS_SHOWN = 5;
    private static final int USER_FRAMES_SHOWN = 8;
    private static final int LIBRARY_FRAMES_SHOWN = 4;
    private static final int CAUSES_SHOWN = 4;
    private static final int LINE_WIDTH = 160;
    private static final Pattern WRAPPER = Pattern.compile("REPL\\.\\$JShell\\$\\d+[A-Z]*[.$]?");
    private static final Pattern INTERNAL =
            Pattern.compile("^(dev\\.sigmax|jdk\\.|sun\\.|REPL\\.|java\\.lang\\.(reflect|invoke|Thread$)"
                    + "|java\\.util\\.concurrent\\.(FutureTask|ThreadPoolExecutor))");

    private final Map<String, Place> origins = new HashMap<>();

    /** Notes where a snippet's text begins. */
    void remember(Snippet snippet, Place origin) {
        origins.put("#" + snippet.id(), origin);
    }

    /** The compiler's errors in the snippet that begins at a place, each with a mark under its cause. */
    static Failure compilation(List<Diag> errors, Place origin) {
        var details = new ArrayList<String>();
        for (var error : errors.subList(0, Math.min(errors.size(), ERRORS_SHOWN))) {
            if (!details.isEmpty()) {
                details.add(message(error));
            }
            var start = origin.plus(Math.max(0, error.getStartPosition()));
            details.addAll(marked(start, (int) (error.getEndPosition() - error.getStartPosition())));
        }
        return new Failure("CompileError", errors.isEmpty() ? "this is not Java" : message(errors.get(0)), details);
    }

    /** A failure that belongs to one line. */
    static Failure at(Place place, String name, String message) {
        return new Failure(name, message, quoted(place));
    }

    /**
     * What some code threw.
     *
     * @param frames its stack, in which JShell has named each snippet's frames "#id"
     * @param running the snippet that was running
     */
    Failure thrown(Throwable thrown, StackTraceElement[] frames, Place running) {
        if (thrown instanceof Exit exit) {
            return new Failure(Failure.EXIT, message(exit), quoted(running), exit.status());
        }
        var error = thrown;
        while (error.getCause() instanceof SigmaxException cause && !(error instanceof SigmaxException)) {
            error = cause;
        }
        boolean explained = error instanceof SigmaxException || error instanceof VirtualMachineError;
        var details = new ArrayList<String>();
        if (!explained) {
            Arrays.stream(frames)
                    .takeWhile(frame -> !origins.containsKey(frame.getFileName()))
                    .filter(frame -> !INTERNAL.matcher(frame.getClassName()).find())
                    .limit(LIBRARY_FRAMES_SHOWN)
                    .forEach(frame -> details.add("  in " + frame.getClassName() + "." + frame.getMethodName()));
        }
        var places = new ArrayList<Place>();
        for (var frame : frames) {
            var origin = origins.get(frame.getFileName());
            if (origin != null) {
                places.add(origin.down(frame.getLineNumber() - 1));
            }
        }
        (places.isEmpty() ? List.of(running) : places)
                .stream().distinct().limit(USER_FRAMES_SHOWN).forEach(place -> details.addAll(quoted(place)));
        var cause = explained ? null : error.getCause();
        for (int k = 0; cause != null && k < CAUSES_SHOWN; k++) {
            details.add("Caused by " + name(cause) + ": " + message(cause));
            cause = cause.getCause();
        }
        return new Failure(name(error), message(error), details);
    }

    /** Text without the names of the classes in which JShell wraps snippets. */
    static String unwrapped(String text) {
        return WRAPPER.matcher(text).replaceAll("");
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
            return "The memory is full (the limit is "
                    + Words.bytes((double) Runtime.getRuntime().maxMemory())
                    + "): set variables that you no longer need to null, or raise SIGMAX_MEMORY.";
        }
        return unwrapped(Objects.requireNonNullElse(error.getMessage(), ""));
    }

    private static String message(Diag error) {
        return unwrapped(error.getMessage(Locale.ROOT)).replaceAll("\\n\\s*location: class ?(?=\\n|$)", "");
    }

    private static List<String> quoted(Place place) {
        String line = place.line().strip();
        return List.of(
                "  at " + place.label(),
                "    " + (line.length() > LINE_WIDTH ? line.substring(0, LINE_WIDTH) + " …" : line));
    }

    private static List<String> marked(Place start, int length) {
        String line = start.line().replace('\t', ' ').stripTrailing();
        int column = Math.min(line.length(), start.offset() - start.lineStart());
        int from = Math.max(0, column - LINE_WIDTH / 2);
        int to = Math.min(line.length(), from + LINE_WIDTH);
        return List.of(
                "  at " + start.label(),
                "    " + line.substring(from, to),
                "    " + " ".repeat(line.codePointCount(from, column))
                        + "^".repeat(Math.max(1, Math.min(length, to - column))));
    }
}
