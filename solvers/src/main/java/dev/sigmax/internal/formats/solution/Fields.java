package dev.sigmax.internal.formats.solution;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import dev.sigmax.internal.formats.stream.Source;
import java.util.List;
import java.util.function.Function;

/** One small JSON object. A key that is absent is an error, since a zero in its place could pass for a proved bound. */
record Fields(Source source, JsonObject object) {
    /** The object that comes next in a stream. */
    static Fields next(Source source, JsonReader in) {
        return new Fields(source, JsonParser.parseReader(in).getAsJsonObject());
    }

    private JsonElement get(String key) {
        var value = object.get(key);
        if (value == null || value.isJsonNull()) {
            throw source.fault("its contents lack " + Source.quote(key) + ": save the solution again");
        }
        return value;
    }

    Fields fields(String key) {
        return new Fields(source, get(key).getAsJsonObject());
    }

    String text(String key) {
        return get(key).getAsString();
    }

    /** A number, or the text "Infinity", "-Infinity" or "NaN". */
    double real(String key) {
        return get(key).getAsDouble();
    }

    long count(String key) {
        return get(key).getAsBigDecimal().longValueExact();
    }

    int integer(String key) {
        return Math.toIntExact(count(key));
    }

    boolean flag(String key) {
        return get(key).getAsBoolean();
    }

    <T> List<T> list(String key, Function<JsonElement, T> member) {
        return get(key).getAsJsonArray().asList().stream().map(member).toList();
    }
}
