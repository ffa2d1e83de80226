package dev.sigmax.kernel.internal.study;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.internal.study.RunExecutor;
import dev.sigmax.kernel.internal.eval.Evaluator;
import dev.sigmax.kernel.internal.source.Failure;
import dev.sigmax.kernel.internal.source.Source;
import dev.sigmax.kernel.internal.terminal.Terminal;
import dev.sigmax.study.Study;
import dev.sigmax.study.StudyResults;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/** A process that evaluates a study's script and makes the runs that it is sent. It ends when its input does. */
public final class WorkerMain {
    private final Wire wire = new Wire(System.in, new FileOutputStream(FileDescriptor.out));
    private final BlockingQueue<Wire.Message> inbox = new LinkedBlockingQueue<>();

    private WorkerMain() {}

    public static void main(String[] unused) {
        new WorkerMain().serve();
    }

    /** The study that a script ended in. */
    public static Study studyOf(Source script, @Nullable Object last) {
        if (last instanceof Study study) {
            return study;
        }
        throw new SigmaxException(
                last instanceof StudyResults
                        ? script.name()
                                + " runs its study itself: remove the call of run, so that it ends in the study."
                        : script.name() + " does not end in a study: make study().model(...).methods(...) its last"
                                + " expression.");
    }

    private void serve() {
        // What the script prints, the coordinating process has printed already.
        System.setIn(InputStream.nullInputStream());
        System.setOut(new PrintStream(OutputStream.nullOutputStream()));
        new Thread(this::listen, "listen").start();
        var parts = next().text().split("\n", 2);
        var script = new Source(parts[0], parts[1]);
        try (var evaluator = new Evaluator(new Terminal())) {
            evaluator.evaluate(
                    script, last -> work(new RunExecutor(studyOf(script, last).plan())));
        } catch (Failure failure) {
            wire.send(Wire.Kind.ERROR, failure.report());
        }
    }

    /** A killed coordinator closes the pipe, so no worker outlives it, even in the middle of a run. */
    private void listen() {
        for (var message = wire.receive(); message != null; message = wire.receive()) {
            inbox.add(message);
        }
        Runtime.getRuntime().halt(0);
    }

    private Object work(RunExecutor executor) {
        wire.send(Wire.Kind.READY, "");
        while (true) {
            var task = next().task();
            wire.send(new Wire.Message(Wire.Kind.ROW, task, executor.runAsText(task)));
        }
    }

    private Wire.Message next() {
        try {
            return inbox.take();
        } catch (InterruptedException e) {
            throw new CancellationException();
        }
    }
}
