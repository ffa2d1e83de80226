package dev.sigmax.internal.linalg;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A thread-local value that remembers its last reader. Until the optimizing compiler has seen it, each use of a plain
 * {@link ThreadLocal} calls into the JVM, which takes a tenth of a tiny solve.
 */
final class PerThread<T> {
    private record Owned<T>(Thread thread, T value) {}

    private final ThreadLocal<Owned<T>> values;

    /** Threads may race on this, since a record's fields are final and each reader checks the owner. */
    private @Nullable Owned<T> last;

    PerThread(Supplier<T> initial) {
        values = ThreadLocal.withInitial(() -> new Owned<>(Thread.currentThread(), initial.get()));
    }

    @SuppressWarnings("ReferenceEquality")
    T get() {
        var seen = last;
        if (seen == null || seen.thread != Thread.currentThread()) {
            seen = values.get();
            last = seen;
        }
        return seen.value;
    }
}
