package dev.sigmax.kernel.internal.widgets;

import dev.sigmax.kernel.internal.eval.Evaluator;
import dev.sigmax.kernel.internal.execution.Frontend;
import dev.sigmax.kernel.internal.execution.Interaction;
import dev.sigmax.kernel.internal.output.Outputs;
import dev.sigmax.kernel.internal.source.Source;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a notebook's interactions up to date, on a thread of its own, so that the kernel hears of the next drag while
 * it solves for the last. One result is computed at a time, and never while a request needs the evaluator.
 */
public final class Interactions {
    /** Each holds its last answers, and a cell that is run again leaves its old one behind. */
    private static final int MOST_ALIVE = 30;

    private static final Source ORIGIN = new Source("interact", "");

    private final Comms comms;
    private final Outputs outputs;
    private final Frontend frontend;
    private final Evaluator evaluator;
    private final Deque<Panel> alive = new ArrayDeque<>();
    private final Set<Panel> outdated = new LinkedHashSet<>();
    private @Nullable Panel computing;
    private volatile boolean cancelled;
    private boolean paused;

    public Interactions(Comms comms, Outputs outputs, Frontend frontend, Evaluator evaluator) {
        this.comms = comms;
        this.outputs = outputs;
        this.frontend = frontend;
        this.evaluator = evaluator;
    }

    /** Shows an interaction in the running cell. */
    public void show(Interaction interaction) {
        var panel = new Panel(interaction, comms, outputs, frontend);
        panel.open(this::moved);
        synchronized (this) {
            alive.add(panel);
            if (alive.size() > MOST_ALIVE) {
                alive.remove().close();
            }
        }
    }

    /** Does work that needs the evaluator. A result that is being computed gives way, and is computed afterwards. */
    public <T> T exclusively(Supplier<T> work) {
        try {
            pause();
            return work.get();
        } finally {
            resume();
        }
    }

    /** Waits until an input has moved, and brings its result up to date. */
    public void refreshNext() throws InterruptedException {
        var panel = take();
        try {
            panel.refresh(code -> evaluator.perform(ORIGIN, code), () -> cancelled);
        } finally {
            release();
        }
    }

    private synchronized Panel take() throws InterruptedException {
        while (paused || outdated.isEmpty()) {
            wait();
        }
        var panel = outdated.iterator().next();
        outdated.remove(panel);
        computing = panel;
        cancelled = false;
        return panel;
    }

    private synchronized void release() {
        computing = null;
        notifyAll();
    }

    private synchronized void moved(Panel panel) {
        outdated.add(panel);
        cancel();
        notifyAll();
    }

    /** A second interrupt would abandon the solver's step by force, so each computation gets one. */
    private void cancel() {
        if (computing != null && !cancelled) {
            cancelled = true;
            outdated.add(computing);
            evaluator.interrupt();
        }
    }

    private synchronized void pause() {
        paused = true;
        cancel();
        try {
            while (computing != null) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void resume() {
        paused = false;
        notifyAll();
    }
}
