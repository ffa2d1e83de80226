package dev.sigmax.data;

import dev.sigmax.base.Internal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The time that a date stands for: an instant, a day, a month, a quarter or a year. Both ends belong to it. */
@Internal
public record DateSpan(LocalDateTime start, LocalDateTime end) {
    private static final String YEAR = "((?:1[6-9]|2[01])\\d\\d)";
    private static final Pattern TIME = Pattern.compile(
            "(?<=\\d),?[ t]+(\\d\\d?):(\\d\\d)(?::(\\d\\d)(\\.\\d{1,9})?)? ?([ap]m)? ?(?:z|[a-z]{3,4}|[-+]\\d\\d:?\\d\\d)?$");
    private static final Pattern WEEKDAY = Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? ");
    private static final Pattern COMPACT = Pattern.compile(YEAR + "(?:m?(\\d\\d)(\\d\\d)?)?");
    private static final Pattern QUARTER = Pattern.compile(YEAR + "[-: ]?q([1-4])|q([1-4])[-/ ]?" + YEAR);
    private static final Pattern DELIMITERS =
            Pattern.compile("(?<=\\d)(?:st|nd|rd|th)\\b[ ,]*|[-/., 年月日]+|(?<=\\d)(?=[a-z])|(?<=[a-z])(?=\\d)");

    /** A year of two digits lies in the last century from this one on, as POSIX has it. */
    private static final int OLDEST_SHORT_YEAR = 69;

    private static final Map<String, Integer> MONTHS = monthNames();

    private static Map<String, Integer> monthNames() {
        var names = new HashMap<>(Map.of("sept", 9, "mrz", 3));
        for (String language : List.of("en", "de", "fr", "es", "it", "nl", "pt")) {
            for (var month : Month.values()) {
                for (var style : List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
                    String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                    names.putIfAbsent(name.toLowerCase(Locale.ROOT).replace(".", ""), month.getValue());
                }
            }
        }
        return names;
    }

    /** The span that a text means, or null. {@code dayFirst} settles such as 1/2/2020; with points, the day is first. */
    public static @Nullable DateSpan parse(String text, boolean dayFirst) {
        String rest = WEEKDAY.matcher(text.strip().toLowerCase(Locale.ROOT)).replaceFirst("");
        try {
            var time = TIME.matcher(rest);
            if (!time.find()) {
                return parseDate(rest, dayFirst);
            }
            var day = parseDate(rest.substring(0, time.start()), dayFirst);
            return day == null ? null : day.at(time);
        } catch (DateTimeException e) {
            return null;
        }
    }

    private DateSpan at(Matcher time) {
        int hour = Integer.parseInt(time.group(1));
        var instant = start.with(LocalTime.of(
                time.group(5) == null ? hour : hour % 12 + (time.group(5).equals("pm") ? 12 : 0),
                Integer.parseInt(time.group(2)),
                time.group(3) == null ? 0 : Integer.parseInt(time.group(3)),
                time.group(4) == null ? 0 : (int) Math.round(1e9 * Double.parseDouble(time.group(4)))));
        return new DateSpan(instant, instant);
    }

    private static @Nullable DateSpan parseDate(String text, boolean dayFirst) {
        var compact = COMPACT.matcher(text);
        if (compact.matches()) {
            return compact.group(2) == null
                    ? months(compact.group(1), 1, 12)
                    : compact.group(3) == null
                            ? months(compact.group(1), month(compact.group(2)), 1)
                            : day(compact.group(1), compact.group(2), compact.group(3));
        }
        var quarter = QUARTER.matcher(text);
        if (quarter.matches()) {
            boolean yearFirst = quarter.group(1) != null;
            return months(
                    quarter.group(yearFirst ? 1 : 4), 3 * Integer.parseInt(quarter.group(yearFirst ? 2 : 3)) - 2, 3);
        }
        var parts = DELIMITERS.splitAsStream(text).toList();
        if (parts.size() < 2
                || parts.size() > 3
                || !parts.stream().allMatch(part -> MONTHS.containsKey(part) || part.matches("\\d{1,4}"))) {
            return null;
        }
        String first = parts.get(0);
        String second = parts.get(1);
        if (parts.size() == 2) {
            // Such as 2020.10 is more often a decimal number than a month.
            return first.matches(YEAR)
                    ? (text.contains(".") ? null : months(first, month(second), 1))
                    : second.matches(YEAR) || (MONTHS.containsKey(first) && text.matches(".*-\\d\\d"))
                            ? months(second, month(first), 1)
                            : null;
        }
        if (first.matches(YEAR)) {
            return day(first, second, parts.get(2));
        }
        boolean monthFirst =
                MONTHS.containsKey(first) || !(dayFirst || MONTHS.containsKey(second) || text.contains("."));
        return monthFirst ? day(parts.get(2), first, second) : day(parts.get(2), second, first);
    }

    private static DateSpan day(String year, String month, String day) {
        var start = LocalDate.of(year(year), month(month), day.matches("\\d+") ? Integer.parseInt(day) : 0)
                .atStartOfDay();
        return new DateSpan(start, start.with(LocalTime.MAX));
    }

    private static DateSpan months(String year, int first, int count) {
        var start = LocalDate.of(year(year), first, 1).atStartOfDay();
        return new DateSpan(start, start.plusMonths(count).minusNanos(1));
    }

    private static int month(String text) {
        return MONTHS.containsKey(text) ? MONTHS.get(text) : Integer.parseInt(text);
    }

    private static int year(String text) {
        if (!text.matches("\\d\\d|" + YEAR)) {
            throw new DateTimeException("No year");
        }
        int year = Integer.parseInt(text);
        return year >= 100 ? year : year + (year >= OLDEST_SHORT_YEAR ? 1900 : 2000);
    }
}
