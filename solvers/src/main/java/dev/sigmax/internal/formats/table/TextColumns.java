package dev.sigmax.internal.formats.table;

import java.util.List;
import java.util.regex.Pattern;

/** Recognizes the columns of a table that hold no values. */
final class TextColumns {
    private static final Pattern DATE =
            Pattern.compile("\\d{1,4}[-/. ](\\d{1,2}|\\p{L}{3,9})[-/. ]\\d{1,4}([ T].*)?|\\d{4}[- ]?(\\d\\d|Q\\d)");

    /** The rows in which a column without any number is examined. */
    private static final int SAMPLE_ROWS = 20;

    private TextColumns() {}

    /** Whether a column holds names, remarks or dates throughout, as opposed to numbers that are badly written. */
    static boolean isWords(List<Row> body, int j) {
        if (body.size() < 2
                || body.stream().anyMatch(row -> row.kind(j).isNumber())
                || body.stream().noneMatch(row -> row.kind(j) == Cell.Kind.TEXT)) {
            return false;
        }
        return body.stream()
                .filter(row -> row.kind(j) == Cell.Kind.TEXT)
                .limit(SAMPLE_ROWS)
                .map(row -> row.cell(j).text())
                .allMatch(text -> Character.isLetter(text.codePointAt(0))
                        ? !text.matches("(\\p{L}+ |[A-Z]{3})[-\\d]+[.,]\\d+")
                        : DATE.matcher(text).matches());
    }
}
