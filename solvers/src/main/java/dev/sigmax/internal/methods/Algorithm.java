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

    /** Whether its iterates lie strictly inside the cones, so that a little more work is likely to prove both bounds. */
    default boolean staysInside() {
        return false;
    }

    /** Whether its stepper offers rays itself, so that none need be sought in the differences of its iterates. */
    default boolean findsRays() {
        return false;
    }
}
