package dev.sigmax.kernel.internal.eval;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.internal.linalg.NativeLibrary;
import dev.sigmax.kernel.internal.editor.Completions;
import dev.sigmax.kernel.internal.editor.Readiness;
import dev.sigmax.kernel.internal.errors.Failures;
import dev.sigmax.kernel.internal.execution.Frontend;
import dev.sigmax.kernel.internal.execution.Reserve;
import dev.sigmax.kernel.internal.execution.Runner;
import dev.sigmax.kernel.internal.source.Failure;
import dev.sigmax.kernel.internal.source.Literals;
import dev.sigmax.kernel.internal.source.Source;
import dev.sigmax.kernel.internal.workspace.Step;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs cells and scripts, with the modelling language preloaded. The kernel, the prompt and {@code sigmax run} all use
 * it. Each method that runs code throws a {@link Failure} at the first error.
 */
public final class Evaluator implements AutoCloseable {
    private static final AtomicBoolean BLAS_REQUESTED = new AtomicBoolean();
    private static final Duration PAUSE = Duration.ofMillis(500);
    private static volatile @Nullable Frontend current;

    private final Frontend frontend;
    private final Runner runner;
    private final Interpreter interpreter;
    private volatile boolean wanted;

    /** An evaluator with no variables yet, whose {@code display} calls go to a frontend. */
    public Evaluator(Frontend frontend) {

        this.frontend = frontend;
        runner = new Runner(frontend);
        interpreter = new Interpreter(runner, frontend);
        makeCurrent(frontend);
    }

    /** The frontend of the newest evaluator, if there is one. */
    public static @Nullable Frontend frontend() {
        return current;
    }

    /** Starts the compiler and BLAS in the background, so that the first cell does not wait for it. */
    public void warmUp() {
        loadBlas();
        inBackground("warm-up", () -> {
            synchronized (this) {
                interpreter.warmUp(() -> wanted);
            }
            warmUpEditor();
        });
    }

    /** JupyterLab waits one second for completions, and the first ones take longer. So a pause is used to make some. */
    private void warmUpEditor() {
        while (wanted) {
            wanted = false;
            LockSupport.parkNanos(PAUSE.toNanos());
        }
        complete("identity(1).tr", "identity(1).tr".length());
        complete("ide", "ide".length());
    }

    /** Runs a cell and shows the value of its last expression. */
    public void execute(Source cell) {
        guarded(cell, () -> {
            Reserve.hold();
            return show(cell, interpreter.run(cell));
        });
    }

    /** Runs a script. Its last expression is shown if it has no semicolon, or is one of Sigmax's own values. */
    public void executeScript(Source script) {
        guarded(script, () -> {
            var last = interpreter.run(script);
            return last.bare() || last.isOwn() ? show(script, last) : null;
        });
    }

    /** Runs a source and gives the value of its last expression, or null if it ends in something else. */
    public @Nullable Object evaluate(Source source) {
        return guarded(source, () -> interpreter.run(source).shown());
    }

    /** Runs a source, and then a function of its last value as the user's code is run: with progress, and stoppably. */
    public @Nullable Object evaluate(Source source, Function<@Nullable Object, @Nullable Object> then) {
        return guarded(source, () -> {
            var value = interpreter.run(source).shown();
            return interpreter.workspace().call(source.end(), () -> then.apply(value));
        });
    }

    /** Runs something as a cell is run: with progress, and stoppably. */
    public void perform(Source origin, Runnable action) {
        guarded(origin, () -> {
            interpreter.perform(origin.at(0), action);
            return null;
        });
    }

    /** Declares {@code String[] args}. */
    public void setArguments(List<String> arguments) {
        var literals = arguments.stream().map(Literals::string).toList();
        evaluate(new Source("arguments", "String[] args = {" + String.join(", ", literals) + "};"));
    }

    /** The declared type of each variable, without packages. */
    public synchronized Map<String, String> variableTypes() {
        return interpreter.workspace().types();
    }

    /** What may be typed at a position. It never throws. */
    public synchronized Completions complete(String code, int position) {
        return interpreter.assistant().complete(code, position);
    }

    /** The documentation of the name at a position, or of the call around it. It never throws. */
    public synchronized Optional<String> inspect(String code, int position) {
        runner.beginCell();
        return interpreter.assistant().inspect(code, position);
    }

    /** Whether code is ready to run. It never throws. */
    public synchronized Readiness readiness(String code) {
        return interpreter.assistant().readiness(code);
    }

    /** Asks the running code to stop. Any thread may call this. */
    public void interrupt() {
        runner.interrupt();
    }

    @Override
    public synchronized void close() {
        interpreter.close();
        runner.close();
    }

    private static void loadBlas() {
        if (BLAS_REQUESTED.compareAndSet(false, true)) {
            inBackground("load-blas", NativeLibrary::load);
        }
    }

    private static void makeCurrent(Frontend frontend) {
        current = frontend;
    }

    private @Nullable Object guarded(Source source, Supplier<@Nullable Object> action) {
        runner.beginCell();
        wanted = true;
        loadBlas();
        synchronized (this) {
            try {
                return action.get();
            } catch (Failure failure) {
                throw runner.interrupted() ? Failure.interrupted() : failure;
            } catch (RuntimeException | VirtualMachineError | AssertionError | LinkageError e) {
                Reserve.release();
                throw Failures.thrown(e, frame -> Optional.empty(), source.at(0));
            }
        }
    }

    private @Nullable Object show(Source source, Step last) {
        var value = last.shown();
        if (value != null) {
            interpreter.workspace().remember(last);
            interpreter.perform(source.end(), () -> frontend.result(value));
        }
        return value;
    }

    private static void inBackground(String name, Runnable preparation) {
        var thread = new Thread(
                () -> {
                    try {
                        preparation.run();
                    } catch (SigmaxException | Failure reportedAtFirstUse) {
                        // The first code that needs it tries again, and tells the user why it failed.
                    }
                },
                name);
        thread.setDaemon(true);
        thread.start();
    }
}
