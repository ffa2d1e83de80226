package dev.sigmax.internal.formats.workbook;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.table.Cell;
import dev.sigmax.internal.formats.table.TableWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes a matrix as a workbook of one sheet. Labels are text cells, which are never taken for formulas. */
public final class XlsxWriter {
    private static final int ROWS_AT_ONCE = 100;

    private XlsxWriter() {}

    public static void write(Matrix a, Path path, OutputStream out) throws IOException {
        TableWriter.requireEntries(a, path);
        var rowLabels = Cell.escaped(a.rowLabels(), a.columnLabels(), false);
        var columnLabels = Cell.escaped(a.columnLabels(), a.rowLabels(), false);
        int top = columnLabels.isEmpty() ? 0 : 1;
        int left = rowLabels.isEmpty() ? 0 : 1;
        if (a.rows() + top > Worksheet.MAX_ROWS || a.columns() + left > Worksheet.MAX_COLS) {
            throw new SigmaxException(
                    "Cannot write " + path + ": a " + Storage.shape(a) + " matrix does not fit on a sheet of "
                            + Words.shape(Worksheet.MAX_ROWS, Worksheet.MAX_COLS) + " cells, so use .csv or .npz.");
        }
        try (var book = new Workbook(out, "Sigmax", null)) {
            var sheet = book.newWorksheet("Matrix");
            for (int j = 0; j < columnLabels.size(); j++) {
                sheet.value(0, left + j, columnLabels.get(j));
            }
            for (int i = 0; i < a.rows(); i++) {
                if (left > 0) {
                    sheet.value(top + i, 0, rowLabels.get(i));
                }
                for (int j = 0; j < a.columns(); j++) {
                    double entry = a.get(i, j);
                    if (Double.isFinite(entry)) {
                        sheet.value(top + i, left + j, entry);
                    } else {
                        sheet.value(top + i, left + j, Numerals.exact(entry));
                    }
                }
                if ((i + 1) % ROWS_AT_ONCE == 0) {
                    sheet.flush();
                }
            }
        }
    }
}
