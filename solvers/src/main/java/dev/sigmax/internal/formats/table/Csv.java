package dev.sigmax.internal.formats.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.sigmax.internal.formats.stream.Numerals;
import java.util.ArrayList;
import java.util.List;

/** One record of delimited text, parsed by FastCSV. */
final class Csv {
    /** A character that no text holds. As the quote, it turns quoting off. */
    private static final char NO_QUOTE = '\uFFFF';

    private Csv() {}

    /**
     * The cells of a record. Where its quotes make no sense under this separator, as is usual while the separator is
     * being guessed, they count as text.
     */
    static List<Cell> split(String record, char separator) {
        if (record.indexOf('"') >= 0) {
            try {
                return parse(reader(separator).trimWhitespacesAroundQuotes(true), record);
            } catch (CsvParseException e) {
                return parse(reader(separator).quoteCharacter(NO_QUOTE), record);
            }
        }
        return parse(reader(separator), record);
    }

    /** Whether the text ends inside a quoted cell, under any of the common separators. */
    static boolean endsInQuotes(String text) {
        if (text.indexOf('"') < 0) {
            return false;
        }
        String record = text.replaceAll("[;|\t]", ",");
        return !parses(reader(',').allowUnclosedQuote(false), record)
                && parses(reader(',').allowUnclosedQuote(true), record);
    }

    private static boolean parses(CsvReader.CsvReaderBuilder reader, String record) {
        try {
            parse(reader, record);
            return true;
        } catch (CsvParseException e) {
            return false;
        }
    }

    private static CsvReader.CsvReaderBuilder reader(char separator) {
        return CsvReader.builder().fieldSeparator(separator).skipEmptyLines(false);
    }

    private static List<Cell> parse(CsvReader.CsvReaderBuilder reader, String record) {
        return record.isEmpty() ? List.of(Cell.EMPTY) : reader.ofSingleCsvRecord(new Cells(), record);
    }

    /** Collects the cells, and whether each was in quotes. */
    private static final class Cells extends AbstractBaseCsvCallbackHandler<List<Cell>> {
        private final List<Cell> cells = new ArrayList<>();

        @Override
        protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
            String text = Numerals.trim(new String(buffer, offset, length));
            // Spreadsheets are told to keep leading zeros by ="007".
            if (!quoted && text.length() > 2 && text.startsWith("=\"") && text.endsWith("\"")) {
                cells.add(new Cell(Numerals.trim(text.substring(2, text.length() - 1)), Cell.Form.QUOTED));
            } else {
                cells.add(new Cell(text, quoted ? Cell.Form.QUOTED : Cell.Form.BARE));
            }
        }

        @Override
        protected List<Cell> buildRecord() {
            return cells;
        }
    }
}
