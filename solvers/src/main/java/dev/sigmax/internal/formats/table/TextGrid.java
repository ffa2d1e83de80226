package dev.sigmax.internal.formats.table;

import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Lines;
import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.stream.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The lines of a CSV, TSV or aligned text file, and the guess at what parts their cells. */
public final class TextGrid {
    private static final int SAMPLE_LINES = 200;
    private static final int SAMPLE_CHARACTERS = 4000;
    private static final int LINES_IN_A_CELL = 100;
    private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\s]*");
    private static final Pattern SHEET_ERROR = Pattern.compile("#(N/?[AV]\\b|[A-Z/0]{3,6}[!?]|##+[,;\t])");
    private static final Pattern RULE = Pattern.compile("[-=_+|: ]*+");
    private static final Pattern SPLIT_DECIMAL = Pattern.compile("\\s*[-−]?\\d+(,\\d+([eE][-+]?\\d+)?%?)?\\s*");
    private static final Pattern DECIMAL_SIGN = Pattern.compile(",0\\d|[-−]0,");

    private record Line(int number, String text) {}

    private final Source source;
    private final List<Line> lines = new ArrayList<>();
    private @Nullable Character declared;

    public TextGrid(Source source) throws IOException {
        this.source = source;
        declared = source.options().separator();
        var range = CellRange.of(source);
        try (var in = new Lines(source)) {
            for (String text = in.next(); text != null; text = in.next()) {
                int number = in.number();
                if (number == 1 && DECLARATION.matcher(text).matches()) {
                    declared = declared != null ? declared : text.charAt(text.indexOf('=') + 1);
                } else if (range.hasRow(number) && !Numerals.trim(text).isEmpty() && !isRule(text)) {
                    lines.add(new Line(number, startsLikeComment(text) ? text : withContinuation(text, in)));
                }
            }
        }
    }

    /** A line drawn under a header, as opposed to a row of dashes that stand for missing values. */
    private static boolean isRule(String text) {
        return text.startsWith("```")
                || ((text.contains("---") || text.contains("===") || text.contains("___"))
                        && RULE.matcher(text).matches());
    }

    private static boolean startsLikeComment(String text) {
        String start = text.stripLeading();
        return (start.startsWith("#") && !SHEET_ERROR.matcher(start).lookingAt())
                || start.startsWith("%")
                || start.startsWith("//");
    }

    /** A line, and those that follow while one of its cells has an open quote. */
    private String withContinuation(String first, Lines in) throws IOException {
        int number = in.number();
        String text = first;
        while (Csv.endsInQuotes(text)) {
            String more = in.next();
            if (more == null || in.number() - number > LINES_IN_A_CELL || text.length() > Limits.LINE) {
                throw source.fault(
                        "line " + number, "a quote in " + Source.quote(first) + " is never closed: close or remove it");
            }
            text += "\n" + more;
        }
        return text;
    }

    /** The rows under the separator that makes most lines look like rows of numbers. */
    public Grid asTable() {
        if (declared != null) {
            return grid(new Separator(declared, false));
        }
        var pivot = source.options().pivot();
        var named = pivot.isEmpty() ? under(TableLabels.ENDS, 1) : under(pivot, TableRows.TITLE_ROWS);
        var separator = named.orElseGet(() -> best(TextGrid::isTableLine));
        if (named.isPresent() || !pivot.isEmpty()) {
            return grid(separator);
        }
        int lone = score(Separator.NONE, (none, cells) -> cells.get(0).kind() != Cell.Kind.TEXT);
        if (separator.equals(Separator.NONE)) {
            // Either one column, or a table in which every row has a fault, which is better reported cell by cell.
            return grid(lone > 0 ? separator : best((any, cells) -> cells.size() > 1));
        }
        // One column may stand under a heading such as "Week 1".
        boolean heading = lone > 1
                && score(separator, TextGrid::isTableLine) == 1
                && score(
                                separator,
                                (any, cells) ->
                                        cells.size() > 1 && cells.get(0).kind().isNumber())
                        == 0;
        return grid(heading || (separator.equals(Separator.COMMA) && mayBeOneColumn()) ? Separator.NONE : separator);
    }

    /** The rows under the separator that gives most lines two names or more. */
    public Grid asEdges() {
        if (declared != null) {
            return grid(new Separator(declared, false));
        }
        var named = under(TableLabels.ENDS, 1);
        if (named.isPresent()) {
            return grid(named.get());
        }
        var separator = best(TextGrid::isEdgeLine);
        // Numbers are often parted by tabs in some lines and by spaces in others.
        int numbered = score(
                Separator.SPACES,
                (spaces, cells) -> cells.size() > 1
                        && cells.stream().allMatch(cell -> cell.kind().isNumber()));
        return grid(numbered > score(separator, TextGrid::isEdgeLine) ? Separator.SPACES : separator);
    }

    /** The mark that parts two or more of these names in one of the first lines. Spaces are left to the guess, since they may be wide. */
    private Optional<Separator> under(List<String> names, int firstLines) {
        return Separator.COMMON.stream()
                .filter(separator -> !separator.isSpace())
                .filter(separator -> lines.stream()
                        .limit(firstLines)
                        .anyMatch(line -> Arrays.stream(LongTable.places(separator.split(line.text()), names))
                                        .filter(j -> j >= 0)
                                        .count()
                                > 1))
                .findFirst();
    }

    private static boolean isTableLine(Separator separator, List<Cell> cells) {
        var row = new Row(0, () -> cells, false);
        boolean remarks = !separator.isSpace()
                && row.numbers() > 0
                && IntStream.range(1, cells.size())
                        .allMatch(j -> row.kind(j) != Cell.Kind.TEXT
                                || Character.isLetter(cells.get(j).text().charAt(0)));
        if (cells.size() < 2 || !(row.looksLikeData() || remarks)) {
            return false;
        }
        // Where some columns are parted by one space alone, wide gaps would take numbers into the label.
        return !separator.wide()
                || (cells.stream().skip(1).noneMatch(cell -> cell.text().contains(" ")) && !hidesNumber(cells.get(0)));
    }

    private static boolean hidesNumber(Cell label) {
        var words = Lines.words(label.text(), "");
        if (words.size() < 2 || label.form() != Cell.Form.BARE) {
            return false;
        }
        String last = words.get(words.size() - 1);
        return Numerals.parse(last, '.') != null
                && (!last.matches("\\d+") || Numerals.parse(words.get(0), '.') != null);
    }

    private static boolean isEdgeLine(Separator separator, List<Cell> cells) {
        if (cells.size() < 2) {
            return false;
        }
        if (!separator.isSpace()
                && cells.get(0).text().matches("\\([^()]*")
                && cells.stream().anyMatch(cell -> cell.text().matches(".*\\)\\s+\\(.*"))) {
            // In "(0, 0) (0, 1)", the commas are part of the names.
            return false;
        }
        // "1 2 0,5" and "1 2 {'a': 1, 'b': 2}" are parted by their spaces, not by their comma.
        var words = Lines.words(cells.get(0).text(), "");
        return separator.equals(Separator.SPACES)
                || words.size() < 2
                || !(cells.get(0).text().contains(" {")
                        || words.stream().allMatch(Numerals::isWhole)
                        || (separator.wide()
                                && cells.get(cells.size() - 1).kind().isNumber()
                                && cells.size() == 2));
    }

    private Separator best(BiPredicate<Separator, List<Cell>> fits) {
        var best = Separator.NONE;
        int most = 0;
        for (var separator : Separator.COMMON) {
            int score = score(separator, fits);
            // Spaces also part titles and labels, so they must do much better than a mark that already fits.
            if (score > (separator.isSpace() && !best.isSpace() ? 2 * most : most)) {
                best = separator;
                most = score;
            }
        }
        return best;
    }

    private int score(Separator separator, BiPredicate<Separator, List<Cell>> fits) {
        int score = 0;
        // Every line starts like a comment where the nodes are hashtags.
        boolean tags = lines.stream().allMatch(line -> startsLikeComment(line.text()));
        var sample = lines.stream()
                .filter(line -> tags || !startsLikeComment(line.text()))
                .limit(SAMPLE_LINES)
                .toList();
        for (var line : sample) {
            boolean cut = line.text().length() > SAMPLE_CHARACTERS;
            var cells = Cell.marked(
                    separator.split(cut ? line.text().substring(0, SAMPLE_CHARACTERS) : line.text()), source.options());
            score += fits.test(separator, cut && cells.size() > 2 ? cells.subList(0, cells.size() - 1) : cells) ? 1 : 0;
        }
        return score;
    }

    /** Lines such as "0,25" are two columns of whole numbers, unless something suggests one with decimal commas. */
    private boolean mayBeOneColumn() {
        var body =
                lines.stream().filter(line -> !startsLikeComment(line.text())).toList();
        if (body.isEmpty()) {
            return false;
        }
        boolean headed = !body.get(0).text().contains(",");
        if (!body.stream()
                .skip(headed ? 1 : 0)
                .allMatch(line -> SPLIT_DECIMAL.matcher(line.text()).matches())) {
            return false;
        }
        if (source.options().decimalMark() != null) {
            return source.options().decimalMark() == ',';
        }
        if (headed
                || body.stream()
                        .anyMatch(line -> DECIMAL_SIGN.matcher(line.text()).find())) {
            var line = body.stream()
                    .filter(l -> l.text().contains(","))
                    .findFirst()
                    .orElseThrow();
            throw source.fault(
                    "line " + line.number(),
                    Source.quote(line.text()) + " may be one number or two: settle it with "
                            + Source.option("decimalMark(',')") + " or separator(',')");
        }
        return false;
    }

    /** Whether a line has the cells of a row only if single spaces part them too, as where names fill their columns. */
    private static boolean isTight(String text, int width) {
        int wide = Separator.WIDE_SPACES.split(text).size();
        int narrow = Separator.SPACES.split(text).size();
        return (text.startsWith(" ") || text.contains("  "))
                && (wide < width - 1
                        ? narrow >= width - 1 && narrow <= width
                        : wide < width && narrow == width && !text.startsWith(" "));
    }

    private Grid grid(Separator separator) {
        var range = CellRange.of(source);
        var rows = new ArrayList<Row>(lines.size());
        int width = separator.wide()
                ? separator.split(lines.get(lines.size() / 2).text()).size()
                : 0;
        for (var line : lines) {
            String text = line.text();
            var own = separator.wide() && isTight(text, width) ? Separator.SPACES : separator;
            rows.add(new Row(
                    line.number(),
                    () -> Cell.marked(range.crop(own.split(text)), source.options()),
                    startsLikeComment(text)));
        }
        return new Grid(source, rows, separator, range.firstColumn());
    }
}
