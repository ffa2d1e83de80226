package dev.sigmax.kernel.internal.ipynb;

import com.google.gson.JsonArray;
import dev.sigmax.kernel.internal.execution.Frontend;
import dev.sigmax.kernel.internal.execution.Progress;
import dev.sigmax.kernel.internal.output.NotebookFrontend;
import dev.sigmax.kernel.internal.output.Outputs;
import dev.sigmax.kernel.internal.output.StoredOutputs;
import dev.sigmax.kernel.internal.source.Failure;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** Stores what cells show and print as their outputs. Progress and questions go to the terminal instead. */
public final class Recorder implements Frontend, CellListener, AutoCloseable {
    private final Frontend terminal;
    private final Outputs outputs = new Outputs();
    private final NotebookFrontend notebook;
    private final PrintStream out = System.out;
    private final PrintStream err = System.err;

    /** A recorder that takes over the standard streams from the first cell until it is closed. */
    public Recorder(Frontend terminal) {
        this.terminal = terminal;
        notebook = new NotebookFrontend(outputs, terminal::readLine);
    }

    @Override
    public void begin(int number, JsonArray cellOutputs) {
        notebook.beginCell(number, new StoredOutputs(cellOutputs));
        System.setOut(outputs.stream("stdout"));
        System.setErr(outputs.stream("stderr"));
    }

    @Override
    public void failed(Failure failure) {
        outputs.endCell();
        outputs.publish("error", NotebookFrontend.error(failure));
    }

    @Override
    public void result(@Nullable Object value) {
        notebook.result(value);
    }

    @Override
    public void display(@Nullable Object value) {
        notebook.display(value);
    }

    @Override
    public @Nullable String readLine(String prompt) {
        return notebook.readLine(prompt);
    }

    @Override
    public void progress(Progress progress) {
        terminal.progress(progress);
    }

    @Override
    public void endProgress() {
        terminal.endProgress();
    }

    @Override
    public void close() {
        outputs.beginCell((type, content) -> {});
        System.setOut(out);
        System.setErr(err);
    }
}
