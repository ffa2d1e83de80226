package dev.sigmax.kernel.internal.study;

import dev.sigmax.internal.study.Task;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Has runs made by a {@link WorkerMain} process, which is started when needed and replaced if it dies. Spark's executors
 * use this too, so it depends on no library.
 */
public final class Worker implements AutoCloseable {
    /** A first death may be an accident, such as a kill from outside. A second on the same run is the run's doing. */
    private static final int ATTEMPTS = 2;

    private final ProcessBuilder builder;
    private final String script;
    private @Nullable Process process;
    private @Nullable Wire wire;
    private boolean closed;

    /**
     * @param options those of the JVM, with the class path
     * @param script its name, a line break and its text
     */
    public Worker(List<String> options, int threads, File folder, String script) {
        var command = new ArrayList<>(List.of(java()));
        command.addAll(options);
        command.addAll(List.of(
                "-XX:ActiveProcessorCount=" + threads,
                "-Dsigmax.terminal=false",
                "dev.sigmax.kernel.internal.study.WorkerMain"));
        builder = new ProcessBuilder(command).directory(folder).redirectError(ProcessBuilder.Redirect.INHERIT);
        String count = Integer.toString(threads);
        builder.environment()
                .putAll(Map.of("SIGMAX_THREADS", count, "OMP_NUM_THREADS", count, "OPENBLAS_NUM_THREADS", count));
        this.script = script;
    }

    static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    /** The run's row, or that it is lost, or an error. */
    public Wire.Message run(Task task) {
        for (int attempt = 1; ; attempt++) {
            Wire.Message answer;
            boolean ready = wire != null;
            try {
                var line = connect();
                answer = ready ? null : line.receive();
                ready |= answer != null && answer.kind() == Wire.Kind.READY;
                if (ready) {
                    line.send(new Wire.Message(Wire.Kind.TASK, task, ""));
                    answer = line.receive();
                }
            } catch (IOException e) {
                return new Wire.Message(Wire.Kind.ERROR, task, "it did not start (" + e.getMessage() + ")");
            }
            if (answer != null) {
                return answer;
            }
            String end = "ended twice, last with status " + end();
            if (attempt == ATTEMPTS) {
                return ready
                        ? new Wire.Message(
                                Wire.Kind.LOST, task, "Its process " + end + ": it crashed, or ran out of memory.")
                        : new Wire.Message(Wire.Kind.ERROR, task, "it " + end + ", before the script's end");
            }
        }
    }

    private synchronized Wire connect() throws IOException {
        if (closed) {
            throw new IOException("the study has ended");
        }
        if (wire == null) {
            process = builder.start();
            wire = new Wire(process.getInputStream(), process.getOutputStream());
            wire.send(Wire.Kind.SCRIPT, script);
        }
        return wire;
    }

    /** Ends the process if there is one, and gives its status. */
    private synchronized int end() {
        int status =
                process == null ? 0 : process.destroyForcibly().onExit().join().exitValue();
        process = null;
        wire = null;
        return status;
    }

    @Override
    public synchronized void close() {
        closed = true;
        end();
    }
}
