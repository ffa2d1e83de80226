package dev.sigmax.data;

import dev.sigmax.base.SigmaxException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the labels of rows as dates. Where day and month could be swapped, the labels decide together. */
final class Dates {
    private static final String WAY_OUT = "name their pattern with withDates(\"M/d/yyyy\") or the like.";

    /** Fewer dates than this may be evenly spaced by chance. */
    private static final int FEWEST_TO_BE_EVEN = 5;

    private Dates() {}

    /** The rows whose date lies between two dates, ends included. */
    static int[] between(Matrix a, String from, String to) {
        var first = bound(from).start();
        var last = bound(to).end();
        if (last.isBefore(first)) {
            throw new SigmaxException("\"" + from + "\" is later than \"" + to + "\": give the earlier date first.");
        }
        var labels = a.rowLabels();
        var readings = readings(labels);
        if (readings.isEmpty()) {
            throw noDates(labels);
        }
        var rows = agreed(
                labels,
                readings,
                dates -> IntStream.range(0, dates.size())
                        .filter(i ->
                                !dates.get(i).isBefore(first) && !dates.get(i).isAfter(last))
                        .toArray());
        if (rows.length == 0) {
            throw new SigmaxException("No row lies between " + from + " and " + to + ": the rows run from "
                    + labels.get(0) + " to " + labels.get(labels.size() - 1) + ".");
        }
        return rows;
    }

    private static DateSpan bound(String text) {
        var dayFirst = DateSpan.parse(text, true);
        var monthFirst = DateSpan.parse(text, false);
        var span = dayFirst != null ? dayFirst : monthFirst;
        if (span == null || (monthFirst != null && !monthFirst.equals(span))) {
            throw new SigmaxException(
                    "\"" + text + "\" is no date that can be read in one way only: write it like \"2016-12-31\".");
        }
        return span;
    }

    private static SigmaxException noDates(List<String> labels) {
        if (labels.isEmpty()) {
            return new SigmaxException("The rows have no labels, and so no dates: read the file with "
                    + "readOptions().rowLabels(true), or add them with withLabels.");
        }
        return new SigmaxException(labels.stream()
                .filter(label -> DateSpan.parse(label, true) == null && DateSpan.parse(label, false) == null)
                .findFirst()
                .map(label ->
                        "The row label \"" + label + "\" is no date: leave out rows that have none, or " + WAY_OUT)
                .orElse("Some rows' dates have the day first and others the month: spell them all alike."));
    }

    /** A table with its oldest row first. One whose rows are not dated stays as it is. */
    static Matrix chronological(Matrix table) {
        var labels = table.rowLabels();
        var readings = readings(labels);
        if (readings.isEmpty()) {
            // A few strays among dates would leave the direction of time unknown.
            if (2 * labels.stream().filter(Dates::isCalendarDay).count() > labels.size()) {
                throw noDates(labels);
            }
            return table;
        }
        var order = agreed(
                labels,
                readings,
                dates -> IntStream.range(0, dates.size())
                        .boxed()
                        .sorted(Comparator.comparing(dates::get))
                        .mapToInt(i -> i)
                        .toArray());
        var dates = readings.get(0);
        for (int k = 1; k < order.length; k++) {
            if (dates.get(order[k]).equals(dates.get(order[k - 1]))) {
                throw new SigmaxException(
                        "Rows " + order[k - 1] + " and " + order[k] + " both have the date \"" + labels.get(order[k])
                                + "\": keep one with selectRows, or read a long table with readOptions().pivot.");
            }
        }
        return Arrays.equals(order, Selection.all(order.length)) ? table : table.selectRows(order);
    }

    private static boolean isCalendarDay(String label) {
        return !label.matches("\\d*") && (DateSpan.parse(label, true) != null || DateSpan.parse(label, false) != null);
    }

    /** The ways in which all labels can be dates: none, one, or one for each order of day and month. */
    private static List<List<LocalDateTime>> readings(List<String> labels) {
        var readings = Stream.of(true, false)
                .map(dayFirst -> labels.stream()
                        .map(label -> DateSpan.parse(label, dayFirst))
                        .takeWhile(Objects::nonNull)
                        .map(DateSpan::start)
                        .toList())
                .filter(dates -> !dates.isEmpty() && dates.size() == labels.size())
                .distinct()
                .toList();
        var inOrder = readings.stream().filter(Dates::isMonotone).toList();
        var likely = inOrder.isEmpty() ? readings : inOrder;
        // The first days of the months of several years would else be the first twelve days of each January.
        var even = likely.stream()
                .filter(dates -> isEven(dates, ChronoUnit.MONTHS) || isEven(dates, ChronoUnit.DAYS))
                .toList();
        return even.isEmpty() || labels.size() < FEWEST_TO_BE_EVEN ? likely : even;
    }

    private static boolean isEven(List<LocalDateTime> dates, ChronoUnit unit) {
        long step = dates.size() < 2 ? 0 : unit.between(dates.get(0), dates.get(1));
        return IntStream.range(1, dates.size())
                .allMatch(i -> dates.get(i - 1).plus(step, unit).equals(dates.get(i)));
    }

    private static boolean isMonotone(List<LocalDateTime> dates) {
        return IntStream.range(1, dates.size()).noneMatch(i -> dates.get(i).isBefore(dates.get(i - 1)))
                || IntStream.range(1, dates.size()).noneMatch(i -> dates.get(i).isAfter(dates.get(i - 1)));
    }

    /** The rows that a rule gives, if they are the same under every reading. */
    private static int[] agreed(
            List<String> labels, List<List<LocalDateTime>> readings, Function<List<LocalDateTime>, int[]> rule) {
        var first = readings.get(0);
        var last = readings.get(readings.size() - 1);
        var rows = rule.apply(first);
        if (readings.size() > 1 && !Arrays.equals(rows, rule.apply(last))) {
            int i = IntStream.range(0, labels.size())
                    .filter(k -> !first.get(k).equals(last.get(k)))
                    .findFirst()
                    .orElseThrow();
            throw new SigmaxException("The dates are ambiguous: \"" + labels.get(i) + "\" may be "
                    + first.get(i).toLocalDate() + " or " + last.get(i).toLocalDate()
                    + ", with the day or the month first. To settle it, " + WAY_OUT);
        }
        return rows;
    }

    /** Labels in a pattern of {@link DateTimeFormatter}, written again as ISO dates. */
    static List<String> respelled(List<String> labels, String pattern) {
        if (labels.isEmpty()) {
            throw noDates(labels);
        }
        try {
            var format = new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(pattern)
                    .parseDefaulting(ChronoField.ERA, 1)
                    .toFormatter(Locale.ENGLISH)
                    .withResolverStyle(ResolverStyle.STRICT);
            return labels.stream()
                    .map(label -> format.parseBest(label, LocalDateTime::from, LocalDate::from, YearMonth::from)
                            .toString())
                    .toList();
        } catch (DateTimeParseException e) {
            throw new SigmaxException(
                    "The row label \"" + e.getParsedString() + "\" is no date of the pattern \"" + pattern
                            + "\": use d for the day, M for the month and yyyy for the year.",
                    e);
        } catch (IllegalArgumentException e) {
            throw new SigmaxException("\"" + pattern + "\" is no pattern of dates: give one such as \"d/M/yyyy\".", e);
        }
    }
}
