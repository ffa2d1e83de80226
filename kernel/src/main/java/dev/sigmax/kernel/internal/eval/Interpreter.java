package dev.sigmax.kernel.internal.eval;

import dev.sigmax.kernel.internal.render.Renderers;
import dev.sigmax.view.Displayable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes a source apart into snippets and magics, and runs them in turn. */
final class Interpreter implements AutoCloseable {
    private static final Pattern QUESTION = Pattern.compile("\\?+([\\w.]+)|([\\w.]+)\\?+");

    private final Runner runner;
    private final Frontend frontend;
    private final List<Path> libraries = new ArrayList<>();
    private @Nullable Workspace workspace;
    private int depth;

    Interpreter(Runner runner, Frontend frontend) {
        this.runner = runner;
        this.frontend = frontend;
    }

    Workspace workspace() {
        if (workspace == null) {
            workspace = new Workspace(runner, libraries);
        }
        return workspace;
    }

    /** Does, without a trace, what makes the first cell slow, until that cell is waiting. */
    void warmUp(BooleanSupplier waiting) {
        workspace();
        for (String code : List.of("0", "{ var a = List.<Supplier<Matrix>>of(() -> identity(1)); }")) {
            if (!waiting.getAsBoolean()) {
                run(new Source("warm-up", code));
            }
        }
    }

    /** Runs a source, and gives its last step. */
    Step run(Source source) {
        var question = QUESTION.matcher(source.text().strip());
        if (question.matches()) {
            String name = Objects.requireNonNullElse(question.group(1), question.group(2));
            System.out.println(
                    new Assistant(this).inspect(name, name.length()).orElse("Nothing is known of " + name + "."));
            return Step.NONE;
        }
        return run(new Cursor(source), source.text().length());
    }

    /** Runs all that begins before an offset. An expression without a semicolon is shown, wherever it stands. */
    Step run(Cursor cursor, int end) {
        var step = Step.NONE;
        while (cursor.place().offset() < end) {
            var place = cursor.place();
            var earlier = step.shown();
            if (earlier != null && step.bare()) {
                perform(place, () -> frontend.display(earlier));
            }
            step = cursor.atMagic() ? magic(cursor) : snippet(cursor);
            if (runner.interrupted()) {
                showBestPoint(step, place);
                throw Failure.interrupted();
            }
        }
        return step;
    }

    /** Runs something as the user's code is run: it can be interrupted, and whatever it throws becomes a failure. */
    @Nullable
    Object call(Place place, Callable<@Nullable Object> code) {
        try {
            return runner.call(workspace().loader(), code);
        } catch (ExecutionException e) {
            var thrown = Objects.requireNonNull(e.getCause());
            throw runner.interrupted()
                    ? Failure.interrupted()
                    : workspace().failures().thrown(thrown, thrown.getStackTrace(), place);
        }
    }

    void perform(Place place, Runnable action) {
        call(place, () -> {
            action.run();
            return null;
        });
    }

    /** The time for which the user's code has run so far, without the compiler's. */
    long nanoseconds() {
        return runner.nanoseconds();
    }

    void addLibraries(List<Path> paths) {
        var added = paths.stream().filter(path -> !libraries.contains(path)).toList();
        workspace().addLibraries(added);
        libraries.addAll(added);
    }

    /** Forgets all declarations. Libraries stay. */
    void reset() {
        close();
        Renderers.clear();
    }

    @Override
    public void close() {
        if (workspace != null) {
            workspace.close();
            workspace = null;
        }
    }

    private Step magic(Cursor cursor) {
        if (depth > 32) {
            throw Failures.at(
                    cursor.place(), Magics.ERROR, "These files load each other without end: remove one %load.");
        }
        depth++;
        try {
            return new Magics(this, cursor).run();
        } finally {
            depth--;
        }
    }

    private Step snippet(Cursor cursor) {
        var place = cursor.place();
        var piece = cursor.snippet(workspace().analysis());
        while (true) {
            try {
                var step = workspace().run(piece.code(), place);
                cursor.moveTo(piece.end());
                return new Step(step.value(), step.expression(), piece.bare());
            } catch (Workspace.Rejected rejected) {
                Optional<Cursor.Piece> shorter =
                        rejected.isSyntax() ? cursor.shorter(workspace().analysis(), piece) : Optional.empty();
                piece = shorter.orElseThrow(() -> Failures.compilation(rejected.errors, place));
            }
        }
    }

    /** An interrupted solve has returned its best point. It is shown, but the cell does nothing more with it. */
    private void showBestPoint(Step step, Place place) {
        if (step.value() instanceof Displayable solution) {
            runner.beginCell();
            perform(place, () -> frontend.result(solution));
            runner.interrupt();
        }
    }
}
