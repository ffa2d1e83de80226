package dev.sigmax.kernel.internal.eval;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.internal.linalg.NativeLibrary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs cells and scripts, with the modelling language preloaded. The kernel, the prompt and {@code sigmax run} all use
 * it. One thread at a time may call it, apart from {@link #interrupt}.
 */
public final class Evaluator implements AutoCloseable {
    private static volatile @Nullable Frontend current;

    private final Frontend frontend;
    private final Runner runner;
    private final List<Path> libraries = new ArrayList<>();
    private Workspace workspace;

    /** An evaluator with no variables yet, whose {@code display} calls go to a frontend. */
    public Evaluator(Frontend frontend) {
        loadBlasInBackground();
        this.frontend = frontend;
        runner = new Runner(frontend);
        workspace = new Workspace(runner, libraries);
        makeCurrent(frontend);
    }

    /** The frontend of the newest evaluator, if there is one. */
    public static @Nullable Frontend frontend() {
        return current;
    }

    /**
     * Runs a cell and shows the value of its last expression.
     *
     * @throws Failure at the first error
     */
    public void execute(Source cell) {
        Reserve.hold();
        show(cell, evaluate(cell, (value, bare) -> true));
    }

    /**
     * Runs a script. Its last expression is shown if it has no semicolon, or is one of Sigmax's own values.
     *
     * @throws Failure at the first error
     */
    public void executeScript(Source script) {
        show(script, evaluate(script, (value, bare) -> bare || isOwn(value)));
    }

    /**
     * Runs a source and gives the value of its last expression, or null if it ends in something else.
     *
     * @throws Failure at the first error
     */
    public @Nullable Object evaluate(Source source) {
        return evaluate(source, (value, bare) -> true);
    }

    /** Declares {@code String[] args}. */
    public void setArguments(List<String> arguments) {
        var literals = arguments.stream().map(Literals::string).toList();
        evaluate(new Source("arguments", "String[] args = {" + String.join(", ", literals) + "};"));
    }

    /** Asks the running code to stop. Any thread may call this. */
    public void interrupt() {
        runner.interrupt();
    }

    @Override
    public void close() {
        workspace.close();
        runner.close();
    }

    private static void makeCurrent(Frontend frontend) {
        current = frontend;
    }

    private static boolean isOwn(Object value) {
        return value.getClass().getName().startsWith("dev.sigmax.");
    }

    private @Nullable Object evaluate(Source source, BiPredicate<Object, Boolean> wanted) {
        runner.beginCell();
        try {
            return run(new Cursor(source), wanted);
        } catch (Failure failure) {
            throw runner.interrupted() ? Failure.interrupted() : failure;
        } catch (RuntimeException | VirtualMachineError | AssertionError | LinkageError e) {
            Reserve.release();
            throw workspace.failures().thrown(e, new StackTraceElement[0], source.at(0));
        }
    }

    private @Nullable Object run(Cursor cursor, BiPredicate<Object, Boolean> wanted) {
        while (!cursor.atEnd()) {
            var place = cursor.place();
            var step = step(cursor);
            var object = step.value().object();
            if (runner.interrupted()) {
                if (object != null && isOwn(object)) {
                    // A solve has returned its best point. It is shown, but nothing more is done with it.
                    runner.beginCell();
                    show(place.source(), object);
                    runner.interrupt();
                }
                throw Failure.interrupted();
            }
            if (object != null && step.value().expression()) {
                if (cursor.atEnd()) {
                    return wanted.test(object, step.bare()) ? object : null;
                } else if (step.bare()) {
                    call(place, () -> {
                        frontend.display(object);
                        return null;
                    });
                }
            }
        }
        return null;
    }

    private record Step(Workspace.Value value, boolean bare) {}

    private Step step(Cursor cursor) {
        var place = cursor.place();
        var piece = cursor.snippet(workspace.analysis());
        while (true) {
            try {
                var value = workspace.run(piece.code(), place);
                cursor.moveTo(piece.end());
                return new Step(value, piece.bare());
            } catch (Workspace.Rejected rejected) {
                var shorter = rejected.isSyntax()
                        ? cursor.shorter(workspace.analysis(), piece)
                        : Optional.<Cursor.Piece>empty();
                piece = shorter.orElseThrow(() -> Failures.compilation(rejected.errors, place));
            }
        }
    }

    private void show(Source source, @Nullable Object value) {
        if (value != null) {
            call(source.at(source.text().stripTrailing().length()), () -> {
                frontend.result(value);
                return null;
            });
        }
    }

    /** Runs something as the user's code is run: it can be interrupted, and whatever it throws becomes a failure. */
    private @Nullable Object call(Place place, Callable<@Nullable Object> code) {
        try {
            return runner.call(Evaluator.class.getClassLoader(), code);
        } catch (ExecutionException e) {
            var thrown = Objects.requireNonNull(e.getCause());
            throw runner.interrupted()
                    ? Failure.interrupted()
                    : workspace.failures().thrown(thrown, thrown.getStackTrace(), place);
        }
    }

    private static void loadBlasInBackground() {
        var loader = new Thread(
                () -> {
                    try {
                        NativeLibrary.load();
                    } catch (SigmaxException reportedAtFirstUse) {
                        // The first call that needs the library tries again, and tells the user why it failed.
                    }
                },
                "load-blas");
        loader.setDaemon(true);
        loader.start();
    }
}
