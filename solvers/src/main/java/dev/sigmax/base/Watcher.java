package dev.sigmax.base;

import java.nio.file.Path;
import java.util.function.Supplier;

/**
 * Watches the solves of one thread: it hears of their progress and can ask them to stop. The kernel installs one for
 * each cell. Without one, solves are silent and stop when their thread is interrupted.
 */
@Internal
public interface Watcher {
    /** The watcher of the current thread and the threads that it starts. */
    InheritableThreadLocal<Watcher> CURRENT = new InheritableThreadLocal<>() {
        @Override
        protected Watcher initialValue() {
            return new Watcher() {};
        }
    };

    /** Does work of which the current watcher hears nothing, although it can still stop it. */
    static <T> T quietly(Supplier<T> work) {
        var outer = CURRENT.get();
        CURRENT.set(new Watcher() {
            @Override
            public boolean stopRequested() {
                return outer.stopRequested();
            }
        });
        try {
            return work.get();
        } finally {
            CURRENT.set(outer);
        }
    }

    /** Whether the user asked to stop. Solves poll this, and then return their best point as INTERRUPTED. */
    default boolean stopRequested() {
        return Thread.currentThread().isInterrupted();
    }

    /** A solve begins. Its tolerance is the residual at which it will end. */
    default void started(String method, double tolerance) {}

    /** An iteration has ended. This is called often, so it must be cheap. */
    default void progressed(int iteration, double seconds, double objective, double residual) {}

    /** The solve has ended, whatever its outcome. */
    default void finished() {}

    /** There is something that the user should know. */
    default void warn(String message) {}

    /** One of Sigmax's readers is about to read a file. */
    default void reading(Path file) {}
}
