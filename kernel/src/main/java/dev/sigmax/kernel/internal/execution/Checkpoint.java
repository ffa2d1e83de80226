package dev.sigmax.kernel.internal.execution;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What the user's code is made to call. Every loop and method polls here, so that it can be stopped on
 * any JDK. The JIT compiler treats the call site's target as a constant, so the poll costs nothing until it is armed.
 */
public final class Checkpoint {
    /** Unwinds code that was asked to stop. */
    static final class Stopped extends Error {
        private static final long serialVersionUID = 1;

        Stopped() {
            super("interrupted", null, false, false);
        }
    }

    private static final MutableCallSite SITE = new MutableCallSite(MethodHandles.constant(boolean.class, false));
    private static final MethodHandle ARMED = SITE.dynamicInvoker();

    private static volatile @Nullable BooleanSupplier mustStop;

    private Checkpoint() {}

    /** Throws if the current thread must stop. */
    public static void poll() throws Throwable {
        if ((boolean) ARMED.invokeExact()) {
            var condition = mustStop;
            if (condition != null && condition.getAsBoolean()) {
                throw new Stopped();
            }
        }
    }

    /** Stands in for {@code System.exit}. */
    @SuppressWarnings("DoNotCallSuggester")
    public static void exit(int status) {
        throw new Exit(status);
    }

    /** Stands in for {@code Runtime.exit} and {@code Runtime.halt}. */
    public static void exit(Runtime unused, int status) {
        exit(status);
    }

    /** Stops each thread for which the condition holds, when it next polls. */
    static void arm(BooleanSupplier condition) {
        mustStop = condition;
        set(true);
    }

    static void disarm() {
        // Changing the target discards compiled code, so it is not done for nothing.
        if (mustStop != null) {
            mustStop = null;
            set(false);
        }
    }

    private static void set(boolean armed) {
        SITE.setTarget(MethodHandles.constant(boolean.class, armed));
        MutableCallSite.syncAll(new MutableCallSite[] {SITE});
    }
}
