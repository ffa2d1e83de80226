package dev.sigmax.study;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** An iteration of your own. It is serializable only so that a study can find its code, and notice when that changes. */
@FunctionalInterface
public interface OwnMethod extends Serializable {
    /** One iteration. */
    @FunctionalInterface
    interface Step {
        /** The iterate after this one. Null ends the solve, whose status is still the scorer's to decide. */
        @Nullable
        Iterate next(Iterate at);
    }

    /** Prepares one solve. This is on the method's clock. */
    Step start(SaddleProblem problem);
}
