package dev.sigmax.internal.study;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.sigmax.base.SigmaxException;
import java.io.FileReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * What a folder's {@code results.csv} was made from: the layout of the plan that was run last, and which of the stored
 * runs are that plan's. It is JSON, whose keys are spelled out here so that no rename in Java changes them.
 *
 * @param runs the names of their files, without the ending
 * @param missing how many were still to be made
 */
record ResultsIndex(Layout layout, List<String> runs, int missing) {
    static final String FILE = "results.index";

    private static final String FORMAT = "sigmax-study";
    private static final int VERSION = 1;

    String toJson() {
        var json = new JsonObject();
        json.addProperty("format", FORMAT);
        json.addProperty("version", VERSION);
        json.add("models", entries(layout.models()));
        json.add("methods", entries(layout.methods()));
        json.add("measures", texts(layout.measures()));
        json.addProperty("repeats", layout.repeats());
        json.addProperty("instances", layout.instances());
        if (!Double.isNaN(layout.timeLimit())) {
            json.addProperty("timeLimit", layout.timeLimit());
        }
        json.addProperty("seed", layout.seed());
        json.addProperty("missing", missing);
        json.add("runs", texts(runs));
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(json) + "\n";
    }

    private static JsonArray texts(List<String> texts) {
        var array = new JsonArray();
        texts.forEach(array::add);
        return array;
    }

    /** The parameters are text, since JSON has no infinite number. */
    private static JsonArray entries(List<Layout.Entry> entries) {
        var array = new JsonArray();
        for (var entry : entries) {
            var parameters = new JsonObject();
            entry.parameters().forEach((name, value) -> parameters.addProperty(name, value.toString()));
            var json = new JsonObject();
            json.addProperty("name", entry.name());
            json.addProperty("group", entry.group());
            json.add("parameters", parameters);
            array.add(json);
        }
        return array;
    }

    static ResultsIndex read(Path file) {
        try (var in = new FileReader(file.toFile(), StandardCharsets.UTF_8)) {
            var json = JsonParser.parseReader(in).getAsJsonObject();
            if (field(json, "version").getAsInt() > VERSION) {
                throw new SigmaxException(file + " was written by a newer Sigmax: use that version.");
            }
            var layout = new Layout(
                    list(json, "models", ResultsIndex::entry),
                    list(json, "methods", ResultsIndex::entry),
                    list(json, "measures", JsonElement::getAsString),
                    field(json, "repeats").getAsInt(),
                    field(json, "instances").getAsInt(),
                    json.has("timeLimit") ? json.get("timeLimit").getAsDouble() : Double.NaN,
                    field(json, "seed").getAsString());
            return new ResultsIndex(
                    layout,
                    list(json, "runs", JsonElement::getAsString),
                    field(json, "missing").getAsInt());
        } catch (SigmaxException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new SigmaxException(
                    file + " is damaged (" + e.getMessage()
                            + "): run the study again, which writes it anew and solves nothing that is stored.",
                    e);
        }
    }

    private static JsonElement field(JsonObject json, String key) {
        return Objects.requireNonNull(json.get(key), "it lacks \"" + key + "\"");
    }

    private static <T> List<T> list(JsonObject json, String key, Function<JsonElement, T> item) {
        return field(json, key).getAsJsonArray().asList().stream().map(item).toList();
    }

    private static Layout.Entry entry(JsonElement element) {
        var json = element.getAsJsonObject();
        var parameters = new LinkedHashMap<String, Double>();
        field(json, "parameters")
                .getAsJsonObject()
                .asMap()
                .forEach((name, value) -> parameters.put(name, value.getAsDouble()));
        return new Layout.Entry(
                field(json, "name").getAsString(), field(json, "group").getAsString(), parameters);
    }
}
