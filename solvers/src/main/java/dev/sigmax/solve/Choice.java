package dev.sigmax.solve;

import dev.sigmax.internal.problem.Form;

/** The method that is fastest for a problem's shape, with the reason. It looks at sizes and structure only. */
record Choice(Tunable<?> method, String reason) {
    static Choice of(Form form) {
        if (!form.isConvex()) {
            return new Choice(Methods.majorizedPenalty(), "the model limits a rank");
        }
        if (form.prefersDual()) {
            return new Choice(Methods.augmentedLagrangian(), "the dual is smaller");
        }
        return new Choice(Methods.sndppa(), "it is general");
    }
}
