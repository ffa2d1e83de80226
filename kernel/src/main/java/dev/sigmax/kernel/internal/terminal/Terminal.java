package dev.sigmax.kernel.internal.terminal;

import dev.sigmax.kernel.internal.execution.Frontend;
import dev.sigmax.kernel.internal.execution.Progress;
import dev.sigmax.kernel.internal.render.Renderers;
import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Shows values as plain text on standard output, and a progress bar on standard error if that is a terminal. */
public final class Terminal implements Frontend {
    private static final int BAR_WIDTH = 16;
    private static final String ERASE_LINE = "\r\u001B[K";

    /** A line that wrapped could not be erased. */
    private static final String NO_WRAP = "\u001B[?7l";

    private static final String WRAP = "\u001B[?7h";

    private final PrintStream screen = System.err;
    private final boolean interactive = Boolean.getBoolean("sigmax.terminal") || hasConsole();
    private boolean barShown;
    private boolean midLine;

    /** A terminal on the standard streams. It wraps them, so that the bar makes way for what is printed. */
    public Terminal() {
        if (interactive) {
            System.setOut(aroundBar(System.out));
            System.setErr(aroundBar(System.err));
        }
    }

    @Override
    public void result(@Nullable Object value) {
        display(value);
    }

    @Override
    public void display(@Nullable Object value) {
        System.out.println(Renderers.text(value));
    }

    @Override
    public @Nullable String readLine(String prompt) {
        screen.print(prompt);
        screen.flush();
        // Byte by byte, so that the rest stays for whoever reads System.in next.
        var line = new ByteArrayOutputStream();
        try {
            for (int b = System.in.read(); b != '\n'; b = System.in.read()) {
                if (b < 0) {
                    return line.size() == 0 ? null : line.toString(StandardCharsets.UTF_8);
                }
                line.write(b);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return line.toString(StandardCharsets.UTF_8).replaceFirst("\r$", "");
    }

    @Override
    public synchronized void progress(Progress progress) {
        if (interactive) {
            int done = (int) Math.round(progress.fraction() * BAR_WIDTH);
            screen.print((midLine ? "\n" : "") + ERASE_LINE + NO_WRAP + "█".repeat(done) + "░".repeat(BAR_WIDTH - done)
                    + " " + progress + WRAP);
            screen.flush();
            barShown = true;
            midLine = false;
        }
    }

    @Override
    public synchronized void endProgress() {
        if (barShown) {
            screen.print(ERASE_LINE);
            screen.flush();
            barShown = false;
        }
    }

    /** The launcher for Windows cannot tell whether standard error is a terminal. */
    private static boolean hasConsole() {
        return System.getProperty("sigmax.terminal") == null && Objects.nonNull(System.console());
    }

    private PrintStream aroundBar(PrintStream stream) {
        var filter = new FilterOutputStream(stream) {
            @Override
            public void write(int b) {
                write(new byte[] {(byte) b}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                synchronized (Terminal.this) {
                    endProgress();
                    stream.write(bytes, offset, length);
                    midLine = length == 0 ? midLine : bytes[offset + length - 1] != '\n';
                }
            }
        };
        return new PrintStream(filter, true, StandardCharsets.UTF_8);
    }
}
