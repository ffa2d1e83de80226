package dev.sigmax.kernel.internal.execution;

import org.jspecify.annotations.Nullable;

/** Where values and progress are shown: a terminal or a notebook. Printed text goes through {@code System.out}. */
public interface Frontend {
    /** Shows the value of a cell's last expression. */
    void result(@Nullable Object value);

    /** Shows a value now. */
    void display(@Nullable Object value);

    /** Shows an interaction. Where nothing can be dragged, that is its result at the starting values. */
    default void interact(Interaction interaction) {
        interaction.show(interaction.start(), this);
    }

    /** Asks the user for a line, and gives null at the end of input. */
    @Nullable
    String readLine(String prompt);

    /** Shows how a solve is going, in place of what was last shown so. It is called a few times a second. */
    void progress(Progress progress);

    /** Removes what {@link #progress} showed. */
    void endProgress();
}
