package dev.sigmax.kernel.internal.eval;

import dev.sigmax.base.UserPaths;
import dev.sigmax.base.Words;
import dev.sigmax.kernel.internal.render.Renderers;
import dev.sigmax.kernel.internal.source.Cursor;
import dev.sigmax.kernel.internal.source.Failure;
import dev.sigmax.kernel.internal.source.NotebookFile;
import dev.sigmax.kernel.internal.source.Place;
import dev.sigmax.kernel.internal.source.Rejected;
import dev.sigmax.kernel.internal.source.Source;
import dev.sigmax.kernel.internal.workspace.Step;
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
    static final List<String> NAMES = List.of(
            "%drop", "%jars", "%load", "%maven", "%reset", "%time", "%timeit", "%who", "%whos", "%%time", "%%timeit");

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
            case "%who", "%whos" -> {
                refuse(argument, "", "write " + name + " alone");
                listVariables();
            }
            case "%reset" -> {
                refuse(argument, "-f", "%reset alone forgets everything, and %drop NAME forgets one name");
                interpreter.reset();
            }
            case "%drop" -> words(argument, "names, such as %drop helper").forEach(this::drop);
            default ->
                throw Failure.at(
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
            throw Failure.at(place, ERROR, name + " needs " + wanted + ".");
        }
        return words;
    }

    /** IPython's users write "%reset -f", which asks for nothing more than is done anyway. */
    private void refuse(String argument, String tolerated, String advice) {
        String given = argument.replaceFirst("//.*", "").strip();
        if (!given.isEmpty() && !given.equals(tolerated)) {
            throw Failure.at(place, ERROR, name + " takes no argument such as " + given + ": " + advice + ".");
        }
    }

    private void drop(String word) {
        if (!interpreter.workspace().drop(word)) {
            throw Failure.at(place, ERROR, "Nothing is declared as " + word + ": %who lists the variables.");
        }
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
            throw Failure.at(place, ERROR, name + " needs code to time, such as %timeit identity(100).");
        }
        Callable<?> body;
        try {
            body = compile("(", code.replaceFirst(";\\s*$", ""), "\n)");
        } catch (Rejected notAnExpression) {
            try {
                body = compile("{ if (true) {", code, "\n; } return null; }");
            } catch (Rejected rejected) {
                throw interpreter.workspace().explain(rejected.isSyntax() ? notAnExpression : rejected);
            }
        }
        var timing = new Timing(body);
        System.out.println(interpreter.workspace().call(place, timing::measure));
    }

    /** The lambda's head stands before the magic's code, so its place is counted back from there. */
    private Callable<?> compile(String before, String code, String after) throws Rejected {
        String head = "(java.util.concurrent.Callable<Object>) () -> " + before;
        var origin = new Place(place.source(), rest.offset() - head.length());
        return (Callable<?>) Objects.requireNonNull(
                interpreter.workspace().run(head + code + after, origin).value());
    }

    private Step load(List<String> files) {
        var step = Step.NONE;
        for (String file : files) {
            var source = (Source) Objects.requireNonNull(
                    interpreter.workspace().call(place, () -> Source.read(UserPaths.expand(file))));
            for (var part : file.endsWith(".ipynb") ? new NotebookFile(source).codeCells() : List.of(source)) {
                step = interpreter.run(part);
            }
        }
        return step;
    }

    private void add(Function<List<String>, List<Path>> finder, List<String> names) {
        var paths = new ArrayList<Path>();
        interpreter.perform(place, () -> paths.addAll(finder.apply(names)));
        interpreter.workspace().addLibraries(paths);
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
