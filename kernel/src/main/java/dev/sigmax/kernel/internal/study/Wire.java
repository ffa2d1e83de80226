package dev.sigmax.kernel.internal.study;

import dev.sigmax.internal.study.Task;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Messages between a study's processes, over their standard streams. Each is one line, and other lines are ignored. */
public final class Wire {
    /** What a message says. */
    public enum Kind {
        /** A script's name, a line break and its text. */
        SCRIPT,
        /** The script is evaluated. */
        READY,
        /** A run to make. */
        TASK,
        /** No more tasks will come. */
        START,
        /** A run's row. */
        ROW,
        /** Why a run has no row. */
        LOST,
        /** Why the study cannot go on. */
        ERROR
    }

    /** A message about a task, or about {@link #NO_TASK}. */
    public record Message(Kind kind, Task task, String text) implements Serializable {}

    public static final Task NO_TASK = new Task(0, 0, 0);

    private static final String MARK = "@sigmax ";

    private final BufferedReader in;
    private final PrintStream out;

    public Wire(InputStream in, OutputStream out) {
        this.in = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
        this.out = new PrintStream(out, true, StandardCharsets.UTF_8);
    }

    public void send(Kind kind, String text) {
        send(new Message(kind, NO_TASK, text));
    }

    /** Sends a message. If the other side is gone, the next {@link #receive} tells. */
    public void send(Message message) {
        var task = message.task();
        String text = Base64.getEncoder().encodeToString(message.text().getBytes(StandardCharsets.UTF_8));
        out.println(MARK + message.kind() + " " + task.model() + " " + task.method() + " " + task.repeat() + " " + text
                + " .");
    }

    /** The next message, or null once the other side is gone. */
    public @Nullable Message receive() {
        try {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                // A native library may have printed before the mark, and a killed process may have cut the line short.
                if (line.contains(MARK) && line.endsWith(" .")) {
                    var words =
                            line.substring(line.indexOf(MARK) + MARK.length()).split(" ", -1);
                    var task = Arrays.stream(words, 1, 4)
                            .mapToInt(Integer::parseInt)
                            .toArray();
                    return new Message(
                            Kind.valueOf(words[0]),
                            new Task(task[0], task[1], task[2]),
                            new String(Base64.getDecoder().decode(words[4]), StandardCharsets.UTF_8));
                }
            }
            return null;
        } catch (IOException closed) {
            return null;
        }
    }
}
