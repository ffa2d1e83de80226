package dev.sigmax.internal.methods;

import dev.sigmax.internal.problem.Form;
import org.jspecify.annotations.Nullable;

/** A method with its parameters chosen. */
public interface Algorithm {
    /** Why it cannot solve a form, as the end of a sentence; null if it can. */
    default @Nullable String objection(Form form) {
        return form.isConvex() ? null : "it needs a convex model, and a rank limit is not convex";
    }

    Stepper start(Run run);

    /** Its iteration limit, unless the user sets one. */
    int usualLimit();

    /** Whether it makes no claim to converge, so that a feasible answer is all that can be said. */
    default boolean isHeuristic() {
        return false;
    }
}
