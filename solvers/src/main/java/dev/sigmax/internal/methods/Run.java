package dev.sigmax.internal.methods;

import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What the driver gives a method.
 *
 * @param start a warm start, if there is one
 * @param target the estimate at which the scorer will next be called; inner loops need not go beyond it
 * @param stopped whether the time is up or the user has interrupted; inner loops then return what they have
 */
public record Run(Form form, @Nullable Candidate start, DoubleSupplier target, BooleanSupplier stopped) {
    Composite.Point startOn(Composite problem) {
        return start == null ? problem.origin() : problem.point(start);
    }
}
