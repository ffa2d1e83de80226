package dev.sigmax.internal.methods;

import dev.sigmax.internal.problem.Ray;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A running method. */
@FunctionalInterface
public interface Stepper extends AutoCloseable {
    /** The next iteration, or null if the method can do no more. */
    @Nullable
    Report next();

    /** The time so far that was spent on judging the method's iterates, and is not the method's own. */
    default double secondsOffClock() {
        return 0;
    }

    /** Runs until the estimates reach a target, the method ends or the steps are spent, and gives the last report. */
    default @Nullable Report runTo(double target, int mostSteps, BooleanSupplier stopped) {
        return runTo(target, mostSteps, stopped, report -> {});
    }

    /** The same, and passes on each report that is followed by another step, with the count of steps so far. */
    default @Nullable Report runTo(double target, int mostSteps, BooleanSupplier stopped, Consumer<Report> earlier) {
        Report last = null;
        for (int step = 0; step < mostSteps; step++) {
            if (last != null) {
                earlier.accept(last.as(last.phase(), step));
            }
            var report = next();
            last = report != null ? report : last;
            if (report == null || report.residual() <= target || stopped.getAsBoolean()) {
                break;
            }
        }
        return last;
    }

    /** Directions at the last iterate that may prove that there is no optimum. */
    default List<Ray> rays() {
        return List.of();
    }

    /** Frees what it holds. Its reports stay valid. */
    @Override
    default void close() {}
}
