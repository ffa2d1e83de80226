package dev.sigmax.internal.formats.workbook;

import dev.sigmax.internal.formats.table.Cell;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A workbook in either of Excel's formats. */
interface Book {
    /** A sheet of cells. */
    record Sheet(String name, boolean visible) {}

    /** Takes a sheet's rows from the top down. */
    @FunctionalInterface
    interface Rows {
        /** Row {@code number}, from 1. */
        void accept(int number, List<Cell> cells);
    }

    List<Sheet> sheets();

    /** What each named range refers to, such as "Risk!$B$2:$D$4". */
    Map<String, String> rangeNames();

    void read(Sheet sheet, Rows rows) throws IOException;
}
