package dev.sigmax.kernel.internal.terminal;

import dev.sigmax.kernel.internal.eval.Frontend;
import dev.sigmax.kernel.internal.eval.Progress;
import org.jspecify.annotations.Nullable;

/** Shows values as plain text on standard output. */
public final class Terminal implements Frontend {
    @Override
    public void result(@Nullable Object value) {
        display(value);
    }

    @Override
    public void display(@Nullable Object value) {
        System.out.println(value);
    }

    @Override
    public void progress(Progress progress) {}

    @Override
    public void endProgress() {}
}
