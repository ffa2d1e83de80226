package dev.sigmax.kernel.internal.output;

import com.google.gson.JsonObject;
import java.io.PrintStream;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The outputs of a notebook's cells, in the order in which they were made, from whatever thread. Printed text is sent
 * in batches, and only as much of it as a browser can show.
 */
public final class Outputs {
    private static final long FLUSH_NANOSECONDS = 100_000_000;

    /** Jupyter's server drops a cell's text beyond 3 MB in three seconds, counted as JSON. */
    private static final int BYTES_SHOWN = 2_700_000;

    /** What a browser pays for a line, and for a change between the two streams, counted in bytes. */
    private static final int LINE_COST = 90;

    private static final int SWITCH_COST = 1500;

    private final StringBuilder pending = new StringBuilder();
    private Sink sink = (type, content) -> {};
    private String stream = "stdout";
    private long cost;
    private long published;
    private @Nullable Overflow overflow;

    /** Outputs that go nowhere until a cell begins. */
    public Outputs() {
        var flusher = new Thread(this::flushForEver, "flush-output");
        flusher.setDaemon(true);
        flusher.start();
    }

    /** The stream "stdout" or "stderr". */
    public PrintStream stream(String name) {
        return TextStream.to(text -> print(name, text));
    }

    /** Sends all later output to a cell's sink, even that of threads which outlive the cell. */
    public synchronized void beginCell(Sink cell) {
        endCell();
        sink = cell;
        published = 0;
    }

    /** Sends to another sink what is shown and printed while some code runs. */
    public void divert(UnaryOperator<Sink> diversion, Runnable code) {
        Sink usual;
        synchronized (this) {
            endCell();
            usual = sink;
            sink = diversion.apply(usual);
        }
        try {
            code.run();
        } finally {
            synchronized (this) {
                endCell();
                sink = usual;
            }
        }
    }

    /** Sends all that the cell has printed. */
    public synchronized void endCell() {
        if (overflow != null) {
            append("stdout", overflow.closing());
            overflow = null;
        }
        cost = 0;
        flush();
    }

    /** Sends a message, after all that was printed before it. */
    public synchronized void publish(String type, JsonObject content) {
        flush();
        published += type.equals("update_display_data") ? 0 : 1;
        sink.publish(type, content);
    }

    /** Sends what was printed so far. */
    public synchronized void flush() {
        if (!pending.isEmpty()) {
            String text = pending.toString();
            pending.setLength(0);
            published++;
            sink.publish("stream", Json.of("name", stream, "text", text));
        }
    }

    /** Removes the cell's outputs, if they are no more than this many. */
    synchronized void clearIfOnly(int count) {
        flush();
        if (published == count) {
            sink.publish("clear_output", Json.of("wait", false));
            published = 0;
        }
    }

    private synchronized void print(String name, String text) {
        if (overflow == null) {
            cost += name.equals(stream) ? 0 : SWITCH_COST;
            int fitting = 0;
            while (fitting < text.length() && cost <= BYTES_SHOWN) {
                int character = text.codePointAt(fitting);
                cost += cost(character);
                fitting += Character.charCount(character);
            }
            append(name, text.substring(0, fitting));
            if (cost > BYTES_SHOWN) {
                overflow = new Overflow();
                append("stdout", Overflow.OPENING);
                overflow.add(text.substring(fitting));
            }
        } else {
            overflow.add(text);
        }
    }

    /** The most bytes that a character takes in JSON, where an escape has six for each UTF-16 unit. */
    private static int cost(int character) {
        if (character == '\n') {
            return LINE_COST;
        }
        if (character < ' ' || character > '~') {
            return 6 * Character.charCount(character);
        }
        return character == '"' || character == '\\' ? 2 : 1;
    }

    private void append(String name, String text) {
        if (!name.equals(stream)) {
            flush();
            stream = name;
        }
        pending.append(text);
    }

    private void flushForEver() {
        while (true) {
            LockSupport.parkNanos(FLUSH_NANOSECONDS);
            try {
                flush();
            } catch (OutOfMemoryError filledByACell) {
                // The cell is about to fail, and then there is room again.
            }
        }
    }
}
