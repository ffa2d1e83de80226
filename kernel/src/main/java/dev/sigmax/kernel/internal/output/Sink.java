package dev.sigmax.kernel.internal.output;

import com.google.gson.JsonObject;

/** Takes a notebook's outputs, as Jupyter's messages: "stream", "display_data" and so on. It must not block. */
@FunctionalInterface
public interface Sink {
    /** Takes one message. */
    void publish(String type, JsonObject content);
}
