package dev.sigmax.internal.formats.workbook;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.formats.table.TableLabels;
import dev.sigmax.internal.formats.table.TableWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes matrices as a workbook, one to a sheet. Labels are text cells, which are never taken for formulas. */
public final class XlsxWriter {
    static final String APPLICATION = "Sigmax";

    private static final int ROWS_AT_ONCE = 100;
    private static final int LONGEST_TEXT = 32_767;
    private static final int LONGEST_NAME = 31;
    private static final Pattern SHEET_NAME = Pattern.compile("(?!')[^\\[\\]:*?/\\\\\\p{Cc}]+(?<!')");

    /** What XML cannot hold or would change, and what looks as if it were the escape for such a character. */
    private static final Pattern UNWRITABLE =
            Pattern.compile("[\\x00-\\x08\\x0B-\\x1F\\uFFFE\\uFFFF]|_(?=x\\p{XDigit}{4}_)");

    private XlsxWriter() {}

    public static void write(Map<String, Matrix> sheets, Path path, OutputStream out) throws IOException {
        var seen = new HashSet<String>();
        for (String name : sheets.keySet()) {
            if (name.length() > LONGEST_NAME
                    || !SHEET_NAME.matcher(name).matches()
                    || !seen.add(name.toLowerCase(Locale.ROOT))) {
                throw new SigmaxException(
                        "Cannot write " + path + ": Excel takes no sheet named " + Source.quote(name)
                                + ". Give each a name of 1 to 31 characters without [ ] : * ? / \\ that differs from the others by more than its case.");
            }
        }
        try (var book = new Workbook(out, APPLICATION, null)) {
            for (var sheet : sheets.entrySet()) {
                fill(book.newWorksheet(sheet.getKey()), sheet.getValue(), path);
            }
        }
    }

    private static void fill(Worksheet sheet, Matrix a, Path path) throws IOException {
        TableWriter.requireEntries(a, path);
        var labels = TableLabels.of(a, false);
        int top = labels.header().isEmpty() ? 0 : 1;
        int left = labels.before(0).size();
        if (a.rows() + top > Worksheet.MAX_ROWS || a.columns() + left > Worksheet.MAX_COLS) {
            throw new SigmaxException(
                    "Cannot write " + path + ": a " + Storage.shape(a) + " matrix does not fit on a sheet of "
                            + Words.shape(Worksheet.MAX_ROWS, Worksheet.MAX_COLS) + " cells, so use .csv or .npz.");
        }
        texts(sheet, 0, labels.header(), path);
        for (int i = 0; i < a.rows(); i++) {
            texts(sheet, top + i, labels.before(i), path);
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
        sheet.finish();
    }

    private static void texts(Worksheet sheet, int row, List<String> texts, Path path) {
        for (int j = 0; j < texts.size(); j++) {
            String text = texts.get(j);
            if (text.length() > LONGEST_TEXT) {
                throw new SigmaxException("Cannot write " + path + ": the label " + Source.quote(text)
                        + " is too long for a cell, so shorten it or use .csv.");
            }
            if (!text.isEmpty()) {
                sheet.value(
                        row,
                        j,
                        UNWRITABLE
                                .matcher(text)
                                .replaceAll(c -> String.format(
                                        Locale.ROOT, "_x%04X_", (int) c.group().charAt(0))));
            }
        }
    }
}
