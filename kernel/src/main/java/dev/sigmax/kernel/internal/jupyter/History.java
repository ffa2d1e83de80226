package dev.sigmax.kernel.internal.jupyter;

import com.google.gson.JsonObject;
import dev.sigmax.kernel.internal.output.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The cells that this kernel has run, numbered from 1, and the text of their results. */
final class History {
    private static final int SESSION = 1;

    private final List<String> inputs = new ArrayList<>();
    private final Map<Integer, String> results = new ConcurrentHashMap<>();

    /** The number of the latest cell. */
    int count() {
        return inputs.size();
    }

    void add(String code) {
        inputs.add(code);
    }

    void setResult(int number, String text) {
        results.put(number, text);
    }

    /** Answers a history_request. */
    JsonObject answer(JsonObject request) {
        var numbers = IntStream.rangeClosed(1, count());
        int most = Json.number(request, "n", Integer.MAX_VALUE);
        String access = Json.text(request, "hist_access_type", "tail");
        if (access.equals("range")) {
            int session = Json.number(request, "session", 0);
            int start = Json.number(request, "start", 1);
            int stop = Json.number(request, "stop", 0);
            numbers =
                    numbers.filter(k -> (session == 0 || session == SESSION) && k >= start && (stop <= 0 || k < stop));
            most = Integer.MAX_VALUE;
        } else if (access.equals("search")) {
            var pattern = glob(Json.text(request, "pattern", "*"));
            boolean unique = Json.flag(request, "unique", false);
            numbers = numbers.filter(k -> pattern.matcher(input(k)).matches())
                    .filter(k -> !unique || inputs.lastIndexOf(input(k)) == k - 1);
        }
        int[] found = numbers.toArray();
        boolean output = Json.flag(request, "output", false);
        var entries = Arrays.stream(found)
                .skip(Math.max(0, found.length - most))
                .mapToObj(k -> List.of(SESSION, k, output ? Arrays.asList(input(k), results.get(k)) : input(k)))
                .toList();
        return Json.of("history", entries);
    }

    private String input(int number) {
        return inputs.get(number - 1);
    }

    private static Pattern glob(String glob) {
        return Pattern.compile(
                glob.codePoints()
                        .mapToObj(c -> c == '*' ? ".*" : c == '?' ? "." : Pattern.quote(Character.toString(c)))
                        .collect(Collectors.joining()),
                Pattern.DOTALL);
    }
}
