package dev.sigmax.kernel.internal.output;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;

/** Keeps messages as the outputs of a notebook's file. Text that was sent in batches becomes one output again. */
public record StoredOutputs(JsonArray stored) implements Sink {
    @Override
    public void publish(String type, JsonObject content) {
        var last = stored.isEmpty()
                ? new JsonObject()
                : stored.get(stored.size() - 1).getAsJsonObject();
        if (type.equals("stream") && content.get("name").equals(last.get("name"))) {
            last.addProperty("text", Json.text(last, "text", "") + Json.text(content, "text", ""));
        } else {
            stored.add(Json.with(content, "output_type", type));
        }
    }
}
