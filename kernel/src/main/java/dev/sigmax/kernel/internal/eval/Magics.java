package dev.sigmax.kernel.internal.eval;

import dev.sigmax.base.UserPaths;
import dev.sigmax.base.Words;
import dev.sigmax.kernel.internal.render.Renderers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Runs the magic at a cursor, and moves past it. */
final class Magics {
    static final String ERROR = "UsageError";
    static final List<String> NAMES =
            List.of("%jars", "%load", "%maven", "%reset", "%time", "%timeit", "%who", "%whos", "%%time", "%%timeit");

    private static final Pattern NAME = Pattern.compile("%+\\w*");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|\\S+");
    private static final int VALUE_LENGTH = 60;

    private final Interpreter interpreter;
    private final Cursor cursor;
    private final Place place;
    private final String name;
    private final Place rest;

    Magics(Interpreter interpreter, Cursor cursor) {
        this.interpreter = interpreter;
        this.cursor = cursor;
        place = cursor.place();
        name = NAME.matcher(place.source().text().substring(place.offset(), place.lineEnd()))
                .results()
                .findFirst()
                .orElseThrow()
                .group();
        rest = place.plus(name.length());
    }

    Step run() {
        int end = name.startsWith("%%") ? place.source().text().length() : place.lineEnd();
        String argument = place.source().text().substring(rest.offset(), end);
        cursor.moveTo(end);
        switch (name) {
            case "%time", "%%time" -> {
                return time(end);
            }
            case "%load" -> {
                return load(words(argument, "a file, such as %load helpers.jsh"));
            }
            case "%timeit", "%%timeit" -> timeRepeatedly(argument);
            case "%jars" -> add(Libraries::jars, words(argument, "files, such as %jars lib/*.jar"));
            case "%maven" ->
                add(Libraries::maven, words(argument, "coordinates, such as %maven group:artifact:version"));
            case "%who", "%whos" -> listVariables();
            case "%reset" -> interpreter.reset();
            default ->
                throw Failures.at(
                        place,
                        ERROR,
                        "There is no magic " + name + ": the magics are " + String.join(", ", NAMES) + ".");
        }
        return Step.NONE;
    }

    private List<String> words(String argument, String wanted) {
        var words = WORD.matcher(argument.replaceFirst("\\s//.*", ""))
                .results()
                .map(word -> Objects.requireNonNullElse(
                        word.group(1), Objects.requireNonNullElse(word.group(2), word.group())))
                .toList();
        if (words.isEmpty()) {
            throw Failures.at(place, ERROR, name + " needs " + wanted + ".");
        }
        return words;
    }

    private Step time(int end) {
        cursor.moveTo(rest.offset());
        long before = interpreter.nanoseconds();
        var step = interpreter.run(cursor, end);
        System.out.println("Wall time: " + Timing.duration((double) (interpreter.nanoseconds() - before)));
        return step;
    }

    private void timeRepeatedly(String code) {
        if (code.isBlank()) {
            throw Failures.at(place, ERROR, name + " needs code to time, such as %timeit identity(100).");
        }
        String head = "(java.util.concurrent.Callable<Object>) () -> ";
        Callable<?> body;
        try {
            body = compile(head + "(" + code.replaceFirst(";\\s*$", "") + "\n)");
        } catch (Workspace.Rejected notAnExpression) {
            String block = head + "{ if (true) {";
            try {
                body = compile(block + code + "\n; } return null; }");
            } catch (Workspace.Rejected rejected) {
                throw Failures.compilation(rejected.errors, new Place(place.source(), rest.offset() - block.length()));
            }
        }
        var timing = new Timing(body);
        System.out.println(interpreter.call(place, timing::measure));
    }

    private Callable<?> compile(String lambda) throws Workspace.Rejected {
        return (Callable<?>)
                Objects.requireNonNull(interpreter.workspace().run(lambda, rest).value());
    }

    private Step load(List<String> files) {
        var step = Step.NONE;
        for (String file : files) {
            var source =
                    (Source) Objects.requireNonNull(interpreter.call(place, () -> Source.read(UserPaths.expand(file))));
            for (var part : file.endsWith(".ipynb") ? new NotebookFile(source).codeCells() : List.of(source)) {
                step = interpreter.run(part);
            }
        }
        return step;
    }

    private void add(Function<List<String>, List<Path>> finder, List<String> names) {
        var paths = new ArrayList<Path>();
        interpreter.perform(place, () -> paths.addAll(finder.apply(names)));
        interpreter.addLibraries(paths);
        System.out.println("Added "
                + Words.list(paths.stream()
                        .map(path -> String.valueOf(path.getFileName()))
                        .toList()) + ".");
    }

    private void listVariables() {
        var workspace = interpreter.workspace();
        var types = workspace.types();
        if (types.isEmpty()) {
            System.out.println("There are no variables.");
            return;
        }
        int nameWidth = types.keySet().stream().mapToInt(String::length).max().orElse(1);
        int typeWidth = types.values().stream().mapToInt(String::length).max().orElse(1);
        interpreter.perform(
                place,
                () -> types.forEach((variable, type) -> {
                    String value = Renderers.text(workspace.valueOf(variable))
                            .lines()
                            .findFirst()
                            .orElse("");
                    System.out.printf(
                            "%-" + nameWidth + "s  %-" + typeWidth + "s  %s%n",
                            variable,
                            type,
                            value.length() > VALUE_LENGTH ? value.substring(0, VALUE_LENGTH) + "…" : value);
                }));
    }
}
