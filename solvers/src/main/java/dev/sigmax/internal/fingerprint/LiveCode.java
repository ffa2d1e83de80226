package dev.sigmax.internal.fingerprint;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Code that can be edited while it runs, as in a notebook. The class loader of such code implements this. The defaults
 * are those of a compiled program, where nothing changes.
 */
public interface LiveCode {
    /** A variable that held one method, and now holds another. */
    record Replacement(String variable, Object earlier, Object current) {}

    /** The code that the current thread works for. */
    static LiveCode current() {
        return of(Thread.currentThread().getContextClassLoader());
    }

    /** The code that a loader holds. */
    static LiveCode of(@Nullable ClassLoader loader) {
        return loader instanceof LiveCode live ? live : new LiveCode() {};
    }

    /** The class in which a use of a static field or method now ends, given the one that it was compiled against. */
    default String currentOwner(String owner) {
        return owner;
    }

    /** Throws if a class is of a definition that has been replaced. */
    default void requireCurrent(Class<?> type) {}

    /** The methods that variables once held, as far as they are still in use. */
    default List<Replacement> replacements() {
        return List.of();
    }

    /** The cell and line of the user's code in which something was thrown, with the line's text. */
    default Optional<String> whereThrown(Throwable thrown) {
        return Optional.empty();
    }
}
