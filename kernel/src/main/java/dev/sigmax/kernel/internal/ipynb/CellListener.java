package dev.sigmax.kernel.internal.ipynb;

import com.google.gson.JsonArray;
import dev.sigmax.kernel.internal.source.Failure;

/** Hears of the cells of a {@link NotebookRun}. */
public interface CellListener {
    /** A cell is about to run, and this is its list of outputs. */
    default void begin(int number, JsonArray outputs) {}

    /** The cell has failed. */
    default void failed(Failure failure) {}
}
