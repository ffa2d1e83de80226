package dev.sigmax.study;

import dev.sigmax.base.Watcher;
import dev.sigmax.internal.fingerprint.LiveCode;
import dev.sigmax.internal.study.LoopInterrupter;
import java.util.ServiceLoader;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Holds a user's step to the time limit, even if it would never return. */
final class Watchdog {
    /** Unwinds a step that is still going when the solve must end. As an error, it passes the user's catch blocks. */
    static final class Halt extends Error {
        private static final long serialVersionUID = 1;

        Halt() {
            super("the solve must end", null, false, false);
        }
    }

    private static final long TICK_NANOS = 250_000_000;
    private static final LoopInterrupter INTERRUPTER = ServiceLoader.load(
                    LoopInterrupter.class, LoopInterrupter.class.getClassLoader())
            .findFirst()
            .orElse(new LoopInterrupter() {
                @Override
                public void interrupt(Thread thread) {}

                @Override
                public void release() {}
            });

    private final BooleanSupplier stopped;
    private final Thread solver = Thread.currentThread();
    private final Watcher watcher = Watcher.CURRENT.get();
    private boolean inStep;
    private boolean stepped;
    private boolean watching;
    private boolean overdue;
    private boolean tripped;

    Watchdog(BooleanSupplier stopped) {
        this.stopped = stopped;
    }

    /** The gentle way, from the calls that a step makes on its problem. */
    void check() {
        if (stopped.getAsBoolean()) {
            throw new Halt();
        }
    }

    /** Runs a step. One that had to be stopped ends in a {@link Halt}, whatever it made of that. */
    @Nullable
    Iterate guard(Supplier<@Nullable Iterate> step) {
        enter();
        Iterate next;
        try {
            next = step.get();
        } catch (RuntimeException | Error thrown) {
            leave();
            if (!(thrown instanceof Halt) && !watcher.stopRequested()) {
                LiveCode.current()
                        .whereThrown(thrown)
                        .ifPresent(place -> watcher.warn("The method failed at " + place));
            }
            throw thrown;
        }
        leave();
        return next;
    }

    private synchronized void enter() {
        inStep = true;
        stepped = true;
        if (!watching) {
            watching = true;
            var thread = new Thread(this::watch, "watchdog");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private synchronized void leave() {
        inStep = false;
        if (tripped) {
            INTERRUPTER.release();
            Thread.interrupted();
            throw new Halt();
        }
    }

    private void watch() {
        do {
            LockSupport.parkNanos(TICK_NANOS);
        } while (tick());
    }

    /** Nothing says when a solve is over, so the watch ends after a tick without a step. */
    private synchronized boolean tick() {
        // An interruption by the user is the kernel's to enforce.
        boolean late = inStep && stopped.getAsBoolean() && !watcher.stopRequested();
        if (late && overdue) {
            tripped = true;
            INTERRUPTER.interrupt(solver);
            solver.interrupt();
        }
        overdue = late;
        watching = inStep || stepped;
        stepped = false;
        return watching;
    }
}
