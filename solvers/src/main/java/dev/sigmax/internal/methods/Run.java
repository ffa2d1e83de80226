package dev.sigmax.internal.methods;

import dev.sigmax.internal.linalg.Workspace;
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
 * @param space where the method keeps its vectors and decompositions; it is closed after the run, which reports outlive
 * @param observer is told of the steps of a warm-up, and of those within an iteration
 * @param parts what the user has replaced
 */
public record Run(
        Form form,
        @Nullable Candidate start,
        DoubleSupplier target,
        BooleanSupplier stopped,
        Workspace space,
        Observer observer,
        OwnParts parts) {
    /** A run of a method as it is built in. */
    public Run(
            Form form,
            @Nullable Candidate start,
            DoubleSupplier target,
            BooleanSupplier stopped,
            Workspace space,
            Observer observer) {
        this(form, start, target, stopped, space, observer, OwnParts.NONE);
    }
    /** A run that nobody looks into. */
    public Run(Form form, @Nullable Candidate start, DoubleSupplier target, BooleanSupplier stopped, Workspace space) {
        this(form, start, target, stopped, space, Observer.NONE);
    }

    /** The warm start, or else the origin, in new vectors. */
    public Composite.Point startOn(Composite problem) {
        return start == null ? problem.origin(space) : problem.point(start, space);
    }

    /** The same in another workspace. */
    public Run in(Workspace other) {
        return new Run(form, start, target, stopped, other, observer, parts);
    }

    Run with(OwnParts own) {
        return new Run(form, start, target, stopped, space, observer, own);
    }
}
