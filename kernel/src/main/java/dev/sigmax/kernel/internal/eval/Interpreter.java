package dev.sigmax.kernel.internal.eval;

import dev.sigmax.kernel.internal.editor.Analyzer;
import dev.sigmax.kernel.internal.editor.Assistant;
import dev.sigmax.kernel.internal.execution.Frontend;
import dev.sigmax.kernel.internal.execution.Runner;
import dev.sigmax.kernel.internal.help.Topics;
import dev.sigmax.kernel.internal.render.Renderers;
import dev.sigmax.kernel.internal.source.Cursor;
import dev.sigmax.kernel.internal.source.Failure;
import dev.sigmax.kernel.internal.source.Place;
import dev.sigmax.kernel.internal.source.Rejected;
import dev.sigmax.kernel.internal.source.Source;
import dev.sigmax.kernel.internal.workspace.Step;
import dev.sigmax.kernel.internal.workspace.Workspace;
import dev.sigmax.view.Displayable;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes a source apart into snippets and magics, and runs them in turn. */
final class Interpreter implements AutoCloseable {
    private static final Pattern QUESTION = Pattern.compile("\\?+([\\w.]+)|([\\w.]+)\\?+");

    /** After this many cells, the JIT compiler has translated most of what javac does for a small one. */
    private static final int WARM_UP_CELLS = 60;

    private final Runner runner;
    private final Frontend frontend;
    private List<Path> libraries = List.of();
    private @Nullable Workspace workspace;
    private @Nullable Analyzer analyzer;
    private int depth;

    Interpreter(Runner runner, Frontend frontend) {
        this.runner = runner;
        this.frontend = frontend;
    }

    Workspace workspace() {
        if (workspace == null) {
            workspace = new Workspace(runner);
            workspace.addLibraries(libraries);
        }
        return workspace;
    }

    Assistant assistant() {
        return new Assistant(workspace(), analyzer(), Magics.NAMES);
    }

    private Analyzer analyzer() {
        if (analyzer == null) {
            analyzer = new Analyzer(workspace());
        }
        return analyzer;
    }

    /** Does, without a trace, what makes the first cell slow, until that cell is waiting. */
    void warmUp(BooleanSupplier waiting) {
        workspace();
        for (String code : List.of("0", "{ var a = List.<Supplier<Matrix>>of(() -> identity(1)); }")) {
            if (!waiting.getAsBoolean()) {
                run(new Source("warm-up", code));
            }
        }
        for (int k = 0; k < WARM_UP_CELLS && !waiting.getAsBoolean(); k++) {
            run(new Source("warm-up", "(identity(1) * 2)[0] + " + k));
        }
    }

    /** Runs a source, and gives its last step. */
    Step run(Source source) {
        var question = QUESTION.matcher(source.text().strip());
        if (question.matches()) {
            String name = Objects.requireNonNullElse(question.group(1), question.group(2));
            System.out.println(assistant()
                    .inspect(name, name.length())
                    .or(() -> Topics.on(name))
                    .orElse("Nothing is known of " + name + "."));
            return Step.NONE;
        }
        try {
            var step = run(new Cursor(source), source.text().length());
            workspace().settle(source);
            return step;
        } catch (Rejected rejected) {
            throw workspace().explain(rejected);
        } finally {
            if (depth == 0) {
                workspace().endCell();
            }
        }
    }

    /** Runs all that begins before an offset. An expression without a semicolon is shown, wherever it stands. */
    Step run(Cursor cursor, int end) {
        var step = Step.NONE;
        while (cursor.place().offset() < end) {
            var place = cursor.place();
            var earlier = step.shown();
            if (earlier != null && step.bare()) {
                workspace().remember(step);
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

    void perform(Place place, Runnable action) {
        workspace().call(place, () -> {
            action.run();
            return null;
        });
    }

    /** The time for which the user's code has run so far, without the compiler's. */
    long nanoseconds() {
        return runner.nanoseconds();
    }

    /** Forgets all declarations. Libraries stay. */
    void reset() {
        close();
        Renderers.clear();
    }

    @Override
    public void close() {
        if (workspace != null) {
            libraries = workspace.libraries();
            workspace.close();
            workspace = null;
        }
        if (analyzer != null) {
            analyzer.close();
            analyzer = null;
        }
    }

    private Step magic(Cursor cursor) {
        if (depth > 32) {
            throw Failure.at(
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
        var piece = cursor.snippet(analyzer().syntax());
        while (true) {
            try {
                var step = workspace().run(piece.code(), place);
                cursor.moveTo(piece.end());
                return new Step(step.value(), step.type(), step.expression(), piece.bare());
            } catch (Rejected rejected) {
                Optional<Cursor.Piece> shorter =
                        rejected.isSyntax() ? cursor.shorter(analyzer().syntax(), piece) : Optional.empty();
                piece = shorter.orElseThrow(() -> workspace().explain(rejected));
            }
        }
    }

    /** An interrupted solve has returned its best point. It is shown, but the cell does nothing more with it. */
    private void showBestPoint(Step step, Place place) {
        if (step.value() instanceof Displayable solution) {
            workspace().remember(step);
            runner.beginCell();
            perform(place, () -> frontend.result(solution));
            runner.interrupt();
        }
    }
}
